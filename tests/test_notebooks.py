"""Every notebook runs, with its assertions, in a process of its own."""

import multiprocessing
import os
import sys

import pytest
from conftest import DATA, NOTEBOOKS, ROOT

# Most of a notebook's time would go on imports, so each is forked from a process that has made them
PROCESSES = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
LIBRARIES = ["pytest", "hypothesis", "nbdev.test", "matplotlib.pyplot", "scipy.stats", "ipywidgets"]
PROCESSES.set_forkserver_preload([*LIBRARIES, "paceshape.cli.jobs", "paceshape.reports.report"])


def run_notebook(path, data):
    from nbdev.test import test_nb

    os.environ["PACESHAPE_TEST_DATA"] = str(data)
    passed, _ = test_nb(path)
    sys.exit(0 if passed else 1)


def passes(path, data):
    process = PROCESSES.Process(target=run_notebook, args=(path, data))
    process.start()
    process.join()
    return process.exitcode == 0


def name_of(path):
    return path.relative_to(ROOT / "nbs").as_posix()


@pytest.mark.parametrize("path", NOTEBOOKS, ids=name_of)
def test_it_runs(path):
    assert passes(path, DATA)


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(ROOT.glob("nbs/tutorials/*.ipynb")), ids=name_of)
def test_a_tutorial_runs_without_any_download(path, tmp_path):
    assert passes(path, tmp_path)


def test_a_notebook_that_fails_is_noticed(tmp_path):
    import nbformat

    cell = nbformat.v4.new_code_cell("assert 1 == 2")
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "wrong.ipynb")
    assert not passes(tmp_path / "wrong.ipynb", DATA)
