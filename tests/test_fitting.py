"""Fitted laws agree with other fitters, and say when they cannot be trusted."""

import pickle

import lifelines
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, optimize, special, stats

import paceshape as ps

pytestmark = pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")
TIMES = [3, 5, 6, 8, 9, 11, 12, 14, 15, 15, 18, 20, 20]
DIED = [1, 1, 0, 1, 1, 1, 0, 1, 1, 1, 1, 0, 0]
AGES = np.arange(0, 70.0, 5)


def weibull_of(curve):
    fitted = ps.fit(curve, "weibull")
    return [*fitted.parameters["estimate"][["shape", "scale"]], fitted.log_likelihood]


def gompertz_lives(size, seed=0):
    return 10 * np.log1p(100 * np.random.default_rng(seed).exponential(size=size))


def test_weibull_matches_survreg():
    "The figures are those of survreg(Surv(t, e) ~ 1), in R's survival 3.5.3."
    curve = ps.Survival.from_lifespans(TIMES, DIED)
    assert_allclose(weibull_of(curve), [2.0847534618, 15.7943646988, -32.1158924277], rtol=1e-5)
    table = ps.fit(curve, "weibull").parameters.loc[["scale", "shape"]]
    assert_allclose(np.log(table["high"] / table["low"]) / 2 / 1.959964, [0.1600022, 0.2800861], rtol=1e-3)
    weighted = ps.Survival.from_lifespans(TIMES, DIED, weights=[2, 1, 1, 3, 1, 1, 2, 1, 1, 4, 1, 2, 2])
    assert_allclose(weibull_of(weighted), [2.003477257, 16.340828466, -54.705449015], rtol=1e-5)


@pytest.mark.parametrize("design", ["censored", "late", "checked"])
def test_weibull_matches_lifelines(design):
    rng, theirs = np.random.default_rng(5), lifelines.WeibullFitter()
    lives = 30 * rng.weibull(2.5, 300)
    entry = rng.uniform(0, 20, 300) * (design == "late") * (np.arange(300) > 20)
    lives, entry = lives[lives > entry], entry[lives > entry]
    times, died = np.minimum(lives, 36), lives < 36
    if design == "checked":
        found = 4 * np.ceil(times / 4)
        theirs.fit_interval_censoring(np.where(died, found - 4 + 1e-9, 36), np.where(died, found, np.inf))
        ours = ps.Survival.from_lifespans(found, died, checked_every=4)
    else:
        theirs.fit(times, died, entry=entry)
        ours = ps.Survival.from_lifespans(times, died, entry)
    assert_allclose(weibull_of(ours), [theirs.rho_, theirs.lambda_, theirs.log_likelihood_], rtol=1e-4)


def test_counts_of_a_cohort_are_binomial():
    alive = (gompertz_lives(400)[:, None] > AGES[:11]).sum(axis=0)

    def cost(logs):
        a, b = np.exp(logs)
        lived_through = np.exp(-np.diff(a / b * np.exp(b * AGES[:11])))
        return -stats.binom.logpmf(alive[1:], alive[:-1], lived_through).sum()

    best = optimize.minimize(cost, np.log([1e-3, 0.1]), method="Nelder-Mead", tol=1e-9)
    fitted = ps.fit({"age": AGES[:11], "Nx": alive}, "gompertz")
    assert_allclose(fitted.parameters["estimate"], np.exp(best.x), rtol=1e-4)


def test_deaths_with_exposure_give_back_their_law():
    "The table holds what Gompertz's law expects of a million births, by the trapezium rule."
    fine = np.linspace(0, 120, 24_001)
    alive = 1e6 * np.exp(-0.01 * np.expm1(0.1 * fine))
    lived, edges = np.r_[0, np.cumsum(alive[1:] + alive[:-1]) / 400], np.r_[AGES * 200, 24_000].astype(int)
    table = {"age": AGES, "deaths": -np.diff(alive[edges]).round(), "exposure": np.diff(lived[edges])}
    fitted = ps.fit(table)
    assert fitted.law == "gompertz" and "fits badly" not in " ".join(fitted.notes)
    assert_allclose(fitted.parameters["estimate"], [1e-3, 0.1], rtol=1e-3)
    table["deaths"][3] *= 8
    assert "Even the best law fits badly" in " ".join(ps.fit(table).notes)


