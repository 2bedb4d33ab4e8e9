"""Joined sources, the mode, and the figures of years, species and crossed experiments."""

import os
import warnings
from itertools import product

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from numpy.testing import assert_allclose

import paceshape as ps

DEATHS = pd.DataFrame(
    {"year": [2000] * 3 + [2001] * 3, "age": [0, 1, 2] * 2, "Nx": [100, 80, 40, 100, 90, 60]}
)
BIRTHS = pd.DataFrame({"Year": [2001] * 2 + [2002] * 2, "age": [1, 2] * 2, "fertility": [3, 1, 2, 2]})


def test_joined_curves_are_what_they_were_alone(command, write):
    paths = [write(DEATHS.to_csv(index=False), "d.csv"), write(BIRTHS.to_csv(index=False), "b.csv")]
    both = ps.summarize(paths, join=True, start="birth", ci=True).set_index("year")
    deaths, births = ps.summarize(DEATHS, ci=True).set_index("year"), ps.summarize(BIRTHS).set_index("Year")
    assert list(both.index) == [2000, 2001, 2002] and "file" not in both
    for alone in deaths.drop(columns="notes"), births.drop(columns="notes"):
        assert_allclose(both.loc[alone.index, alone.columns], alone)
    assert ["not joined" in text for text in both["notes"]] == [True, False, True]
    assert command("d.csv b.csv --join").column("from_age")[:2] == [0, 1]


@pytest.mark.parametrize(
    ("sources", "words"),
    [
        ({"office": DEATHS, "census": DEATHS, "b": BIRTHS}, "survival for year 2000.*office.*census"),
        ({"a": DEATHS, "b": DEATHS}, "no source gives fertility"),
        ({"a": DEATHS, "b": BIRTHS.assign(Year=BIRTHS["Year"] + 9)}, "agree in 'year'"),
    ],
)
def test_a_join_that_cannot_be_made_is_refused(sources, words):
    with pytest.raises(ps.InputError, match=words):
        ps.read(sources, join=True)


def test_two_lone_sources_join_and_have_traits():
    lx, mx = {"age": [0, 1, 2, 3], "lx": [1, 0.5, 0.25, 0]}, {"age": [0, 1, 2, 3], "fertility": [0, 2, 4, 0]}
    assert_allclose(ps.life_history([lx, mx], join=True)["net_reproductive_rate"], 0.5 * 2 + 0.25 * 4)


def test_japan_has_one_row_a_year(data):
    paths = [data / "hmd/JPN.fltper_1x1.txt", data / "hfd/JPNasfrRR.txt"]
    japan = ps.summarize(paths, join=True, start="birth")
    assert list(japan["Year"]) == list(range(1947, 2025))
    assert len(ps.plot_metric(japan, "Year", ["fertility_pace", "S7"]).figure.axes) == 2
    with pytest.raises(ps.InputError, match="Female.*Male"):
        ps.read([data / "hmd/JPN.Mx_1x1.txt", paths[1]], join=True)


def test_the_mode_of_a_table_is_kannistos_and_ignores_infants():
    deaths = np.array([40, 2, 5, 12, 20, 14, 7])
    curve = ps.Survival(np.append(100, 100 - deaths.cumsum()), np.arange(8) * 10)
    assert_allclose(ps.modal_age(curve), 40 + 10 * 8 / (8 + 6))
    assert_allclose(ps.modal_age(curve.after(20)), ps.modal_age(curve))


def test_the_mode_and_the_spread_of_laws_and_of_lives():
    assert_allclose(ps.modal_age(ps.laws.weibull(4, 20)), 20 * 0.75**0.25, rtol=1e-4)
    assert_allclose(ps.standard_deviation(ps.laws.exponential(0.25)), 4)
    lives = np.ceil(20 * np.random.default_rng(0).weibull(4, 20_000))
    assert_allclose(ps.standard_deviation(ps.Survival.from_lifespans(lives)), lives.std())
    assert_allclose(ps.modal_age(ps.Survival.from_lifespans(lives, checked_every=1)), 18.6, atol=0.5)


LONG = 20 * np.random.default_rng(0).weibull(4, 400)
PEAKLESS = {
    "a constant hazard": ps.laws.exponential(0.1),
    "its lives": ps.Survival.from_lifespans(np.random.default_rng(0).exponential(10, 400)),
    "a peak in the open class": ps.Survival([1, 0.95, 0.8, 0.5]),
    "a study that ends early": ps.Survival.from_lifespans(LONG.clip(max=15), LONG < 15),
    "a few lives": ps.Survival.from_lifespans(LONG[:20]),
    "a small bump": ps.Survival([428, 225, 96, 62, 46, 35, 28, 17, 15, 10, 7, 4]),
}


