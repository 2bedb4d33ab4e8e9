"""Blocks, clusters, interactions and the log-rank test, against other methods."""

import re

import numpy as np
import pandas as pd
import pytest
from lifelines import KaplanMeierFitter
from lifelines.statistics import multivariate_logrank_test
from numpy.testing import assert_allclose
from scipy import stats
from simulated import worms

import paceshape as ps

ROLES = {"cluster": "plate", "block": "trial"}
OF_A_PAIR = ["chi_square", "hazard_ratio", "hazard_ratio_low", "hazard_ratio_high"]


def log_means(table, *by):
    return np.log(table.groupby(["strain", *by])["lifespan"].mean())


def test_plates_within_trials_by_hand():
    "With two plates in a cell, the jackknife's variance is half the square of their difference."
    table = worms()
    effects = log_means(table, "trial")["daf-2"] - log_means(table, "trial")["N2"]
    variances = (
        log_means(table, "trial", "plate").groupby(["strain", "trial"]).var().groupby("strain").mean() / 6
    )
    t = stats.t(variances.sum() ** 2 / (variances**2 / 3).sum(), effects.mean(), variances.sum() ** 0.5)
    found = ps.compare_groups(table, "N2", by="strain", columns=ROLES, ratio=True)
    row = found.loc[("daf-2", "life_expectancy")]
    assert_allclose(row["ratio":"ratio_high"].astype(float), np.exp([effects.mean(), *t.interval(0.95)]))
    assert_allclose([row["p_value"], row["second"] - row["first"]], [2 * t.cdf(0), row["difference"]])
    blocks = pd.DataFrame(found.attrs["blocks"]).query("metric == 'life_expectancy'")
    assert_allclose(np.log(blocks["second"] / blocks["first"]), effects)
    assert f"1: {np.expm1(effects[1]):+.0%}; 2:" in row["notes"]


def test_one_plate_a_trial_is_the_paired_test():
    means = log_means(table := worms(plates=1), "trial")
    found = ps.compare_groups(table, "N2", by="strain", columns=ROLES)
    assert_allclose(
        found["p_value"]["daf-2", "life_expectancy"], stats.ttest_rel(means["N2"], means["daf-2"]).pvalue
    )


def test_a_summary_of_three_vials_has_students_interval():
    vials = worms({"N2": 1}, trials=1, plates=3)
    row = ps.summarize(vials, by="strain", columns={"cluster": "plate"}, ci=True).iloc[0]
    expected = stats.ttest_1samp(vials.groupby("plate")["lifespan"].mean(), 0).confidence_interval()
    assert_allclose([row["life_expectancy_low"], row["life_expectancy_high"]], expected, rtol=0.03)


def test_no_p_value_has_a_floor():
    gains = {"N2": 1, "long": 2} | {f"other {k}": 1 for k in range(150)}
    table = ps.compare_groups(worms(gains, trials=1), "N2", by="strain", columns={"cluster": None})
    assert table["p_holm"]["long", "life_expectancy"] < 1e-10


def test_blocks_that_disagree_are_a_doubt():
    with pytest.warns(ps.ReadingWarning, match="blocks disagree on life_expectancy"):
        table = ps.compare_groups(worms({"N2": 1, "odd": [0.7, 1.4, 2]}), "N2", by="strain", columns=ROLES)
    assert ps.conclusions(table)[0].endswith("The blocks disagree on this.")


def test_only_shared_blocks_are_compared():
    table = worms({"N2": 1, "late": 1.3, "lone": 1.3})
    table = table[(table["trial"] > 1) | (table["strain"] != "late")]
    table.loc[table["strain"] == "lone", "trial"] = 9
    groups = ps.read(table, by="strain", columns=ROLES)
    found, ranks = ps.compare_groups(groups, "N2", metrics="individuals"), ps.log_rank(groups, "N2")
    assert (
        found.loc[("late", "individuals"), "first"] == 120 and "left out: 1" in found["notes"]["late"].iloc[0]
    )
    for lone in (found.loc["lone"].iloc[0], ranks.loc["lone"]):
        assert (
            lone.drop(["notes", "conclusion"], errors="ignore").isna().all()
            and "share no block" in lone["notes"]
        )
    assert ps.conclusions(found.loc[["lone"]])[0].startswith("lone could not be compared")


