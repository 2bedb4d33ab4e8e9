"""Matrix models against step-by-step projection and matpopmod."""

import matpopmod
import numpy as np
import pytest
from numpy.testing import assert_allclose

import paceshape as ps

METRICS = ["alpha", "beta", "total_fertility", "fertility_pace", "fertility_shape", "from_age"]
METRICS += [
    "life_expectancy",
    "longevity",
    "mortality_shape",
    "S1",
    "S3",
    "S4",
    "S5",
    "S6",
    "S7",
    "keyfitz_discrete",
]


def random_model(seed):
    "Dense, reducible, periodic, Leslie or slow, in turn."
    rng = np.random.default_rng(seed)
    n = 2 * rng.integers(1, 5)
    i, j = np.indices((n, n))
    shape = [i >= 0, i >= j, (i + j) % 2 == 1, i == j + 1, (i == j) | (i == j + 1)][seed % 5]
    U = rng.uniform(0.05, 1, (n, n)) * shape + (seed % 5 == 4) * 300 * np.eye(n)
    survival = 1 - 10 ** rng.uniform(-3.3, -2, n) if seed % 5 == 4 else rng.uniform(0.5, 0.99, n)
    F = np.zeros((n, n))
    F[0, n // 2 :] = rng.uniform(0.1, 5, n - n // 2)
    return U / np.maximum(U.sum(axis=0), 1e-9) * survival, F


def stepped(U, F, v, first_age, interval):
    "Every metric from the plain life table of the cohort."
    lx, mx = [], []
    while not lx or lx[-1] > 1e-15:
        lx.append(v.sum())
        mx.append((F @ v).sum() / max(v.sum(), 1e-300) / interval)
        v = U @ v
    lx, age = np.array(lx), interval * (first_age + np.arange(len(lx)))
    f, s = ps.Fertility(np.where(lx > 0.01, mx, np.nan), age), ps.Survival(lx, age)
    row = ps.summarize(f).iloc[0].drop("notes").to_dict() | ps.summarize(s).iloc[0].to_dict()
    left = np.cumsum(lx[::-1])[::-1]
    row["keyfitz_discrete"] = (1 - lx[1:] / lx[:-1]) @ left[:-1] / left[0]
    return [row[name] for name in METRICS]


def stepped_to_maturity(U, F):
    v, fertile = np.eye(len(U))[0], F.any(axis=0)
    arrived, steps, x = np.zeros(len(U)), 0, 0
    while v.sum() > 1e-18:
        arrived, steps = arrived + v * fertile, steps + x * v[fertile].sum()
        v, x = U @ (v * ~fertile), x + 1
    return arrived / arrived.sum(), steps / arrived.sum()


@pytest.mark.parametrize("seed", range(40))
def test_random_models_match_projection(seed):
    U, F = random_model(seed)
    model = ps.MatrixModel(U, F, interval=0.5)
    expected = stepped(U, F, *stepped_to_maturity(U, F), 0.5)
    assert_allclose(ps.summarize(model)[METRICS].iloc[0], expected, rtol=1e-6, atol=1e-6)
    adults = model.at_maturity()
    direct = [ps.fertility_pace(adults.fertility()), ps.life_expectancy(adults.survival())]
    assert_allclose(direct, [expected[3], expected[6]], rtol=1e-6)


def test_a_batch_is_the_models_one_by_one():
    models = [ps.MatrixModel(*random_model(seed), start=seed % 2) for seed in range(30)]
    together = ps.summarize(models, start="birth")
    singly = [ps.summarize(model, start="birth")[METRICS].iloc[0] for model in models]
    assert_allclose(together[METRICS], singly, rtol=1e-6, atol=1e-6)


@pytest.mark.parametrize(
    "U", [[[0, 1], [0.9995, 0]], [[0.999, 0], [1e-6, 0.9999]], [[0.9995, 0], [0.0005, 0.9995]]]
)
def test_slow_periodic_hidden_and_defective_models(U):
    U, F = np.array(U), np.array([[1.0, 3], [0, 0]])
    assert_allclose(
        ps.summarize(ps.MatrixModel(U, F))[METRICS].iloc[0],
        stepped(U, F, np.array([1.0, 0]), 0, 1),
        1e-6,
        1e-6,
    )


def test_stages_that_are_never_reached_do_not_matter():
    U = [[np.nan, 0, 0], [5, 0.5, 0], [0, 0, 1]]
    model = ps.MatrixModel(U, [[np.nan, 0, 0], [0, 2, 0], [0, 0, 0]], start=1)
    assert_allclose([ps.life_expectancy(model.survival()), model.net_reproductive_rate()], [1 / np.log(2), 4])


def test_rounding_is_scaled_away_with_a_note():
    model = ps.MatrixModel([[0.505, 0], [0.5, 0.5]])
    assert_allclose(model.survival().survivors(1), 1)
    assert "rounding" in model.notes[0] and "rounding" in ps.summarize(model)["notes"][0]


def test_settling_age():
    share_young = [
        (v := np.linalg.matrix_power([[0.2, 0], [0.4, 0.8]], x)[:, 0])[0] / v.sum() for x in range(9)
    ]
    expected = np.argmax(np.array(share_young) < 0.01)
    assert ps.MatrixModel([[0.2, 0], [0.4, 0.8]], interval=2).settling_age() == 2 * expected
    assert np.isnan(
        [ps.MatrixModel([[0, 0.9], [0.5, 0]]).settling_age(), ps.MatrixModel.leslie([0.5]).settling_age()]
    ).all()


@pytest.mark.parametrize(
    ("ours", "name"),
    [
        (ps.examples.killer_whale, "orcinus_orca"),
        (ps.examples.teasel, "dipsacus_sylvestris"),
        (ps.examples.palm, "astrocaryum_mexicanum"),
    ],
)
def test_examples_and_their_rates_match_matpopmod(ours, name):
    model, theirs = ours(), getattr(matpopmod.examples, name)
    assert_allclose(
        [model.U, model.F, model.fundamental_matrix()],
        [theirs.S, theirs.F, theirs.fundamental_matrix],
        atol=1e-9,
    )
    rates = [model.growth_rate(), model.net_reproductive_rate(), model.generation_time()]
    assert_allclose(rates, [theirs.lmbd, theirs.R0, theirs.T_R0])


def test_generation_time_of_a_stationary_population():
    assert_allclose(ps.MatrixModel.leslie([0.5], [0.5, 1]).generation_time(), 1.5, rtol=1e-6)


def test_a_large_leslie_matrix_needs_no_dense_algebra(monkeypatch):
    def small_only(function):
        def guarded(matrix, *rest):
            assert matrix.shape[-1] < 10
            return function(matrix, *rest)

        return guarded

    for name in ("inv", "solve", "eigvals"):
        monkeypatch.setattr(np.linalg, name, small_only(getattr(np.linalg, name)))
    age = np.arange(2000)
    lx, mx = np.exp(-((age / 1200) ** 2)), 0.01 * (age > 300)
    model = ps.MatrixModel.from_life_table(lx, mx)
    assert_allclose(ps.shape_measures(model.survival()), ps.shape_measures(ps.Survival(lx)), atol=1e-9)
    assert_allclose(ps.summarize(model)["life_expectancy"], ps.life_expectancy(ps.Survival(lx), 301))
    p, growth = lx[-1] / lx[-2], model.growth_rate()
    assert_allclose(model.net_reproductive_rate(), lx @ mx + lx[-1] * mx[-1] * p / (1 - p))
    discounted = lx * mx / growth ** (age + 1)
    assert_allclose(discounted.sum() + discounted[-1] * p / (growth - p), 1)  # Euler and Lotka's equation
