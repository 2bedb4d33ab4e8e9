"""Values worked out by hand or printed in the papers, and inputs that have tripped other tools."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import paceshape as ps

LN2 = np.log(2)
ADULTS_LIVE_LONGER = [[0.2, 0], [0.4, 0.8]]


@pytest.mark.parametrize(
    ("lx", "e0", "shapes"),
    [
        ([1, 0.9, 0.7, 0.4], 2.995796, [0.086062, 0.403517, 0.357168, 0.350531, 0.319261]),
        ([1, 0.8, 0.4, 0], 1.673362, [0.310117, 0.587061, 0.590411, 0.514042, 0.441691]),
    ],
)
@pytest.mark.parametrize("radix", [1, 100_000, 1e-30])
def test_open_and_closed_tables(lx, e0, shapes, radix):
    s = ps.Survival(radix * np.array(lx))
    assert_allclose([ps.life_expectancy(s), *ps.shape_measures(s)["S3":]], [e0, *shapes], atol=1e-6)


@pytest.mark.parametrize(
    ("a", "e0", "shapes"),
    [
        (1e-5, 86.34088, [0.999822, 0.999822, 0.438099, 0.900247, 0.884280, 0.851872, 0.839631]),
        (1e-3, 40.78511, [0.983067, 0.983067, 0.419425, 0.795042, 0.764813, 0.710460, 0.678297]),
    ],
)
def test_wrycza_table_3_by_law_hazard_and_survival(a, e0, shapes):
    for s in [
        ps.laws.gompertz(a, 0.1),
        ps.Survival.from_function(hazard=lambda x: a * np.exp(0.1 * x)),
        ps.Survival.from_function(lambda x: np.exp(-a / 0.1 * (np.exp(0.1 * x) - 1))),
    ]:
        assert_allclose(ps.life_expectancy(s), e0, atol=1e-5)
        assert_allclose(ps.shape_measures(s), shapes, atol=1e-6)


def test_a_cut_off_table_does_not_look_senescent():
    s = ps.Survival(0.9 ** np.arange(11))
    assert_allclose(ps.shape_measures(s), 0, atol=1e-9)
    assert_allclose([ps.keyfitz_entropy(s), ps.keyfitz_entropy(s, "discrete")], 1)
    assert "35% of life expectancy lies in the tail" in ps.summarize(s)["notes"][0]


@pytest.mark.parametrize(
    ("mx", "age", "shape"),
    [
        ([1, 1, 1, 100], None, -0.360437),
        ([1, 1, 1, 1, 1], [0, 1, 2, 5, 10], 0),
        ([0, 1, 3, 4, 2, np.nan], [1, 2, 3, 4, 5, 6], -0.05),
        ([1, 1, np.nan], [0, 1, 4], 0),
    ],
)
def test_last_class_widths_and_closing_nan(mx, age, shape):
    assert_allclose(
        [ps.fertility_shape(mx, age), ps.fertility_shape(ps.Fertility(mx, age))], shape, atol=1e-6
    )


@pytest.mark.parametrize(
    ("curve", "e0"),
    [
        (ps.Survival.from_hazard([0.02, 0.1], [20, 25]), 13.806503),
        (ps.Survival.from_hazard([0.1, 0.25], [0, 1]), 4.570975),
        (ps.Survival.from_qx([0.5, 0.5, 0.5]), 1 / LN2),
        (ps.Survival([1, 0.2, 0.1, 0.05]).after(1), 1 / LN2),
        (ps.MatrixModel([[0.5]], interval=0.25).survival(), 0.25 / LN2),
        (ps.Survival([1, 0.5, 0.5]), 0.5 / LN2 + 0.5 + 0.5 / (LN2 / 2)),
        (ps.Survival.from_qx([0.5, 1], ax=[0.5, 3]), 0.75 + 1.5),
        (ps.Survival([10, 5, 0], Lx=[6, 1, 0]), 0.7),
        (ps.Survival([10, 5], ex=[2.6, 4]), 2.6),
        (ps.Survival.from_qx([0.5, 0.2], ax=[0.3, 0.5], ex=[5.65, 10]), 5.65),
    ],
)
def test_life_expectancy(curve, e0):
    assert_allclose(ps.life_expectancy(curve), e0, atol=1e-6)


@pytest.mark.parametrize("age", [np.arange(200), np.array([0, 1, 50, 200, 500])])
def test_survivors_that_underflow_have_not_reached_zero(age):
    assert_allclose(ps.shape_measures(ps.Survival(np.exp(-8.0 * age), age)), 0, atol=1e-9)


def test_a_closing_class_never_lowers_the_hazard():
    s = ps.Survival([1, np.exp(-3), 0])
    assert_allclose(s.hazard([0.5, 1.1, 1.6, 1.9]), [3, 3, 3, 10])


def test_the_interval_leaves_shapes_alone():
    yearly, quarterly = (ps.MatrixModel(ADULTS_LIVE_LONGER, interval=step).survival() for step in (1, 0.25))
    assert_allclose(ps.shape_measures(quarterly), ps.shape_measures(yearly))


@pytest.mark.parametrize(
    ("U", "entropy"), [([[0.999]], 1), ([[1 - 1e-8]], 1), ([[1e-9]], 1), (ADULTS_LIVE_LONGER, 1.178633)]
)
def test_discrete_entropy_of_models_has_no_horizon_and_goes_by_age(U, entropy):
    assert_allclose(ps.keyfitz_entropy(ps.MatrixModel(U).survival(), "discrete"), entropy, atol=1e-6)


def test_no_route_to_reproduction():
    model = ps.MatrixModel([[0, 0, 0], [0.3, 0.3, 0], [0, 0, 0.5]], [[0, 0, 2], [0, 0, 0], [0, 0, 0]])
    row = ps.summarize(model).iloc[0]
    assert row[["alpha", "fertility_shape"]].isna().all() and row["from_age"] == 0
    assert "no route to reproduction" in row["notes"]
    with pytest.raises(ps.InputError, match="no route to reproduction"):
        model.at_maturity()


def test_heavy_censoring():
    s = ps.Survival.from_lifespans([1, 2, 3, 4], event=[1, 0, 0, 0])
    assert_allclose(ps.life_expectancy(s), 1 + 3 * 0.75 + 0.75 * 4 / np.log(4 / 3))
    assert "rests mostly on the tail" in ps.summarize(s)["notes"][0]


def test_the_tail_of_a_step_curve_averages_the_last_deaths():
    s = ps.Survival.from_lifespans([1, 2, 3, 4, 6], event=[1, 1, 1, 1, 0])
    assert_allclose(s.survivors(10), 0.2 * (0.2 / 0.6))  # The fall from age 2 to age 6 happens again


def test_summaries_start_at_maturity_and_end_fertility_with_the_adults():
    table = {"age": range(5), "lx": [1, 0.1, 0.05, 0.002, 0.0005], "bx": [0, 1, 1, 1, 50]}
    row = ps.summarize(table).iloc[0]
    assert row[["alpha", "beta", "from_age", "total_fertility"]].tolist() == [1, 4, 1, 3]
    assert ps.summarize(table, start="birth")["from_age"][0] == 0
    assert ps.summarize(table, start=1.5)["from_age"][0] == 1.5
    assert ps.summarize(table, window=(0, 5))["total_fertility"][0] == 53
