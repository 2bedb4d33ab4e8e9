"""Every notebook runs, with its assertions, in a process of its own."""

import multiprocessing
import sys

import notebook_runner
import pytest
from conftest import NOTEBOOKS, ROOT

# Most of a notebook's time would go on imports, so each is forked from a process that has made them
PROCESSES = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
PROCESSES.set_forkserver_preload(notebook_runner.LIBRARIES)


def passes(path, data):
    process = PROCESSES.Process(target=notebook_runner.run, args=(path, data))
    process.start()
    process.join()
    return process.exitcode == 0


def name_of(path):
    return path.relative_to(ROOT / "nbs").as_posix()


@pytest.mark.parametrize("path", NOTEBOOKS, ids=name_of)
def test_it_runs_without_any_download(path, tmp_path):
    assert passes(path, tmp_path)


@pytest.mark.parametrize(
    "path", [x for x in NOTEBOOKS if b"PACESHAPE_TEST_DATA" in x.read_bytes()], ids=name_of
)
def test_it_runs_with_the_reference_data(path, data):
    assert passes(path, data)


def test_a_notebook_that_fails_is_noticed(tmp_path):
    import nbformat

    cell = nbformat.v4.new_code_cell("assert 1 == 2")
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "wrong.ipynb")
    assert not passes(tmp_path / "wrong.ipynb", tmp_path)
