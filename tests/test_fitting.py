"""Fitted laws agree with other fitters, and say when they cannot be trusted."""

import lifelines
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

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
        ({"age": [0, 1, 2], "lx": [1, 0.6, 0.2]}, "auto", "sample size"),
        ({"age": [0, 1], "Nx": [83, 41]}, "auto", "Only a constant hazard"),
        (ps.laws.weibull(2), "auto", "sample size"),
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
