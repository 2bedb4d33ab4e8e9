"""What the user states is easy to state, and final."""

import re
import shlex

import numpy as np
import pandas as pd
import pytest
from conftest import assert_same_studies
from lifelines import KaplanMeierFitter, WeibullFitter
from numpy.testing import assert_allclose
from small_inputs import TEXTS
from test_layouts import SAME, TWO
from test_readings import EVERY, HALF, inputs  # noqa: F401

import paceshape as ps

LIVES = pd.DataFrame(
    {"dose": ["<1", "2", "5", "10"], "seen": pd.date_range("2020-01-01", periods=4), "lifespan": [1, 2, 4, 8]}
)


@pytest.mark.parametrize(
    ("options", "lifespans"),
    [
        ({"where": "lifespan>2"}, [4, 8]),
        ({"where": ["lifespan>=2", "lifespan<8"]}, [2, 4]),
        ({"where": {"lifespan": "<=2"}}, [1, 2]),
        ({"where": "dose!=5"}, [1, 2, 8]),
        ({"where": {"dose": "<1"}}, [1]),
        ({"where": ["dose=2", "dose=10"]}, [2, 8]),
        ({"where": "seen>2020-01-02"}, [4, 8]),
        ({"rows": "1,3-"}, [1, 4, 8]),
        ({"rows": [2, 3]}, [2, 4]),
        ({"missing": 8}, [1, 2, 4]),
    ],
)
def test_only_some_rows(options, lifespans):
    assert_allclose(ps.summarize(LIVES, **options)["life_expectancy"], np.mean(lifespans))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "lifespan"}, "no condition"),
        ({"where": "lifespan>long"}, "needs a number"),
        ({"where": "lifespan>100"}, "No row has"),
        ({"rows": "3-1"}, "not a list of lines"),
        ({"rows": "9-"}, "No row is in rows='9-'"),
        ({"guess": False}, "(?s)No role says.*columns={'lifespan': 'lifespan'}"),
        ({"guess": False, "columns": {"qx": "lifespan"}}, "No column has the role age"),
        ({"columns": {"lifespan": ["lifespan", "dose"], "entry": "dose,seen,lifespan"}}, "differ in length"),
        ({"per": {"age": 10}}, "no rate"),
    ],
)
def test_bad_statements(options, message):
    with pytest.raises(ps.InputError, match=message):
        ps.read(LIVES, **options)


@pytest.mark.parametrize(
    ("content", "options"),
    [(text, {}) for text in SAME.values()] + [case[:2] for case in TWO.values()],
    ids=[*SAME, *TWO],
)
def test_the_choices_of_each_layout(write, content, options):
    first = ps.read(write(content), **options)
    assert_same_studies(first, ps.read(write(content), **first.options))
    assert first.options.get("guess", True) == ("table" in first.labels)


@pytest.mark.parametrize(
    "arguments", [text for text, claim in EVERY.items() if not re.match("refused|follow", claim)]
)
def test_the_explained_command_gives_the_same(command, inputs, arguments):  # noqa: F811
    first = command(f"{inputs(arguments)} --explain")
    commands = re.findall(r"^paceshape (.*--no-guess.*)", first.account, re.M)
    if len(commands) != 1:  # Several tables, or one that is partly broken
        several = {"table", "file"} & first.rows[0].keys() or "Exposures" in arguments
        assert several or "could not be measured" in first.account
        return
    again = command(" ".join([commands[0], *re.findall(r"--start \w+", arguments)]))
    assert [row | {"notes": ""} for row in again.rows] == [row | {"notes": ""} for row in first.rows]


def test_explain_gives_the_evidence_even_for_a_refusal(command, write, capsys):
    write("ika,elossa,kuolleet,paino\n0,100,10,3\n1,90,30,4\n2,60,40,4\n3,20,20,5\nTotal,,100,")
    account = command("table.csv --explain").account
    assert re.search(r"#2 +elossa +100, 90, 60 +survivors +d = l − l′", account)
    assert re.search(r"#4 +paino +3, 4, 4 +not used", account) and "left out line 6" in account
    ps.read("table.csv").explain()
    assert "ps.read('table.csv', guess=False" in capsys.readouterr().out
    write(TEXTS["lives/no-clock.csv"])
    refused = command("table.csv --explain")
    assert refused.status == 2 and re.search(r"#2 +y +20, 25, 22", refused.account) and not refused.commands


def test_naming_columns_ends_the_search_for_other_tables():
    frame = {
        "days": [2, 4, 6],
        "lifespan_a": [1, 1, 9],
        "lifespan_b": [7, 2, 3],
        "dead_f": [1] * 3,
        "dead_m": [0] * 3,
    }
    assert_allclose(
        ps.summarize(frame, columns={"lifespan": "days", "event": "dead_f"})["life_expectancy"], [4]
    )


def test_several_columns_in_one_role_are_several_tables():
    frame = {"t": [0, 1], "wood": [1, 0.5], "marsh": [1, 0.25], "young": [1, 1]}
    for guess in (True, False):
        found = ps.summarize(
            frame, columns={"age": "t", "survivors": ["wood", "marsh"], "fertility": "young"}, guess=guess
        )
        assert found["population"].tolist() == ["wood", "marsh"]
        assert_allclose(found[["life_expectancy", "total_fertility"]], [[HALF, 2], [HALF / 2, 2]])


