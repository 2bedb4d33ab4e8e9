"""Checks see every reading, and a doubt goes only when a statement answers it."""

import re

import numpy as np
import pandas as pd
import pyreadstat
import pytest
from hypothesis import given, settings, strategies as st
from numpy.testing import assert_allclose

import paceshape as ps

pytestmark = pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")

# Each trouble, with the words of its doubt and the statement that answers it.
TROUBLES = {
    "vials": ("share a 'vial'", {"columns": {"cluster": "vial"}}),
    "sexes": ("under 'sex' plainly differ", {"by": ["sex"]}),
    "status": ("'outcome' is not used", {"columns": {"event": "outcome"}}),
    "counts": ("'wt' is not used", {"columns": {"weight": "wt"}}),
}


def troubled(rng, troubles):
    size = 8 * rng.integers(10, 20)
    table = pd.DataFrame({"lifespan": np.ceil(40 * rng.weibull(4, size))})
    if "vials" in troubles:
        table["vial"] = np.arange(size) // 8
    if "sexes" in troubles:
        table["sex"] = np.resize(["f", "m"], size)
        table.loc[table["sex"] == "f", "lifespan"] *= 2
    if "status" in troubles:
        table["outcome"] = (np.arange(size) % 7 > 0).astype(int)
    if "counts" in troubles:
        table["wt"] = rng.integers(1, 5, size)
    return table[rng.permutation(table.columns)]


def standing(table, **options):
    notes = " ".join(ps.summarize(table, ci=True, metrics="life_expectancy", **options)["notes"])
    return {name for name, (words, _) in TROUBLES.items() if words in notes}


@settings(max_examples=30)
@given(st.sets(st.sampled_from(list(TROUBLES)), min_size=1), st.integers(0, 999), st.data())
def test_stating_what_was_guessed_keeps_every_doubt_that_it_does_not_answer(troubles, seed, data):
    table = troubled(np.random.default_rng(seed), troubles)
    guessed = ps.read(table).options
    assert standing(table) == standing(table, **guessed) == troubles

    answered = data.draw(st.sampled_from(sorted(troubles)))
    answer = TROUBLES[answered][1]
    options = guessed | answer | {"columns": guessed["columns"] | answer.get("columns", {})}
    assert standing(table, **options) == troubles - {answered}


BEAKERS = (
    "dose,time,Nsurv,Nrepro,replicate\n0,0,10,0,1\n0,1,10,20,1\n0,2,8,32,1\n0,3,8,24,1\n0,4,5,5,1\n"
    "0,0,10,0,2\n0,1,10,20,2\n0,2,10,40,2\n0,3,6,18,2\n0,4,5,5,2"
)
GRID = "diet,time,censor,fq\n" + "\n".join(
    f"{diet},{10 * (k + 1)},{k // 4},{count}"
    for diet, counts in {"lean": [0, 1, 2, 6, 1], "rich": [5, 3, 1, 1, 0]}.items()
    for k, count in enumerate(counts)
)
BIRTHS = "id,age\n" + "\n".join(f"{k // 4},{20 + 3 * (k % 4) + k // 4}" for k in range(12))
SEXES = "age,male_qx,male_lx,female_qx,female_lx\n0,0.2,1000,0.1,1000\n1,0.3,800,0.2,900\n2,1,560,1,720"
PLAIN = "time,status\n2,1\n4,1\n5,0\n9,1\n12,1"
YEARS = "age,fertility\n" + "\n".join(f"{age},{900 - 2 * (age - 30) ** 2}" for age in range(15, 50))
DOUBTED = {
    "all groups come out the same": (GRID, "--by diet", "'fq' is not used"),
    "the living are not used": (BEAKERS, "--by dose --column offspring=Nrepro", "'Nsurv' is not used"),
    "a mother has many lifespans": (BIRTHS, "--column lifespan=age", "dies several times"),
    "a woman has thousands of births": (
        YEARS,
        "--no-guess --column age=age --column fertility=fertility",
        "young",
    ),
    "two prefixes are mixed": (SEXES, "--column qx=female_qx --column survivors=male_lx", "belong to two"),
    "the end changes nothing": (PLAIN, "--ended 6", "--ended 6 changes nothing"),
    "the kind has no use for it": (PLAIN, "--per 1000", "does not use it"),
    "a status is left out": (PLAIN, "--no-guess --column lifespan=time", "'status' is not used"),
    "weights are not whole": (
        "lifespan,ipw\n5,7.31\n8,12.4\n9,9.85",
        "--column weight=ipw --ci",
        "not whole",
    ),
    "clusters are blank": (
        "litter,lifespan\na,21\na,25\nb,33\nb,37\n,12\n,18\n,22",
        "--column cluster=litter --ci",
        "3 rows have no 'litter'",
    ),
}


