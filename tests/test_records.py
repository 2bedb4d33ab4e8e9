"""Facts about measures and notes reach every table that shows them, and what is lost is left unsaid."""

import pickle

import numpy as np
import pandas as pd
import pytest
from simulated import worms

import paceshape as ps
from paceshape.studies.populations import studies_of

UNTIMED = {"U1": [0, 0.5], "U2": [0, 0.8], "F1": [0, 0], "F2": [2, 0], "ProjectionInterval": ["?", "?"]}
TIMES = ["median_lifespan", "life_disparity", "threshold_age"]


def test_a_model_with_no_interval_has_no_duration_under_any_name():
    asked = {name: name for name in TIMES} | {"mean": "life_expectancy", "gini": "gini"}
    row = ps.summarize(UNTIMED, metrics=asked).iloc[0]
    assert row[[*TIMES, "mean"]].isna().all() and row["gini"] == pytest.approx(0.5)
    assert "durations are blank" in row["notes"] and "median_lifespan" not in row["notes"]


def test_nor_has_it_in_a_comparison_and_its_life_table_is_said_to_be_in_steps():
    table = ps.compare(UNTIMED, UNTIMED, metrics=TIMES)
    assert table.loc[[*TIMES, "life_expectancy"]].isna().all(axis=None) and table.loc["S7", "difference"] == 0
    notes = " ".join(ps.life_table(UNTIMED).attrs["notes"])
    assert "in steps" in notes and "blank" not in notes
    assert (
        "counted in the model's steps" in ps.summarize(UNTIMED, metrics=lambda s: s.survivors(3))["notes"][0]
    )


def test_percentages_of_births_have_no_total_in_a_comparison():
    shares = {"age": [15, 20, 25], "fertility": [20.5, 50.25, 29.25]}
    assert ps.compare(shares, shares).loc["total_fertility"].isna().all()


@pytest.fixture(scope="module")
def comadre(data):
    return ps.read(data / "matrices/COMADRE_v.4.23.3.1.RData")


def test_no_model_of_a_release_has_a_number_that_its_note_calls_blank(comadre):
    summary = ps.summarize(comadre, metrics=TIMES)
    untimed = summary[summary["notes"].str.contains("ages and durations are blank")]
    assert untimed["S7"].count() > 100 and untimed[TIMES].isna().all(axis=None)


def test_the_gorilla_keeps_the_notes_of_its_models(comadre):
    (gorilla,) = ps.by_species(comadre.filter(SpeciesAccepted="Gorilla beringei beringei")).itertuples()
    assert gorilla.longevity > 200 and "the plateau after it comes from the model" in gorilla.notes


def test_a_species_says_which_populations_a_note_is_about():
    ageless = ps.MatrixModel([[0, 0], [0.5, 0.9]], [[0, 1], [0, 0]], census="post")
    counted_before = ps.MatrixModel([[0, 0], [0.5, 0.9]], [[0, 1], [0, 0]], census="pre")
    labels = pd.DataFrame({"species": ["vole"] * 2, "population": ["wood", "meadow"]})
    both = ps.read([ageless, counted_before])
    (notes,) = ps.by_species(ps.Populations(studies_of(both), labels), tests=[])["notes"]
    assert "meadow: Counted before breeding" in notes and "wood: Counted" not in notes


def test_unequal_classes_are_mentioned_only_to_those_who_ask(data):
    path = data / "wpp/mxF.txt"
    assert not ps.summarize(path, values="hazard")["notes"].str.contains("keyfitz").any()
    asked = ps.summarize(path, values="hazard", metrics="keyfitz_discrete", where={"name": "Japan"})
    assert asked["notes"].str.contains("keyfitz_discrete needs equal age classes").all()


def test_a_row_of_a_comparison_has_only_its_own_notes():
    notes = ps.compare_groups(ps.examples.flies(), "control", by="genotype").loc["miR-137", "notes"]
    assert "miR-137: With under 100 individuals" in notes["longevity"]  # The controls are 129
    assert "No interval or test for longevity" in notes["longevity"]
    assert "longevity" not in notes["life_expectancy"] + notes["S7"]


def test_a_note_on_one_curve_stays_off_the_rows_of_the_other():
    table = {"age": [0, 1, 2], "lx": [1, 0.8, 0.6], "fertility": [1, 2, 1]}
    notes = ps.compare_groups({"a": pd.DataFrame(table), "b": pd.DataFrame(table)}, "a").loc["b", "notes"]
    assert "tail" in notes["life_expectancy"] and "No intervals for fertility" not in notes["life_expectancy"]
    assert "tail" not in notes["fertility_pace"] and "No intervals for fertility" in notes["fertility_pace"]


def through_a_file(table, folder):
    ps.save(table, folder / "tests.csv")
    return pd.read_csv(folder / "tests.csv")


def through_a_join(table, _):
    return table.join(pd.Series(1, table.index, name="checked"))


@pytest.mark.parametrize("level", [0.8, 0.95, 0.999])
@pytest.mark.parametrize("carry", [through_a_file, through_a_join])
@pytest.mark.parametrize("test", [ps.compare_groups, ps.temporal_scaling])
def test_a_level_survives_or_is_not_assumed(test, carry, level, tmp_path):
    study = worms({"N2": 1, "slow": 1.06}, seed=1)
    table = test(study, "N2", by="strain", columns={"cluster": "plate", "block": "trial"}, level=level)
    carried = carry(table, tmp_path)
    assert ps.conclusions(carried) == ps.conclusions(table)
    assert f"{100 * level:g}% interval" in ps.conclusions(carried)[0]
    bare = " ".join(ps.conclusions(carried.drop(columns="conclusion")))
    assert "(interval " in bare and not any(guess in bare for guess in ("%", "evidence", "change", "longer"))


def test_a_level_is_not_rounded():
    table = ps.compare_groups(ps.examples.flies(), "control", by="genotype", level=0.975)
    assert "97.5% interval" in ps.conclusions(table)[0]


def test_stacked_tables_are_not_called_adjusted():
    flies = ps.examples.flies()
    tables = [ps.compare_groups(flies, control, by="genotype") for control in ("control", "miR-137")]
    assert "Holm" not in " ".join(ps.conclusions(pd.concat(tables)))


def test_what_the_last_release_pickled_still_opens():
    "It kept notes as text, some of them in a class of their own."
    note = pickle.loads(b"cpaceshape.curves.survival_rows\nMeasureNote\n(VS1 needs a hazard.\ntR.")
    assert note == "S1 needs a hazard."
    populations = ps.read(UNTIMED)
    vars(studies_of(populations)[0]).update(
        notes=("A remark.", "Doubt: Or not?"), blanks=("life_expectancy",)
    )
    with pytest.warns(ps.ReadingWarning, match="Or not"):
        row = ps.summarize(pickle.loads(pickle.dumps(populations))).iloc[0]
    assert row["notes"].startswith("Doubt: Or not? A remark.") and np.isnan(row["life_expectancy"])
