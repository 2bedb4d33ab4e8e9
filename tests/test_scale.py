"""Large samples and large matrices take other routes, which must lead to the same numbers."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import sparse

import paceshape as ps
from paceshape.analysis.inference import confidence_intervals, samples
from paceshape.analysis.inference.influence_functions import standard_errors
from paceshape.analysis.measures import measure
from paceshape.matrices import stacks
from paceshape.reports.save import render


def large_study(design, size=21_000, seed=0):
    rng = np.random.default_rng(seed)
    cage = np.arange(size) % 150
    lives = 80 * rng.weibull(4, size) * (rng.lognormal(0, 0.05, 150)[cage] if design == "cages" else 1)
    entry = rng.uniform(0, 0.4, size) * lives * (rng.random(size) < 0.5)
    arguments = {
        "whole": {"times": lives},
        "ended": {"times": np.minimum(lives, 95), "event": lives < 95},
        "late": {"times": lives, "entry": entry},
        "checked": {"times": 7 * np.ceil(lives / 7), "checked_every": 7},
        "cages": {"times": lives, "cluster": cage},
        "weighted": {"times": lives, "weights": rng.uniform(0.2, 2, size)},
    }
    return ps.Survival.from_lifespans(**arguments[design])


@pytest.mark.slow
@pytest.mark.parametrize("design", ["whole", "late", "checked", "cages", "weighted"])
def test_the_formula_for_large_samples_matches_resampling(design, monkeypatch):
    def widths():
        row = ps.summarize(large_study(design), ci=True, start=10, resamples=1500).iloc[0]
        return [row[f"{name}_high"] - row[f"{name}_low"] for name in ("life_expectancy", "S5", "S6", "S7")]

    by_formula = widths()
    for module in (samples, confidence_intervals):
        monkeypatch.setattr(module, "is_large", lambda _: False)
    assert_allclose(by_formula, widths(), rtol=0.1)  # Four times the error of 1,500 resamples


@pytest.mark.slow
def test_the_formula_matches_fresh_studies_that_end_with_survivors():
    "The bootstrap is no yardstick here: it is too sure of the tail."
    names = ["life_expectancy", "S5", "S6", "S7"]
    errors = standard_errors(large_study("ended").after(10), measure)
    fresh = ps.summarize([large_study("ended", seed=seed) for seed in range(1, 1001)], start=10)
    assert_allclose([errors[name] for name in names], fresh[names].std(), rtol=0.1)


def test_a_large_sample_is_not_resampled(monkeypatch):
    for module in (samples, confidence_intervals):
        monkeypatch.delattr(module, "bootstrap")
    row = ps.summarize(large_study("whole"), ci=True, metrics="median_lifespan").iloc[0]
    density = 4 / 80 * np.log(2) ** 0.75 / 2  # At the median
    error = 0.5 / density / 21_000**0.5
    assert_allclose(row["median_lifespan_high"] - row["median_lifespan_low"], 2 * 1.96 * error, rtol=0.25)


def large_models():
    n = 240
    px, mx = np.linspace(1, 0.9, n), np.arange(n) % 7 * (np.arange(n) > 20) / 10
    yield lambda: ps.MatrixModel.leslie(px, mx, open_class=True)
    yield lambda: ps.MatrixModel.leslie(px[:-1], mx, census="post")
    F = sparse.csr_matrix(np.outer(np.eye(n)[0], mx))
    yield lambda: ps.MatrixModel(sparse.diags([0.1 * px, 0.89 * px[:-1]], [0, -1]), F, start=3, census="pre")
    yield lambda: ps.MatrixModel(np.roll(np.diag(0.99 * px), 1, axis=0), F)  # A loop


@pytest.mark.parametrize("make", list(large_models()))
def test_a_sparse_model_is_the_same_as_a_dense_one(make, monkeypatch):
    def results():
        model = make()
        rates = [
            model.growth_rate(),
            model.generation_time(),
            model.settling_age(),
            model.fundamental_matrix()[50, 3],
        ]
        return [*ps.summarize(model).iloc[0, :-1], *rates]

    held_sparse = results()
    monkeypatch.setattr(stacks, "SPARSE_FROM", 10_000)
    assert_allclose(held_sparse, results(), rtol=1e-6, atol=1e-6)


def test_the_memory_of_a_leslie_matrix_grows_with_its_classes():
    def peak(classes):
        tracemalloc.start()
        px = np.linspace(1, 1 - 20 / classes, classes)
        ps.summarize(ps.MatrixModel.leslie(px, np.ones(classes), open_class=True))
        return tracemalloc.get_traced_memory()[1], tracemalloc.stop()

    peak(200)  # Loads what it needs
    assert peak(2000)[0] < 12 * peak(200)[0]


@pytest.mark.parametrize(("rows", "classes"), [(1, 8), (3, 5), (16, 3), (5000, 40), (4001, 37)])
def test_the_fertile_span_of_many_schedules(rows, classes):
    rng = np.random.default_rng(rows)
    mx = rng.random((rows, classes)) * (rng.random((rows, classes)) < 0.2)
    mx[np.arange(rows), rng.integers(classes, size=rows)] = 1
    for rates in (mx, np.asfortranarray(mx)):
        expected = [
            0.5 - np.average(np.arange(len(m)) + 0.5, weights=m) / len(m) for m in map(np.trim_zeros, mx)
        ]
        assert_allclose(ps.fertility_shape(rates), expected, atol=1e-12)


def test_our_csv_is_the_one_that_pandas_writes():
    columns = {
        "a,b": ['say "x"', "two\nlines", None, "é"],
        "real": [0.1, np.nan, 1e-20, 1e16],
        "small": np.array([0.1, 2, np.nan, 3], dtype=np.float32),
        "whole": pd.array([1, None, 3, 4], dtype="Int64"),
        "flag": [True, False, True, True],
        "mixed": [1, True, 1.0, None],
        "kind": pd.Categorical(["x", None, "y,z", "x"]),
        "date": pd.to_datetime(["2001-01-01", None, "2002-03-04", "2001-01-01"]),
    }
    for table in (pd.DataFrame(columns), pd.DataFrame(columns)[["real"]], pd.DataFrame(columns)[:0]):
        assert render(table, "csv").decode() == table.to_csv(index=False, lineterminator="\n")
