"""The paragraph of methods says what was done, and no more, for every design of the coverage page."""

import numpy as np
import pandas as pd
import pytest
from coverage_page import PAGE

import paceshape as ps
from paceshape.analysis.inference.bootstrap_and_jackknife import Plan
from paceshape.reports.findings import Request, findings_of
from paceshape.reports.methods import methods_of
from paceshape.studies.populations import studies_of
from paceshape.studies.study import as_scope

PHRASES = {
    "lives": "Kaplan–Meier",
    "table": "Life tables were interpolated",
    "checks": "interval-censored",
    "late": "Late entry",
    "fit": "maximum likelihood",
    "bca": "BCa bootstrap intervals",
    "counts": "bias-corrected bootstrap",
    "clusters": "a jackknife over clusters",
    "individuals": "a jackknife over individuals",
    "mothers": "a jackknife over mothers",
    "formula": "influence functions",
    "information": "the fit's information matrix",
    "fit by clusters": "jackknife of the fit over clusters",
    "blocks": "compared within blocks",
    "paired": "paired t test",
    "welch": "Welch's t test or Student's",
    "restricted": "The restricted life expectancy is",
    "log-rank": "log-rank",
    "holm": "Holm's method",
    "interaction": "ANOVA-type",
}


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def paragraph(source, control=None, ci=True, level=0.95, **more):
    request = Request(as_scope("maturity", None), Plan(level, 200, 0), control, ci, **more)
    return methods_of(findings_of(ps.read(source), request))[0]


def told(source, control=None, **more):
    text = paragraph(source, control, **more)
    return {name for name, phrase in PHRASES.items() if phrase in text}


def pair(groups):
    return dict(zip("ab", groups, strict=True))


@pytest.mark.parametrize("mode", PAGE["MODES"])
@pytest.mark.parametrize("name", [*PAGE["DESIGNS"], *PAGE["LOPSIDED"], "a screen"])
def test_laboratory_designs(name, mode, rng):
    screen = {"a screen": PAGE["SCREEN"] | {"gains": [1] * 5}}
    design = (PAGE["DESIGNS"] | PAGE["LOPSIDED"] | screen)[name]
    plates, groups = design.get("plates", 2), PAGE["worms"](rng, mode, **design)
    expected = {"lives", "log-rank"}
    if plates == 1:
        expected |= {"paired"}
    else:
        expected |= {"welch", "clusters" if plates else "individuals"}
    expected |= {"blocks"} if "trials" in design else set()
    expected |= {"holm"} if len(groups) > 2 else set()
    expected |= {"checks"} if mode == "two-day checks" else set()
    metrics = ps.compare_groups(groups, 0, resamples=200).index.get_level_values("metric")
    expected |= {"restricted"} if "restricted_S7" in metrics else set()
    assert told(groups, 0, ci=False) == expected
    assert mode != "censored" or "restricted" in expected


@pytest.mark.parametrize("name", PAGE["EXPERIMENTS"])
def test_groups_that_were_observed_unlike_each_other(name, rng):
    groups = PAGE["EXPERIMENTS"][name][0](rng)
    expected = {"lives", "log-rank", "welch"} | ({"clusters"} if "cages" in name else {"bca", "individuals"})
    expected |= {"late"} if "late" in name else set()
    is_checked = "check" in name and "not declared" not in name or "an end on day 10" in name
    expected |= {"checks"} if is_checked else set()
    expected |= {"restricted"} if "restricted_S7" in ps.compare(*groups, resamples=200).index else set()
    assert told(pair(groups), "a") == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("identical, ended at 55 and 48", {"information", "restricted", "individuals"}),
        ("identical cages, 8 an arm", {"fit by clusters", "clusters"}),
        ("means of 6 and 9 days, two-day checks", {"information", "checks", "individuals"}),
        ("identical, entering late", {"information", "late", "individuals"}),
    ],
)
@pytest.mark.parametrize("law", ["auto", "gompertz"])
def test_fits(name, expected, law, rng):
    "The whole curve is always tested on the data, by the jackknife."
    groups = pair(PAGE["EXPERIMENTS"][name][0](rng))
    assert told(groups, "a", fit=law) == expected | {"fit", "log-rank", "welch"}
    assert ("Akaike" in paragraph(groups, fit=law, ci=False)) == (law == "auto")


def test_the_restricted_rows_beside_a_fit_are_of_the_data(rng):
    text = paragraph(pair(PAGE["EXPERIMENTS"]["identical, ended at 55 and 48"][0](rng)), "a", fit="auto")
    assert "the stretch and the L-moment ratios came from a jackknife over individuals" in text
    assert "errors of life expectancy and S7 came from the fit's" in text and "up to age 48." in text


@pytest.mark.parametrize("mode", PAGE["MODES"])
@pytest.mark.parametrize("name", [*PAGE["BROODS"], *PAGE["RARE"]])
def test_mothers(name, mode, rng):
    groups = [PAGE["broods"](rng, mode, **own) for own in (PAGE["BROODS"] | PAGE["RARE"])[name][0]]
    assert told(pair(groups), "a") == {"bca", "mothers", "welch"}


@pytest.mark.parametrize("name", [*PAGE["cohorts"], *PAGE["caged_cohorts"]])
def test_intervals_for_lifespans(name, rng):
    study = (PAGE["cohorts"] | PAGE["caged_cohorts"])[name][1](rng, 200)
    expected = (
        {"table", "counts"} if "counted" in name else {"lives", "clusters" if "cages" in name else "bca"}
    )
    expected |= {"late"} if "late" in name else {"checks"} if "check" in name else set()
    assert told(study) == expected


def test_other_intervals(rng):
    assert told(PAGE["ended"](PAGE["draw"](rng, 25_000), np.inf)) == {"lives", "formula"}
    assert "resamples of Poisson counts of births" in paragraph(PAGE["births"](rng, 30))
    assert "resamples of rates with their standard errors" in paragraph(PAGE["errors"](rng, 30))
    assert "only with herself" in paragraph(PAGE["selected_mothers"](rng), within_mothers=True, ci=False)
    ages = np.arange(40, 90)
    deaths = rng.poisson(30 * np.exp(0.1 * ages) * rng.lognormal(0, 0.1, 50))
    counts = {"age": ages, "deaths": deaths, "exposure": np.full(50, 1e6)}
    assert "scaled for overdispersion" in paragraph(counts, fit="gompertz")


@pytest.mark.parametrize("plates", [1, 2])
def test_an_interaction(plates, rng):
    groups = PAGE["worms"](rng, "complete", gains=[1, 1.3, 1.2, 1.56], trials=3, plates=plates)
    crossed = ps.Populations(studies_of(groups), pd.DataFrame({"strain": list("aabb"), "diet": list("xyxy")}))
    expected = {"lives", "interaction", "blocks"} | ({"clusters"} if plates > 1 else set())
    assert told(crossed, ci=False, interaction=True) == expected


def test_a_bootstrap_interval_is_said_to_be_widened_and_has_its_level(rng):
    text = paragraph(PAGE["ended"](PAGE["draw"](rng), np.inf), level=0.8)
    assert "80% intervals are BCa" in text and "widened to reach at least as far as Student's t" in text


def test_a_method_that_served_only_some_groups_names_them(rng):
    groups = {"early": PAGE["ended"](PAGE["draw"](rng), np.inf), "wild": PAGE["late"](rng)}
    assert "at which it entered (for wild)." in paragraph(groups, ci=False)


def test_a_test_that_could_not_be_made_is_not_told(rng):
    assert told(PAGE["worms"](rng, "complete", plates=1), 0) == {"lives"}
