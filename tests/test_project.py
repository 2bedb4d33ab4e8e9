"""The notebooks, the exported package, the site and the README hold together."""

import ast
import compileall
import configparser
import inspect
import json
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from collections import defaultdict
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path

import pytest
import yaml
from conftest import NOTEBOOKS, ROOT, untraced

import paceshape as ps
from paceshape.cli.arguments import command_parser
from paceshape.io.tables.options import ROLES

NBS, BIN = ROOT / "nbs", Path(sys.executable).parent
README = (ROOT / "README.md").read_text()


def cells(path):
    return json.loads(path.read_text())["cells"]


def test_the_package_is_what_the_notebooks_export(tmp_path):
    def modules(root):
        return {str(path.relative_to(root)): path.read_text() for path in (root / "paceshape").rglob("*.py")}

    shutil.copytree(NBS, tmp_path / "nbs")
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    subprocess.run([BIN / "nbdev-export"], cwd=tmp_path, env=untraced(), check=True)
    assert modules(tmp_path) == modules(ROOT), "Run nbdev-export."


def test_stored_outputs_hold_no_errors_warnings_or_paths():
    for path in NOTEBOOKS:
        for output in (output for cell in cells(path) for output in cell.get("outputs", [])):
            assert output["output_type"] != "error" and output.get("name") != "stderr", path
            text = "".join(output.get("text", [])) + "".join(output.get("data", {}).get("text/plain", []))
            assert not re.search(r"(?<!\w)/(home|root|tmp|usr|work|Users)/|site-packages|Measuring:", text), (
                path
            )


def test_the_sidebar_lists_every_page_once():
    def pages(entries):
        for entry in entries:
            if isinstance(entry, str):
                yield entry
            else:
                yield from pages(
                    [entry["href"], *entry["contents"]] if "href" in entry else entry["contents"]
                )

    site = yaml.safe_load((NBS / "_quarto.yml").read_text())
    assert (NBS / "_quarto.yml").resolve() == ROOT.resolve() / "_quarto.yml"
    assert sorted(NBS / page for page in pages(site["website"]["sidebar"]["contents"])) == NOTEBOOKS


def test_internal_links_resolve():
    texts = {ROOT / "README.md": README}
    texts |= {
        path: "".join("".join(c["source"]) for c in cells(path) if c["cell_type"] == "markdown")
        for path in NOTEBOOKS
    }
    links = [
        (path, link)
        for path, text in texts.items()
        for link in re.findall(r"\]\(([\w./-]+\.\w+|LICENSE)\)", text)
    ]
    assert len(links) > 100
    assert [(path.name, link) for path, link in links if not (path.parent / link).exists()] == []


def test_settings_ini_agrees_with_pyproject():
    old, new = configparser.ConfigParser(), tomllib.loads((ROOT / "pyproject.toml").read_text())
    old.read(ROOT / "settings.ini")
    project = new["project"]
    expected = {name: str(value) for name, value in new["tool"]["nbdev"].items()}
    expected |= {"repo": project["name"], "lib_name": project["name"], "version": ps.__version__}
    expected |= {name: project[name] for name in ("description", "license")}
    assert dict(old["DEFAULT"]) == expected | {"min_python": project["requires-python"].removeprefix(">=")}


def test_the_citation_and_the_changelog_name_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == ps.__version__
    assert f"## {ps.__version__}\n" in (ROOT / "CHANGELOG.md").read_text()


def test_no_module_defines_a_name_twice():
    "A notebook runs with either definition, but its module keeps only the last."
    for path in (ROOT / "paceshape").rglob("*.py"):
        body = ast.parse(path.read_text()).body
        names = [node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
        targets = (target for node in body if isinstance(node, ast.Assign) for target in node.targets)
        names += [node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)]
        assert len(names) == len(set(names)), path


def test_one_name_means_one_thing():
    "Rage's names are its own."
    homes = defaultdict(list)
    for path in (path for path in (ROOT / "paceshape").rglob("*.py") if path.parent.name != "rage"):
        exported = re.search(r"^__all__ = (\[.*?\])", path.read_text(), re.S | re.M)
        for name in ast.literal_eval(exported[1]) if exported else ():
            homes[name].append(path.stem)
    assert len(homes) > 500 and {name: own for name, own in homes.items() if len(own) > 1} == {}


