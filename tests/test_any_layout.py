"""One known study, written in many ways, is read rightly, or a doubt leads to the right reading."""

import re
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from conftest import assert_same_studies

import paceshape as ps

DAYS, GROUPS = np.arange(2, 18, 2), ["control", "treated"]
DEAD = np.array(
    [
        [[1, 0, 2, 4, 3, 6, 3, 1], [0, 2, 1, 3, 7, 4, 2, 1]],
        [[2, 5, 4, 3, 3, 1, 0, 2], [3, 3, 6, 2, 4, 0, 1, 1]],
    ]
)
AGES, RATES = (
    np.arange(15, 50, 5),
    np.array([[0.02, 0.09, 0.12, 0.08, 0.03, 0.007, 0.001], [0.01, 0.05, 0.1, 0.11, 0.06, 0.012, 0.002]]),
)
HAZARD = np.array([[0.012, 0.004, 0.01, 0.05, 0.2], [0.02, 0.006, 0.02, 0.08, 0.25]])
STARTS = np.array([0, 5, 30, 60, 80])
SPELLINGS = {
    "group": ["group", "Treatment", "STRAIN", "diet"],
    "vial": ["vial", "Plate", "rep", "cage_id"],
    "day": ["day", "Days", "time", "Time (d)", "Age (days)"],
    "dead": ["dead", "Deaths", "n_dead", "Died", "No. dead"],
    "alive": ["alive", "Alive", "n_alive", "Number alive"],
    "lifespan": ["lifespan", "time", "Age at death", "days", "survival_time"],
    "event": ["event", "status", "Died", "dead"],
    "age": ["age", "Age", "x", "Age group", "AGE"],
    "fertility": ["ASFR", "fertility", "Fertility rate", "fx"],
    "hazard": ["hazard", "nMx", "Death rate", "mx"],
    "exposure": ["exposure", "Population", "person-years", "nKx"],
    "deaths": ["deaths", "Deaths", "nDx"],
    "born": ["born", "birth_date", "DOB", "Hatch date"],
    "died": ["death_date", "DOD", "Date of death"],
}


def pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def sheet(rng):
    "The deaths as a scoring sheet. With exact checks, life expectancy is the mean day found."
    rows = [
        {
            "group": GROUPS[g],
            "vial": v + 1,
            "day": day,
            "new": dead,
            "running": total,
            "alive": 20 - total,
            "before": 20 - total + dead,
        }
        for g, v in np.ndindex(2, 2)
        for day, dead, total in zip([0, *DAYS], [0, *DEAD[g, v]], np.cumsum([0, *DEAD[g, v]]), strict=True)
    ]
    table = pd.DataFrame(rows)[
        pick(rng, lambda t: t["day"] > 0, lambda t: t["day"] >= 0, lambda t: t["new"] > 0)
    ]
    table = table.assign(dead=table[pick(rng, "new", "running")], alive=table[pick(rng, "alive", "before")])
    table = table[["group", "vial", "day", "dead", *pick(rng, [], ["alive"])]]
    return table, {"by": "group", "checked_every": 0}, "life_expectancy", DEAD.sum(axis=1) @ DAYS / 40


def lives(rng):
    table = pd.DataFrame(
        [(GROUPS[g], DAYS[k]) for g, v, k in np.ndindex(DEAD.shape) for _ in range(DEAD[g, v, k])],
        columns=["group", "lifespan"],
    )
    form = pick(rng, "status", "counted", "dates", "wide")
    truth = DEAD.sum(axis=1) @ DAYS / 40
    if form == "dates":
        born, style = (
            pd.Timestamp("2021-01-20") + pd.to_timedelta(rng.integers(40, size=80), "D"),
            pick(rng, "%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d-%b-%Y"),
        )
        died = born + pd.to_timedelta(table.pop("lifespan").to_numpy(), "D")
        return (
            table.assign(born=born.strftime(style), died=died.strftime(style)),
            {"by": "group"},
            "life_expectancy",
            truth,
        )
    if form == "wide":
        return (
            pd.DataFrame({g: own["lifespan"].to_numpy() for g, own in table.groupby("group")}),
            {"values": "lifespan"},
            "life_expectancy",
            truth,
        )
    lost = pd.DataFrame({"group": GROUPS * 3, "lifespan": 1})  # Lost before any death, so they change nothing
    death, loss = pick(rng, (1, 0), ("TRUE", "FALSE"), ("dead", "alive"), (2, 1), ("D", "C"), (3, 9))
    table = pd.concat([table.assign(event=death), lost.assign(event=loss)])
    return (
        table.value_counts(sort=False).reset_index() if form == "counted" else table,
        {"by": "group"},
        "life_expectancy",
        truth,
    )


def by_age(rng, labels, **columns):
    return pd.concat(
        [
            pd.DataFrame({"group": g, "age": labels} | {name: values[k] for name, values in columns.items()})
            for k, g in enumerate(GROUPS)
        ]
    )


def fertility(rng):
    labels = pick(
        rng,
        AGES,
        [f"{x}-{x + 4}" for x in AGES],
        [f"{x} to {x + 4} years" for x in AGES],
        ["Under 20", *(f"{x}–{x + 4}" for x in AGES[1:])],
    )
    table, form = (
        by_age(rng, labels, fertility=(pick(rng, 1, 1000) * RATES).round(6)),
        pick(rng, "long", "wide", "across"),
    )
    if form != "long":
        table = table.pivot_table("fertility", "age", "group", sort=False)
        table = (table if form == "wide" else table.T).reset_index()
    return table, {} if form == "long" else {"values": "fertility"}, "total_fertility", 5 * RATES.sum(axis=1)


