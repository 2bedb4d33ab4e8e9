"""Published files with known answers."""

import numpy as np
import pandas as pd
import pytest
from lifelines import KaplanMeierFitter
from numpy.testing import assert_allclose

import paceshape as ps


def assert_no_blank_lacks_a_reason(summary):
    first = "alpha" if "alpha" in summary else "from_age"
    blank = summary.loc[:, first:].isna().any(axis=1)
    assert (summary["notes"][blank] != "").all()


def agency_table(path):
    return pd.read_csv(path, sep=r"\s+", skiprows=2, na_values=".")


def test_baudisch_and_stott_table_1_and_the_species_table(data):
    summary = ps.summarize(sorted((data / "splines").glob("*.csv")))
    summary.index = summary["file"].str.removesuffix("_spl.csv")
    published = {
        "Rhododendron maximum": (4.774, -0.030),
        "Rupicapra rupicapra": (4.047, -0.007),
        "Crocodylus johnsoni": (17.329, -0.126),
        "Hypericum cumulicola": (3.632, -0.317),
        "Cygnus olor": (7.730, -0.068),
        "Ceratitis capitata": (23.499, 0.110),
        "Caenorhabditis elegans": (2.171, 0.394),
        "Poecilia reticulata": (14.530, 0.092),
    }
    pace, shape = np.transpose(list(published.values()))
    assert_allclose(summary.loc[list(published), "fertility_pace"], pace, atol=0.002)
    assert_allclose(summary.loc[list(published), "fertility_shape"], shape, atol=0.001)
    shipped = ps.examples.species().set_index("species").loc[summary.index]
    years = shipped["recorded_in"].map({"days": 1 / 365.25, "months": 1 / 12, "years": 1, "centuries": 100})
    assert len(shipped) == 46
    assert_allclose(shipped["fertility_pace"] / years, summary["fertility_pace"], atol=6e-5)
    assert_allclose(shipped["fertility_shape"], summary["fertility_shape"], atol=6e-5)


@pytest.mark.parametrize("name", ["JPN.fltper_1x1.txt", "USA.fltper_5x1.txt"])
def test_hmd_life_expectancy(data, name):
    table = agency_table(data / "hmd" / name)
    for age in (0, 65):
        summary = ps.summarize(data / "hmd" / name, start=age)
        expected = table[table["Age"].str.extract(r"(\d+)")[0] == str(age)]
        assert summary["Year"].tolist() == expected["Year"].tolist() and "fertility_shape" not in summary
        assert_allclose(summary["life_expectancy"], expected["ex"], atol=0.01)


@pytest.mark.parametrize(
    "columns", [["lx", "Lx"], ["lx", "ex"], ["lx", "ax"], ["qx", "ex"], ["mx", "ax"], ["dx", "ax"]]
)
@pytest.mark.parametrize("name", ["JPN.fltper_1x1.txt", "USA.fltper_5x1.txt"])
def test_any_refining_column_is_honoured(data, name, columns):
    table = agency_table(data / "hmd" / name)
    summary = ps.summarize(table[["Year", "Age", *columns]])
    assert_allclose(
        summary["life_expectancy"],
        table.groupby("Year")["ex"].first(),
        atol=0.02 if "mx" in columns else 0.01,
    )
    assert not summary["notes"].str.contains("set aside").any()


def test_canada_abridged_and_single_year_agree(data):
    summary = ps.summarize([data / f"hmd/canada_2016_{kind}.csv" for kind in ("abridged", "single")])
    assert_allclose(summary["life_expectancy"], 84.07, atol=0.01)
    assert_allclose(
        summary.loc[0, "S5":"S7"].astype(float), summary.loc[1, "S5":"S7"].astype(float), atol=0.001
    )


def test_death_rates_with_the_sexes_side_by_side(data):
    summary = ps.summarize(data / "hmd/JPN.Mx_1x1.txt")
    assert len(summary) == 78 * 3 and summary["life_expectancy"].notna().all()
    women = summary.query("sex == 'Female' and 1970 <= Year <= 2014")["life_expectancy"]
    other_source = agency_table(data / "hmd/JPN.fltper_1x1.txt").query("Age == '0' and Year >= 1970")["ex"]
    assert_allclose(women, other_source, atol=0.15)
    assert_no_blank_lacks_a_reason(summary)


@pytest.mark.parametrize("saved", ["as it is", "no titles", "write.table", "write.csv", "all countries"])
def test_hfd_mean_age_and_total(data, write, saved):
    path, table = data / "hfd/JPNasfrRR.txt", agency_table(data / "hfd/JPNasfrRR.txt")
    table.index += 1
    texts = {
        "as it is": path.read_text(),
        "no titles": path.read_text().split("\n", 2)[2],
        "write.table": table.to_csv(sep=" ", index_label=False, quoting=2),
        "write.csv": table.to_csv(quoting=2),
        "all countries": pd.concat([table.assign(Code=c) for c in ("AAA", "JPN")]).to_string(index=False),
    }
    summary = ps.summarize(write(texts[saved])).tail(78)
    assert_allclose(
        summary["alpha"] + summary["fertility_pace"],
        agency_table(data / "hfd/JPNmabRR.txt")["MAB"],
        atol=0.01,
    )
    assert_allclose(summary["total_fertility"], agency_table(data / "hfd/JPNtfrRR.txt")["TFR"], atol=0.001)


