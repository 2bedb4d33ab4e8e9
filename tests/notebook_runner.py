"""Runs one notebook, as `nbdev-test` would, and exits with its verdict."""

import os
import sys

LIBRARIES = [
    "nbdev.test",
    "matplotlib.pyplot",
    "scipy.stats",
    "scipy.interpolate",
    "ipywidgets",
    "IPython.display",
]
LIBRARIES += ["paceshape.cli.jobs", "paceshape.reports.report"]


def run(path, data):
    from nbdev.test import test_nb

    os.environ["PACESHAPE_TEST_DATA"] = str(data)
    passed, _ = test_nb(path)
    sys.exit(0 if passed else 1)
