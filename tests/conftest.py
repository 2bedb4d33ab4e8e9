import os
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest
from hypothesis import settings

import paceshape as ps

ROOT = Path(__file__).parent.parent
DATA = (ROOT / os.environ.get("PACESHAPE_TEST_DATA", "../shared/data")).resolve()

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=200, database=None)
settings.load_profile("seeded")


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
