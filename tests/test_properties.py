"""Wrycza's Table 1 on random curves, and what must hold of any curve."""

import numpy as np
from hypothesis import given, strategies as st
from numpy.testing import assert_allclose

import paceshape as ps


def sizes(low, high):
    return st.floats(np.log(low), np.log(high)).map(np.exp)


@st.composite
def tables(draw, rates=None):
    "Rates, and ages with unequal classes."
    rates = draw(st.lists(sizes(1e-3, 3) if rates is None else rates, min_size=2, max_size=12))
    widths = draw(st.lists(sizes(0.05, 5), min_size=len(rates), max_size=len(rates)))
    return np.array(rates), np.cumsum(widths)


def survivors(rates, age):
    return np.exp(-np.r_[0, np.cumsum(rates[:-1] * np.diff(age))])


@given(tables(), sizes(1e-4, 1e4))
def test_p1_the_unit_of_time_does_not_matter(table, unit):
    lx, age = survivors(*table), table[1]
    assert_allclose(
        ps.shape_measures(ps.Survival(lx, age * unit)), ps.shape_measures(ps.Survival(lx, age)), 1e-6, 1e-8
    )


@given(tables())
def test_p2_a_curve_has_the_shape_of_its_standardised_self(table):
    rates, age = table
    s = ps.Survival.from_hazard(rates, age)
    e0 = ps.life_expectancy(s)
    standard = ps.Survival.from_hazard(rates * e0, (age - age[0]) / e0)
    assert_allclose(ps.life_expectancy(standard), 1)
    assert_allclose(ps.shape_measures(standard), ps.shape_measures(s), 1e-6, 1e-8)


@given(tables(), sizes(1e-7, 8))
def test_p3_a_constant_hazard_has_no_shape_at_any_widths(table, hazard):
    age = table[1]
    width = np.diff(age, append=2 * age[-1] - age[-2])
    for s in [
        ps.Survival(np.exp(-hazard * age), age),
        ps.Survival.from_hazard(np.full(len(age), hazard), 100 * age),
        ps.Survival.from_qx(-np.expm1(-hazard * width / 3), age / 3),
    ]:
        assert_allclose([*ps.shape_measures(s), ps.mortality_shape(s)], 0, atol=1e-6)


@given(tables(), st.sampled_from([1, -1]))
def test_p3_the_sign_follows_the_hazard(table, sign):
    rates, age = np.sort(table[0])[::sign], table[1]
    for s in [ps.Survival.from_hazard(rates, age), ps.Survival(survivors(rates, age), age)]:
        assert (sign * np.r_[ps.shape_measures(s), ps.mortality_shape(s)] >= -1e-9).all()
    assert sign * (1 - ps.keyfitz_entropy(ps.Survival.from_hazard(rates), "discrete")) >= -1e-9


@given(tables())
def test_p3_closing_a_table_keeps_a_rising_hazard_rising(table):
    lx = survivors(np.sort(table[0]), table[1])
    lx[-1] = 0
    assert (ps.shape_measures(ps.Survival(lx, table[1])).dropna() >= -1e-9).all()


@given(st.lists(st.integers(1, 50), min_size=1, max_size=30))
def test_p5_only_equal_lives_reach_one(lives):
    shapes = ps.shape_measures(ps.Survival.from_lifespans(lives))["S4":]
    assert np.allclose(shapes, 1) if len(set(lives)) == 1 else (shapes < 1 - 1e-4).all()


@given(tables())
def test_p5_no_measure_exceeds_one(table):
    assert (ps.shape_measures(ps.Survival.from_hazard(*table)) <= 1).all()


def test_p4_s7_converges_as_tables_get_finer():
    ages = [np.linspace(0, 4, classes + 1) for classes in (8, 80, 800, 8000)]
    gaps = [abs(ps.shape_measures(ps.Survival(np.exp(-(x**2)), x))["S7"] - (np.sqrt(2) - 1)) for x in ages]
    assert (np.diff(gaps) < 0).all() and gaps[-1] < 1e-7


@given(st.lists(sizes(0.1, 100), min_size=2, max_size=40))
def test_lifespans_give_the_statistics_of_the_sample(lives):
    s, lives = ps.Survival.from_lifespans(lives), np.array(lives)
    assert_allclose(ps.life_expectancy(s), lives.mean())
    assert_allclose(ps.coefficient_of_variation(s), lives.std() / lives.mean(), atol=1e-7)
    assert_allclose(ps.gini(s), np.abs(lives[:, None] - lives).mean() / 2 / lives.mean(), atol=1e-12)


@given(tables(), sizes(1e-3, 1e3), sizes(1e-3, 1e3))
def test_fertility_scales_as_it_should(table, stretch, level):
    mx, age = table
    assert abs(ps.fertility_shape(mx, age)) < 0.5
    assert_allclose(ps.fertility_shape(level * mx, stretch * age + 3), ps.fertility_shape(mx, age), atol=1e-9)
    assert_allclose(ps.fertility_pace(level * mx, stretch * age), stretch * ps.fertility_pace(mx, age))
    assert ps.fertility_shape(np.sort(mx), age) <= 1e-12


def test_many_curves_are_the_curves_one_by_one():
    rng, age = np.random.default_rng(0), np.cumsum(np.arange(1.0, 9))
    lx, mx = (
        np.cumprod(rng.uniform(0.3, 1, (60, 8)), axis=1),
        rng.random((60, 8)) * (rng.random((60, 8)) < 0.7),
    )
    mx[:, 2] += 0.1
    for row in range(60):
        lx[row, 3 + row % 6 :] = [0, np.nan][row % 5 < 2]
        mx[row, 3 + row % 6 :] = np.nan
    starts = rng.uniform(1, 5, 60)

    def everything(lx, mx, start):
        s, f, even = ps.Survival(lx, age).after(start), ps.Fertility(mx, age), ps.Survival(lx)
        scalars = [
            ps.life_expectancy(s),
            ps.longevity(s),
            ps.mortality_shape(s),
            ps.keyfitz_entropy(s, "sum"),
        ]
        scalars += [
            ps.keyfitz_entropy(even.after(start / 3), "discrete"),
            ps.fertility_shape(f.between(start, 9)),
        ]
        return np.c_[
            np.atleast_2d(ps.shape_measures(s)), np.atleast_2d(ps.peak_split(f)), np.column_stack(scalars)
        ]

    assert_allclose(everything(lx, mx, starts), np.vstack(list(map(everything, lx, mx, starts))), atol=1e-12)
    assert ps.life_expectancy(ps.Survival(lx.reshape(3, 20, 8))).shape == (3, 20)
