"""The site's sliders. The package computes what they show, as the site is built."""

import json
import re
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from sphinx.application import Sphinx

import paceshape as ps
from paceshape.widgets.entropy import METHODS, entropies
from paceshape.widgets.fertility import PRESETS, form_of
from paceshape.widgets.scaling import MEAN_LIFE, STEEPNESS, noticed, own_curve_of, verdict_on


def fertility_values() -> dict[str, Any]:
    edges = np.linspace(0, 1, 13)
    presets = {name: (0.8 * form_of(edges, *form)).round(2).tolist() for name, form in PRESETS.items()}
    species = ps.examples.species()[["species", "fertility_pace", "fertility_shape"]]
    return {"presets": presets, "species": species.to_numpy().tolist()}


def _law_values(a: float, b: float, c: float) -> list[float]:
    law = ps.laws.makeham(a, b, c)
    return [round(float(value), 4) for value in [ps.life_expectancy(law), *ps.shape_measures(law)]]


def mortality_values() -> dict[str, Any]:
    "Life expectancy and S1 to S7, for every position of three sliders."
    a = [float(f"{digit}e{power}") for power in range(-6, -1) for digit in (1, 2, 5)] + [0.1]
    b, c = [step / 50 for step in range(16)], [0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05]
    return {"a": a, "b": b, "c": c, "values": [_law_values(*law) for law in product(a, b, c)]}


def entropy_values() -> dict[str, Any]:
    "The three entropies, for every trend and width."
    powers = [step / 10 for step in range(5, 31)]
    widths = [float(f"{width:.2g}") for width in np.geomspace(0.05, 2, 33)]
    values = [[entropies(power, width).round(4).tolist() for width in widths] for power in powers]
    return {"powers": powers, "widths": widths, "methods": METHODS, "values": values}


def _tested(*settings: Any) -> list[Any]:
    row = noticed(*settings)
    numbers = row.stretch, row.p_stretch, row.p_value, row.allowed
    return [*(round(float(value), 4) for value in numbers), verdict_on(row)]


def _drawn(steepness: float, early: float) -> list[list[float]]:
    points = np.column_stack(own_curve_of(steepness, early))[::10]
    return list(points[points[:, 1] > 1e-4].round(3).tolist())


def scaling_values() -> dict[str, Any]:
    "The curve for every bend, and the test for every position of four sliders."
    bends: dict[str, list[float]] = {
        "steepness": [2, 3, 4, 5, 6, 8, 10],
        "early": [0, 0.05, 0.1, 0.15, 0.2, 0.3],
    }
    sliders: dict[str, list[float]] = {
        "stretch": [0.5, 0.7, 0.9, 1, 1.1, 1.3, 1.6, 2],
        **bends,
        "animals": [20, 50, 100, 150, 200],
    }
    return {
        "sliders": sliders,
        "meanLife": MEAN_LIFE,
        "control": _drawn(STEEPNESS, 0),
        "curves": [_drawn(*bend) for bend in product(*bends.values())],
        "tests": [_tested(*settings) for settings in product(*sliders.values())],
    }


VALUES = {
    "fertility": fertility_values,
    "mortality": mortality_values,
    "entropy": entropy_values,
    "scaling": scaling_values,
}


def explorer_for(cell: Any) -> str | None:
    "What stands in for a cell that shows an explorer. Without scripts, it is the cell's still picture."
    if not (call := re.fullmatch(r"ps\.explore_(\w+)\(\)", cell.source)):
        return None
    still = "".join(cell.outputs[0].data["image/png"].split())
    picture = f'<img alt="A still of the {call[1]} explorer" src="data:image/png;base64,{still}">'
    return f'```{{raw}} html\n<div class="explorer" data-explorer="{call[1]}">{picture}</div>\n```'


def _add_scripts(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    for name in re.findall(r'data-explorer="(\w+)"', context.get("body", "")):
        for script in ("chart.js", f"{name}-values.js", f"{name}.js"):
            app.add_js_file(script, loading_method="defer")


def _write_values(app: Sphinx) -> None:
    (static := Path(app.outdir, "_static")).mkdir(parents=True, exist_ok=True)
    for name, values in VALUES.items():
        text = json.dumps(values(), separators=(",", ":"), allow_nan=False)
        (static / f"{name}-values.js").write_text(f"const {name}Values = {text};\n")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _write_values)
    app.connect("html-page-context", _add_scripts)
    return {"parallel_read_safe": True}
