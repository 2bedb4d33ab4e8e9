"""Bad input gets an InputError that says what is wrong and where."""

import pickle

import numpy as np
import pandas as pd
import pytest

import paceshape as ps
from paceshape import Fertility, MatrixModel, Survival

NAN = np.nan
HALVING = Survival([1, 0.5])

CASES = [
    (lambda: Fertility([1, -2, 1]), r"-2 at age 1"),
    (lambda: Fertility([0, NAN, 2]), r"missing at age 1"),
    (lambda: Fertility([NAN, 1]), r"missing at age 0"),
    (lambda: Fertility([1, None, 1]), r"missing at age 1"),
    (lambda: Fertility(pd.Series([1, pd.NA, 1], dtype="Float64")), r"missing at age 1"),
    (lambda: Fertility(np.ma.masked_array([1, 5, 1], [0, 1, 0])), r"missing at age 1"),
    (lambda: Fertility([1, np.inf]), r"inf at age 1"),
    (lambda: Fertility([0, 0]), r"no births"),
    (lambda: Fertility([]), r"empty"),
    (lambda: Fertility(3), r"single number"),
    (lambda: Fertility(["a", "b"]), r"must be numbers"),
    (lambda: Fertility([[1, 2], [1]]), r"equal length"),
    (lambda: Fertility([1, 2], [0, 1, 2]), r"2 values and 3 ages"),
    (lambda: Fertility([1, 2, 3], [0, 2, 1]), r"not sorted: 1 follows 2"),
    (lambda: Fertility([1, 2, 3], [0, 1, 1]), r"Age 1 is repeated"),
    (lambda: Fertility([1, 2], [0, NAN]), r"Age number 2"),
    (lambda: ps.fertility_shape([[1, 1], [1, -1]]), r"row 1 .* at age 1"),
    (lambda: ps.fertility_shape(HALVING), r"Expected a Fertility"),
    (lambda: Fertility([1, 2]).between(1, 1), r"empty"),
    (lambda: Fertility([1, 2]).between(0, 3), r"covers ages 0 to 2"),
    (lambda: Fertility([1, 0, 1]).between(1, 2), r"no births in the window"),
    (lambda: Fertility.from_function(lambda x: 1 - x, 0, 2), r"not negative"),
    (lambda: Fertility.from_function(lambda x: 1, 2, 1), r"begin before"),
    (lambda: Fertility.from_function(lambda x: 1 / x, 0, 1), r"infinit"),
    (lambda: Survival([1, 0.42, 0.47], [4, 5, 6]), r"rises from 0.42 to 0.47 at age 6. If .* give qx"),
    (lambda: Survival([1, 0, 0.1]), r"rises from 0 to 0.1"),
    (lambda: Survival([1, 1, 1]), r"no deaths"),
    (lambda: Survival([1]), r"no deaths"),
    (lambda: Survival([0, 0]), r"0 at the first age"),
    (lambda: Survival([1, -0.1]), r"-0.1 at age 1"),
    (lambda: Survival([1, NAN, 0.2]), r"missing at age 1"),
    (lambda: Survival([1, 0.5, 0.2], ax=[3, 0.5, 1]), r"a\(x\) is 3 at age 0"),
    (lambda: Survival([1, 0.5, 0.2], Lx=[750, 350, 100]), r"L\(x\) does not fit"),
    (lambda: Survival.from_qx([0.1, 20]), r"20 at age 1.*percentages"),
    (lambda: Survival.from_qx([0, 0]), r"no deaths"),
    (lambda: Survival.from_hazard([0.1, 0]), r"no deaths in the open class from age 1"),
    (lambda: Survival.from_hazard([-0.1, 1]), r"-0.1 at age 0"),
    (lambda: Survival.from_lifespans([]), r"not empty"),
    (lambda: Survival.from_lifespans([1, -2]), r"individual 2 is -2"),
    (lambda: Survival.from_lifespans([1, 2], [1, 2]), r"event of individual 2"),
    (lambda: Survival.from_lifespans([1, 2], [0, 0]), r"no deaths"),
    (lambda: Survival.from_lifespans([1, 2], [1]), r"differ in length"),
    (lambda: Survival.from_lifespans([1, 2], entry=[0, 3]), r"entry of individual 2"),
    (lambda: Survival.from_lifespans([1, 5], entry=[0, 3]), r"Measure from age 3"),
    (lambda: Survival.from_function(lambda x: 1 / (1 + x)), r"infinite"),
    (lambda: Survival.from_function(lambda x: 0.2 + 0.8 * np.exp(-x)), r"infinite"),
    (lambda: Survival.from_function(lambda x: 1e-3 * np.exp(x / 10)), r"hazard="),
    (lambda: Survival.from_function(hazard=lambda x: 1 / x), r"at once"),
    (lambda: Survival.from_function(hazard=lambda x: 0), r"never dies"),
    (lambda: Survival.from_function(), r"either"),
    (lambda: Survival([1, 0]).after(1), r"Nobody is alive at age 1"),
    (lambda: Survival([1, 0.5], [5, 6]).after(2), r"starts at age 5"),
    (lambda: ps.laws.gompertz(0.1, -0.1), r"infinite"),
    (lambda: ps.laws.makeham(0.1, 0.1, -1), r"c is -1"),
    (lambda: ps.laws.weibull(0), r"shape must be"),
    (lambda: ps.longevity(HALVING, 1), r"between 0 and 1"),
    (lambda: ps.keyfitz_entropy(HALVING, "old"), r"no method 'old'"),
    (lambda: ps.keyfitz_entropy(Survival([1, 0.5, 0.1], [0, 1, 5]), "discrete"), r"equal age classes"),
    (lambda: ps.life_expectancy(MatrixModel([[0.5]])), r"\.survival\(\)"),
    (lambda: ps.logit_shape([0.1, 0.7]), r"0.7"),
    (lambda: ps.trait_shape([1, -1], more_is_better=True), r"trait is -1 at age 1"),
    (lambda: MatrixModel([[0.7, 0], [0.5, 0.3]]), r"stage 1 \(index 0\) is 1.2"),
    (lambda: MatrixModel([[0.7, 0], [0.5, 0.3]], stages=["seed", "tree"]), r"'seed'"),
    (lambda: MatrixModel([[0.1, 0], [0.5, 1]]), r"Nobody dies in or after stage 2"),
    (lambda: MatrixModel([[0, 0], [1, 1.005]]), r"Nobody dies in or after stage 2"),
    (lambda: MatrixModel([[0, 1], [1, 0]]), r"Nobody dies"),
    (lambda: MatrixModel([[0.1, NAN], [0.5, 0.5]]), r"missing entries for stage 2"),
    (lambda: MatrixModel([[0.5, 0], [-0.1, 0.5]]), r"negative entry for stage 1"),
    (lambda: MatrixModel([[0.5]], [[NAN]]).fertility(), r"F has missing"),
    (lambda: MatrixModel([[0.5, 0.1]]), r"square"),
    (lambda: MatrixModel([[0.5]], np.eye(2)), r"one size"),
    (lambda: MatrixModel([[0.5]], start=1), r"index 1"),
    (lambda: MatrixModel([[0.5]], start="adult"), r"'adult'"),
    (lambda: MatrixModel([[0.5]], interval=0), r"interval"),
    (lambda: MatrixModel.leslie([0.5, 0.5], [0, 1]), r"open_class=True"),
    (lambda: MatrixModel.from_life_table([1, 0.5, 0.1], age=[0, 1, 5]), r"equal classes"),
    (lambda: ps.summarize(HALVING, start="adult"), r"start"),
    (lambda: ps.summarize(HALVING, window=(3, 1)), r"window"),
    (lambda: ps.summarize(pd.DataFrame()), r"empty"),
    (lambda: ps.summarize([]), r"nothing to read"),
    (lambda: ps.summarize({"age": [0, 1], "lx": [1]}), r"differ in length"),
    (lambda: ps.summarize({"age": [0, 1], "lx": [1, 2]}), r"rises"),
    (lambda: ps.summarize({"age": [0, 1], "lx": [1, 0]}, by="site"), r"no column 'site'"),
    (lambda: ps.summarize({"age": [0, 1], "lx": [1, 0]}, columns={"alive": "lx"}), r"no role 'alive'"),
    (lambda: ps.summarize("no such file.csv"), r"cannot be opened"),
    (lambda: ps.summarize(3), r"Cannot read"),
]


@pytest.mark.parametrize(("attempt", "message"), CASES, ids=[message for _, message in CASES])
def test_refused(attempt, message):
    with pytest.raises(ps.InputError, match=message) as caught:
        attempt()
    assert isinstance(caught.value, ValueError)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_curves_do_not_change_with_their_input():
    values, age, U = np.array([1, 0.5]), np.array([0.0, 1]), np.array([[0.5]])
    f, s, model = Fertility(values, age), Survival(values, age), MatrixModel(U)
    values[:], age[:], U[:] = 7, 9, 0
    assert f.mx.tolist() == s.lx.tolist() == [1, 0.5] and f.age.tolist() == s.age.tolist() == [0, 1]
    assert model.U == 0.5
    for array in (f.mx, f.age, s.lx, s.age, model.U, model.start):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(AttributeError):
        f.alpha = 3
