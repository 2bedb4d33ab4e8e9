"""`stretched`, `simulate` and `power`, against closed forms and plain loops."""

import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import paceshape as ps

WORM = ps.laws.weibull(4, 20)
GROUPS = {"control": WORM, "drug": WORM.stretched(1.15)}
YOUNG = ps.Fertility([0, 1, 4, 5, 3, 2])
MESSY = {"clusters": 3, "blocks": 2, "cluster_sd": 0.07, "block_sd": 0.15, "checked_every": 2, "lost": 0.1}
CURVES = {
    "a law": lambda: ps.laws.gompertz(0.01, 0.1),
    "a table": lambda: ps.Survival([1, 0.8, 0.4, 0], [2, 3, 4, 5]),
    "lives": lambda: ps.Survival.from_lifespans([2, 3, 7, 9], [1, 0, 1, 0]),
    "checks": lambda: ps.Survival.from_lifespans([2, 4, 4, 8], checked_every=2),
}


@pytest.mark.parametrize("name", CURVES)
def test_stretching_survival_changes_only_its_clock(name):
    curve, ages = CURVES[name](), np.array([2.2, 3.5, 4.9])
    slower = pickle.loads(pickle.dumps(curve.stretched(1.5)))
    assert_allclose(slower.survivors(1.5 * ages), curve.survivors(ages))
    if name != "lives":
        assert_allclose(1.5 * slower.hazard(1.5 * ages), curve.hazard(ages))
    assert_allclose(ps.life_expectancy(slower), 1.5 * ps.life_expectancy(curve))
    assert_allclose(ps.shape_measures(slower)["S7"], ps.shape_measures(curve)["S7"])


@pytest.mark.parametrize("schedule", [YOUNG, ps.Fertility.from_function(np.sqrt, 1, 4)])
def test_stretching_fertility_keeps_its_total_and_its_shape(schedule):
    slower = pickle.loads(pickle.dumps(schedule.stretched(2)))
    assert_allclose(slower.cumulative([3, 7]), schedule.cumulative([1.5, 3.5]))
    assert_allclose(ps.fertility_pace(slower), 2 * ps.fertility_pace(schedule))
    assert_allclose(ps.fertility_shape(slower), ps.fertility_shape(schedule))


@pytest.mark.parametrize("factor", [0, -1, np.nan, np.inf, "slow"])
def test_a_stretch_must_be_positive(factor):
    for curve in (WORM, YOUNG):
        with pytest.raises(ps.InputError, match="factor"):
            curve.stretched(factor)


@pytest.mark.parametrize(
    ("law", "theirs"),
    [
        (WORM.stretched(1.5), stats.weibull_min(4, scale=30)),
        (ps.laws.gompertz(0.01, 0.1), stats.gompertz(0.1, scale=10)),
        (ps.Survival.from_hazard([0.5], [3]), stats.expon(3, 2)),
    ],
)
def test_lives_follow_their_law(law, theirs):
    assert stats.kstest(ps.simulate({"a": law}, 20_000)["lifespan"], theirs.cdf).pvalue > 0.001


def test_the_spreads_are_those_of_the_logarithm_of_pace():
    "With a shape of 1,000, a life is all but exactly its random factor."
    frame = ps.simulate(
        {"a": ps.laws.weibull(1000)}, 2, clusters=10, blocks=1000, cluster_sd=0.07, block_sd=0.15
    )
    by_block = np.log(frame["lifespan"]).groupby([frame["block"], frame["cluster"]]).mean().groupby("block")
    assert_allclose(
        [by_block.var().mean(), by_block.mean().var()], [0.07**2, 0.15**2 + 0.07**2 / 10], rtol=0.1
    )


@pytest.mark.parametrize("every", [None, 3])
def test_losses_are_a_share_and_do_not_bias_the_curve(every):
    frame = ps.simulate({"a": WORM}, 50_000, lost=0.3, ended=25, checked_every=every)
    assert_allclose(((frame["event"] == 0) & (frame["lifespan"] < 25)).mean(), 0.3, atol=0.01)
    ages = np.array([12, 18, 24, 25])
    assert_allclose(
        ps.read(frame, by="group")[0].survival().survivors(ages), np.exp(-((ages / 20) ** 4)), atol=0.01
    )


