"""Intervals and comparisons of matrix models that have a sample size."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import paceshape as ps
from paceshape.analysis.measures import measure
from paceshape.studies.populations import studies_of
from paceshape.studies.study import as_scope, curves_of

U, F = np.array([[0.1, 0, 0], [0.4, 0.5, 0], [0, 0.3, 0.55]]), np.array([[0, 2, 1.2], [0, 0, 0], [0, 0, 0]])


def ends(source, name, **options):
    return ps.summarize(source, ci=True, **options).loc[0, [f"{name}_low", f"{name}_high"]].astype(float)


def test_one_adult_stage_has_the_interval_of_a_binomial_share():
    model = ps.MatrixModel([[0, 0], [0.5, 0.7]], [[0, 2], [0, 0]], sample_size=[50, 2000])
    surviving = stats.binom(2000, 0.7).ppf([0.025, 0.975]) / 2000
    assert_allclose(ends(model, "life_expectancy"), -1 / np.log(surviving), rtol=0.01)


@pytest.mark.parametrize("census", [None, "pre", "post"])
@pytest.mark.parametrize("start", ["maturity", "birth"])
def test_the_stack_of_draws_equals_a_loop_over_models(census, start):
    (study,) = studies_of(ps.read(ps.MatrixModel(U, F, 0.5, census=census, sample_size=60)))
    scope = as_scope(start, None)
    for curve in curves_of(study, scope)[0]:
        sampler = study.sampler_in(curve, scope)
        draws = sampler.draw(np.random.default_rng(0), 12)
        models = [
            ps.MatrixModel(row[:9].reshape(3, 3), np.outer([1, 0, 0], row[9:]), 0.5, census=census)
            for row in draws
        ]
        expected = ps.summarize(models, start=start)
        for name, values in measure(sampler.build(draws)).items():
            assert_allclose(values, expected[name], rtol=1e-6, atol=1e-8, err_msg=name)


def test_read_and_the_command_take_a_sample_size(command, write):
    path = write("U1,U2,U3,F1,F2,F3\n0.1,0,0,0,2,1.2\n0.4,0.5,0,0,0,0\n0,0.3,0.55,0,0,0")
    expected = ends(ps.MatrixModel(U, F, sample_size=[80, 50, 40]), "S7")
    assert_allclose(ends(ps.read(path, sample_size=[80, 50, 40]), "S7"), expected)
    assert_allclose(ends(ps.read(path), "S7", sample_size=[80, 50, 40]), expected)
    assert_allclose(command(f"{path.name} --sample-size 80,50,40 --ci").column("S7_low"), expected.iloc[0])


@pytest.mark.parametrize(
    ("size", "words"),
    [
        (0, "1 or more"),
        (2.5, "whole"),
        (np.nan, "whole"),
        ([9, 9], "2 sample sizes for 3"),
        ("many", "numbers"),
    ],
)
def test_a_bad_sample_size_is_refused(size, words):
    with pytest.raises(ps.InputError, match=words):
        ps.MatrixModel(U, F, sample_size=size)
    with pytest.raises(ps.InputError, match=words):
        ps.read(ps.MatrixModel(U, F), sample_size=size)


def test_a_table_takes_no_sample_size():
    with pytest.raises(ps.InputError, match="for a matrix model"):
        ps.read({"lifespan": [2, 3]}, sample_size=20)


@pytest.mark.parametrize(("maturing", "is_blank"), [(0.05, True), (0.25, False)])
def test_draws_with_no_route_to_reproduction_are_counted(maturing, is_blank):
    model = ps.MatrixModel([[0, 0], [maturing, 0.5]], [[0, 2], [0, 0]], sample_size=[20, 100])
    row = ps.summarize(model, ci=True, resamples=20_000).iloc[0]
    counted = int(row["notes"].split("For fertility, ")[1].split()[0].replace(",", ""))
    expected = 20_000 * (1 - maturing) ** 20
    assert abs(counted - expected) < 4 * expected**0.5
    assert np.isnan(row["life_expectancy_low"]) == is_blank


def test_a_stage_that_few_were_seen_to_leave_has_no_interval():
    whale = ps.summarize(ps.examples.killer_whale(), ci=True, sample_size=200).iloc[0]
    assert np.isnan(whale["S7_low"]) and "post-reproductive" in whale["notes"]


def test_models_are_compared_as_any_groups_are():
    models = {"wild": U, "same": U, "hunted": U * [1, 1, 0.5]}
    models = {name: ps.MatrixModel(own, F, sample_size=500) for name, own in models.items()}
    table = ps.compare_groups(models, "wild")
    assert table.loc[("hunted", "life_expectancy"), "p_holm"] < 0.05 < table.loc[("same", "S7"), "p_holm"]
    assert any("shorter for hunted" in sentence for sentence in ps.conclusions(table))
    assert "multinomial" in ps.report(models, "wild").html


def test_an_interval_until_settled_is_of_that_shape():
    row = ps.summarize(
        ps.examples.palm(), ci=True, sample_size=10**7, until_settled=True, resamples=200
    ).iloc[0]
    assert row["fertility_shape_low"] <= row["fertility_shape"] <= row["fertility_shape_high"]
    assert (
        not row["fertility_shape_low"]
        < ps.summarize(ps.examples.palm())["fertility_shape"][0]
        < row["fertility_shape_high"]
    )


def test_a_band_from_maturity_is_that_of_the_adults_survival():
    model = ps.MatrixModel([[0.3, 0], [0.4, 0.7]], [[0, 2], [0, 0]], sample_size=2000)
    row = ps.life_table(model, ci=True, start="maturity").iloc[1]
    assert_allclose(
        row[["survivors_low", "survivors_high"]].astype(float),
        stats.binom(2000, 0.7).ppf([0.025, 0.975]) / 2000,
        atol=0.003,
    )
    assert ps.plot(model, "survival", ci=True).axes[0].collections
