"""Pace or shape: L-moments, the test of the whole curve, and the verdict that rests on it."""

import numpy as np
import pandas as pd
import pytest
from coverage_page import PAGE
from numpy.testing import assert_allclose
from scipy import integrate, special, stats

import paceshape as ps

WORM = ps.laws.weibull(4, 20)
LIVES = 20 * np.random.default_rng(0).weibull(4, 200)
WALL = np.append(np.linspace(1, 8, 24), 20 * np.random.default_rng(1).weibull(13, 176))


def lives(**groups):
    return pd.concat(pd.DataFrame({"group": name, "lifespan": own}) for name, own in groups.items())


def scaling(frame, control="a", **options):
    return ps.temporal_scaling(frame, control, by="group", **options)


def by_quadrature(quantile):
    "Hosking's definition: the quantile function against shifted Legendre polynomials."
    shares = (np.arange(400_000) + 0.5) / 400_000
    mean, scale, third, fourth = (
        np.mean(quantile(shares) * special.eval_sh_legendre(k, shares)) for k in range(4)
    )
    return [mean, scale, third / scale, fourth / scale]


@pytest.mark.parametrize(
    "curve",
    [
        ps.Survival([1, 0.9, 0.7, 0.4]),
        ps.Survival([1, 0.8, 0.4, 0], age=[5, 6, 8, 12]),
        ps.Survival([1, 0.8, 0.4, 0], ax=[0.1, 0.5, 0.7, 0]),
        ps.Survival.from_lifespans([1, 2, 2, 5, 9], [1, 1, 0, 1, 1]),
        ps.laws.gompertz(1e-3, 0.1),
    ],
)
def test_l_moments_of_survival_match_their_definition(curve):
    times = np.linspace(0, ps.longevity(curve, 1e-9) * 1.001, 1_000_001)
    dead = 1 - curve.survivors(curve.first_age + times)
    expected = by_quadrature(lambda shares: times[np.searchsorted(dead, shares)])
    assert_allclose(ps.l_moments(curve), expected, atol=2e-4)


def test_l_moments_of_a_law_with_a_long_tail():
    "Lomax's distribution, from Hosking's formulas for the generalised Pareto with k = -2/3."
    k, law = -2 / 3, ps.Survival.from_function(lambda x: (1 + x * 2 / 3) ** -1.5)
    skewness = (1 - k) / (3 + k)
    expected = [1 / (1 + k), 1 / (1 + k) / (2 + k), skewness, skewness * (2 - k) / (4 + k)]
    assert_allclose(ps.l_moments(law), expected, rtol=1e-6)


def test_l_moments_of_fertility_match_their_definition():
    schedule = ps.Fertility([0, 2, 0, 5, 1, 0], age=[0, 1, 3, 4, 8, 9])
    ages = np.linspace(1, 9, 800_001)
    born = integrate.cumulative_trapezoid(schedule.rate(ages), ages, initial=0) / schedule.total
    expected = by_quadrature(lambda shares: np.interp(shares, born, ages) - 1)
    assert_allclose(ps.l_moments(schedule), expected, atol=1e-4)


def test_many_curves_at_once_are_each_as_alone():
    rates, survivors = [[0, 1, 3, 2], [4, 1, 0, np.nan]], [[1, 0.9, 0.5, 0], [1, 0.5, 0.4, 0.1]]
    for kind, rows in [(ps.Fertility, rates), (ps.Survival, survivors)]:
        assert_allclose(ps.l_moments(kind(rows)), [ps.l_moments(kind(row)) for row in rows])


def test_curves_with_no_ratios():
    assert_allclose(ps.l_moments(ps.Survival.from_lifespans([3, 3])), [3, 0, np.nan, np.nan])
    with pytest.raises(ps.InputError, match="of is 'births'"):
        ps.l_moments([1, 0.5], of="births")


def test_the_ratios_are_metrics_of_either_curve():
    table = {"age": range(5), "mx": [0, 1, 3, 4, 2]}
    assert ps.summarize(table, metrics="l_skewness")["l_skewness"].item() == pytest.approx(
        -0.035185, abs=1e-6
    )
    both = ps.read(table | {"lx": 0.5 ** np.arange(5)})
    row = ps.summarize(both, metrics="l_skewness").iloc[0]
    assert_allclose([row["l_skewness"], row["fertility_l_skewness"]], [1 / 3, -0.035185], atol=1e-6)
    assert ps.l_moments(both, of="fertility")["l_kurtosis"].item() == pytest.approx(0.084444, abs=1e-6)


