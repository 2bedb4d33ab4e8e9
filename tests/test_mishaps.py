"""Studies that go wrong, and Cox's hazard ratio, against hand calculations and lifelines."""

import numpy as np
import pandas as pd
import pytest
from lifelines import CoxPHFitter
from numpy.testing import assert_allclose
from scipy import stats

import paceshape as ps

WORM, EARLIEST = ps.laws.weibull(4, 20), "mean_age_of_earliest_deaths"
GROUPS = {"control": WORM, "drug": WORM.stretched(1.15)}
RATIO = ["hazard_ratio", "hazard_ratio_low", "hazard_ratio_high"]
LIVES = 20 * stats.weibull_min(4).ppf((np.arange(100) + 0.5) / 100)


def ended(lives, end, **labels):
    return pd.DataFrame({"lifespan": np.minimum(lives, end), "event": (lives < end).astype(int)} | labels)


@pytest.mark.parametrize("end", [19, 23, 27])
def test_the_earliest_deaths_give_a_stretch_wherever_the_study_ends(end):
    study = pd.concat([ended(LIVES, end, group="a"), ended(1.3 * LIVES, end, group="b")])
    table = ps.compare_groups(study, "a", by="group", ratio=True)
    assert_allclose(table.loc[("b", EARLIEST), "ratio"], 1.3)
    assert np.isclose(table.loc[("b", EARLIEST), "first"], np.cumsum(LIVES) / np.arange(1, 101)).any()
    assert table.loc[("b", "life_expectancy"), ["difference", "ratio"]].isna().all()
    assert "a stretch of 1.3 (" in ps.conclusions(table)[0]


def test_a_trial_that_stops_early_takes_nothing_from_the_others(run, tmp_path):
    ends = {"May": np.inf, "June": np.inf, "July": 9}
    study = pd.concat(
        ended(gain * LIVES, end, group=group, trial=trial)
        for trial, end in ends.items()
        for group, gain in [("a", 1), ("b", 1.15)]
    )
    table = ps.compare_groups(study, "a", by="group", columns={"block": "trial"}, ratio=True).loc["b"]
    in_july = np.minimum(1.15 * LIVES, 9).mean() / np.minimum(LIVES, 9).mean()
    assert_allclose(table.loc["restricted_life_expectancy", "ratio"], (1.15**2 * in_july) ** (1 / 3))
    assert_allclose(table.loc[EARLIEST, "ratio"], 1.15)
    assert (
        "too few deaths are left out" in table.loc[EARLIEST, "notes"]
        and ": July." in table.loc[EARLIEST, "notes"]
    )
    study.to_csv(tmp_path / "study.csv", index=False)
    printed = run("study.csv", "--by", "group", "--column", "block=trial", "--compare", "a").stdout
    assert "Cox hazard ratio" in printed.splitlines()[0] and "+15%" in printed.splitlines()[2]


def test_stretches_do_not_interact_because_a_study_ended():
    gains = {"ax": 1, "ay": 1.3, "bx": 1.2, "by": 1.56}
    study = pd.concat(ended(gain * LIVES, 26, strain=name[0], diet=name[1]) for name, gain in gains.items())
    table = ps.interaction(study, by=["strain", "diet"])
    assert table.loc[EARLIEST, "p_value"] > 0.999
    assert np.isnan(table.loc["restricted_life_expectancy", "p_value"])
    assert "ceiling" in table.loc["restricted_life_expectancy", "notes"]


@pytest.mark.parametrize("options", [{}, {"checked_every": 1}, {"fit": "weibull"}])
def test_a_group_with_no_deaths_has_a_restricted_mean(options):
    lives = np.ceil(LIVES[::2])
    study = pd.concat([ended(lives, 20, group="a"), ended(lives + 50, 20, group="b")])
    row = ps.compare_groups(study, "a", by="group", **options).loc["b", "restricted_life_expectancy"]
    lived = np.minimum(lives, 20) - (lives < 20) * options.get("checked_every", 0) / 2
    assert_allclose([row["first"], row["second"]], [lived.mean(), 20], rtol=1e-3)
    assert row["p_value"] < 0.001


def test_with_no_deaths_the_hazard_ratio_has_one_bound():
    "One control of two dies beside two treated, with the likelihood 1 / (1 + θ)."
    study = {"group": list("aabb"), "lifespan": [1, 2, 2, 2], "event": [1, 0, 0, 0]}
    bound = np.expm1(stats.chi2.ppf(0.95, 1) / 2)
    assert_allclose(ps.log_rank(study, "a", by="group")[RATIO], [[0, 0, bound]])
    assert_allclose(ps.log_rank(study, "b", by="group")[RATIO], [[np.nan, 1 / bound, np.nan]])