def mortality(rng):
    alive = np.exp(-np.cumsum(np.c_[[0, 0], HAZARD[:, :-1] * np.diff(STARTS)], axis=1))
    truth = (-np.diff(alive, append=0) / HAZARD).sum(axis=1)
    labels, people = (
        pick(rng, STARTS, ["0-4", "5-29", "30-59", "60-79", "80+"]),
        np.array([[5e4, 2e5, 3e5, 1e5, 2e4]] * 2),
    )
    form = pick(rng, "rates", "counts", "long")
    if form == "rates":
        return (
            by_age(rng, labels, hazard=(pick(rng, 1, 1, 1000, 100_000) * HAZARD).round(6)),
            {},
            "life_expectancy",
            truth,
        )
    table = by_age(rng, labels, deaths=(HAZARD * people).round(), exposure=people)
    return table.melt(["group", "age"]) if form == "long" else table, {}, "life_expectancy", truth


def saved(rng, table, options):
    "The table as text, with its columns in any order and spelling, and the options in that spelling."
    names = {name: pick(rng, *SPELLINGS[name]) for name in table if name in SPELLINGS}
    if "values" not in options:
        table = table[list(rng.permutation(table.columns))]
        table = pick(
            rng,
            table,
            table,
            table.sample(frac=1, random_state=0),
            table.sort_values(list(table.filter(["day", "age"]))[:1] or list(table)[:1], kind="stable"),
        )
    separator, decimal = pick(rng, (",", "."), ("\t", "."), (";", ","))
    text = table.rename(columns=names).to_csv(index=False, sep=separator, decimal=decimal)
    text = pick(rng, "", "Experiment 3\n\n") + text + pick(rng, "", "\nSource: our own records\n")
    return text, options | ({"by": names["group"]} if "by" in options else {})


def is_right(summary, measure, truth):
    named = [
        next((truth[k] for k, g in enumerate(GROUPS) if g in row.tolist()), np.nan)
        for _, row in summary.iterrows()
    ]
    return len(summary) == 2 and np.allclose(summary.get(measure, np.nan), named, rtol=1e-6)


def advice(summary):
    "The keywords that its doubts offer."
    offers = re.findall(r"pass (\w+=.*?)\.(?= [A-Z]|$)", " ".join(summary["notes"]))
    return [eval(f"dict({one})") for text in dict.fromkeys(offers) for one in text.split(" or ")]


STUDIES = pytest.mark.parametrize("study", [sheet, lives, fertility, mortality])


@STUDIES
@pytest.mark.slow
def test_it_is_right_or_its_advice_is(write, study):
    rng, outcomes = np.random.default_rng(0), Counter()
    for _ in range(250):
        table, options, measure, truth = study(rng)
        text, options = saved(rng, table, options)
        path = write(text)
        try:
            summary = ps.summarize(path, start="birth", **options)
        except ps.InputError as error:
            calls = re.findall(r"^  (ps\.read.*)", str(error), re.M)
            summaries, outcome = [ps.summarize(eval(call), start="birth") for call in calls], "stopped"
        else:
            outcome = "right" if is_right(summary, measure, truth) else "doubted"
            others = [] if outcome == "right" else advice(summary)
            summaries = [summary, *(ps.summarize(path, start="birth", **options | more) for more in others)]
        assert any(is_right(summary, measure, truth) for summary in summaries), (outcome, text, options)
        outcomes[outcome] += 1
    assert outcomes["right"] >= 175, outcomes  # A reader that stopped at everything would pass the rest


def readings(write, study, count):
    "Some ways of writing a study that can be read: the table, its file, and the populations."
    rng = np.random.default_rng(1)
    for _ in range(count):
        table, options, _, _ = study(rng)
        text, options = saved(rng, table, options)
        try:
            yield rng, text, ps.read(write(text), **options)
        except ps.InputError:
            continue


@STUDIES
@pytest.mark.slow
def test_the_choices_read_the_same_studies_with_nothing_guessed(write, study):
    cases = list(readings(write, study, 80))
    assert len(cases) > 50
    for _, text, first in cases:
        assert first.options["guess"] is False
        assert_same_studies(first, ps.read(write(text), **first.options))


TRAPS = ["age", "lifespan", "dead", "censored", "count", "qx", "Total", "year", "vial", "born", "D3", "20-24"]


@STUDIES
@pytest.mark.slow
def test_a_column_that_is_not_stated_changes_no_number(write, study):
    for rng, text, first in readings(write, study, 60):
        lines, options = text.split("\n"), first.options
        top, expected = options["header"] - 1, ps.summarize(write(text), **options)
        separator = max("\t;,", key=lines[top].count)
        cells = pick(rng, ["0", "1"], ["1", "2", "3"], ["Total", "x", ""], ["2020-01-01"], ["500"], ["NA"])
        names = [name for name in TRAPS if name.lower() not in lines[top].lower()]
        for name in rng.permutation(names)[:2]:  # Added under one name, and then under another
            more = [name, *(pick(rng, *cells) for _ in lines[top + 1 :])]
            ends = [
                separator * (lines[top].count(separator) - line.count(separator) + 1) for line in lines[top:]
            ]
            rows = [
                line and line + end + cell for line, end, cell in zip(lines[top:], ends, more, strict=True)
            ]
            found = ps.summarize(write("\n".join([*lines[:top], *rows])), **options)
            pd.testing.assert_frame_equal(found.drop(columns="notes"), expected.drop(columns="notes"))
