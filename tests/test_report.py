"""What a report says, from Python and from the command."""

import html
import re

import numpy as np
import pandas as pd
import pytest
from simulated import TRICKY_NAME, worms

import paceshape as ps

WORMS = worms({"N2": 1, TRICKY_NAME: 1.3})


def text_of(page):
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<.*?>", " ", page, flags=re.S)).split())


@pytest.fixture(scope="module")
def page():
    roles = {"cluster": "plate", "block": "trial"}
    return ps.report(WORMS, "N2", by="strain", columns=roles, unit="days")


def test_it_has_every_part(page):
    parts = (
        "Doubts, Conclusions, How the data were read, Sample sizes, Tests, Figures, Pace and shape, Methods"
    )
    assert re.findall("<h2>(.*?)</h2>", page.html) == parts.split(", ")
    text, mean = text_of(page.html), WORMS.query("strain == 'N2'")["lifespan"].mean()
    assert "N2 180 180 6 3" in text and f"{mean:.3f}" in text and "guess=False" in text
    assert f"longer for {TRICKY_NAME} than for N2" in text and f"paceshape {ps.__version__}" in text
    assert page._repr_html_() in page.html and page.html.count("<img") == 3


def test_it_needs_no_network_and_labels_stay_text(page):
    tags = set(re.findall(r"<(\w+)", page.html))
    assert not tags & {"script", "link", "a", "i"} and "url(" not in page.html
    assert all(source.startswith("data:image/png") for source in re.findall(r'src="(.*?)"', page.html))


def test_the_methods_are_those_that_were_used(page):
    def methods(report):
        return text_of(report.html.partition("<h2>Methods")[2])

    assert all(
        word in methods(page) for word in ("within blocks", "over clusters", "stratified", "Kaplan", "Cox")
    )
    assert not any(
        word in methods(page)
        for word in (
            "bootstrap intervals",
            "Caswell",
            "fertility",
            "Holm",
            "maximum likelihood",
            "check",
            "remained",
        )
    )
    sheet = methods(ps.report({"lifespan": [2, 4, 4, 6, 8], "event": [1, 1, 1, 1, 0]}, checked_every=2))
    assert "interval-censored" in sheet and "survivors remained" in sheet
    model, fitted = (
        methods(ps.report(ps.examples.teasel())),
        methods(ps.report(ps.examples.flies(), by="genotype", fit="gompertz")),
    )
    assert "Caswell" in model and "fertility" in model and "Kaplan" not in model and "interval" not in model
    assert (
        "maximum likelihood (gompertz)." in fitted
        and "constant hazard" not in fitted
        and "Efron" not in fitted
    )


def test_a_doubt_leads_the_page_and_is_a_warning():
    with pytest.warns(ps.ReadingWarning, match="status"):
        page = ps.report({"time": [10, 12, 14, 20], "status": [2, 1, 2, 2]})
    assert "status" in text_of(page.html).partition("How the data were read")[0]


def test_a_life_table_and_a_users_own_measure():
    table = {"age": [0, 1, 2, 3], "lx": [8, 4, 2, 1], "fertility": [0, 2, 2, 2]}
    text = text_of(ps.report(table, metrics={"half": lambda s: s.survivors(2)}).html)
    assert f"{1 / np.log(2):.3f}" in text and "half notes 0.500" in text and "Conclusions" not in text


def test_a_long_table_is_cut_short_and_says_so():
    table = pd.DataFrame({"site": np.repeat(range(600), 2), "age": [0, 1] * 600, "lx": [1, 0.5] * 600})
    text = text_of(ps.report(table, by="site").html)
    assert text.count("1.443") == 40 and "first 40 of 600 rows" in text


def test_saving(page, tmp_path):
    page.save(tmp_path / "a.html")
    assert (tmp_path / "a.html").read_text(encoding="utf-8") == page.html
    with pytest.raises(ps.InputError, match=r"\.html"):
        page.save(tmp_path / "a.csv")


def test_the_command_makes_the_same_report(run, write, tmp_path):
    path = write(WORMS.to_csv(index=False), "worms.csv")
    done = run(path, *"--by strain --compare N2 -o report.html --plot a.png".split())
    ours, theirs = (
        text_of((tmp_path / "report.html").read_text(encoding="utf-8")),
        text_of(ps.report(path, "N2", by="strain").html),
    )
    assert done.returncode == 0 and "% longer for" in done.stderr and (tmp_path / "a.png").exists()
    assert "Pace and shape: worms.csv" in ours and re.findall(r"\d\.\d{3}\b", ours) == re.findall(
        r"\d\.\d{3}\b", theirs
    )


def test_a_report_that_fails_leaves_the_old_one(run, write):
    old = write("old", "report.html")
    done = run(write(WORMS.to_csv(index=False)), *"--by strain --compare N3 -o report.html".split())
    assert done.returncode == 2 and "'N2'" in done.stderr and old.read_text() == "old"
