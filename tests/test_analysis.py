"""Intervals, comparisons, sensitivities and decompositions."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import paceshape as ps

AGE = np.array([0, 1, 2.5, 3, 5, 8])
RATES = np.array([0.3, 0.05, 0.1, 0.2, 0.4, 0.6])
MORTALITY = ["life_expectancy", "longevity", "mortality_shape", "S1", "S2", "S3", "S4", "S5", "S6", "S7"]


def half_width(source, name, **options):
    row = ps.summarize(source, ci=True, resamples=20_000, **options).iloc[0]
    assert row[f"{name}_low"] < row[name] < row[f"{name}_high"]
    return (row[f"{name}_high"] - row[f"{name}_low"]) / 2 / 1.96


def test_intervals_match_textbook_standard_errors():
    births = {"age": [0, 1], "births": [400, 900], "exposure": [200, 300]}
    assert_allclose(half_width(births, "total_fertility"), np.hypot(20 / 200, 30 / 300), rtol=0.04)
    errors = {"age": [0, 1], "bx": [2, 3], "se": [0.03, 0.04]}
    assert_allclose(half_width(errors, "total_fertility"), 0.05, rtol=0.04)
    deaths = {"age": ["0+"], "deaths": [2500], "exposure": [5000]}
    assert_allclose(half_width(deaths, "life_expectancy"), 2 / 50, rtol=0.04)
    assert_allclose(
        half_width({"age": [0], "hazard": [0.5], "hazard_se": [0.01]}, "life_expectancy"), 0.04, rtol=0.04
    )
    slope = 2 / np.log(2) ** 2  # Of -1 / ln(1 - q), at one half
    assert_allclose(
        half_width({"age": [0, 1], "Nx": [2500, 1250]}, "life_expectancy"), 0.01 * slope, rtol=0.04
    )
    assert_allclose(
        half_width({"age": [0], "qx": [0.5], "qx_se": [0.01]}, "life_expectancy"), 0.01 * slope, rtol=0.04
    )


@pytest.mark.parametrize(
    "source",
    [
        {"age": [0, 1, 2], "lx": [500, 300, 100]},
        {"age": [0, 1, 2], "Nx": [100_000, 60_000, 20_000]},
        {"age": [0, 1, 2], "Nx": [97.5, 60.2, 20.1]},
        {"age": [0, 1, 2], "dx": [40_000, 40_000, 20_000]},
        {"age": [0, 1], "qx": [0.5, 1], "dx": [50, 50]},
        ps.laws.gompertz(0.01, 0.1),
        ps.MatrixModel([[0.5]], [[1]]),
    ],
)
def test_no_sample_size_gives_no_interval(source):
    summary = ps.summarize(source, ci=True)
    assert (
        summary.filter(regex="_low|_high").isna().all(axis=None) and "no sample size" in summary["notes"][0]
    )


def test_intervals_depend_on_the_seed_and_not_on_the_neighbours():
    flies = ps.read(ps.examples.flies(), by="genotype")
    both, alone, other = (
        ps.summarize(flies, ci=True),
        ps.summarize(flies[1], ci=True),
        ps.summarize(flies[1], ci=True, seed=1),
    )
    assert both["S7_low"][1] == alone["S7_low"][0] != other["S7_low"][0]


def test_an_interval_that_would_cover_poorly_is_blank_with_its_reason():
    rng = np.random.default_rng(0)
    even, senescent = (ps.summarize(ps.Survival.from_lifespans(rng.weibull(k, 300)), ci=True) for k in (1, 4))
    assert "No interval for S5, S6" in even["notes"][0] and even.filter(regex="S[56]_").isna().all(axis=None)
    assert senescent.filter(regex="S[5-7]_").notna().all(axis=None) and even["S7_low"].notna().all()
    assert senescent.filter(regex="(longevity|mortality_shape)_").isna().all(axis=None)
    assert "the last 1%" in senescent["notes"][0]
    rare = {"age": [0, 1, 2], "births": [300, 400, 1], "exposure": [100, 100, 100]}
    assert "Use a window" in ps.summarize(rare, ci=True)["notes"][0]
    assert "Use a window" not in ps.summarize(rare, ci=True, window=(0, 3))["notes"][0]


def simulated_mothers(rng, count, mx):
    young = rng.poisson(rng.gamma(4, 1 / 4, (count, 1)) * mx)
    return pd.DataFrame(young, columns=[f"D{x}" for x in range(len(mx))])


@pytest.mark.slow
def test_quick_coverage():
    "The coverage page has the full study. A true 95% falls outside these bounds once in 1,000."
    rng, mx, hits = np.random.default_rng(1), np.array([1, 4, 5, 3, 2, 1]), []
    truth = (
        ps.summarize(ps.laws.weibull(3, 50))
        .join(ps.summarize(ps.Fertility(mx)).drop(columns="notes"))
        .iloc[0]
    )
    names = ["life_expectancy", "S5", "S6", "S7", "fertility_pace", "fertility_shape"]
    for seed in range(300):
        lives, lost = 50 * rng.weibull(3, 200), rng.exponential(300, 200)
        sources = [ps.Survival.from_lifespans(np.minimum(lives, lost), lives <= lost)]
        sources.append(ps.read(simulated_mothers(rng, 200, mx), by=[], values="offspring"))
        row = ps.summarize(sources, ci=True, resamples=600, seed=seed).drop(columns="notes").max()
        hits.append([row[f"{name}_low"] <= truth[name] <= row[f"{name}_high"] for name in names])
    low, high = stats.binom.interval(0.999, 300, 0.95)
    assert (low <= np.sum(hits, axis=0)).all() and (np.sum(hits, axis=0) <= high).all()


def test_the_shape_test_keeps_its_level_when_only_the_pace_differs():
    rng, p = np.random.default_rng(2), []
    for seed in range(120):
        first, second = (
            ps.Survival.from_lifespans(scale * rng.weibull(4, size)) for scale, size in [(50, 60), (80, 90)]
        )
        p.append(
            ps.compare(first, second, resamples=199, seed=seed).loc[["life_expectancy", "S7"], "p_value"]
        )
    pace, shape = np.transpose(p)
    assert pace.max() < 0.01 and stats.kstest(shape, "uniform").pvalue > 0.01


def test_comparing_mothers_tables_and_laws():
    rng = np.random.default_rng(3)
    early, late = (
        ps.read(simulated_mothers(rng, 60, mx), by=[], values="offspring") for mx in ([5, 3, 1], [1, 3, 5])
    )
    row = ps.compare(early, late).loc["fertility_shape"]
    error = (
        np.sqrt(2 * (38 / 81) / 540) / 3
    )  # The variance of the age at birth, over 540 births in each group
    assert_allclose(row["difference_high"] - row["difference_low"], 2 * 1.96 * error, rtol=0.2)
    assert abs(row["difference"] + 8 / 27) < 3 * error and row["p_value"] < 0.001
    assert ps.compare(early, early).loc["fertility_shape", "p_value"] == 1
    counts = ps.compare({"age": [0, 1], "Nx": [400, 100]}, {"age": [0, 1], "Nx": [400, 200]})
    lived = counts.loc["restricted_life_expectancy"]
    assert_allclose(lived["difference"], 0.5 / np.log(2) - 0.75 / np.log(4))
    assert (
        lived["difference_low"] > 0
        and lived["p_value"] < 0.001
        and np.isnan(counts["p_value"]["life_expectancy"])
    )
    laws = ps.compare(ps.laws.weibull(1), ps.laws.weibull(2))
    assert np.isclose(laws.loc["S5", "difference"], 0.5) and "no sample size" in " ".join(laws.attrs["notes"])
    with pytest.raises(ps.InputError, match="neither"):
        ps.compare(early, ps.laws.weibull(1))


@pytest.mark.parametrize(
    ("build", "metric"),
    [(ps.Fertility, name) for name in ("fertility_pace", "fertility_shape")]
    + [(ps.Survival.from_hazard, name) for name in ("life_expectancy", "S5", "S6", "S7")],
)
@pytest.mark.parametrize("level", [0.1, 1, 6])
def test_sensitivities_match_finite_differences(build, metric, level):
    rates = level * RATES
    up, down = (
        ps.summarize(build(rates * (1 + sign * 1e-5 * np.eye(6)), AGE + 2))[metric] for sign in (1, -1)
    )
    found, value = (
        ps.sensitivity(build(rates, AGE + 2), metric),
        ps.summarize(build(rates, AGE + 2))[metric][0],
    )
    assert found.index.tolist() == (AGE + 2).tolist()
    assert_allclose(found["derivative"], (up - down) / (2e-5 * rates), atol=1e-6)
    assert_allclose(found["elasticity"], (up - down) / 2e-5 / value, atol=1e-6)


CURVES = {
    "open": ps.Survival.from_hazard(RATES, AGE),
    "closed": ps.Survival([1, 0.8, 0.4, 0]),
    "split": ps.Survival([1, 0.8, 0.4], ax=[0.1, 0.6, 2]),
    "law": ps.laws.gompertz(0.05, 0.4),
    "steps": ps.Survival.from_lifespans([1, 2.2, 4, 4, 7.5], [1, 1, 0, 1, 1]),
    "model": ps.MatrixModel([[0.2, 0], [0.4, 0.8]]).survival(),
}


@pytest.mark.parametrize("curve", CURVES.values(), ids=CURVES)
def test_the_elasticities_of_life_expectancy_add_up_to_minus_the_entropy(curve):
    assert_allclose(ps.sensitivity(curve, "life_expectancy")["elasticity"].sum(), -ps.keyfitz_entropy(curve))


@pytest.mark.parametrize("name", CURVES)
def test_contributions_add_up_and_change_sign_with_the_order(name):
    first, second = CURVES[name], ps.Survival.from_hazard([0.1, 0.5, 0.7])
    for metric, difference in ps.summarize([first, second])[MORTALITY].diff().iloc[1].dropna().items():
        shares = ps.decompose(first, second, metric)
        assert_allclose(shares.sum(), difference, atol=1e-12)
        assert_allclose(ps.decompose(second, first, metric), -shares, atol=1e-9)
    assert_allclose(ps.decompose(first, first, "S7"), 0, atol=1e-9)


def test_life_expectancy_matches_arriaga_averaged_both_ways():
    def arriaga(a, b):
        gain = a.lx * (ps.life_expectancy(b, a.age) - ps.life_expectancy(a, a.age))
        return gain - np.r_[gain[1:], 0]

    a, b = ps.Survival.from_hazard(RATES, AGE), ps.Survival.from_hazard(RATES[::-1], AGE)
    assert_allclose(ps.decompose(a, b, "life_expectancy"), (arriaga(a, b) - arriaga(b, a)) / 2)
    a, b = ps.laws.gompertz(0.05, 0.4), ps.laws.weibull(2, 4)
    gain = (
        (a.survivors(AGE) + b.survivors(AGE)) * (ps.life_expectancy(b, AGE) - ps.life_expectancy(a, AGE)) / 2
    )
    assert_allclose(ps.decompose(a, b, "life_expectancy", AGE), gain - np.r_[gain[1:], 0], atol=1e-5)


@pytest.mark.parametrize("metric", ["fertility_pace", "fertility_shape", "total_fertility"])
@pytest.mark.parametrize("other", [ps.Fertility([1, 4], [20, 21]), ps.Fertility.from_function(np.sqrt, 1, 7)])
def test_fertility_contributions_add_up(metric, other):
    first = ps.Fertility(RATES, AGE)
    assert_allclose(ps.decompose(first, other, metric).sum(), ps.summarize([first, other])[metric].diff()[1])


def test_discrete_entropy_decomposes_too():
    first, second = ps.Survival.from_hazard([0.1, 0.2, 0.5]), ps.Survival.from_hazard([0.1, 0.4, 0.5])
    gap = ps.keyfitz_entropy(second, "discrete") - ps.keyfitz_entropy(first, "discrete")
    assert_allclose(ps.decompose(first, second, "keyfitz_discrete"), [0, gap, 0], atol=1e-12)
