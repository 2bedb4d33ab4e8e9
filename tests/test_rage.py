"""paceshape.rage against what Rage 1.9.0 returned."""

import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import paceshape as ps
from paceshape import rage

CALLS = {
    "shape_rep": lambda U, F: rage.shape_rep(F, U),
    "shape_surv": lambda U, F: rage.shape_surv(U, trunc=True),
    "life_elas": lambda U, F: rage.life_elas(U),
    "life_expect_mean": lambda U, F: rage.life_expect_mean(U),
    "longevity": lambda U, F: rage.longevity(U),
    "mature_age": rage.mature_age,
    "entropy_k_age": lambda U, F: rage.entropy_k_age(U),
    "entropy_k_stage": lambda U, F: rage.entropy_k_stage(U, np.eye(len(U))[0]),
    "net_repro_rate": rage.net_repro_rate,
    "gen_time": rage.gen_time,
}


@pytest.fixture(scope="module")
def comadre(data):
    theirs = pd.read_csv(data / "rage/COMADRE_v.4.23.3.1.csv")
    models = ps.read_r(data / "matrices/COMADRE_v.4.23.3.1.RData")["comadre"]["mat"]
    return theirs, [(models[row - 1]["matU"], models[row - 1]["matF"]) for row in theirs["row"]]


def or_nan(call, U, F):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ps.ApproximationWarning)
            return call(U, F)
    except ps.InputError:
        return np.nan


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.slow
def test_every_value_that_rage_gave(comadre, name):
    theirs, models = comadre
    ours, given = np.array([or_nan(CALLS[name], *model) for model in models]), theirs[name].notna()
    stationary = np.isclose(theirs["net_repro_rate"], 1, rtol=1e-12, atol=0) & (name == "gen_time")
    assert_allclose(ours[given & ~stationary], theirs[name][given & ~stationary], rtol=1e-6, atol=1e-6)
    assert (given & stationary).sum() == (2 if name == "gen_time" else 0)
    assert (~np.isnan(ours[~given & ~stationary])).sum() == (1904 if name == "entropy_k_stage" else 0)


TRAITS = {
    "mature_prob": rage.mature_prob,
    "life_expect_var": lambda U, F: rage.life_expect_var(U),
    "entropy_d": rage.entropy_d,
    "entropy_d_unscaled": lambda U, F: rage.entropy_d(U, F, type="unscaled"),
    "gen_time_age_diff": lambda U, F: rage.gen_time(U, F, method="age_diff"),
    "gen_time_cohort": lambda U, F: rage.gen_time(U, F, method="cohort"),
}


@pytest.mark.parametrize("name", TRAITS)
@pytest.mark.slow
def test_the_traits_that_rage_gave(data, comadre, name):
    theirs, models = pd.read_csv(data / "rage/COMADRE_v.4.23.3.1.traits.csv")[name], comadre[1]
    ours, given = np.array([or_nan(TRAITS[name], *model) for model in models]), theirs.notna()
    noise = (theirs.abs() < 1e-12) & (name == "gen_time_age_diff")
    assert_allclose(ours[given & ~noise], theirs[given & ~noise], rtol=1e-6, atol=1e-6)
    assert noise.sum() <= 0.01 * given.sum()
    for row in np.flatnonzero(noise):  # All breed at one age, which is the period of the life cycle
        sizes = np.abs(np.linalg.eigvals(np.add(*models[row])))
        assert_allclose(ours[row], np.isclose(sizes, sizes.max()).sum())


def manual():
    "Rage's functions, and the inputs of its manual."
    stages = ["seed", "small", "medium", "large", "dormant"]
    U = [[0.1, 0, 0, 0, 0], [0.05, 0.12, 0.1, 0, 0], [0, 0.35, 0.12, 0.23, 0.12], [0, 0.03, 0.28, 0.52, 0.1]]
    U = pd.DataFrame([*U, [0, 0, 0.16, 0.11, 0.17]], stages, stages)
    F = pd.DataFrame(np.outer([1, 0, 0, 0, 0], [0, 0, 17.9, 45.6, 0]), stages, stages)
    names = {name: getattr(rage, name) for name in rage.__all__} | {"U": U, "F": F}
    names |= {"rs": rage.repro_stages(F), "n1": rage.mature_distrib(U, 2, rage.repro_stages(F))}
    names |= {"lx": [1, 0.9, 0.7, 0.4, 0.2, 0.05], "mx": [0, 1, 3, 2, 1, 0.5]}
    return names | {"px": [0.9, 0.8, 0.5, 0.2], "hx": [0.1, 0.2, 0.5, 1]}