@pytest.mark.parametrize("curve", PEAKLESS.values(), ids=PEAKLESS)
def test_a_mode_that_cannot_be_placed_is_blank_with_its_reason(curve):
    with pytest.warns(ps.ReadingWarning, match="clear peak"):
        assert np.isnan(ps.modal_age(curve))
    row = ps.summarize(curve, metrics="modal_age").iloc[0]
    assert np.isnan(row["modal_age"]) and "modal_age needs" in row["notes"]


def lines_of(ax):
    return [line for line in ax.lines if line.get_linestyle() not in ("None", ":")]


COUNTRIES = pd.DataFrame(
    [
        (code, name, period)
        for code, name in [(392, "Japan"), (250, "France")]
        for period in ("1990-1995", "1985-1990", "1995-2000")
    ],
    columns=["country_code", "name", "period"],
).assign(life_expectancy=[80, 78, 82, 77, 75, 79], S7=[0.8, 0.78, 0.82, 0.7, 0.68, 0.72])


def test_points_are_joined_only_along_an_order():
    assert not lines_of(ps.plot_metric(ps.examples.species(), "fertility_pace", "fertility_shape"))
    assert not lines_of(ps.plot_metric(COUNTRIES[::3], "life_expectancy", "S7"))
    over_time = lines_of(ps.plot_metric(COUNTRIES, "period", "life_expectancy"))
    in_space = lines_of(ps.plot_pace_shape(COUNTRIES))
    expected = [[78, 80, 82], [75, 77, 79]]
    assert (
        [list(line.get_ydata()) for line in over_time]
        == [list(line.get_xdata()) for line in in_space]
        == expected
    )
    assert not lines_of(ps.plot_pace_shape(COUNTRIES, along=False))
    with pytest.raises(ps.InputError, match="no order"):
        ps.plot_pace_shape(COUNTRIES, along="name")


def test_a_path_that_changes_its_first_age_is_questioned():
    with pytest.warns(ps.ReadingWarning, match="ages 12 to 13"):
        ps.plot_metric(COUNTRIES.assign(from_age=[12, 13] * 3), "period", "life_expectancy")


def test_a_decomposition_of_several_populations_and_bad_input():
    years = ps.read(DEATHS)
    parts = ps.decompose(years["2000"], years, "life_expectancy")
    for given in parts, parts.reset_index():
        assert_allclose([bar.get_height() for bar in ps.plot_decomposition(given).patches], parts)
    for bad in [1, 2], COUNTRIES, parts[:0]:
        with pytest.raises(ps.InputError, match="what decompose returned"):
            ps.plot_decomposition(bad)


@pytest.fixture(scope="module")
def crossed():
    rng = np.random.default_rng(0)
    table = pd.DataFrame(
        product([21, 25], ["f", "m"], [1, 2, 3], range(30)), columns=["heat", "sex", "diet", "fly"]
    )
    table["lifespan"] = (
        900 / table["heat"] * rng.weibull(4, len(table)) * (1 + (table["diet"] == 3) * (table["sex"] == "f"))
    )
    return ps.read(table.drop(columns="fly"), by=["heat", "sex", "diet"], unit="days")


def test_each_group_is_drawn_with_the_control_of_its_own_panel(crossed):
    table = ps.compare_groups(crossed, 1, resamples=100)
    with plt.style.context("dark_background"):
        figure = ps.plot_comparison(crossed, table, col="heat", row="sex")
    panels = [ax for ax in figure.axes if ax.get_title().endswith("Pace")]
    assert [ax.get_title() for ax in panels][1] == "sex = f\nheat = 25\nPace" and len(panels) == 4
    control, *others = panels[1].lines
    assert control.get_color() == "#ffffff" and len(others) == 2
    assert_allclose(control.get_xdata()[-1], crossed["25 f 1"].survival().age[-1])
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["diet 1", "diet 2", "diet 3"]
    assert len(ps.plot_comparison(crossed, table).axes) == len(figure.axes)
    with pytest.raises(ps.InputError, match="no label 'cage'"):
        ps.plot_comparison(crossed, table, col="cage")


def test_a_report_names_numbers_units_and_adjustments_and_concludes_an_interaction(crossed):
    page = ps.report(crossed.filter(heat=21), 1, interaction=True, ci=True, level=0.9).html
    for words in (
        "heat 21, f, diet 3",
        "log-rank p (Holm)",
        "durations are in days",
        "(90% interval",
        "bands are 90%",
    ):
        assert words in page
    assert "The factor by which sex changes life expectancy depends on diet" in page