def test_a_frame_is_read_with_its_design_and_no_doubt():
    frame = ps.simulate(GROUPS, {"control": [9, 5, 5], "drug": 4}, **MESSY, ended={1: 30, 2: 12})
    assert frame.groupby("cluster").size().tolist() == [9, 5, 5] * 2 + [4] * 6
    assert frame.groupby("block")["lifespan"].max()[2] == 12
    roles = {name: name for name in frame.columns.drop("group")}
    stated = ps.read(frame.to_dict("list"), by="group", columns=roles, guess=False)
    pd.testing.assert_frame_equal(
        ps.compare_groups(frame, "control", by="group"), ps.compare_groups(stated, "control")
    )
    assert not any(one.notes for one in ps.read(frame, by="group"))
    assert len(ps.read(frame, by=["group", "block"])) == 4


@pytest.mark.parametrize("truth", [YOUNG, (YOUNG, ps.laws.exponential(0.1))])
def test_mothers_have_the_young_of_their_schedule(truth):
    frame = ps.simulate({"a": truth}, 2000, mother_sd=0.3, ended=6)
    assert_allclose(
        ps.read(frame, by="group")[0].fertility().rate(np.arange(6)), [0, 1, 4, 5, 3, 2], rtol=0.06
    )
    totals = frame.groupby("mother")["offspring"].agg(["sum", "size"]).query("size == 6")["sum"]
    assert_allclose(totals.var(), 15 + 15**2 * np.expm1(0.09), rtol=0.15)


def test_a_fit_is_simulated_as_its_curve():
    fitted = ps.fit({"lifespan": [2, 3, 10]}, "exponential")
    means = ps.simulate({"a": fitted, "b": fitted.stretched(2)}, 20_000).groupby("group")["lifespan"].mean()
    assert_allclose(means, [5, 10], rtol=0.03)


def test_a_pilot_lends_its_spreads():
    frame = ps.simulate({"a": WORM}, 20, clusters=60, cluster_sd=0.15, checked_every=2, ended=34)
    pilot = ps.read(frame, by="group")[0]
    groups = {"control": pilot, "drug": pilot.stretched(1.1)}
    assert_allclose(ps.power(groups, 20, clusters=3, runs=1)["cluster_sd"], 0.15, atol=0.035)
    assert (ps.power(groups, 20, clusters=3, cluster_sd=0, runs=1)["cluster_sd"] == 0).all()


def test_a_plan_that_outlasts_its_pilot_is_a_doubt():
    pilot = ps.read(ps.simulate({"a": WORM}, 100, ended=16), by="group")
    with pytest.warns(ps.ReadingWarning, match="Nothing is known of a after age 16"):
        ps.simulate(pilot, 10)


IMPOSSIBLE = [
    ({"individuals": 0}, "individuals is 0"),
    ({"individuals": 2.5}, "whole number"),
    ({"individuals": {"control": 5}}, "needs a value for each"),
    ({"individuals": 10**9}, "at most"),
    ({"clusters": 0}, "clusters is 0"),
    ({"clusters": {"control": 2, "drug": None}}, "every group has clusters"),
    ({"blocks": -1}, "blocks is -1"),
    ({"clusters": 2, "cluster_sd": -0.1}, "cannot be negative"),
    ({"clusters": 2, "cluster_sd": 7}, "logarithm"),
    ({"cluster_sd": 0.1}, "no clusters"),
    ({"block_sd": 0.1}, "no blocks"),
    ({"mother_sd": 0.1}, "no mothers"),
    ({"lost": 1}, "share below 1"),
    ({"ended": 0}, "ends at age 0"),
    ({"ended": np.nan}, "ended"),
    ({"checked_every": -2}, "cannot be negative"),
    ({"ended": 5, "checked_every": 6}, "before the first check"),
    ({"seed": -1}, "seed"),
    ({"groups": WORM}, "groups by name"),
    ({"groups": {"a": WORM, "b": 3}}, "'b' must be"),
    ({"groups": {"a": WORM, "b": YOUNG}}, "must all have"),
    (
        {
            "groups": dict.fromkeys(
                "ab", ps.fit({"lifespan": [1, 1, 2, 3, 90], "event": [1] * 4 + [0]}, "gompertz")
            )
        },
        "needs an end",
    ),
]