@pytest.mark.parametrize(("sex", "expectancy", "b2"), [("Female", 36.92, 0.159), ("Male", 30.96, 0.134)])
def test_siler_on_the_chimpanzees(data, sex, expectancy, b2):
    group = ps.read(data / "wild/chimpanzees_simulated.csv", by="Sex")[sex]
    fitted = ps.fit(group, "siler", start=8 * 365.25)
    assert_allclose(ps.life_expectancy(fitted.survival()) / 365.25, expectancy, atol=0.01)
    assert_allclose(fitted.parameters.loc["b2", "estimate"] * 365.25, b2, atol=0.001)


def test_the_unit_of_time_changes_only_the_pace():
    lives = gompertz_lives(150)
    hours, centuries = (
        ps.summarize(
            ps.Survival.from_lifespans(unit * np.minimum(lives, 45), lives < 45), fit="auto", ci=True
        )
        for unit in (8766, 0.01)
    )
    assert_allclose(hours.filter(like="life_exp") / 8766, centuries.filter(like="life_exp") * 100, rtol=1e-4)
    assert_allclose(hours.filter(like="S7"), centuries.filter(like="S7"), atol=1e-4)


def test_a_fit_gives_individuals_their_hazard_measures():
    curve = ps.Survival.from_lifespans(gompertz_lives(3000))
    true, plain, fitted = (
        ps.summarize(source, fit=law).iloc[0]
        for source, law in [(ps.laws.gompertz(1e-3, 0.1), None), (curve, None), (curve, "gompertz")]
    )
    assert np.isnan(plain["S1"])
    assert_allclose(fitted[["S1", "S2"]].astype(float), true[["S1", "S2"]].astype(float), atol=0.01)


def test_a_needless_parameter_gets_a_note_and_no_interval():
    lives = 40 * stats.weibull_min.ppf((np.arange(200) + 0.5) / 200, 5)
    fitted = ps.fit(ps.Survival.from_lifespans(lives), "makeham")
    assert fitted.parameters.loc["c"].fillna(-1).tolist() == [0, -1, -1]
    assert "On the boundary at 0" in " ".join(fitted.notes)


def test_a_true_law_is_seldom_said_to_fit_badly():
    said = 0
    for seed in range(30):
        lives, entry = gompertz_lives(40, seed), np.r_[0, np.random.default_rng(seed + 99).uniform(0, 35, 39)]
        late = ps.Survival.from_lifespans(lives[lives > entry], entry=entry[lives > entry])
        checked = ps.Survival.from_lifespans(12 * np.ceil(lives / 12), checked_every=12)
        said += sum("fits badly" in " ".join(ps.fit(curve, "gompertz").notes) for curve in (late, checked))
    assert said <= 2


@pytest.mark.parametrize(
    ("source", "law", "words"),
    [
        ({"lifespan": [3, 4, 5], "dead": [0, 0, 0]}, "auto", "every life is censored"),
        ({"age": [0, 1, 2], "Nx": [83, 83, 83]}, "auto", "no deaths"),
        ({"lifespan": [3, 4, 5], "dead": [1, 0, 0]}, "auto", "only one death"),
        ({"lifespan": TIMES}, "gomperz", "There is no law 'gomperz'.*gompertz"),
        ({"lifespan": TIMES}, [], "There is no law"),
        ({"age": [0, 1], "Nx": [83, 41]}, "auto", "Only a constant hazard"),
        (ps.laws.weibull(2), "auto", "a formula or a model"),
        (ps.read(ps.examples.flies(), by="genotype"), "auto", "2 populations"),
    ],
)
def test_what_cannot_be_fitted_says_why(source, law, words):
    with pytest.raises(ps.InputError, match=words):
        ps.fit(source, law)


