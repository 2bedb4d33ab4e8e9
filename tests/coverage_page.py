"""The simulations of the coverage page, for the tests to run fewer times."""

import json

from conftest import ROOT

PAGE = {}
for cell in json.loads((ROOT / "nbs/coverage.ipynb").read_text())["cells"]:
    if cell["source"][:1] == ["# Simulation\n"]:
        exec("".join(cell["source"]), PAGE)