def test_every_single_call(data):
    calls = pd.read_csv(data / "rage/calls.tsv", sep="\t", quoting=3, dtype=str)
    assert len(calls) == 36
    for call, values in calls.itertuples(index=False):
        expected = [float(value.replace("NA", "nan")) for value in values.split()]
        assert_allclose(np.ravel(eval(call, manual())).astype(float), expected, atol=1e-6, err_msg=call)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        ("life_elas(lx, trapezoid=True)", TypeError, "trapezoid"),
        ("shape_rep(mx, fertTable=1)", TypeError, "fertTable"),
        ("shape_surv(U, truncate=True)", TypeError, "truncate"),
        ("entropy_d(lx, mx, typ='unscaled')", TypeError, "typ"),
        ("gen_time(U, F, metod='cohort')", TypeError, "metod"),
        ("gen_time(U, F, method='mean')", ps.InputError, "age_diff"),
        ("mature_age(U, F, matC=F)", ps.InputError, "once"),
        ("mature_age(U)", ps.InputError, "matF"),
        ("longevity(U, start='tiny')", ps.InputError, "seed"),
        ("life_expect_mean(U, mixdist=n1)", ps.InputError, "start=None"),
        ("mature_distrib(U)", ps.InputError, "repro_stages"),
        ("px_to_lx([0.5, 1.2])", ps.InputError, "exceed 1"),
    ],
)
def test_no_argument_is_swallowed(call, error, message):
    with pytest.raises(error, match=message):
        eval(call, manual())


def test_an_argument_with_no_effect_warns():
    with pytest.warns(ps.ApproximationWarning, match="no effect"):
        rage.life_elas([1, 0.5], lx_crit=0.6)


def test_stages_by_name_and_young_in_parts():
    U, F, n1 = (manual()[name] for name in ("U", "F", "n1"))
    assert_allclose(rage.mature_distrib(U, "small", ["medium", "large"]), n1)
    assert_allclose(rage.net_repro_rate(U, matF=F / 4, matC=F * 3 / 4), 1.85209064)
    assert rage.repro_stages([[[0, 1], [0, 0]], [[np.nan, 0], [0, 0]]], "return.false").tolist() == [0, 1]


def test_generation_time_where_rage_divides_zero_by_zero():
    U, F = [[0, 0, 0], [0.6, 0, 0], [0, 0.2, 0.4]], [[0, 0, 5], [0, 0, 0], [0, 0, 0]]
    assert_allclose(rage.gen_time(U, F), 3 + 0.4 / 0.6, rtol=1e-6)  # The mean age of mothers


def test_tables_and_limits():
    table = {"x": [0, 1, 3, 4], "mx": [1, 1, 2, 9]}  # B = 0, 1, 2, 4
    assert_allclose([rage.shape_rep(table), rage.shape_rep(pd.DataFrame(table))], (0.5 + 3 + 3) / 16 - 0.5)
    assert_allclose(rage.shape_rep([0, 1, 1, 1, 5, 5], xmin=0, xmax=3), 2 / 6 - 0.5)
    assert_allclose(rage.shape_surv(np.exp([0, -1, -4])), 0.125)
    assert (
        rage.mpm_to_lx([[0.5]], lx_crit=0.25).tolist()
        == rage.mpm_to_lx([[0.5]], xmax=2).tolist()
        == [1, 0.5, 0.25]
    )


def test_faulty_models_warn_or_are_refused():
    with pytest.warns(ps.ApproximationWarning, match="over 1"):
        lx = rage.mpm_to_lx([[0.7, 0], [0.5, 0.3]], xmax=2)
        shape = rage.shape_surv([[0.7, 0], [0.5, 0.3]], xmax=2)
    assert_allclose([*lx, shape], [1, 1.2, 0.99, 0.25 - np.log(1.2) / np.log(0.99) / 2])
    for attempt, message in [
        (lambda: rage.shape_surv([1, 0.5, 0.2, 0]), "trunc=True"),
        (lambda: rage.shape_rep([1, 2]), "three ages"),
        (lambda: rage.life_expect_mean([[0.5]], start=0), "count from 1"),
        (lambda: rage.mature_age(np.eye(2) / 2, [[0, 1], [0, 0]]), "no route"),
    ]:
        with pytest.raises(ps.InputError, match=message):
            attempt()


@pytest.mark.parametrize(
    ("function", "name"),
    [(rage.entropy_k_stage, "max_age"), (rage.mpm_to_lx, "xmax"), (rage.longevity, "x_max")],
)
def test_none_stands_for_null(function, name):
    U = [[0.1, 0], [0.5, 0.6]]
    assert_allclose(function(U, **{name: None}), function(U))