def test_unused_trials_and_plates_are_a_doubt_only_for_tests():
    with pytest.warns(ps.ReadingWarning, match="'cluster': 'plate', 'block': 'trial'"):
        ps.log_rank(worms(), "N2", by="strain")
    assert "Doubt" not in ps.summarize(worms(), by="strain")["notes"][0]
    assert (
        "Doubt" not in ps.log_rank(worms(), "N2", by="strain", columns=dict.fromkeys(ROLES))["notes"].iloc[0]
    )


def test_a_scoring_sheet_has_the_blocks_of_its_lives():
    lives = worms().assign(lifespan=lambda t: 2 * np.ceil(t["lifespan"] / 2))
    sheet = lives.groupby(list(lives), sort=False).size().reset_index()
    sheet = sheet.set_axis(["strain", "trial", "plate", "day", "dead"], axis=1).sort_values(
        ["trial", "strain", "plate", "day"]
    )
    once = lives.assign(trial=lives["trial"].where(~lives["trial"].duplicated()))
    expected, *others = (
        ps.read(table, by="strain", columns=roles, checked_every=2)
        for table, roles in [(lives, ROLES), (sheet, ROLES), (sheet, {"block": "trial"}), (once, ROLES)]
    )
    for groups in [*others, ps.read(sheet, **others[1].options)]:
        for test, rows in [
            (ps.compare_groups, [("daf-2", "life_expectancy"), ("daf-2", "S7")]),
            (ps.log_rank, ["daf-2"]),
        ]:
            assert_allclose(test(groups, "N2")["p_value"][rows], test(expected, "N2")["p_value"][rows])


def test_mothers_have_blocks_too():
    rng = np.random.default_rng(0)
    labels = pd.DataFrame(
        [(diet, batch) for batch in "xyz" for diet in "ab" for _ in range(8)], columns=["diet", "batch"]
    )
    young = pd.DataFrame(rng.poisson(np.outer(np.repeat([1, 2, 3, 5, 9, 20], 8), [5, 3, 2]))).add_prefix(
        "day "
    )
    table = ps.compare_groups(
        labels.join(young), "a", by="diet", values="offspring", columns={"block": "batch"}, ratio=True
    )
    totals = np.log(young.sum(axis=1).groupby([labels["diet"], labels["batch"]]).mean())
    assert_allclose(table["ratio"]["b", "total_fertility"], np.exp((totals["b"] - totals["a"]).mean()))
    assert ps.conclusions(table)[-1].split("% ")[1].startswith("higher for b than for a")


def test_a_later_start_of_breeding_is_no_shorter_wait():
    rng = np.random.default_rng(0)
    rates = {"early": [3, 3, 3, 3, 0, 0, 0], "late": [0, 0, 0, 0, 6, 5, 1]}
    young = pd.DataFrame(rng.poisson(np.repeat(list(rates.values()), 30, axis=0))).add_prefix("day ")
    table = ps.compare_groups(
        young.assign(line=np.repeat(list(rates), 30)), "early", by="line", values="offspring"
    )
    pace = ps.conclusions(table)[0]
    assert (
        pace.startswith("The wait from the start of breeding to a birth is")
        and "shorter" in pace
        and pace.endswith("Breeding starts at age 4, against 0.")
    )


def test_an_interaction_in_single_plates_is_that_of_a_randomised_block_design():
    table = worms({"a x": 1, "a y": 1.2, "a z": 1.3, "b x": 1.1, "b y": 1.2, "b z": 1.7}, trials=4, plates=1)
    y = log_means(table, "trial").to_numpy().reshape(2, 3, 4)
    cells = y.mean(axis=2)
    crossed = cells - cells.mean(axis=0) - cells.mean(axis=1, keepdims=True) + y.mean()
    residual = y - cells[..., None] - y.mean(axis=(0, 1)) + y.mean()
    f = (4 * (crossed**2).sum() / 2) / ((residual**2).sum() / 15)
    table[["gene", "diet"]] = table["strain"].str.split(expand=True)
    found = ps.interaction(table.drop(columns="strain"), by=["gene", "diet"], columns=ROLES).loc[
        "life_expectancy"
    ]
    assert_allclose([found["statistic"], found["p_value"]], [f, stats.f.sf(f, 2, 15)])


def test_diet_and_sex_interact_in_real_flies(data, command):
    arguments = "--by diet --by sex --column block=temperature --column cluster=vial_id --interaction"
    rows = command(f"{data}/wild/tempdiet_flies.csv {arguments}").rows
    assert float(next(row for row in rows if row["metric"] == "life_expectancy")["p_value"]) < 1e-6