def test_a_group_that_cannot_be_fitted_is_blank_beside_the_others(command, write):
    write("group,lifespan,dead\n" + "".join(f"A,{t},1\nB,{t},{int(t == 3)}\n" for t in TIMES))
    done = command("table.csv --by group --fit exponential,weibull --checked-every 0 --ci")
    assert_allclose(done.column("life_expectancy")[0], np.mean(TIMES), rtol=0.02)
    assert np.isnan(done.column("life_expectancy")[1]) and "only one death" in done.rows[1]["notes"]
    assert "There is no law" in command("table.csv --fit gomperz").account


def by_five_years(labels):
    "What Gompertz's law with a = 4e-5 and b = 0.1 expects. The last class is open if its label says so."
    law, edges = (
        ps.laws.gompertz(4e-5, 0.1),
        np.append(np.arange(40, 65, 5), 65 if "-" in labels[-1] else 140),
    )
    lived = [integrate.quad(law.survivors, *ends)[0] for ends in zip(edges, edges[1:], strict=False)]
    deaths = -np.diff(law.survivors(edges)) / lived * 1e7
    return {"age": labels, "deaths": deaths.round(), "exposure": np.full(5, 1e7)}


@pytest.mark.parametrize("last", ["60-64", "60+"])
@pytest.mark.parametrize("labelled", [True, False])
def test_the_last_class_is_open_only_by_its_label_or_its_rate(last, labelled):
    table = by_five_years(["40-44", "45-49", "50-54", "55-59", last])
    fitted = ps.fit(table if labelled else table | {"age": range(40, 65, 5)}, "gompertz")
    assert_allclose(fitted.parameters["estimate"], [4e-5, 0.1], rtol=2e-3)
    assert ("fitted as open" in " ".join(fitted.notes)) == (last == "60+")


@pytest.mark.parametrize("column", ["qx", "lx", "hazard"])
def test_published_rates_get_parameters_and_nothing_that_needs_counts(column):
    ages = np.arange(60, 73)
    alive = np.exp(-0.1 * np.expm1(0.1 * (np.arange(60, 74) - 60)))
    values = {"qx": 1 - alive[1:] / alive[:-1], "lx": alive[:-1], "hazard": -np.diff(np.log(alive))}[column]
    fitted = ps.fit(table := {"age": ages, column: values})
    assert fitted.law == "gompertz"
    assert_allclose(fitted.parameters["estimate"], [0.01 * np.exp(-6), 0.1], rtol=0.005)
    assert fitted.parameters[["low", "high"]].isna().all(axis=None) and fitted.laws["weight"].isna().all()
    row = ps.summarize(table, fit="gompertz", ci=True).iloc[0]
    assert_allclose(row["life_expectancy"], 10 * np.exp(0.1) * special.exp1(0.1), rtol=0.002)
    assert np.isnan(row["life_expectancy_low"]) and "no sample size" in row["notes"]
    assert ps.compare(table, table, fit="gompertz")["p_value"].isna().all()


FALLING = ps.Survival.from_lifespans(
    [1, 2, 3, 4, 5, 7, 9, 11, 13, 15, 18, 21, 25, 29, 34, 40, 47, 56, 68, 85, 110, 149.5, *[150] * 14],
    [1] * 22 + [0] * 14,
)


def test_gompertzs_hazard_may_fall():
    times, died = np.append(np.geomspace(1, 100, 30), [150] * 10), np.arange(40) < 30

    def cost(x):
        a, b = np.exp(x[0]), x[1]
        return a / b * np.expm1(b * times).sum() - (np.log(a) + b * times[died]).sum()

    best = optimize.minimize(cost, [-3, -0.01], method="Nelder-Mead", tol=1e-10).x
    curve = ps.Survival.from_lifespans(times, died)
    found = ps.fit(curve, "gompertz").parameters
    assert_allclose(found["estimate"], [np.exp(best[0]), best[1]], rtol=1e-5)
    row = ps.summarize(curve, fit="gompertz", metrics="median_lifespan", ci=True).iloc[0]
    assert found.loc["b", "high"] < 0 and np.isnan(row["life_expectancy"]) and np.isnan(row["S7"])
    assert "life expectancy is infinite" in row["notes"]
    assert_allclose(
        row["median_lifespan"], np.log1p(np.log(2) * best[1] / np.exp(best[0])) / best[1], rtol=1e-5
    )
    assert len(ps.plot_fit(ps.fit(curve, "gompertz")).axes) == 2


