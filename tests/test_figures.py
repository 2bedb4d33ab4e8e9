"""Figures by hue, col and row: what they draw, that their text is whole, and four published ones."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from matplotlib.legend import Legend
from numpy.testing import assert_allclose

import paceshape as ps


def strains(count, by=("strain", "sex")):
    rng = np.random.default_rng(count)
    names = [f"daf-2(e1370); daf-16(mu86) at $5 to $9 a plate, line {k}" for k in range(count)]
    rows = [
        (name, sex, min(life, 26), life < 26)
        for k, name in enumerate(names)
        for sex in ("female", "male")
        for life in (18 + k / 3) * rng.weibull(4, 40)
    ]
    return ps.read(pd.DataFrame(rows, columns=["strain", "sex", "lifespan", "event"]), by=list(by))


def compared(count):
    groups = strains(count, ["strain"])
    return ps.plot_comparison(groups, ps.compare_groups(groups, groups[0].name, resamples=100))


FIGURES = {
    "survival": lambda n: ps.plot_survival(strains(n, ["strain"])),
    "hazard": lambda n: ps.plot_hazard(strains(n), hue="strain"),
    "panels by sex": lambda n: ps.plot(strains(n), "survival", hue="strain", col="sex"),
    "panels by strain": lambda n: ps.plot(strains(n), "hazard", col="strain", fit="gompertz"),
    "trajectories": lambda n: ps.plot(strains(n, ["strain"]), "trajectories"),
    "metric": lambda n: ps.plot_metric(ps.summarize(strains(n)), "sex", "S7", hue="strain"),
    "comparison": compared,
}


@pytest.mark.parametrize("count", [2, 6, 20])
@pytest.mark.parametrize("name", FIGURES)
@pytest.mark.slow
def test_every_group_is_named_and_no_text_is_cut_or_overlaps(name, count):
    figure = FIGURES[name](count).figure
    figure.draw_without_rendering()
    legends = figure.findobj(Legend)
    titles = [
        text for ax in figure.axes for text in (ax.title, ax.xaxis.label, ax.yaxis.label) if text.get_text()
    ]
    names = [" ".join(text.get_text().split()) for text in titles + [t for one in legends for t in one.texts]]
    assert len(legends) == 1
    assert [sum(name.endswith(f"line {k}") for name in names) for k in range(count)] == [1] * count
    boxes = [one.get_window_extent().padded(-1) for one in titles + legends]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert not any(legends[0].get_window_extent().overlaps(ax.bbox) for ax in figure.axes)


def test_a_group_keeps_its_colour_where_another_is_missing():
    figure = ps.plot(strains(3)[1:], "survival", hue="strain", col="sex")
    male, female = ([line.get_color() for line in ax.lines if line.get_marker() != "|"] for ax in figure.axes)
    assert len(set(male)) == 3 and female == male[1:]


def test_censoring_is_marked_on_the_curve():
    ax = ps.plot_survival(ps.read({"lifespan": [1, 3, 4, 6], "event": [1, 0, 1, 1]}))
    assert_allclose([line.get_xydata() for line in ax.lines if line.get_marker() == "|"], [[[3, 0.75]]])


def test_the_hazard_of_lives_is_binned_on_a_log_axis():
    ax = ps.plot_hazard(ps.Survival.from_lifespans(np.random.default_rng(0).exponential(5, 20_000)))
    assert ax.get_yscale() == "log"
    assert_allclose(ax.lines[0].get_ydata(), 0.2, rtol=0.1)


def test_a_fit_stands_on_its_data():
    ax = ps.plot_survival(ps.fit(strains(1, ["strain"])[0], "gompertz"))
    assert ax.lines[0].get_drawstyle() == "steps-post" and list(ax.lines[-1].get_xdata()) == [26, 26]


@pytest.mark.parametrize(
    ("draw", "right"),
    [
        (lambda groups: ps.plot(groups, hue="diet"), "'strain', 'sex'"),
        (lambda groups: ps.plot(groups, col="diet"), "'strain', 'sex'"),
        (lambda groups: ps.plot(groups, row="diet"), "'strain', 'sex'"),
        (lambda groups: ps.plot_hazard(groups, hue="diet"), "'strain', 'sex'"),
        (lambda groups: ps.plot(groups, "deaths"), "survival, hazard, fertility, trajectories"),
        (lambda groups: ps.report(groups, hue="diet"), "'strain', 'sex'"),
        (lambda groups: ps.plot_metric(ps.summarize(groups), "sex", "mean"), "life_expectancy"),
        (lambda groups: ps.plot_metric(ps.fit_groups(groups, "weibull"), "sex", "b"), "shape, scale"),
    ],
)
def test_a_wrong_name_lists_the_right_ones(draw, right):
    with pytest.raises(ps.InputError, match=right):
        draw(strains(2))


def test_the_command_arranges_its_figure(command, run, write, tmp_path):
    path = write(
        "diet,sex,lifespan\n" + "".join(f"{d},{s},{k}\n" for d in "ab" for s in "fm" for k in (2, 5, 9))
    )
    assert command(f"{path} --by diet --by sex --show hazard --hue diet --col sex --plot a.svg").status == 0
    assert all(text in (tmp_path / "a.svg").read_text() for text in ("sex = f", "sex = m", "Hazard"))
    assert "'diet', 'sex'" in command(f"{path} --by diet --by sex --hue food --plot b.svg").account
    assert "needs --plot" in run(path, "--hue", "diet").stderr and not (tmp_path / "b.svg").exists()


def test_flies_by_diet_for_each_sex_and_temperature(data):
    flies = ps.read(data / "wild/tempdiet_flies.csv", ["diet", "sex", "temperature"], {"cluster": "vial_id"})
    survival = ps.plot(flies, "survival", hue="diet", col="temperature", row="sex", unit="days")
    hazard = ps.plot(flies, "hazard", hue="diet", col="temperature", row="sex", unit="days")
    table = ps.interaction(flies.filter(sex="female"))

    panels = len(flies.labels[["sex", "temperature"]].drop_duplicates())
    assert len(survival.axes) == len(hazard.axes) == panels
    assert [text.get_text() for text in hazard.legends[0].texts] == [
        f"{x:g}" for x in flies.labels["diet"].astype(float).unique()
    ]
    assert table.loc["life_expectancy", "p_value"] < 0.001


def test_japanese_life_expectancy_and_equality(data):
    japan = ps.read(data / "hmd/JPN.Mx_1x1.txt").filter(sex=["Female", "Male"])
    summary = ps.summarize(japan, metrics="lifespan_equality")
    both = ps.plot_metric(summary, "life_expectancy", "lifespan_equality", hue="sex", unit="years")
    pace = ps.plot_metric(summary, "Year", "life_expectancy", hue="sex", unit="years")
    shape = ps.plot_metric(summary, "Year", "lifespan_equality", hue="sex")

    assert all(np.corrcoef(line.get_xydata().T)[0, 1] > 0.95 for line in both.lines)
    assert len(shape.lines) == 2 and (pace.lines[0].get_ydata() > pace.lines[1].get_ydata()).all()


def test_twelve_species_in_the_order_of_their_shapes(data):
    species = ps.read(data / "life-tables/jones_2014.xls")
    shapes = ps.summarize(species).dropna(subset=["fertility_shape", "S7"])["S7"]
    order = shapes.sample(12, random_state=0).sort_values(ascending=False).index
    figure = ps.plot(species[order], "trajectories")

    titles = [" ".join(ax.get_title().split()) for ax in figure.axes]
    assert titles == [" ".join(species[k].name.split()) for k in order] and len(titles) == 12


def test_gompertz_b_for_each_diet_of_the_mice(data):
    path = data / "individuals/mice_AnimalData_Processed_20230712.csv"
    fits = ps.fit_groups(path, "gompertz", by="Diet", columns={"lifespan": "SurvDays", "event": "Died"})
    ax = ps.plot_metric(fits, "Diet", "b")

    b = fits.reset_index().query("parameter == 'b'")
    assert [tick.get_text() for tick in ax.get_xticklabels()] == b["Diet"].tolist()
    assert_allclose([bar[:, 1] for bar in ax.collections[0].get_segments()], b[["low", "high"]])