def test_log_rank_matches_survdiff_and_coxph(data):
    "The figures are those of R's survival package."
    roles = {"lifespan": "SurvDays", "event": "Died"}
    mice = ps.read(data / "individuals/mice_AnimalData_Processed_20230712.csv", by="Diet", columns=roles)
    assert_allclose(ps.log_rank(mice).iloc[0, :2].tolist(), [105.4255, 4], rtol=1e-6)
    assert_allclose(
        ps.log_rank(mice, "AL").loc["40", OF_A_PAIR].tolist(),
        [73.4950, 0.37900, 0.30168, 0.47614],
        rtol=2e-5,
    )
    path, roles = data / "wild/killi_lifespan.csv", {"lifespan": "Lifespan_days", "event": "Observed"}
    males = ps.log_rank(path, "AL", by="FeedingScheme", columns=roles, where={"Sex": "m"}).loc["DR"]
    assert_allclose(males[OF_A_PAIR].tolist(), [4.12318, 0.54215, 0.30100, 0.97649], rtol=2e-5)
    for control in (None, "AL"):
        both = ps.log_rank(path, control, by="FeedingScheme", columns=roles | {"block": "Sex"})
        assert_allclose(both["chi_square"], 1.77807, rtol=1e-5)
    assert_allclose(both[OF_A_PAIR[1:]], [[0.75204, 0.49212, 1.1492]], rtol=5e-5)


def tied_lives(groups, size=300):
    rng = np.random.default_rng(groups)
    table = pd.DataFrame({"group": np.arange(size) % groups, "event": rng.random(size) < 0.8})
    return table.assign(lifespan=np.floor(rng.weibull(1.5, size) * (10 + table["group"])))


@pytest.mark.parametrize("groups", [2, 7, 40])
def test_the_overall_test_matches_lifelines_with_ties_and_weights(groups):
    table = tied_lives(groups)
    theirs = multivariate_logrank_test(table["lifespan"], table["group"], table["event"])
    counted = table.groupby(list(table)).size().rename("weight").reset_index()
    for source in (table, counted):
        ours = ps.log_rank(
            source, by="group", columns={name: name for name in source if name != "group"}
        ).iloc[0]
        assert_allclose(
            [ours["chi_square"], ours["p_value"]], [theirs.test_statistic, theirs.p_value], rtol=1e-6
        )


def test_late_entry_matches_the_risk_sets_of_lifelines():
    table = tied_lives(2).assign(entry=np.arange(300) % 7 + 0.5).query("lifespan > entry")
    ages, sets = np.unique(table["lifespan"]), []
    for _, own in table.groupby("group"):
        events = KaplanMeierFitter().fit(own["lifespan"], own["event"], entry=own["entry"]).event_table
        sets.append([events["at_risk"].reindex(ages, method="bfill"), events["observed"].reindex(ages)])
    (n0, d0), (n1, d1) = np.nan_to_num(sets)
    n, d = n0 + n1, d0 + d1
    variance = (d * (n - d) / np.maximum(n - 1, 1) * n0 * n1 / n**2).sum()
    for control in (0, None):
        ours = ps.log_rank(table, control, by="group")["chi_square"]
        assert_allclose(ours, (d1 - d * n1 / n).sum() ** 2 / variance)


def test_counts_of_a_cohort_are_ranked_as_its_lives():
    table = tied_lives(2).assign(event=1, lifespan=lambda t: t["lifespan"] + 1)
    ages = np.arange(table["lifespan"].max() + 1)
    alive = {
        name: {"age": ages, "Nx": (own.to_numpy()[:, None] > ages).sum(axis=0)}
        for name, own in table.groupby("group")["lifespan"]
    }
    counts = pd.concat(pd.DataFrame(own).assign(group=name) for name, own in alive.items())
    assert_allclose(
        ps.log_rank(counts, 0, by="group").iloc[0, :6].tolist(),
        ps.log_rank(table, 0, by="group").iloc[0, :6].tolist(),
    )
    assert (
        ps.summarize(counts, by="group", metrics=["individuals", "deaths"])
        .iloc[:, 1:3]
        .eq(150)
        .all(axis=None)
    )