@pytest.mark.parametrize(("text", "options", "words"), DOUBTED.values(), ids=DOUBTED)
def test_a_stated_reading_is_questioned(command, write, text, options, words):
    done = command(f"{write(text).name} {options}")
    assert not done.status and words in done.rows[0]["notes"] and done.rows[0]["notes"].startswith("Doubt")


def test_a_number_alive_beside_a_replicate_counts_mothers(summary_of):
    roles = {"age": "time", "offspring": "Nrepro", "number": "Nsurv", "individual": "replicate"}
    table = summary_of(BEAKERS, by="dose", columns=roles, guess=False)
    assert_allclose(table["total_fertility"], 40 / 20 + 72 / 18 + 42 / 14 + 10 / 10)


def test_those_with_no_cluster_are_each_their_own():
    lives = pd.DataFrame({"litter": [*"aabb", *[None] * 8], "lifespan": [21, 25, 33, 37, *range(12, 44, 4)]})
    named = lives.assign(litter=[*"aabbcdefghij"])
    blank, filled = (ps.summarize(one, columns={"cluster": "litter"}, ci=True) for one in (lives, named))
    assert_allclose(blank["life_expectancy_low"], filled["life_expectancy_low"])


def test_times_that_differ_only_by_rounding_are_tied():
    lives = {"time": [0.3, 0.1 + 0.2, 1, 2], "status": [0, 1, 1, 1]}
    assert_allclose(ps.life_expectancy(ps.read(lives)), 0.3 / 4 + 3 / 8 * (1 + 2))


def test_no_suggestion_switches_off_the_deaths(command, write):
    done = command(write("Time (dpe),Dead,Censored\n0,0,0\n5,1,0\n10,1,0\n15,2,0\n20,6,0").name)
    assert not any(re.search(r"deaths=(\s|$)|lifespan=", offered) for offered in done.commands)
    assert done.commands or done.rows


@pytest.mark.parametrize(
    ("values", "roles"),
    [
        ([0.1, 0.05, 0.01], []),
        ([1000, 500, 100], ["survivors"]),
        ([84, 40, 6], ["survivors", "fertility"]),
    ],
)
def test_numbers_that_fall_are_offered_as_survivors_only_where_they_could_be(command, write, values, roles):
    done = command(write("Age,Value\n" + "".join(f"{age},{x}\n" for age, x in enumerate(values))).name)
    assert [re.search(r"(\w+)=Value", offered)[1] for offered in done.commands] == roles


def test_a_refusal_with_no_suggestion_shows_the_columns_and_patterns(command, write):
    done = command(write("x,y,z\n1,20,3\n2,25,4\n3,22,9\n4,30,1").name)
    assert done.status == 2 and not done.commands
    assert re.search(r"#2 +y +20, 25, 22", done.account) and "--column lifespan=NAME" in done.account
    assert "explore_file" in done.account and "Tidy tables" in done.account


@pytest.mark.parametrize("kind", ["dta", "sav"])
class TestLabelledValues:
    "Kaplan–Meier gives 2/4 + (3/8)(6 + 10) for deaths at 2, 6 and 10 and a loss at 4."

    @pytest.fixture
    def saved(self, tmp_path, kind):
        def saved(labels, **columns):
            writer = getattr(pyreadstat, f"write_{kind}")
            writer(pd.DataFrame(columns), path := str(tmp_path / f"a.{kind}"), variable_value_labels=labels)
            return path

        return saved

    def test_a_code_with_no_label_is_the_opposite_of_the_other(self, saved):
        path = saved({"status": {0: "dead"}}, time=[2, 4, 6, 10], status=[0, 1, 0, 0])
        assert_allclose(ps.life_expectancy(ps.read(path)), 6.5)

    @pytest.mark.parametrize("dead", [7, "eaten"])
    def test_a_value_is_named_by_its_code_or_its_label(self, saved, dead):
        path = saved({"status": {7: "eaten", 8: "fled"}}, time=[2, 4, 6, 10], status=[7, 8, 7, 7])
        assert_allclose(ps.life_expectancy(ps.read(path, dead=dead)), 6.5)

    def test_a_labelled_code_is_no_lifespan(self, saved):
        path = saved({"lifespan": {999: "still alive"}}, lifespan=[2, 999, 6, 10])
        with pytest.raises(ps.InputError, match="still alive"):
            ps.read(path)


def test_statas_floats_and_years_are_what_was_typed(tmp_path):
    years = pd.to_datetime(["2000", "2000", "2001"])
    lives = pd.DataFrame({"dose": np.float32([0.1, 0.2, 0.1]), "year": years, "lifespan": [2, 4, 9]})
    lives.to_stata(path := tmp_path / "a.dta", convert_dates={"year": "ty"}, write_index=False)
    assert_allclose(ps.life_expectancy(ps.read(path, where="dose=0.1")), 5.5)
    assert_allclose(ps.life_expectancy(ps.read(path, where="year=2000")), 3)