def test_with_nothing_guessed_a_header_only_raises_a_doubt():
    frame, columns = (
        {"x": [20, 21], "births per 1000": [100, 150]},
        {"age": "x", "fertility": "births per 1000"},
    )
    found = ps.summarize(frame, columns=columns, guess=False)
    assert found["total_fertility"][0] == 250 and re.match("Doubt.*per=1000", found["notes"][0])


def test_a_role_that_the_kind_cannot_use_is_a_doubt():
    found = ps.summarize({"age": [0, 1], "lx": [1, 0.5], "w": [2, 3]}, columns={"weight": "w"})
    assert "'w' is said to be weight" in found["notes"][0]


def test_bounds_on_each_death_match_lifelines():
    rng = np.random.default_rng(0)
    lives = 20 * rng.weibull(3, 300)
    seen, found = np.maximum(lives - rng.uniform(0, 4, 300), 0.01), lives + rng.uniform(0, 4, 300)
    seen[:20] = found[:20] = lives[:20]
    found[20:50] = np.inf
    frame = pd.DataFrame({"a": seen, "b": np.where(found < np.inf, found, np.nan)})
    ours = ps.fit(frame, "weibull", columns={"last_alive": "a", "lifespan": "b"}).parameters["estimate"]
    theirs = WeibullFitter().fit_interval_censoring(seen, found)
    assert_allclose(ours[["shape", "scale"]], [theirs.rho_, theirs.lambda_], rtol=1e-3)


def test_lifelines_event_table_with_late_entry():
    rng = np.random.default_rng(0)
    entry = rng.integers(0, 6, 200) * rng.integers(0, 2, 200)
    fitted = KaplanMeierFitter().fit(entry + rng.integers(1, 15, 200), rng.random(200) < 0.8, entry=entry)
    (found,) = ps.read(fitted.event_table, checked_every=0)
    assert_allclose(found.survival().survivors(fitted.timeline), fitted.survival_function_.iloc[:, 0])


def test_rows_for_each_year_give_intervals_for_both_curves():
    rng = np.random.default_rng(0)
    rows = [
        (k, age, age < last, rng.poisson(2))
        for k, last in enumerate(rng.geometric(0.4, 400))
        for age in range(1, last + 1)
    ]
    frame = pd.DataFrame(rows, columns=["female", "age", "survived", "offspring"])
    found = ps.summarize(
        frame, by=[], columns={"px": "survived"}, ci=True, window=(1, 4), resamples=300
    ).iloc[0]
    assert found["total_fertility_low"] < 6 < found["total_fertility_high"]
    px = frame.groupby("age")["survived"].mean()
    assert_allclose(found["life_expectancy"], ps.life_expectancy(ps.Survival.from_qx(1 - px)))
    width = found["life_expectancy_high"] - found["life_expectancy_low"]  # The mean of 400 exponential lives
    assert_allclose(width, 2 * 1.96 * found["life_expectancy"] / 20, rtol=0.2)


def test_groups_that_do_not_differ_are_seldom_doubted():
    rng = np.random.default_rng(0)

    def doubted(ratio):
        labels = {name: rng.choice(list("abc"), 120) for name in ("sex", "site", "observer")}
        lives = 30 * rng.weibull(3, 120) * np.where(labels["site"] == "a", ratio, 1)
        end = np.where(labels["sex"] == "a", 25, 60)  # One group is censored early, and lives no shorter
        return "by=" in " ".join(
            ps.read(labels | {"time": np.minimum(lives, end), "status": lives < end})[0].notes
        )

    assert sum(doubted(1) for _ in range(200)) <= 1 and sum(doubted(1.8) for _ in range(20)) >= 19


@pytest.mark.parametrize("name", TEXTS)
def test_python_is_never_told_a_flag(write, name):
    try:
        summary = ps.summarize(write(TEXTS[name]))
        said = " ".join([*summary["notes"], *summary.attrs["how"]])
    except ps.InputError as error:
        said = str(error)
    assert not re.search(r"(?<!\w)--[a-z]", said)


def test_an_offer_keeps_what_was_stated_and_runs():
    frame = {"days": [10, 12, 14, 20], "sold": [0, 1, 0, 0]}
    with pytest.warns(ps.ReadingWarning, match="columns={'lifespan': 'days', 'censored': 'sold'}.*15.2"):
        ps.read(frame, columns={"lifespan": "days"})


def test_a_header_stays_text_in_a_command(command, write):
    header = "$(time) `a` 'b'; c"
    write(f"age,{header}\n0,1\n1,0.5\n2,0.1")
    write('"time\x1b[31m",x\n9,a\n11,b\n14,c'.replace("time", "lived"), "other.csv")
    assert shlex.split(command("table.csv").commands[0])[-1] == f"survivors={header}"
    assert "\x1b" not in command("other.csv --explain").account