def test_the_readme_examples_run(tmp_path, run, monkeypatch):
    blocks = dict(re.findall(r"```(python|csv|console)\n(.*?)```", README, re.S))
    (tmp_path / "voles.csv").write_text(blocks["csv"])
    command, *printed = blocks["console"].splitlines()
    assert run(*shlex.split(command)[2:]).stdout.splitlines()[: len(printed)] == printed
    names = {}
    monkeypatch.chdir(tmp_path)
    exec("".join(re.findall(r"```python\n(.*?)```", README, re.S)), names)
    assert (tmp_path / "flies.html").exists()
    claims = re.findall(r"^(ps\..*?) +# (-?[\d.]+)", blocks["python"], re.M)
    assert len(claims) > 3
    for call, value in claims:
        assert eval(call, names) == pytest.approx(float(value), abs=5e-4)


LAYERS = [
    "messages",
    "curves",
    "matrices",
    "metrics",
    "studies",
    "io.formats",
    "io.tables",
    "io.building",
    "io.guessing",
    "io.checking",
    "io",
    "analysis",
    "plots",
    "reports",
    "widgets",
    "book",
    "cli",
    "rage",
]


def layer(module):
    "The place of a module in LAYERS, where the longest name that fits counts."
    fitting = [name for name in LAYERS if f"{module}.".startswith(f"paceshape.{name}.")]
    return LAYERS.index(max(fitting, key=len)) if fitting else len(LAYERS)


def test_imports_go_one_way():
    folders = {path.parent.name for path in (ROOT / "paceshape").glob("*/__init__.py")}
    assert folders == {name.split(".")[0] for name in LAYERS}
    for path in (ROOT / "paceshape").rglob("*.py"):
        package = ".".join(path.relative_to(ROOT).parent.parts)
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                assert "paceshape" not in ast.unparse(node), path
            if not isinstance(node, ast.ImportFrom):
                continue
            name = resolve_name("." * node.level + (node.module or ""), package)
            if name.startswith("paceshape.") or name == "paceshape" and node.names[0].name != "__version__":
                assert layer(name) <= layer(package), (path, name)
            if package.startswith("paceshape.analysis") and name.startswith("paceshape.io"):
                assert name == "paceshape.io.read", path


