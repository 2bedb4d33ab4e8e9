"""Short runs of the coverage page's simulations."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from coverage_page import PAGE
from scipy import stats

pytestmark = pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")


def repeat(study, count):
    return pd.DataFrame([study(np.random.default_rng(seed), seed) for seed in range(count)])


@pytest.mark.parametrize("name", PAGE["EXPERIMENTS"])
@pytest.mark.slow
def test_quick_levels_and_power(name):
    "A true 5% passes the bound 999 times in 1,000."
    groups, same = PAGE["EXPERIMENTS"][name]
    found = repeat(lambda rng, seed: PAGE["rejections"](groups, rng, seed), 100)
    is_coarse = name.startswith(("means of 6 and 9", "2.5 and 4")) or name.endswith(
        ("day 10", "not declared")
    )
    assert found["pace"].notna().all() and found["shape"].isna().mean() <= (0.3 if is_coarse else 0)
    assert (found[same].sum() <= stats.binom.ppf(0.999, 100, 0.05)).all()
    assert (found.drop(columns=same).mean() > 0.3).all()


@pytest.mark.parametrize("truth", PAGE["TRUTHS"])
@pytest.mark.slow
def test_quick_fits_with_half_alive(truth):
    found = repeat(PAGE["cut_short"](PAGE["TRUTHS"][truth], 0.5, fit="auto"), 60)
    assert abs(found["bias in S7"].mean()) < 0.02 + 2 * found["bias in S7"].sem()
    assert (found.filter(like="covered").sum() / 100 >= stats.binom.ppf(0.001, 60, 0.95)).all()


@pytest.mark.slow
def test_quick_yearly_checks():
    exact, checked = (repeat(PAGE["yearly"](every), 50)["bias in S7"].mean() for every in (0, 1))
    assert abs(checked) < 0.02 and exact > 0.2


@pytest.mark.slow
def test_quick_random_laws():
    assert not repeat(PAGE["fails"], 60)["failed"].any()


@pytest.mark.slow
def test_quick_selected_mothers():
    means = repeat(PAGE["mother_shapes"], 15).mean()
    assert abs(means["within mothers", "mean S"] - 0.046) < 0.003 and means["pooled", "mean S"] < 0.025


@pytest.mark.parametrize("mode", PAGE["MODES"])
@pytest.mark.parametrize("name", PAGE["DESIGNS"])
@pytest.mark.slow
def test_quick_laboratory_designs(name, mode):
    found = repeat(partial(PAGE["verdicts"], PAGE["DESIGNS"][name], mode), 40)
    assert not found["pace: blank"].any() and (found.filter(like="power").mean() > 0.25).all()
    assert (found.filter(like="false").sum() <= stats.binom.ppf(0.999, 40, 0.05)).all()


@pytest.mark.parametrize("name", PAGE["BROODS"])
@pytest.mark.slow
def test_quick_fertility_on_other_clocks(name):
    "A difference that only the span makes is blank, and so no false alarm."
    found = repeat(partial(PAGE["brood_verdicts"], *PAGE["BROODS"][name], "censored"), 60)
    assert (found.filter(like="power").mean() > 0.9).all()
    assert (found.filter(like="false").sum() <= stats.binom.ppf(0.999, 60, 0.05)).all()


@pytest.mark.parametrize("name", PAGE["MISHAPS"])
@pytest.mark.slow
def test_quick_studies_that_go_wrong(name):
    found = repeat(partial(PAGE["verdicts"], PAGE["MISHAPS"][name], "complete"), 60)
    assert not found[["pace: blank", "log-rank: blank"]].any(axis=None)
    assert (found.filter(like="false").sum() <= stats.binom.ppf(0.999, 60, 0.05)).all()


@pytest.mark.slow
def test_quick_random_designs():
    found = repeat(PAGE["random_verdicts"], 100)
    assert found.filter(like="blank").mean(axis=None) < 0.15 < found["pace: power"].mean()
    assert (found.filter(like="false").sum() <= stats.binom.ppf(0.999, 100, 0.05)).all()


@pytest.mark.parametrize("name", [*PAGE["OF_PACE"], *PAGE["OF_SHAPE"]])
@pytest.mark.slow
def test_quick_studies_that_are_hard_on_a_test(name):
    verdicts = PAGE["pace_verdicts" if name in PAGE["OF_PACE"] else "shape_verdicts_of"]
    *study, in_the_trial = (PAGE["OF_PACE"] | PAGE["OF_SHAPE"])[name]
    found = repeat(partial(verdicts, *study), 40).sum()
    assert max(found["false alarms"], found["blank"]) <= stats.binom.ppf(0.999, 40, 0.05)
    assert found["stretch covered"] >= stats.binom.ppf(0.001, 40, 0.95)
    assert in_the_trial is None or found["power"] >= stats.binom.ppf(0.001, 40, (in_the_trial - 8) / 100)
