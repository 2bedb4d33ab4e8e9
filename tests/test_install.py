"""Clean installs outside the checkout, each in a venv of its own."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from conftest import ROOT, untraced
from uv import find_uv_bin

pytestmark = pytest.mark.install

TRIAL = """
import importlib.util, pathlib, sys
import paceshape as ps

home = pathlib.Path(ps.__file__).parent
assert home.is_relative_to(sys.prefix) and (home / "py.typed").exists()
assert importlib.util.find_spec("nbdev") is None
for explore in (ps.explore_fertility, ps.explore_mortality, ps.explore_entropy, ps.explore_scaling):
    readout, picture, *_, controls = explore().children
    before = bytes(picture.value)
    controls.children[0].value *= 1.5
    assert before.startswith(b"\\x89PNG") and bytes(picture.value) != before
"""
PORTABLE = "known_values bad_input properties layouts views".split()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    subprocess.run(
        [sys.executable, "-m", "build", "--outdir", folder, ROOT],
        env=untraced(),
        check=True,
        capture_output=True,
    )
    return {"wheel": next(folder.glob("*.whl")), "sdist": next(folder.glob("*.tar.gz"))}


def install_and_try(folder, *requirements, python=sys.executable, by_pip=False):
    "By uv, which is quick, unless it is to be `by_pip`."
    environment = {name: value for name, value in untraced().items() if name != "PYTHONPATH"}

    def call(program, *arguments):
        subprocess.run([folder / "venv/bin" / program, *arguments], cwd=folder, env=environment, check=True)

    subprocess.run(
        [python, "-m", "venv", *([] if by_pip else ["--without-pip"]), folder / "venv"], check=True
    )
    if by_pip:
        call("pip", "install", "-q", "--no-compile", *requirements)
    else:
        install = [find_uv_bin(), "pip", "install", "-q", "--python", folder / "venv", *requirements]
        subprocess.run(install, cwd=folder, env=environment | {"UV_NATIVE_TLS": "1"}, check=True)
    call("paceshape", "--demo", "--plot", "demo.png", "-o", "demo.xlsx")
    assert (folder / "demo.png").read_bytes().startswith(b"\x89PNG")
    call("python", "-c", TRIAL)
    call("paceshape", "--tutorials", "class")
    assert (folder / "class/tutorials/people.ipynb").exists()
    return call


def run_portable_tests(folder, call):
    shutil.copytree(ROOT / "tests", folder / "tests")
    call("pytest", "-q", "-W", "error::RuntimeWarning", *(f"tests/test_{name}.py" for name in PORTABLE))


def test_from_a_source_distribution(tmp_path, built):
    install_and_try(tmp_path, built["sdist"])


STUDENT = """
import json, os, pathlib, warnings
import matplotlib.pyplot as plt
from IPython import InteractiveShell

os.environ.pop("PACESHAPE_TEST_DATA", None)
plt.switch_backend("Agg")
warnings.simplefilter("ignore")
drawn, shell = {}, InteractiveShell.instance()
for path in sorted(pathlib.Path("class").rglob("*.ipynb")):
    shell.reset()
    drawn[path.stem] = 0
    for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            shell.run_cell(cell["source"]).raise_error()
            drawn[path.stem] += len(plt.get_fignums())
            plt.close("all")
pathlib.Path("drawn.json").write_text(json.dumps(drawn))
"""
# Those that each page's prose discusses, before any part that needs a download
FIGURES = {"index": 1, "first_schedule": 2, "treatment": 4, "pace_or_shape": 3, "planning": 2}
FIGURES |= {"people": 5, "species": 4, "which_measure": 1}


def test_from_a_wheel_every_tutorial_runs_whole_with_no_download(tmp_path, built):
    install_and_try(tmp_path, built["wheel"])("python", "-c", STUDENT)
    drawn = json.loads((tmp_path / "drawn.json").read_text())
    assert {name: drawn[name] for name in FIGURES} == FIGURES and len(drawn) == 17


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="This is not a git checkout")
def test_from_a_git_url(tmp_path):
    install_and_try(tmp_path, f"git+{ROOT.resolve().as_uri()}", by_pip=True)


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="The oldest versions were built for Python 3.11")
def test_with_the_oldest_versions_declared(tmp_path, built):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    declared = project["dependencies"] + project["optional-dependencies"]["formats"]
    oldest = [requirement.replace(">=", "==") for requirement in declared]
    call = install_and_try(tmp_path, built["wheel"], *oldest, "pytest", "hypothesis", "openpyxl", "odfpy")
    run_portable_tests(tmp_path, call)
    call("pytest", "-q", "-m", "not slow", "tests/test_formats.py", "tests/test_species.py")


def test_on_python_3_13_with_the_newest_versions(tmp_path, built):
    found = [
        *Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv")).glob("versions/3.13*/bin/python"),
        shutil.which("python3.13"),
    ]
    if found[0] is None:
        pytest.skip("Python 3.13 is not installed")
    extras = ["pytest", "hypothesis", "openpyxl", "odfpy"]
    run_portable_tests(tmp_path, install_and_try(tmp_path, built["wheel"], *extras, python=found[0]))