def test_animals_caught_late_are_compared_from_an_age_with_enough():
    frame = (
        ps.simulate(GROUPS, 300).assign(entry=np.tile(np.linspace(2, 20, 300), 2)).query("entry < lifespan")
    )
    groups = ps.read(frame, by="group", columns={"entry": "entry"})
    table = ps.compare_groups(groups, "control").loc["drug"]
    age = table.loc["from_age", "first"]
    assert frame.query("entry <= @age < lifespan").groupby("group").size().min() == 32
    assert f"compared from age {age:g}" in table.loc["life_expectancy", "notes"]
    stated = ps.compare_groups(groups, "control", start=age).loc["drug"]
    assert table.loc["life_expectancy", "p_value"] == stated.loc["life_expectancy", "p_value"] < 0.01


def test_checks_that_differ_only_by_rounding_are_one():
    number = np.ceil(LIVES / 0.7)
    rounded = np.where(np.arange(100) % 2, 0.7 * number, 0.7 * (number + 1) - 0.7)
    assert len(set(rounded)) > len(set(number))
    table = ps.compare({"lifespan": rounded}, {"lifespan": 0.7 * number}, checked_every=0.7)
    assert table.loc["life_expectancy", "p_value"] > 0.99


def test_the_paired_test_over_blocks_stands_beside_a_finding():
    frame = ps.simulate(GROUPS, 100, blocks=4, block_sd=0.15)
    table = ps.compare_groups(frame, "control", by="group")
    means = np.log(frame.groupby(["group", "block"])["lifespan"].mean())
    paired = stats.ttest_rel(means["drug"], means["control"]).pvalue
    assert_allclose(table.attrs["over_blocks"]["drug"]["life_expectancy"], paired)
    assert "these blocks" in ps.conclusions(table)[0] and f"p of {paired:.2g}" in ps.conclusions(table)[0]


def test_a_small_group_is_no_surer_than_its_large_control():
    few = LIVES[45:55]
    p_value = ps.compare({"lifespan": LIVES}, {"lifespan": few * 1.15}).loc["life_expectancy", "p_value"]
    assert stats.ttest_ind(LIVES, few * 1.15, equal_var=False).pvalue < 0.001
    assert p_value > stats.ttest_ind(LIVES, few * 1.15).pvalue / 1.5 > 0.03


def test_shapes_of_tiny_samples_are_not_told_from_large_ones():
    frame = ps.simulate(GROUPS, {"control": 60, "drug": 3}, blocks=8)
    row = ps.compare_groups(frame, "control", by="group").loc["drug", "S7"]
    assert np.isnan(row["p_value"]) and "small samples of unequal size" in row["notes"]


@pytest.mark.parametrize("design", ["ties", "late entry", "strata", "counts"])
def test_the_hazard_ratio_matches_lifelines(design):
    frame = ps.simulate(GROUPS, 80, blocks=2, block_sd=0.3, checked_every=2, lost=0.1).drop(
        columns="last_alive"
    )
    frame = frame.assign(entry=np.arange(320) % 15 + 0.5).query("entry < lifespan")
    frame.attrs, frame["group"] = {}, (frame["group"] == "drug").astype(int)
    further = {"late entry": {"entry_col": "entry"}, "strata": {"strata": "block"}}.get(design, {})
    frame = frame[["group", "lifespan", "event", *further.values()]]
    theirs = CoxPHFitter().fit(frame, "lifespan", "event", **further).summary.filter(like="exp(coef)")
    if design == "counts":
        frame = frame.groupby(list(frame)).size().rename("weight").reset_index()
    ours = ps.log_rank(frame, 0, by="group", columns={name: name for name in frame.columns.drop("group")})
    assert_allclose(ours[RATIO], theirs, rtol=1e-4)


def test_clusters_widen_the_interval_as_the_sandwich_of_lifelines_does():
    "Ours has Student's t, and k/(k - 1) in each group."
    frame = ps.simulate({0: WORM, 1: WORM.stretched(1.4)}, 10, clusters=40, cluster_sd=0.2)
    theirs = CoxPHFitter().fit(frame, "lifespan", "event", cluster_col="cluster").summary.iloc[0]
    ratio, _, high = ps.log_rank(frame, 0, by="group")[RATIO].iloc[0]
    assert_allclose(ratio, theirs["exp(coef)"], rtol=1e-4)
    assert_allclose(
        np.log(high / ratio), stats.t.ppf(0.975, 78) * theirs["se(coef)"] * (40 / 39) ** 0.5, rtol=0.01
    )
