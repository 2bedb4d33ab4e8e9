"""The simulations of the coverage page, for the tests to run fewer times."""

import json
from functools import partial

import numpy as np
import pandas as pd
from conftest import ROOT

import paceshape as ps
from paceshape.studies.populations import studies_of

PAGE = {"np": np, "pd": pd, "ps": ps, "partial": partial, "studies_of": studies_of}
for cell in json.loads((ROOT / "nbs/coverage.ipynb").read_text())["cells"]:
    if cell["source"][:1] == ["# Simulation\n"]:
        exec("".join(cell["source"]), PAGE)