def test_the_test_is_a_jackknife_of_three_ratios():
    def ratios(sample):
        order, shares = np.sort(sample), np.arange(len(sample) + 1) / len(sample)
        weights = [np.diff(special.sh_legendre(k).integ()(shares)) for k in range(4)]
        mean, scale, third, fourth = np.array(weights) @ order
        return np.array([1 - 2 * scale / mean, third / scale, fourth / scale])

    first, second = LIVES[:40], WALL[::5]
    variances = [
        39 * np.var([ratios(np.delete(own, k)) for k in range(40)], axis=0) for own in (first, second)
    ]
    freedom = 39 * sum(variances) ** 2 / (variances[0] ** 2 + variances[1] ** 2)
    difference, error = ratios(second) - ratios(first), np.sqrt(sum(variances))
    row = scaling(lives(a=first, b=second), margin=0.6).iloc[0]
    assert_allclose(row.filter(like="_difference").astype(float), difference, atol=1e-9)
    ordered = sorted(zip(2 * stats.t.sf(np.abs(difference) / error, freedom), [0.7, 0.2, 0.1], strict=True))
    p_values, weights = np.transpose(ordered)
    assert row["p_value"] == pytest.approx((p_values / np.cumsum(weights)).min(), rel=1e-5)
    assert row["p_equivalent"] == pytest.approx(
        stats.t.sf((0.6 - np.abs(difference)) / error, freedom).max(), rel=1e-5
    )
    assert row["distance"] == pytest.approx(
        stats.ks_2samp(first / first.mean(), second / second.mean()).statistic
    )


def stopped(end):
    frame = lives(a=LIVES, b=1.4 * LIVES)
    return frame.assign(
        event=(frame["lifespan"] < end).astype(int), lifespan=frame["lifespan"].clip(upper=end)
    )


def test_a_stretch_is_found_whole_though_the_study_ends_early():
    table = scaling(stopped(25))
    assert_allclose(table[["stretch", "distance", "p_value"]].iloc[0], [1.4, 0, 1], atol=1e-6)
    assert 0.3 < table["share"].item() < 0.5 and "earliest deaths" in table["notes"].item()
    pace, shape = ps.conclusions(table)
    assert "as far as both were watched: a stretch of 1.4 " in pace and "among the first" in shape


@pytest.mark.parametrize("end", [25, np.inf])
def test_curves_that_differ_only_in_pace_are_drawn_on_one_another(end):
    figure = ps.plot(stopped(end), by="group", standardized=True)
    first, second = (line.get_xydata()[:50] for line in figure.axes[0].lines if line.get_marker() == "None")
    assert_allclose(first, second, atol=1e-9)


def test_schedules_that_differ_only_in_pace_and_delay_are_drawn_on_one_another():
    schedules = {"a": ps.Fertility([1, 3, 2]), "b": ps.Fertility([2, 6, 4], age=[5, 7, 9])}
    first, second = (line.get_xydata() for line in ps.plot(schedules, standardized=True).axes[0].lines)
    assert_allclose(first, second, atol=1e-9)


def test_blocks_that_run_at_their_own_pace_are_no_change_of_shape():
    parts = [
        lives(a=LIVES[:n] * pace, b=1.2 * LIVES[:n] * pace).assign(trial=pace)
        for n, pace in [(40, 1), (90, 2)]
    ]
    row = scaling(pd.concat(parts), columns={"block": "trial"}).iloc[0]
    assert_allclose(row[["stretch", "distance", "p_value"]].astype(float), [1.2, 0, 1], atol=1e-9)


def counts(**groups):
    rng = np.random.default_rng(0)
    young = [
        pd.DataFrame(rng.poisson(rates, (30, len(rates)))).add_prefix("day ").assign(group=name)
        for name, rates in groups.items()
    ]
    return ps.read(pd.concat(young), by="group", values="offspring")


def test_a_delay_is_neither_a_stretch_nor_a_change_of_shape():
    brood = [2, 10, 25, 30, 24, 14, 7, 3, 1, 0]
    table = ps.temporal_scaling(counts(a=[*brood, 0, 0, 0], b=[0, 0, 0, *brood]), "a")
    row = table.iloc[0]
    assert row["delay_low"] < 3 < row["delay_high"] and row["stretch_low"] < 1 < row["stretch_high"]
    assert row["p_value"] > 0.05 and "births come later by" in ps.conclusions(table)[0]


def caught_late():
    frame = lives(a=LIVES, b=1.4 * LIVES).assign(entry=np.linspace(2, 16, 200).tolist() * 2)
    return ps.read(frame.query("entry < lifespan"), by="group", columns={"entry": "entry"})


@pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")
@pytest.mark.parametrize(
    ("study", "reason"),
    [
        (lambda: ps.read(lives(a=LIVES[:9], b=LIVES[10:20]), by="group"), "10 deaths"),
        (lambda: ps.read(stopped(8), by="group"), "too few died"),
        (lambda: counts(a=[50, 150, 80], b=[20, 90, 150]), "three age classes"),
        (lambda: counts(a=[5, 20, 30, 25, 12, 5], b=[2, 8, 15, 22, 25, 24]), "still to come"),
        (lambda: ps.read({"a": WORM, "b": WORM.stretched(2)}), "no sample size"),
        (lambda: ps.read(ps.simulate({"a": WORM, "b": WORM}, 50, clusters=1), by="group"), "one cluster"),
        (caught_late, "watched while young"),
    ],
)
def test_data_that_cannot_answer_get_a_blank_and_the_reason(study, reason):
    table = ps.temporal_scaling(study(), "a", margin=0.1)
    assert (
        table[["p_value", "p_holm", "p_equivalent"]].isna().all(axis=None) and reason in table["notes"].item()
    )
    assert "could not be tested: " in ps.conclusions(table)[1]


@pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")
def test_deaths_in_three_classes_are_tested_on_s7_alone():
    study = ps.read(lives(a=np.ceil(LIVES / 12), b=np.ceil(LIVES / 9)), by="group")
    table = ps.temporal_scaling(study, "a", margin=0.1)
    assert table["p_value"].item() == pytest.approx(ps.compare(*study).loc["S7", "p_value"])
    assert np.isnan(table["p_equivalent"].item()) and ps.conclusions(table)[1].endswith(" in S7.")


@pytest.mark.parametrize("margin", [0, -0.1, 10, "wide", np.nan])
def test_a_margin_that_is_no_difference_in_a_ratio(margin):
    with pytest.raises(ps.InputError, match="margin"):
        scaling(lives(a=LIVES, b=LIVES), margin=margin)


def test_there_is_one_verdict_on_shape(write, command):
    frame = lives(a=LIVES, b=1.3 * LIVES, c=WALL)
    _, same, _, bent = ps.conclusions(scaling(frame))
    assert "no clear evidence" in same and "more early deaths" in bent and "Holm-adjusted" in bent
    assert ps.conclusions(ps.compare_groups(frame, "a", by="group"))[1::2] == [same, bent]
    assert bent.replace("<", "&lt;") in ps.report(frame, "a", by="group", ci=False).html
    write(frame.to_csv(index=False))
    done = command("table.csv --by group --compare a --scaling --margin 0.1")
    assert bent in done.account and "only the pace can have changed" in done.account
    rows = pd.DataFrame(done.rows).query("metric == 'temporal_scaling'")
    assert float(rows["stretch"].iloc[0]) == pytest.approx(1.3) and float(rows["p_equivalent"].iloc[0]) < 0.05
    assert "stretch" not in command("table.csv --by group --compare a").rows[0]


def test_a_number_is_named_by_its_column():
    frame = lives(a=LIVES, b=LIVES / 2).assign(temperature=np.repeat([25, 29], 200))
    table = ps.compare_groups(frame.drop(columns="group"), 25, by="temperature")
    assert ps.conclusions(table)[0].startswith(
        "Life is 50% shorter for temperature 29 than for temperature 25"
    )


def test_power_runs_the_very_test():
    groups, design = {"a": WORM, "b": ps.laws.weibull(3, 20)}, {"clusters": 4, "cluster_sd": 0.05}
    table = ps.power(groups, 25, metrics=ps.temporal_scaling, margin=0.25, runs=20, seed=3, **design)
    tests = pd.concat(
        scaling(ps.simulate(groups, 25, seed=[3, run], **design), margin=0.25) for run in range(20)
    )
    assert (
        table["metric"].tolist() == ["temporal_scaling", "equivalence"]
        and table["power"].between(0.1, 0.9).all()
    )
    assert_allclose(table["power"], (tests[["p_value", "p_equivalent"]] <= 0.05).mean())