def test_un_tables(data):
    summary = ps.summarize(data / "wpp/mxF.txt", values="hazard").set_index(["country_code", "period"])
    e0 = pd.read_csv(data / "wpp/e0F.txt", sep="\t", index_col=0).filter(like="-").stack()
    assert len(summary) == 7470
    assert_allclose(summary["life_expectancy"][e0.index], e0, atol=0.7)
    shares = ps.summarize(data / "wpp/percentASFR.txt")
    assert shares["total_fertility"].isna().all() and shares["fertility_shape"].notna().sum() == 7470
    world = pd.read_csv(data / "wpp/percentASFR.txt", sep="\t")["1950-1955"][:7]
    assert_allclose(shares["fertility_pace"][0], np.average(np.arange(2.5, 35, 5), weights=world))


def test_jones_workbook(data):
    summary = ps.summarize(data / "life-tables/jones_2014.xls", metrics="keyfitz_discrete").set_index("sheet")
    species = summary[:48]
    assert species.index[species["fertility_shape"].isna()].tolist() == ["Cryptantha flava"]
    assert summary["life_expectancy"].notna().sum() >= 90 and len(summary) == 113
    assert "'ReadMe'" in summary.attrs["how"][-1]
    assert_no_blank_lacks_a_reason(summary)
    eggs = np.array([221390, 238933, 149774, 71334, 26330, 8148, 2722, 996]) / [
        970,
        927,
        803,
        555,
        288,
        131,
        49,
        21,
    ]
    assert_allclose(summary.loc["Ceratitis capitata", "total_fertility"], eggs.sum())


def test_mice_match_lifelines(data):
    path = data / "individuals/mice_AnimalData_Processed_20230712.csv"
    groups = ps.read(path, by="Diet", columns={"lifespan": "SurvDays", "event": "Died"})
    assert len(groups) == 5
    for diet, mice in pd.read_csv(path).groupby("Diet"):
        theirs = KaplanMeierFitter().fit(mice["SurvDays"], mice["Died"]).survival_function_
        assert_allclose(groups[diet].survival().survivors(theirs.index), theirs.iloc[:, 0], atol=1e-12)


def test_squirrels_side_by_side_are_two(data):
    before, after = ps.read(data / "life-tables/uinta_ground_squirrel.csv")
    assert (before.name, after.name) == ("pre-reduction", "post-reduction")
    assert_allclose([one.survival().survivors(0.75) for one in (before, after)], [0.332, 0.398])
    assert [one.fertility().rate(0.75) for one in (before, after)] == [1.29, 1.71]


@pytest.mark.parametrize(
    ("name", "outcome"),
    [
        ("life-tables/bison_lh.csv", 1),
        ("life-tables/teaching_life_table.csv", 1),
        ("life-tables/medfly_cages_FEMALE.csv", 167),
        ("individuals/medfly25.RData", 789),
        ("individuals/celegans_DR_Lab_repro_2.csv", "values="),
        ("wpp/mxF.txt", "values="),
        ("wpp/e0F.txt", "columns="),
        ("hfd/JPNmabRR.txt", "columns="),
        ("hfd/JPNtfrRR.txt", "columns="),
        ("rage/COMADRE_v.4.23.3.1.csv", "columns="),
    ],
)
def test_other_files_give_results_or_name_the_option(data, name, outcome):
    if isinstance(outcome, str):
        with pytest.raises(ps.InputError, match=outcome):
            ps.summarize(data / name)
    else:
        assert len(summary := ps.summarize(data / name)) == outcome
        assert_no_blank_lacks_a_reason(summary)


@pytest.mark.slow
def test_compadre_in_one_command(data, run, tmp_path):
    assert (
        run(data / "matrices/COMPADRE_v.6.23.5.0.RData", "-o", "out.csv", "--plot", "out.png").returncode == 0
    )
    summary = pd.read_csv(tmp_path / "out.csv", low_memory=False).fillna({"notes": ""})
    assert len(summary) == 8994 and {"Family", "MatrixTreatment"} <= set(summary)
    unfit = (summary["MatrixSplit"] != "Divided") | (summary["MatrixSeasonal"] == "Yes")
    unfit |= summary["MatrixComposite"].str.contains("Seasonal", na=False)
    assert summary.loc[unfit, "alpha":"keyfitz_discrete"].isna().all(axis=None)
    assert len(summary.dropna(subset=["fertility_shape", "mortality_shape"])) >= 6000
    assert_no_blank_lacks_a_reason(summary)
    untimed = summary[summary["ProjectionInterval"].isna()]
    assert untimed["life_expectancy"].isna().all() and untimed["S7"].notna().any()


def test_annual_periodicity_is_the_inverse_of_the_interval(data):
    old, new = (ps.summarize(data / f"matrices/COMADRE_v.{v}.RData") for v in ("2.0.1", "3.0.1"))
    keys = ["SpeciesAuthor", "S7", "mortality_shape", "total_fertility"]
    old, new = (
        t.dropna(subset=[*keys, "life_expectancy"])
        .round(dict.fromkeys(keys[1:], 8))
        .drop_duplicates(keys, keep=False)
        for t in (old, new)
    )
    both = old.merge(new, on=keys).query("AnnualPeriodicity != '1'")
    revision = 1 / both["AnnualPeriodicity"].astype(float) / both["ProjectionInterval"]
    for pace in ("life_expectancy", "fertility_pace"):
        assert_allclose(both[f"{pace}_x"], both[f"{pace}_y"] * revision, rtol=1e-5)
    assert len(both) == 229 and (abs(revision - 1) > 0.02).sum() == 22  # Those that the later release changed