@pytest.mark.parametrize("function", [ps.simulate, ps.power])
@pytest.mark.parametrize(("change", "cause"), IMPOSSIBLE)
def test_an_impossible_design_names_its_cause(function, change, cause):
    with pytest.raises(ps.InputError, match=cause):
        function(**{"groups": GROUPS, "individuals": 10} | change)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"runs": 0}, "runs is 0"),
        ({"groups": {"a": WORM}}, "at least one other"),
        ({"clusters": []}, "empty list"),
        ({"metrics": "fertility_pace"}, "no test of fertility_pace"),
        ({"metrics": "S9"}, "no further metric"),
    ],
)
def test_an_impossible_question_names_its_cause(change, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.power(**{"groups": GROUPS, "individuals": 10} | change)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")
@pytest.mark.parametrize("design", [{}, MESSY | {"ended": 24}, {"clusters": 1, "blocks": 4, "ended": 17}])
def test_power_is_a_plain_loop_over_the_tests(design):
    "At a level of 0.6, about half of the p-values pass, so any other test would soon differ."
    groups, runs, rows = GROUPS | {"other": ps.laws.weibull(3, 20)}, 12, []
    for run in range(runs):
        study = ps.read(ps.simulate(groups, 16, **design, seed=[7, run]), by="group")
        p = ps.compare_groups(study, "control", metrics="median_lifespan", level=0.6)["p_holm"]
        own = {group: p[group] for group in sorted(p.index.unique("group"))}
        found = {
            name: pd.Series({group: x.get(f"restricted_{name}", x[name]) for group, x in own.items()})
            for name in ("life_expectancy", "S7")
        }
        found |= {
            "median_lifespan": p.xs("median_lifespan", level="metric"),
            "log_rank": ps.log_rank(study, "control")["p_holm"],
        }
        rows.append(pd.DataFrame(found).to_numpy().ravel())
    table = ps.power(groups, 16, **design, metrics=list(found), runs=runs, level=0.6, seed=7)
    assert_allclose(table["power"], (np.array(rows) <= 0.4).mean(axis=0))
    assert_allclose(table["blank"], np.isnan(rows).mean(axis=0))


def test_lists_give_every_design_and_the_table_can_be_drawn():
    table = ps.power(GROUPS, [10, 20], clusters=[2, 4], metrics="life_expectancy", runs=3)
    assert table[["individuals", "clusters"]].to_numpy().tolist() == [[10, 2], [10, 4], [20, 2], [20, 4]]
    ax = ps.plot_metric(table, "clusters", "power", hue="individuals")
    assert [line.get_ydata().tolist() for line in ax.lines[:2]] == table["power"].to_numpy().reshape(
        2, 2
    ).tolist()


def test_power_finds_a_slower_schedule_of_fertility():
    table = ps.power({"a": YOUNG, "b": YOUNG.stretched(1.5)}, 30, runs=5).set_index("metric")
    assert list(table.index) == ["fertility_pace", "fertility_shape"] and table["power"].iloc[0] == 1


@pytest.mark.slow
def test_memory_does_not_grow_with_the_runs():
    peaks = []
    for runs in (2, 40, 240):
        tracemalloc.start()
        ps.power(GROUPS, 100, runs=runs)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.5 * peaks[1]


def test_the_command_plans_from_a_pilot(command, tmp_path):
    frame = ps.simulate(GROUPS, 20, clusters=6, cluster_sd=0.1, checked_every=2).drop(columns="last_alive")
    frame.to_csv(tmp_path / "pilot.csv", index=False)
    reading = "pilot.csv --by group --column cluster=cluster --checked-every 2 --power 20 --runs 10"
    done = command(
        f"{reading} --compare control --clusters 3,6 --stretch 1.2 --design lost=0.1 --plot power.png"
    )
    pilot = ps.read(frame, by="group", checked_every=2)["control"]
    groups = {"control": pilot, "longer": pilot.stretched(1.2)}
    table = ps.power(groups, 20, clusters=[3, 6], checked_every=2, lost=0.1, runs=10)
    assert [float(row["power"]) for row in done.rows] == table["power"].tolist()
    assert (tmp_path / "power.png").read_bytes().startswith(b"\x89PNG")
    assert {row["group"] for row in command(f"{reading} --compare drug").rows} == {"control"}
    assert "Name the control" in command(reading).account