def slowed_worms(data, days, origin):
    "The control worms, and the same with their laying slowed by a half, on one sheet."
    worms = pd.read_csv(data / "individuals/celegans_DR_Lab_repro_2.csv").query("Treatment == 'F'")
    laid = np.cumsum(np.pad(worms.filter(regex=r"D\d").to_numpy(), [(0, 0), (1, 0)]), axis=1)
    sheets = []
    for name, stretch in {"control": 1, "slow": 1.5}.items():
        ages = origin + (np.arange(1, days + 2) - origin) / stretch
        young = np.diff([np.interp(ages, np.arange(1, 10), own) for own in laid]).round()
        sheets.append(pd.DataFrame(young, columns=range(1, days + 1)).add_prefix("D").assign(group=name))
    return ps.read(pd.concat(sheets), by="group", values="offspring")


@pytest.mark.parametrize(("days", "origin"), [(8, 1), (8, 0), (14, 1)])
def test_slowed_worms_change_in_pace_and_not_in_shape(data, days, origin):
    worms = slowed_worms(data, days, origin)
    row = ps.temporal_scaling(worms, "control").iloc[0]
    assert 1.1 < row["stretch_low"] < 1.5 < row["stretch_high"] and row["p_value"] > 0.05
    table = ps.compare_groups(worms, "control")
    pace, shape = ps.conclusions(table)
    assert "longer time for slow" in pace and shape.startswith("There is no clear evidence")
    assert ("no second finding" in table.loc[("slow", "fertility_shape"), "notes"]) == (days == 8)


def test_real_worms_on_three_diets(data):
    path = data / "individuals/celegans_DR_Lab_repro_2.csv"
    p_values = ps.temporal_scaling(path, "F", by="Treatment", values="offspring")["p_value"]
    assert p_values["DR"].item() < 0.05 < p_values["FO"].item()
    assert np.isnan(p_values["DRO"].item())  # Daily counts could have made its difference


@pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")
def test_flies_at_27_degrees_change_in_shape_though_not_in_s7(data):
    where = ["diet=1", "sex=female", "temperature=21", "temperature=27"]
    flies = ps.read(data / "wild/tempdiet_flies.csv", "temperature", {"cluster": "vial_id"}, where=where)
    table = ps.compare_groups(flies, 21)
    assert (
        table.loc[("27", "S7"), "p_value"] > 0.05 and ps.temporal_scaling(flies, 21)["p_value"].item() < 0.01
    )
    assert ps.conclusions(table)[1].startswith("There is a change in the shape of mortality")


def test_japans_shape_is_said_to_rest_on_rare_births(data):
    japan = ps.read(data / "hfd/JPNasfrRR.txt")
    summary = ps.summarize(japan).set_index("Year")
    assert_allclose(summary.loc[2009:2011, "fertility_shape"], [0.095, 0.050, 0.090], atol=0.001)
    assert summary["notes"].str.contains("rare births.*window").all()
    firm = ps.summarize(japan, window=[17, 44]).set_index("Year")
    assert (
        f"S is {firm.loc[2009, 'fertility_shape']:.3f}" in summary.loc[2009, "notes"]
        and not firm["notes"].any()
    )
    with pytest.warns(ps.ReadingWarning, match="rare births"):
        assert ps.decompose(japan["1975"], japan["2015"], "fertility_shape").loc[50:].sum() > 0.05
    shares = ps.decompose(japan["1975"], japan["2015"], "fertility_shape", window=[15, 50])
    shapes = ps.summarize(japan[["1975", "2015"]], window=[15, 50])["fertility_shape"]
    assert shares.sum() == pytest.approx(shapes[1] - shapes[0]) and shares.loc[45:].abs().sum() < 0.001


def test_a_window_is_not_for_survival():
    with pytest.raises(ps.InputError, match="window is for fertility"):
        ps.decompose(WORM, WORM.stretched(2), "life_expectancy", window=[1, 5])


def share_of(study, column, runs=100):
    return np.mean([study(np.random.default_rng(seed), seed)[column] for seed in range(runs)])


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["30 individuals", "5 vials, with losses and an early end", "8 vials against 3"]
)
def test_stretched_lives_raise_few_false_alarms(name):
    assert share_of(PAGE["stretched_lives"](*PAGE["STRETCHED"][name]), "whole curve: false alarms") <= 0.08


@pytest.mark.slow
@pytest.mark.parametrize("name", PAGE["BENT"])
def test_bent_lives_are_found(name):
    law, vials, expected = PAGE["BENT"][name]
    assert share_of(PAGE["bent_lives"](law, vials), "whole curve: power") >= (expected - 10) / 100


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, own in PAGE["LAYING"].items() if own[-1]])
def test_slowed_laying_raises_few_false_alarms(name):
    def study(rng, seed):
        return PAGE["laying_verdicts"](*PAGE["LAYING"][name], rng, seed)

    assert share_of(study, "whole curve: false alarms", 25) <= 0.08
