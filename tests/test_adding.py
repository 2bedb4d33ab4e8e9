"""The three additions of the contributors' page, each made as one notebook in a copy of the project."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, untraced
from lifelines import LogLogisticFitter
from numpy.testing import assert_allclose
from scipy.integrate import quad

pytestmark = pytest.mark.slow

# A second measure, by its one entry alone: the time until a tenth are left
DURATION = "Measure('last_tenth', 'Time to the last tenth', Survival, DURATION, lambda s: longevity(s, 0.1)),"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    shutil.copytree(ROOT / "nbs", folder / "nbs")
    shutil.copy(ROOT / "pyproject.toml", folder)
    page = "".join(cell.source for cell in nbformat.read(ROOT / "nbs/contributing.ipynb", 4).cells)
    examples = re.findall(r"^`nbs/(\S+)\.ipynb`.*?```python\n(.*?)```", page, re.S | re.M)
    assert len(examples) == 3
    for name, code in examples:
        cells = [f"#| default_exp {name.replace('/', '.')}", f"#| export\n{code}"]
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        nbformat.write(notebook, folder / f"nbs/{name}.ipynb")
    lines = re.findall(
        r"^Import it in `nbs/(\S+)\.ipynb`, and add to `(\w+)`:\s+```python\n(.*?)```", page, re.S | re.M
    )
    for (name, listing, line), (module, code) in zip(lines, examples, strict=True):
        notebook, function = (
            nbformat.read(folder / f"nbs/{name}.ipynb", 4),
            re.findall(r"def (\w+)", code)[-1],
        )
        cell = next(cell for cell in notebook.cells if re.search(f"^{listing}(: .*)? = ", cell.source, re.M))
        added = f"from paceshape.{module.replace('/', '.')} import {function}\n\\1{line}"
        cell.source = re.sub(f"^({listing}(: .*)? = .)", added, cell.source, flags=re.M)
        nbformat.write(notebook, folder / f"nbs/{name}.ipynb")
    catalogue = folder / "nbs/metrics/catalogue.ipynb"
    catalogue.write_text(
        catalogue.read_text().replace("FURTHER_MEASURES = [", f"FURTHER_MEASURES = [{DURATION}")
    )
    subprocess.run([Path(sys.executable).with_name("nbdev-export")], cwd=folder, env=untraced(), check=True)
    return folder


def evaluate(project, expression, table):
    "With the copy as the package, and the table as `data.csv`."
    pd.DataFrame(table).to_csv(project / "data.csv", index=False)
    code = f"import json, paceshape as ps; print(json.dumps({expression}))"
    return json.loads(subprocess.run([sys.executable, "-c", code], cwd=project, check=True, stdout=-1).stdout)


def test_a_metric(project):
    lives = np.random.default_rng(0).exponential(size=401)
    calls = """[
        ps.summarize(ps.laws.exponential(3), metrics="quartile_ratio")["quartile_ratio"][0],
        ps.decompose(ps.laws.exponential(1), ps.laws.weibull(2), "quartile_ratio").sum(),
        *ps.summarize("data.csv", metrics="quartile_ratio", ci=True).filter(like="quartile").iloc[0],
    ]"""
    constant, change, estimate, low, high = evaluate(project, calls, {"lifespan": lives})
    truth = np.log(0.75) / np.log(0.25)
    assert_allclose([constant, change], [truth, truth**0.5 - truth])
    assert_allclose(estimate, np.divide(*np.quantile(lives, [0.25, 0.75])))
    assert low < truth < high


def test_one_entry_has_a_duration_blanked_titled_and_tested(project):
    lives = 20 * np.random.default_rng(0).weibull(4, 205)
    untimed = {"U1": [0.5], "F1": [1], "ProjectionInterval": ["unknown"]}
    summary = "ps.summarize('data.csv', by='diet', metrics='last_tenth')"
    tests = "ps.compare_groups('data.csv', 'fed', by='diet', metrics='last_tenth', ratio=True)"
    calls = f"""[
        ps.summarize({untimed}, metrics="last_tenth").loc[0, ["last_tenth", "S7"]].isna().tolist(),
        ps.plot_metric({summary}, "diet", "last_tenth", unit="days").get_ylabel(),
        {tests}.loc[("lean", "last_tenth"), "ratio":"ratio_high"].tolist(),
    ]"""
    table = {"diet": np.repeat(["fed", "lean"], 205), "lifespan": np.append(lives, 1.5 * lives)}
    blank, title, (ratio, low, high) = evaluate(project, calls, table)
    assert blank == [True, False] and title == "Time to the last tenth (days)"
    assert_allclose([ratio, np.sqrt(low * high)], 1.5)  # So its interval is on the log scale
    assert 1 < low < 1.5


def test_a_law(project):
    rng = np.random.default_rng(1)
    lives, entry = 300 * np.exp(rng.logistic(size=600) / 4), rng.uniform(20, 100, 600)
    table = pd.DataFrame({"lifespan": np.minimum(lives, 400), "event": lives < 400, "entry": entry})[
        lives > entry
    ]
    calls = """[
        ps.life_expectancy(ps.fit("data.csv", "loglogistic").survival()),
        ps.fit("data.csv", "loglogistic").parameters.to_numpy().tolist(),
        len(ps.fit("data.csv").laws),
        len(ps.fit("data.csv", ["auto", "loglogistic"]).laws),
    ]"""
    mean, parameters, classic, with_ours = evaluate(project, calls, table)
    theirs = LogLogisticFitter().fit(table["lifespan"], table["event"], entry=table["entry"])
    first = table["entry"].min()
    expected = quad(lambda x: theirs.predict(x) / theirs.predict(first), first, np.inf)[0]
    assert_allclose([mean, classic, with_ours], [expected, 6, 7], rtol=1e-4)
    estimate, low, high = np.transpose(parameters)
    assert_allclose(estimate, theirs.params_, rtol=1e-4)
    assert_allclose(np.log(high / low) / (2 * 1.96), theirs.summary["se(coef)"] / theirs.params_, rtol=1e-2)


def test_a_kind_of_table(project):
    columns = {"age": "reached", "deaths": "percentile"}
    calls = f"ps.summarize('data.csv', kind='percentiles', columns={columns})['life_expectancy'][0]"
    assert_allclose(evaluate(project, calls, {"percentile": [50, 75], "reached": [10, 20]}), 10 / np.log(2))