def test_a_band_narrows_with_its_level():
    def area(level):
        band = ps.plot(ps.examples.flies(), "survival", ci=True, level=level).axes[0].collections[0]
        x, y = band.get_paths()[0].vertices.T
        return abs(np.sum(x[:-1] * y[1:] - x[1:] * y[:-1]))

    assert_allclose(area(0.5) / area(0.95), 0.674 / 1.96, rtol=0.05)


def test_a_unit_converts_dates_or_is_refused():
    dated = pd.DataFrame({"born": "2020-01-01", "died": ["2020-07-01", "2021-01-01"]})
    ax = ps.plot_survival(dated, unit="months")
    assert ax.get_xlabel() == "Age (months)" and ax.lines[0].get_xdata()[-1] == pytest.approx(12, abs=0.1)
    assert ps.plot_survival(ps.read(dated)).get_xlabel() == "Age (days)"
    with pytest.raises(ps.InputError, match="read in days"):
        ps.plot_survival(ps.read(dated), unit="months")
    with pytest.warns(ps.ReadingWarning, match="made in days"):
        ps.plot_pace_shape(ps.summarize(dated), unit="years")
    with pytest.warns(ps.ReadingWarning, match="are in days"):
        ps.plot_survival(dated, unit="moults")


def test_a_doubt_about_one_group_names_it():
    table = {"diet": list("aaabbbBBB"), "lifespan": [2, 4, 7] * 3}
    with pytest.warns(ps.ReadingWarning, match="^b: 'b' differs"):
        ps.summarize(table, by="diet")


def test_a_letter_that_the_usual_font_lacks_is_drawn_in_one_that_has_it(tmp_path):
    pen, builder = TTGlyphPen(None), FontBuilder(1000)
    pen.moveTo((0, 0)), pen.lineTo((0, 700)), pen.lineTo((700, 0)), pen.closePath()
    builder.setupGlyphOrder(names := [".notdef", "letter"])
    builder.setupCharacterMap({ord(letter := "\U00030edd"): "letter"})
    builder.setupGlyf(dict.fromkeys(names, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (800, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "One Letter", "styleName": "Regular"})
    builder.setupOS2(), builder.setupPost(), builder.save(tmp_path / "a.ttf")
    font_manager.fontManager.addfont(tmp_path / "a.ttf")
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Glyph")
        ps.plot(
            {"site": [letter, letter, "b", "b"], "lifespan": [1, 2, 3, 4]}, col="site", by="site"
        ).savefig(os.devnull, format="png")


def test_pool_and_positions():
    mothers = {"ID": [1, 1, 2, 2], "age": [1, 2, 1, 2], "offspring": [2, 4, 0, 6]}
    assert ps.summarize(mothers, pool=True)["total_fertility"].tolist() == [6]
    with pytest.raises(ps.InputError, match="either pool=True or by"):
        ps.read(mothers, pool=True, by="ID")
    with pytest.raises(IndexError, match=r"as in \['2001'\]"):
        ps.read(DEATHS)[2001]


def test_save_takes_two_levels_time_zones_and_a_tilde(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    table = COUNTRIES.groupby("name")[["S7"]].agg(["min", "max"])
    table["when", ""] = pd.Timestamp("2020-01-01 12:00", tz="Asia/Tokyo")
    for ending, read in [("csv", pd.read_csv), ("json", pd.read_json), ("xlsx", pd.read_excel)]:
        ps.save(table, f"~/a.{ending}")
        back = read(tmp_path / f"a.{ending}")
        assert list(back) == ["name", "S7 min", "S7 max", "when"]
        assert pd.Timestamp(back["when"][0]) == table["when"].iloc[0]
    ps.report(ps.examples.teasel()).save("~/a.html")
    assert (tmp_path / "a.html").exists()


@pytest.mark.parametrize(
    ("width", "mode", "words"), [(16_385, 0o644, "16,385 columns"), (2, 0o444, "read-only")]
)
def test_a_failed_save_leaves_the_old_file_whole(write, width, mode, words):
    (path := write("old", "a.xlsx")).chmod(mode)
    with pytest.raises(ps.InputError, match=words):
        ps.save(pd.DataFrame(np.ones((1, width))), path)
    assert path.read_text() == "old" and os.listdir(path.parent) == ["a.xlsx"]


@pytest.mark.parametrize(
    ("count", "options"), [(1, {"width": 1e-300}), (1, {"width": 1e-4, "ci": True}), (500, {"width": 1e-4})]
)
def test_a_life_table_of_absurdly_many_classes_is_refused(count, options):
    with pytest.raises(ps.InputError, match="classes"):
        ps.life_table(ps.Survival(np.tile([1, 0.6, 0.2], (count, 1))), **options)
