"""From a release to a table of species."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import paceshape as ps
from paceshape.matrices.stages import Matrices
from paceshape.studies.matrix import study_of

RELEASES = ["COMADRE_v.2.0.1", "COMADRE_v.3.0.1", "COMADRE_v.4.23.3.1", "COMPADRE_v.6.23.5.0"]


def release(models, **labels):
    "Unchecked models, as a release gives them."
    studies = [study_of(Matrices(U, F, np.eye(len(U))[0], census=census)) for U, F, census in models]
    return ps.Populations(studies, pd.DataFrame(labels, index=range(len(models))))


def random_model(rng):
    n = rng.integers(1, 6)
    U = rng.uniform(0.2, 1, (n, n)) * (rng.random((n, n)) < rng.uniform(0.2, 0.7))
    U *= rng.choice([0.3, 0.5, 0.8, 1, 1.3], n, p=[0.3, 0.2, 0.25, 0.2, 0.05]) / np.maximum(
        U.sum(axis=0), 1e-9
    )
    F = rng.uniform(0.2, 3, (n, n)) * (rng.random((n, n)) < 0.15)
    return U, F, rng.choice([None, "pre", "post"])


def following(matrix, stages):
    return {i for j in stages for i in range(len(matrix)) if matrix[i, j] > 0}


def reached(matrix, stages):
    while not following(matrix, stages) <= stages:
        stages = stages | following(matrix, stages)
    return stages


def long_run_rate(matrix, founder):
    "The growth per step of a population that is projected for 2^40 steps."
    power, log_size = matrix[np.ix_(*[sorted(reached(matrix, {founder}))] * 2)], 0.0
    for k in range(40):
        if not power.any():
            return 0.0
        log_size += np.log(power.max()) / 2**k
        power = (power / power.max()) @ (power / power.max())
    return np.exp(log_size)


def by_definition(U, F, census):
    A, stages = U + F, set(range(len(U)))
    ahead, mixes = [{j} for j in stages], False
    for _ in range(40):
        ahead = [following(A, each) for each in ahead]
        mixes |= all(each == stages for each in ahead)
    rates = [long_run_rate(A, j) for j in stages]
    fertile = {j for j in reached(U, {0}) if F[:, j].any()}
    return {
        "survival_possible": all(sum(U[:, j]) <= 1.01 for j in stages),
        "no_immortal_stage": all(long_run_rate(U, j) <= 0.999 for j in stages),
        "irreducible": all(reached(A, {j}) == stages for j in stages),
        "primitive": mixes,
        "ergodic": max(rates) - min(rates) < 1e-7,
        "able_to_age": len(reached(U, following(U, fertile) if census == "post" else fertile)) > 1,
    }


def test_the_screening_tests_match_their_definitions():
    rng = np.random.default_rng(0)
    models = [random_model(rng) for _ in range(1500)]
    expected = pd.DataFrame([by_definition(*model) for model in models])
    assert expected.mean().between(0.05, 0.95).all()
    pd.testing.assert_frame_equal(release(models).screen()[expected.columns], expected)


def test_missing_entries_fail_the_tests_that_need_them():
    U, F = np.array([[0.1, 0], [0.5, 0.5]]), np.array([[1.0, 1], [0, 0]])
    passes = release([(U, F, None), (U, F * np.nan, None), (U * np.nan, F, None)]).screen()
    assert passes[["complete", "survival_possible", "ergodic"]].to_numpy().tolist() == [
        [1, 1, 1],
        [0, 1, 0],
        [0, 0, 0],
    ]
    with pytest.raises(ps.InputError, match="Only matrix models"):
        ps.read({"age": [0, 1], "lx": [1, 0.5]}).screen()


def two_stages(first, second):
    return np.array([[0, 0], [first, second]]), np.array([[1.0, 2], [0, 0]]), "pre"


def test_matrices_are_averaged_within_a_population_and_results_between():
    chances = [(0.9, 0.2), (0.7, 0.6), (0.5, 0.5), (0.6, 0.1), (0.1, 0.1), (0.9, 0.9), (0.4, 0.3)]
    models = release(
        [two_stages(*pair) for pair in chances],
        SpeciesAccepted=["Aus bus"] * 6 + ["Aus cus"],
        Authors=list("AAABAAA"),
        MatrixPopulation=list("xxyxxxx"),
        MatrixTreatment=["Unmanipulated"] * 4 + ["Burned"] + ["Unmanipulated"] * 2,
        MatrixCaptivity=list("WWWWCCW"),
    )
    table = ps.by_species(models)
    lived = [
        (p - 1) / np.log(p) - p / np.log(q) for p, q in [(0.8, 0.4), (0.5, 0.5), (0.6, 0.1), (0.4, 0.3)]
    ]  # One step at p, and then q for ever
    assert_allclose(table["life_expectancy"], [np.median(lived[:3]), lived[3]])
    assert_allclose(
        table.loc[0, ["life_expectancy_min", "life_expectancy_max"]].tolist(), [lived[2], lived[0]]
    )
    assert table.loc[0, "tip_label":"adult_stages"].tolist() == ["Aus_bus", 2, 3, 4, 2, 2]
    assert {test: count for test, count in table.attrs["removed"].items() if count} == {
        "unmanipulated": 1,
        "wild": 1,
    }
    assert ps.by_species(models, skip="wild")["models"].tolist() == [5, 1]
    assert ps.by_species(models, tests=[])["models"].tolist() == [6, 1]
    with pytest.raises(ps.InputError, match="no test 'tame'"):
        ps.by_species(models, tests=["tame"])


def test_models_with_other_stages_or_censuses_are_not_averaged():
    U, F, _ = two_stages(0.5, 0.4)
    larger = np.diag([0.5, 0.4], -1) + np.diag([0, 0, 0.3]), np.outer([1, 0, 0], [1, 1, 1]), "pre"
    models = release([(U, F, "pre"), (U, F, None), larger], SpeciesAccepted=["Aus bus"] * 3)
    with pytest.warns(ps.ReadingWarning, match="counted"):
        assert ps.by_species(models)["populations"].tolist() == [3]


@pytest.mark.parametrize("name", RELEASES)
def test_undivided_and_seasonal_models_give_no_numbers(data, name):
    models = ps.read(data / f"matrices/{name}.RData")
    labels = models.labels.astype(str)
    unfit = (labels["MatrixSplit"] != "Divided") | labels["MatrixComposite"].str.contains("Seasonal")
    unfit |= labels.get("MatrixSeasonal", "") == "Yes"
    assert unfit.sum() > 100 and (models.screen()[["divided", "annual"]].all(axis=1) == ~unfit).all()
    for table, first in [
        (ps.summarize(models[unfit]), "alpha"),
        (ps.life_history(models[unfit]), "growth_rate"),
    ]:
        assert table.loc[:, first:].drop(columns="notes").isna().all(axis=None)
        assert table["notes"].str.contains("not divided|one season").all()
    with pytest.raises(ps.InputError, match="not divided|one season"):
        ps.summarize(
            models[unfit & models.labels.filter(regex="Periodicity|Interval").notna().all(axis=1)][0].model()
        )


def test_a_release_gives_the_census_and_the_option_fills_in_the_rest(data):
    path = data / "matrices/COMADRE_v.4.23.3.1.RData"
    where = {"SpeciesAccepted": ["Zalophus californianus", "Alces alces"]}
    for option in (None, "pre"):
        models = ps.read(path, where=where, census=option)
        for one in models[models.screen()["no_immortal_stage"]]:
            given = {"Postbreeding": "post", "Prebreeding": "pre"}.get(one.labels["CensusType"])
            assert one.model().census == (given or option)


@pytest.mark.slow
def test_compadre_by_species_in_one_command(data, run, tmp_path):
    done = run(
        data / "matrices/COMPADRE_v.6.23.5.0.RData", "--species", "--traits", "-o", "s.csv", "--plot", "s.png"
    )
    table = pd.read_csv(tmp_path / "s.csv").fillna({"notes": ""})
    assert done.returncode == 0 and (tmp_path / "s.png").stat().st_size > 100_000
    assert len(table.dropna(subset=["fertility_shape", "S7"])) >= 400 and table["tip_label"].is_unique
    assert "divided: 463 removed, 8,531 left" in done.stderr and "able_to_age" in done.stderr
    assert table["life_expectancy"].max() < 1e4 and table["adult_stages"].min() > 1
    blank = table.loc[:, "alpha":"reproductive_gini"].isna().any(axis=1)
    assert (table.loc[blank, "notes"] != "").all()


def test_the_command_screens_and_says_what_cannot_go_together(data, command, run):
    path = data / "matrices/COMADRE_v.2.0.1.RData"
    assert len(command(f"{path} --screen divided").rows) == 1814
    assert "Aves" in {
        row["Class"] for row in command(f"{path} --species --skip wild,primitive --until-settled").rows
    }
    assert "adult_stages" in run(path, "--species").stdout
    assert "cannot go with --ci" in run(path, "--species", "--ci").stderr
    assert "No model passes" in command(f"{path} --species --where MatrixCaptivity=C").account


def test_a_year_with_no_recruits_counts_in_the_mean():
    "Alone it is reducible. The mean has 0.3 and then 0.5 surviving."
    models = release([two_stages(0.6, 0.5), two_stages(0, 0.5)], SpeciesAccepted=["Aus bus"] * 2)
    assert models.screen()["irreducible"].tolist() == [True, False]
    table = ps.by_species(models)
    assert table["models"].tolist() == [2] and not any(table.attrs["removed"].values())
    assert_allclose(table["life_expectancy"], (0.3 - 1) / np.log(0.3) - 0.3 / np.log(0.5))


def test_a_mean_that_fails_removes_all_its_models():
    models = release([two_stages(0, 0.5)] * 2 + [two_stages(0.6, 0.5)], SpeciesAccepted=["A", "A", "B"])
    table = ps.by_species(models)
    assert table["SpeciesAccepted"].tolist() == ["B"] and table.attrs["removed"]["irreducible"] == 2
