"""Figures and explorers, without a browser."""

import itertools

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import paceshape as ps
from paceshape.widgets.canvas import Canvas


@pytest.fixture(autouse=True)
def untouched_settings():
    before = dict(plt.rcParams)
    yield
    plt.close("all")
    assert dict(plt.rcParams) == before


def area(collection):
    x, y = collection.get_paths()[0].vertices.T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def test_the_shaded_area_is_the_shape():
    red, blue = ps.plot_fertility(ps.Fertility([0, 1, 3, 4, 2], [1, 2, 3, 4, 5])).collections
    assert_allclose((area(red) - area(blue)) / 4, -0.05, atol=1e-5)
    red, blue = ps.plot_cumulative_hazard(ps.Survival(np.exp([0, -1, -4]))).collections
    assert_allclose((area(red) - area(blue)) / 8, 0.125, atol=1e-5)


@pytest.mark.parametrize(("count", "fewest"), [(8, 8), (46, 25), (8000, 6)])
def test_labels_do_not_overlap(count, fewest):
    rng = np.random.default_rng(0)
    table = pd.DataFrame({"name": [f"$pop {k}$" for k in range(count)], "kind": rng.integers(12, size=count)})
    table = table.assign(fertility_pace=rng.lognormal(0, 2, count), fertility_shape=rng.normal(0, 0.1, count))
    ax = ps.plot_pace_shape(table, group="kind", label="name")
    ax.figure.canvas.draw()
    boxes = [text.get_window_extent() for text in ax.texts if text.get_visible()]
    assert len(boxes) >= fewest and not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert ax.get_xscale() == "log" and sum(len(points.get_offsets()) for points in ax.collections) == count


def test_correlations_are_spearman():
    summary = ps.summarize(ps.Survival.from_hazard(np.random.default_rng(0).uniform(0.1, 1, (20, 5))))
    drawn = ps.plot_correlations(summary).images[0].get_array()
    assert_allclose(np.tril(drawn.filled(0)), np.tril(stats.spearmanr(summary.loc[:, "S1":"S7"]).statistic))
    assert len(ps.plot_rankings(summary).lines) == 20


@pytest.mark.parametrize(
    "thing",
    [
        ps.Fertility(np.ones((20, 3))),
        ps.Fertility.from_function(np.sqrt, 0, 1),
        ps.Survival(np.tile([1, 0.5], (3, 5, 1))),
        ps.Survival.from_lifespans([3, 3]),
        ps.laws.weibull(0.5),
        ps.MatrixModel([[0.5]], stages=["<b>"]),
    ],
    ids=repr,
)
def test_everything_displays_and_plots(thing):
    assert "<polyline" in thing._repr_html_() and "<b>" not in thing._repr_html_()
    figure = ps.plot(thing)
    figure.canvas.draw()
    assert figure.axes


def controls(widget):
    if isinstance(widget, ipywidgets.FloatSlider | ipywidgets.FloatLogSlider):
        yield widget
    for child in getattr(widget, "children", ()):
        yield from controls(child)


EXPLORERS = [
    ps.explore_fertility,
    ps.explore_entropy,
    ps.explore_scaling,
    lambda: ps.explore_fertility(np.arange(40.0) % 7, np.arange(40) * 5 + 10),
]
EXPLORERS += [
    lambda law=law: ps.explore_mortality(law)
    for law in ("gompertz", "makeham", "siler", "weibull", "logistic")
]


@pytest.mark.parametrize("make", EXPLORERS)
@pytest.mark.slow
def test_sliders_survive_their_ends(make):
    explorer, rng, seen = make(), np.random.default_rng(0), set()
    sliders = list(controls(explorer))
    moves = [(one, end) for end in ("min", "max") for one in sliders]
    for one, end in moves + [moves[k] for k in rng.integers(len(moves), size=40)]:
        one.value = (
            10 ** getattr(one, end) if isinstance(one, ipywidgets.FloatLogSlider) else getattr(one, end)
        )
        seen.add(explorer.children[0].value)
    assert len(seen) > 3 and not any("nan" in text for text in seen) and not plt.get_fignums()


def test_the_schedule_fills_its_panel_wherever_the_sliders_are(monkeypatch):
    canvases = []
    monkeypatch.setattr(Canvas, "show", lambda canvas, *_: canvases.append(canvas))
    sliders = {one.description: one for one in controls(ps.explore_fertility())}
    for stretch, level in [(1, 1), (2, 2), (0.5, 0.5), (0.7, 1.5)]:
        sliders["stretch"].value, sliders["level"].value = stretch, level
        (_, right), (_, top) = canvases[-1].axes[0].get_xlim(), canvases[-1].axes[0].get_ylim()
        assert 0.6 < 14 * stretch / right <= 1 and 0.5 < level / top < 1


def test_class_sliders_edit_the_schedule():
    explorer = ps.explore_fertility([1, 1, 1, 1])
    classes = list(controls(explorer))[-4:]
    classes[1].value = classes[2].value = 0
    classes[3].value = 1 / 3
    assert "P = 1.250" in explorer.children[0].value
    classes[0].value = classes[3].value = 0
    assert "no births" in explorer.children[0].value


def test_the_peak_is_disabled_while_there_is_no_hump_to_move():
    sliders = {one.description: one for one in controls(ps.explore_fertility([1, 3, 2, 1]))}
    assert sliders["peak"].disabled
    sliders["spread"].value /= 2
    assert not sliders["peak"].disabled


def test_the_explorer_of_laws_says_that_it_takes_no_table():
    with pytest.raises(ps.InputError, match="law"):
        ps.explore_mortality([1, 0.8, 0.4, 0])