@pytest.mark.parametrize(
    ("law", "words"), [("auto", "laws disagree"), ("siler", "late rise"), ("makeham", "late rise")]
)
def test_one_late_death_invents_no_ageing(law, words):
    with pytest.warns(ps.ReadingWarning, match=words):
        curve = ps.fit(FALLING, law).survival()
    assert curve.hazard(300) <= curve.hazard(100) * (1 + 1e-9) and 100 < ps.life_expectancy(curve) < 1000
    assert not (ps.summarize(FALLING, fit=law).filter(regex="^S").abs() > 1000).any(axis=None)


def test_overdispersed_counts_have_the_errors_of_a_quasi_poisson_model():
    "A Poisson regression on the middle of each class, by iterated least squares."
    ages = np.arange(40, 80)
    deaths = np.round(30 * np.exp(0.1 * ages) * np.random.default_rng(0).lognormal(0, 0.05, 40))
    X, beta = np.c_[np.ones(40), ages + 0.5], np.array([np.log(30), 0.1])
    for _ in range(20):
        mean = np.exp(X @ beta)
        beta += np.linalg.solve(information := X.T * mean @ X, X.T @ (deaths - mean))
    error = np.sqrt(((deaths - mean) ** 2 / mean).sum() / 38 * np.linalg.inv(information)[1, 1])
    fitted = ps.fit({"age": ages, "deaths": deaths, "exposure": np.full(40, 1e7)}, "gompertz")
    b = fitted.parameters.loc["b"]
    assert_allclose(
        [b["estimate"], b["high"] - b["estimate"]], [beta[1], stats.t.ppf(0.975, 38) * error], rtol=2e-3
    )
    assert "overdispersed" in " ".join(fitted.notes)


def test_fit_groups_matches_lifelines_group_by_group():
    rng = np.random.default_rng(0)
    lives = pd.DataFrame({"strain": np.repeat(np.arange(60), 30), "lifespan": rng.weibull(3, 1800)})
    lives["lifespan"] *= 10.0 ** (lives["strain"] % 5)
    lives["event"] = (rng.random(1800) < 0.8) & (lives["strain"] != 7)
    table = ps.fit_groups(lives, "weibull", by="strain").set_index("strain")
    assert np.isnan(table.loc[7, "estimate"]) and "no deaths" in table.loc[7, "notes"]
    for strain in (0, 8, 59):
        theirs = lifelines.WeibullFitter().fit(*lives[lives["strain"] == strain].to_numpy(float).T[1:])
        assert_allclose(table.loc[strain, "estimate"], [theirs.rho_, theirs.lambda_], rtol=1e-4)
        assert_allclose(table.loc[strain, "aic"], theirs.AIC_, rtol=1e-6)
    weights = ps.fit_groups(lives[:60], by="strain").groupby(["strain", "law"])["weight"].first()
    assert_allclose(weights.groupby("strain").sum(), 1)


def test_one_law_has_its_parameters_tested():
    "Twice as long a life halves both of Gompertz's parameters."
    lives = gompertz_lives(300)
    first, second = (ps.Survival.from_lifespans(stretch * lives) for stretch in (1, 2))
    table, b = (
        ps.compare(first, second, fit="gompertz", ratio=True),
        ps.fit(first, "gompertz").parameters.loc["b"],
    )
    assert_allclose(table.loc[["a", "doubling_time"], "ratio"], [0.5, 2], rtol=1e-5)
    assert_allclose(table.loc["doubling_time", "first"], np.log(2) / b["estimate"])
    reach = (b["high"] - b["estimate"]) * np.hypot(1, 0.5)
    assert_allclose(table.loc["b", "difference_high"], reach - b["estimate"] / 2, rtol=1e-4)
    assert "b" not in ps.compare(first, second, fit="auto").index


