"""Tests between groups keep their level, and a whole experiment ends in a conclusion."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import paceshape as ps

pytestmark = pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")


def test_the_mice_do_not_differ_in_shape_when_the_study_stops_early(data):
    mice = pd.read_csv(data / "individuals/mice_AnimalData_Processed_20230712.csv")
    free, restricted = (
        ps.Survival.from_lifespans(own["SurvDays"].clip(upper=1200), own["Died"] & (own["SurvDays"] < 1200))
        for diet in ("AL", "40")
        for own in [mice[mice["Diet"] == diet]]
    )
    p = ps.compare(free, restricted, start=180)["p_value"]
    assert np.isnan(p["S7"]) and p["restricted_S7"] > 0.05 and p["restricted_life_expectancy"] < 0.001


def test_the_test_of_means_is_close_to_welchs():
    rng = np.random.default_rng(3)
    first, second = rng.normal(50, 4, 200), rng.normal(54, 12, 40)
    table = ps.compare(*map(ps.Survival.from_lifespans, (first, second)), resamples=10_000)
    welch = stats.ttest_ind(first, second, equal_var=False).pvalue
    assert_allclose(table.loc["life_expectancy", "p_value"], welch, atol=0.015)


def vials(count, seed=0):
    "A control, a group that lives half as long again, and one like the control."
    rng, stretch = np.random.default_rng(seed), {"control": 1, "slow": 1.5, "sham": 1}
    return pd.DataFrame(
        (diet, f"{diet}{vial}", life)
        for diet in stretch
        for vial in range(count)
        for life in stretch[diet] * rng.lognormal(0, 0.1) * 40 * rng.weibull(5, 20)
    ).set_axis(["diet", "vial", "lifespan"], axis=1)


def test_vials_widen_the_interval_and_are_a_doubt_until_used():
    ignored, used = (
        ps.compare_groups(vials(8), "control", by="diet", columns=named)
        for named in ({}, {"cluster": "vial"})
    )
    assert "'cluster': 'vial'" in ignored["notes"].iloc[0] and "vial" not in used["notes"].iloc[0]
    assert "cluster" not in ps.summarize(vials(8), by="diet")["notes"][0]
    means = vials(8).groupby(["diet", "vial"])["lifespan"].mean()
    low, high = stats.ttest_ind(means["sham"], means["control"]).confidence_interval()
    row = used.loc["sham", "life_expectancy"]
    assert_allclose(row["difference_high"] - row["difference_low"], high - low, rtol=0.15)


def test_several_groups_get_holms_adjustment_and_a_conclusion():
    table = ps.compare_groups(vials(8), "control", by="diet", columns={"cluster": "vial"})
    pace = table.xs("life_expectancy", level="metric")
    assert_allclose(pace["p_holm"], pace["p_value"] * [2, 1])
    (longer, same_shape), (same_pace, _) = table.attrs["conclusions"].values()
    assert re.match(r"Life is \d+% longer for slow than for control", longer)
    assert all(
        "no clear evidence" in text and "not show them alike" in text for text in (same_shape, same_pace)
    )


def test_an_interval_leaves_out_zero_just_when_its_test_rejects():
    tables = [
        ps.compare_groups(vials(3, seed), "control", by="diet", columns={"cluster": "vial"}, ratio=True)
        for seed in range(25)
    ]
    rows = pd.DataFrame(np.vstack(tables), columns=tables[0].columns).dropna(subset="p_value")
    assert ((rows["difference_low"] * rows["difference_high"] > 0) == (rows["p_value"] < 0.05)).all()
    rows = rows.dropna(subset="ratio")
    assert (((rows["ratio_low"] - 1) * (rows["ratio_high"] - 1) > 0) == (rows["p_value"] < 0.05)).all()


def test_each_group_meets_the_control_of_its_own_sex():
    both = pd.concat([vials(2, seed).assign(sex=sex) for seed, sex in enumerate("FM")])
    table = ps.compare_groups(both, "control", by=["sex", "diet"], resamples=100)
    means = both.groupby(["sex", "diet"], sort=False)["lifespan"].mean()
    assert_allclose(table.xs("life_expectancy", level="metric")["first"], means[:, "control"].repeat(2))


@pytest.mark.parametrize("fit", [None, "gompertz"])
def test_too_few_clusters_or_deaths_leave_a_blank_with_its_reason(fit):
    table = ps.compare_groups(vials(1), "control", by="diet", columns={"cluster": "vial"}, fit=fit)
    assert (
        table[["difference_low", "p_value"]].isna().all(axis=None) and "one cluster" in table["notes"].iloc[0]
    )
    assert all("could not be tested" in text for text in table.attrs["conclusions"]["slow"])
    lives = vials(1).assign(dead=lambda t: (t["diet"] != "slow") | (t.index == 20))
    table = ps.compare_groups(lives, "control", by="diet", fit=fit)
    assert list(table.loc["slow", "p_value"].dropna().index) == ["restricted_life_expectancy"]
    assert ("Too few died" if fit else "one death") in table.loc["slow", "notes"].iloc[0]
    assert table.loc["sham", "p_value"].notna().any()


def test_groups_measured_from_different_ages_say_so():
    lives = vials(1)["lifespan"][:20] + 10
    with pytest.warns(ps.ReadingWarning, match="different ages, 0 and 5.*start=5"):
        ps.compare(ps.Survival.from_lifespans(lives), ps.Survival.from_lifespans(lives, entry=np.full(20, 5)))


def test_a_coarse_grid_of_lifespans_is_a_doubt():
    years = {"lifespan": np.ceil(np.random.default_rng(0).exponential(2, 200))}
    assert "checked_every=1" in ps.summarize(years)["notes"][0]
    assert "checked_every" not in ps.summarize(vials(2), by=[])["notes"][0]


def test_an_experiment_in_one_command(run, command, tmp_path):
    vials(6).to_csv(tmp_path / "flies.csv", index=False)
    arguments = "flies.csv --by diet --column cluster=vial --compare control"
    done = run(*arguments.split(), "--plot", "flies.png")
    assert done.returncode == 0 and (tmp_path / "flies.png").read_bytes().startswith(b"\x89PNG")
    assert re.match(r"Life is \d+% longer for slow than for control", done.stdout.split("\n\n")[-2])
    means, done = vials(6).groupby("diet")["lifespan"].mean(), command(arguments)
    row = next(row for row in done.rows if (row["group"], row["metric"]) == ("slow", "life_expectancy"))
    assert_allclose(float(row["difference"]), means["slow"] - means["control"])
    assert "longer for slow than for control" in done.account


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--by diet --compare contrl", "There is no group 'contrl'"),
        ("--compare control", "--by"),
        ("--by diet --by vial --compare control", "Pool replicates with --by diet"),
        ("--trim 1.5", "trim"),
        ("--by diet --interaction", "differ in two labels"),
        ("--by diet --by vial --interaction", "one group for each pair of levels"),
        ("--by diet --column block=vial --compare control", "share no block"),
        ("--by diet --column block=vial --log-rank", "shares no block"),
        ("--by diet --compare control --metric mode", "no further metric 'mode'"),
    ],
)
def test_a_bad_request_is_refused(command, tmp_path, arguments, words):
    vials(2).to_csv(tmp_path / "flies.csv", index=False)
    done = command(f"flies.csv {arguments}")
    assert done.status == 2 and words in done.account


@pytest.mark.slow
def test_a_long_comparison_shows_progress(tmp_path):
    pd.concat(
        vials(2, k).assign(diet=lambda t, k=k: t["diet"].replace("slow", k)) for k in range(200)
    ).to_csv(tmp_path / "flies.csv", index=False)
    ours, theirs = os.openpty()
    pytest.importorskip("termios").tcsetwinsize(theirs, (24, 80))
    command = [
        Path(sys.executable).with_name("paceshape"),
        "flies.csv",
        "--by",
        "diet",
        "--compare",
        "control",
    ]
    subprocess.run(command, cwd=tmp_path, stderr=theirs, stdout=subprocess.DEVNULL, check=True)
    assert b"groups" in os.read(ours, 100_000)


def test_trim_and_within_mothers_by_hand(command, write):
    write("age,fertility\n0,10\n1,8\n2,2\n")  # 18 of 20 births have come by age 2, and the 19th by 2.5
    assert_allclose(command("table.csv --trim 0.05").column("beta"), 2.5)
    write("day 0,day 1\n8,4\n2,\n")  # The one who lives on halves her rate
    pooled, within = (
        command(f"table.csv --values offspring --pool {flag}") for flag in ("", "--within-mothers")
    )
    assert_allclose(pooled.column("fertility_pace"), (5 * 0.5 + 4 * 1.5) / 9)
    assert_allclose(within.column("fertility_pace"), (2 * 0.5 + 1.5) / 3, rtol=1e-5)