def test_a_group_with_no_deaths_has_a_log_rank_test_and_its_counts():
    table = {
        "drug": ["no"] * 10 + ["yes"] * 10,
        "lifespan": [*range(1, 11), *[12] * 10],
        "event": [1] * 10 + [0] * 10,
    }
    row = ps.log_rank(table, "no", by="drug").loc["yes"]
    assert (
        row["p_value"] < 1e-4
        and row["hazard_ratio"] == row["hazard_ratio_low"] == 0 < row["hazard_ratio_high"] < 1
    )
    assert ps.summarize(table, by="drug", metrics=["individuals", "deaths"]).iloc[1, 1:3].tolist() == [10, 0]
    with pytest.raises(ps.InputError, match="needs individuals"):
        ps.log_rank({"a": ps.Survival([1, 0.5]), "b": ps.Survival([1, 0.4])})


def test_any_function_is_a_metric():
    table = worms(trials=1, plates=4)
    asked = {
        "alive_at_20": lambda s: float(s.survivors(20)),
        "to_15": lambda s: ps.restricted_life_expectancy(s, 15),
    }
    groups, lives = (
        ps.read(table, by="strain", columns={"cluster": None}),
        table.groupby("strain", sort=False)["lifespan"],
    )
    shares = lives.apply(lambda x: (x > 20).mean()).to_numpy()
    summary = ps.summarize(groups, metrics=asked, ci=True)
    assert_allclose(summary[list(asked)].T, [shares, lives.apply(lambda x: x.clip(upper=15).mean())])
    row = ps.compare_groups(groups, "N2", metrics=asked, resamples=16_000).loc[("daf-2", "alive_at_20")]
    assert_allclose(
        row["difference_high"] - row["difference"],
        1.97 * np.sqrt((shares * (1 - shares)).sum() / 119),
        rtol=0.05,
    )
    assert list(ps.summarize(groups, metrics=[ps.gini, "S5", ps.fertility_pace]))[-2:] == ["gini", "notes"]
    assert ps.summarize(groups, metrics=asked, fit="weibull", ci=True)["to_15_low"].lt(15).all()


@pytest.mark.parametrize(
    ("metrics", "words"),
    [
        ({"S7": ps.gini}, "a column 'S7' already"),
        (lambda s: s.lx, "one number"),
        (lambda a, b: a, "function of one"),
        ([3], "no further metric"),
    ],
)
def test_a_bad_metric_is_refused(metrics, words):
    with pytest.raises(ps.InputError, match=words):
        ps.summarize(ps.Survival([1, 0.5]), metrics=metrics)


@pytest.mark.parametrize("more", ["", "--ratio --metric median_lifespan --fit gompertz", "--log-rank"])
def test_the_screen_leads_with_the_groups_and_fits_100_columns(run, tmp_path, more):
    name = "daf-2(e1370); daf-16(mu86); glp-1(e2141) on RNAi"
    worms({"N2": 1, name: 1.3, "eat-2": 1.2}).to_csv(tmp_path / "worms.csv", index=False)
    arguments = f"worms.csv --by strain --column cluster=plate --column block=trial --compare N2 {more}"
    text = run(*arguments.split()).stdout
    assert max(map(len, text.splitlines())) <= 100 and text.startswith("group") and "S5" not in text
    assert all(word in text for word in ["individuals", "median", "change", "log-rank p", "Holm-adjusted"])
    notes = re.findall(r"^[ !]*\d+  (.*)", text, re.M)
    assert len(notes) == len(set(notes)) > 0


def test_files_gain_columns_only_on_request(command, tmp_path):
    worms().to_csv(tmp_path / "worms.csv", index=False)
    plain, more = (
        command(f"worms.csv --by strain --compare N2 {flags}") for flags in ("", "--ratio --log-rank")
    )
    assert list(plain.rows[0])[-5:] == ["difference_high", "p_value", "p_holm", "notes", "conclusion"]
    assert {"ratio_low", "hazard_ratio"} <= more.rows[0].keys() and more.rows[-1]["metric"] == "log_rank"


def test_intervals_that_would_cover_too_seldom_are_blank():
    caged = ps.summarize(worms({"N2": 1}, 10, 3), by="strain", columns={"cluster": "trial"}, ci=True).iloc[0]
    assert (
        np.isnan(caged["longevity_low"])
        and "best clusters" in caged["notes"]
        and caged["S7_low"] < caged["S7"]
    )
    late = ps.Survival.from_lifespans(20 + np.arange(30.0), entry=np.repeat([0, 15], 15))
    found = ps.summarize(late, ci=True).iloc[0]
    assert np.isnan(found["S7_low"]) and "late entry" in found["notes"] and found["life_expectancy_low"] > 20