def test_a_fit_adds_to_the_restricted_test():
    dead = ps.Survival.from_lifespans(np.linspace(4, 28, 19))
    living = ps.Survival.from_lifespans([9, 14, 20, 23, 27, 29, *[30] * 13], [1] * 6 + [0] * 13)
    plain, fitted = (
        ps.compare(dead, living, fit=law).loc["restricted_life_expectancy"] for law in (None, "auto")
    )
    assert plain.equals(fitted) and plain["p_value"] < 0.001


def test_a_fractional_weight_leaves_the_others_as_counts():
    def widths(weights):
        curve = ps.Survival.from_lifespans(TIMES, DIED, weights=weights)
        row, fitted = (
            ps.summarize(curve, ci=True, resamples=5000).iloc[0],
            ps.fit(curve, "weibull").parameters,
        )
        return [row["life_expectancy_high"] - row["life_expectancy_low"], *(fitted["high"] - fitted["low"])]

    assert_allclose(widths([2.5, *[40] * 12]), widths([2, *[40] * 12]), rtol=0.05)


@pytest.mark.parametrize(
    "make",
    [
        lambda: ps.laws.siler(0.2, 1, 0.02, 0.001, 0.1).after(3),
        lambda: ps.laws.weibull(2, 5),
        lambda: ps.laws.logistic(0.001, 0.1, 0.5),
        lambda: ps.Survival.from_function(hazard=np.sqrt),
        lambda: ps.Fertility.from_function(np.sqrt, 1, 4).between(2, 3),
        lambda: ps.fit(FALLING).survival(),
        lambda: ps.fit(FALLING, "gompertz").survival(),
        lambda: ps.examples.palm().survival(),
        lambda: ps.read(ps.examples.flies(), by="genotype"),
    ],
)
def test_curves_can_be_pickled(make):
    pd.testing.assert_frame_equal(ps.summarize(pickle.loads(pickle.dumps(make()))), ps.summarize(make()))


def test_fits_and_comparisons_can_be_pickled():
    flies = ps.read(ps.examples.flies(), by="genotype")
    fitted, table = (
        ps.fit(flies["control"]),
        ps.compare_groups(flies, "control", metrics=lambda s: s.survivors(30)),
    )
    words = repr(fitted)
    again, other = pickle.loads(pickle.dumps([fitted, table]))
    assert repr(again) == words and again.parameters.equals(fitted.parameters)
    assert ps.conclusions(other) == ps.conclusions(table)


def test_the_error_of_a_fit_in_cages_is_near_that_of_refitting_without_each():
    rng, cage = np.random.default_rng(0), np.repeat(range(8), 25)
    lives = rng.lognormal(0, 0.15, 8)[cage] * np.log1p(100 * rng.exponential(size=200)) / 0.1
    b = ps.fit(ps.Survival.from_lifespans(lives, cluster=cage), "gompertz").parameters.loc["b"]
    without = [
        ps.fit(ps.Survival.from_lifespans(lives[cage != k]), "gompertz").parameters.loc["b", "estimate"]
        for k in range(8)
    ]
    jackknife = np.sqrt(7 / 8 * np.sum((np.array(without) - b["estimate"]) ** 2))
    assert_allclose((b["high"] - b["low"]) / 2, 2.3646 * jackknife, rtol=0.1)  # Student's quantile, on 7


def test_deaths_in_one_cage_alone_give_a_fit_no_interval():
    lives = ps.Survival.from_lifespans([3, 5, 6, 8, 9, 9], [1, 1, 1, 1, 0, 0], cluster=[1, 1, 1, 1, 2, 2])
    assert ps.fit(lives, "gompertz").parameters["low"].isna().all()
    assert ps.summarize(lives, fit="gompertz", ci=True)["life_expectancy_low"].isna().all()
