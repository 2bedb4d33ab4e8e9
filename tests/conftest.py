import csv
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import matplotlib
import pandas as pd
import pytest
from hypothesis import settings

import paceshape as ps

ROOT = Path(__file__).parent.parent
DATA = (ROOT / os.environ.get("PACESHAPE_TEST_DATA", "../shared/data")).resolve()
NOTEBOOKS = sorted(path for path in ROOT.glob("nbs/**/*.ipynb") if ".ipynb_checkpoints" not in path.parts)
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=200, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    "Published files and new processes are slow. Only the command's processes are worth tracing for coverage."
    for item in items:
        if {"data", "run"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)
        is_untraced = item.get_closest_marker("slow") and "run" not in item.fixturenames
        if is_untraced and config.pluginmanager.hasplugin("pytest_cov"):
            item.add_marker(pytest.mark.no_cover)


def untraced():
    "The environment of a program whose lines need not be counted."
    return {name: value for name, value in os.environ.items() if not name.startswith("COV")}


@pytest.fixture(autouse=True)
def no_figure_is_left_open():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.fixture(scope="session")
def data():
    if not DATA.is_dir():
        pytest.skip("The reference data are not here. Set PACESHAPE_TEST_DATA to their folder.")
    return DATA


@pytest.fixture
def write(tmp_path):
    "Writes text or bytes to a file, and gives its path."

    def write(content, name="table.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


@pytest.fixture
def summary_of(write):
    return lambda content, **options: ps.summarize(write(content), **options)


@pytest.fixture
def run(tmp_path):
    "Runs the command in its own process."

    def run(*arguments, **options):
        command = [Path(sys.executable).with_name("paceshape"), *map(str, arguments)]
        options = options or {"stdin": subprocess.DEVNULL}
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300, **options)
        assert "Traceback" not in done.stderr
        return done

    return run


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    "Runs the command in this process, which is quicker. It gives the exit status, the rows and the account."
    from paceshape.cli.command import main

    monkeypatch.chdir(tmp_path)

    def command(arguments):
        status = main([*shlex.split(arguments), "--format", "csv"])
        results, account = capsys.readouterr()
        return Done(status, list(csv.DictReader(io.StringIO(results))), account)

    return command


def assert_same_studies(first, second):
    "Two readings have the same labels and the same measures."
    one, two = (ps.summarize([populations, ps.Survival([1, 0.5])]) for populations in (first, second))
    pd.testing.assert_frame_equal(one.drop(columns="notes"), two.drop(columns="notes"))


class Done(NamedTuple):
    status: int
    rows: list
    account: str

    def column(self, name):
        return [float(row.get(name) or "nan") for row in self.rows]

    @property
    def commands(self):
        "The arguments of the commands that it offers."
        return re.findall(r"^  paceshape (.*)$", self.account, re.M)

    @property
    def options(self):
        "The options that its doubts offer."
        notes = " ".join(row["notes"] for row in self.rows)
        offers = re.findall(r"(?:pass|as in) (--.*?)\.(?= [A-Za-z\d]|$)", notes)
        return list(dict.fromkeys(one for text in offers for one in re.split(r" or (?=--)", text)))