def test_no_module_reaches_into_another():
    allowed = {
        "_replace",
        "_make",
        "_asdict",
        "_fields",
        "_getframe",
        "_repr_mimebundle_",
    }  # Python's and Jupyter's
    for path in (ROOT / "paceshape").rglob("*.py"):
        nodes = [
            node
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.Attribute | ast.FunctionDef)
        ]
        own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        own |= {node.attr for node in nodes if isinstance(getattr(node, "ctx", None), ast.Store)}
        own |= set(re.findall(r"^    (_\w+): ", path.read_text(), re.M))
        reached = {node.attr for node in nodes if re.match("_[a-z]", getattr(node, "attr", ""))}
        assert reached <= own | allowed, path


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        (
            "import paceshape as ps; palm = ps.examples.palm(); ps.summarize(palm); palm._repr_html_()",
            "matplotlib ipywidgets nbdev",
        ),
        ("from paceshape.cli.command import command_parser; command_parser().format_help()", "numpy pandas"),
    ],
)
def test_heavy_libraries_load_only_when_needed(code, unwanted):
    loaded = subprocess.run(
        [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert not set(unwanted.split()) & set(loaded.stdout.split())


def described(name, thing):
    if inspect.ismodule(thing):
        for member in thing.__all__:
            yield from described(f"{name}.{member}", getattr(thing, member))
    elif inspect.isclass(thing) and issubclass(thing, Exception):
        yield f"{name} < {thing.__base__.__name__}"
    elif callable(thing):
        bare = [
            p.replace(annotation=p.empty)
            for p in inspect.signature(thing).parameters.values()
            if p.name != "self"
        ]
        yield name if thing in (ps.Population, ps.Populations) else f"{name}{inspect.Signature(bare)}"
        for member in sorted(vars(thing)) if inspect.isclass(thing) else ():
            if not member.startswith("_"):
                yield from described(f"{name}.{member}", getattr(thing, member))
    else:
        yield name


def public_api():
    lines = [line for name in sorted(ps.__all__) for line in described(name, getattr(ps, name))]
    lines += [
        "option " + " ".join(action.option_strings)
        for action in command_parser()._actions
        if action.option_strings
    ]
    f, s, mothers = (
        ps.Fertility([1, 2]),
        ps.Survival([1, 0.5]),
        ps.read({"ID": [1], "D1": [1], "D2": [2]}, values="offspring"),
    )
    flies = ps.read(ps.examples.flies(), by="genotype")
    fitted = ps.fit(flies["control"])
    laws = dict.fromkeys("ab", ps.laws.weibull(4, 20))
    tables = {
        "summarize": ps.summarize([f, s], ci=True),
        "compare": ps.compare(s, s),
        "compare_groups": ps.compare_groups(flies, "control", resamples=100),
        "compare with ratio": ps.compare(s, s, ratio=True),
        "log_rank": ps.log_rank(flies, "control"),
        "log_rank of all": ps.log_rank(flies),
        "interaction": ps.interaction(
            {"a": [1, 1, 2, 2], "b": [1, 2] * 2, "lifespan": [1, 2, 3, 4]}, by=["a", "b"]
        ),
        "fit_groups": ps.fit_groups(flies[0], "gompertz").loc[:, "law":],
        "life_table": ps.life_table(flies[0], ci=True).loc[:, "age":],
        "by_species": ps.by_species({"palm": ps.examples.palm()}),
        "life_history": ps.life_history(ps.examples.palm()),
        "Populations.screen": ps.read(ps.examples.palm()).screen(),
        "Fit.parameters": fitted.parameters,
        "Fit.laws": fitted.laws,
        "each_mother": ps.each_mother(mothers),
        "mother_spread": ps.mother_spread(mothers),
        "sensitivity": ps.sensitivity(s, "life_expectancy"),
        "simulate": ps.simulate(laws, 2, clusters=2, blocks=2, checked_every=1),
        "power": ps.power(laws, 2, clusters=2, blocks=2, runs=1),
        "peak_split": ps.peak_split([[1, 2]]),
        "standardized_fertility": ps.standardized_fertility(f),
        "standardized_survival": ps.standardized_survival(s),
        "examples.life_tables": ps.examples.life_tables(),
        "examples.flies": ps.examples.flies(),
        "examples.species": ps.examples.species(),
    }
    return [
        *lines,
        *(f"columns of {name}: {' '.join(table.columns)}" for name, table in tables.items()),
        "roles: " + " ".join(ROLES),
    ]


def test_the_public_names_are_as_promised():
    assert public_api() == (ROOT / "tests/public_api.txt").read_text().splitlines()


def test_type_checkers_see_every_public_name():
    tree = ast.parse((ROOT / "paceshape/__init__.py").read_text())
    imports = next(node for node in tree.body if isinstance(node, ast.If)).body
    homes = {one.asname: "." * line.level + (line.module or "") for line in imports for one in line.names}
    assert sorted(homes) == sorted(ps.__all__)
    for name, home in homes.items():
        assert getattr(ps, name) is getattr(import_module(home, "paceshape"), name)


def test_it_runs_with_no_source_files(tmp_path):
    "As it does in a frozen application."
    shutil.copytree(ROOT / "paceshape", tmp_path / "paceshape", ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(tmp_path, quiet=1, legacy=True)
    for path in tmp_path.rglob("*.py"):
        path.unlink()
    code = "import paceshape as ps; print(ps.__file__[-4:], ps.life_expectancy(ps.laws.exponential(0.5)))"
    ending, mean = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
    assert ending == ".pyc" and float(mean) == pytest.approx(2)


def test_the_help_lists_every_role():
    assert set(re.findall(r"\w+", command_parser().epilog)) == {"Roles", *ROLES}
