"""`explore_file`, driven through its controls. The browser's tests click them."""

import html
import re

import pandas as pd
import pytest
from conftest import assert_same_studies
from numpy.testing import assert_allclose

import paceshape as ps
from paceshape.io import sources

REFUSED = "tr,mass,gone,fate\na,3.1,2,x\na,2.9,4,x\nb,3.3,5,x\nb,3.0,7,o\nb,2.2,9,x"


def choose(dialog, *roles):
    for menu, role in zip(dialog.menus, roles, strict=False):
        menu.value = role
    return dialog


def said(dialog):
    return html.unescape(dialog.account.value)


def assert_the_call_reads_it(dialog):
    assert "guess=False" in dialog.call and html.escape(dialog.call) in dialog.code.value
    assert_same_studies(eval(dialog.call), dialog.populations)


def test_it_opens_on_a_refused_file_and_follows_the_menus(write):
    dialog = ps.explore_file(write(REFUSED))
    assert dialog.populations is None and "No column of ages" in said(dialog) and not dialog.curves.children
    assert dialog.more.value == ""
    assert choose(dialog, "by", "", "lifespan").populations is None and "under 'fate'" in said(dialog)
    dialog.more.value = "dead='x'"
    assert_allclose(ps.life_expectancy(dialog.populations), [3, (5 + 9 + 9) / 3])
    assert len(dialog.curves.children) == 1
    assert_the_call_reads_it(dialog)


def test_it_opens_with_the_guesses_and_their_doubts(write):
    dialog = ps.explore_file(path := write("time,status,other\n10,2,1\n12,1,3\n14,2,5\n20,2,3"))
    assert [menu.value for menu in dialog.menus] == ["lifespan", "event", ""] and "Doubt: " in said(dialog)
    assert_same_studies(dialog.populations, ps.read(path))
    dialog.menus[2].value = "lifespan"
    assert [menu.value for menu in dialog.menus] == ["", "event", "lifespan"]
    assert "as in R" in said(dialog) and "as in R" in eval(dialog.call)[0].notes[0]
    dialog.more.value = "dead=2"
    assert "Doubt" not in said(dialog)
    assert_the_call_reads_it(dialog)


@pytest.mark.parametrize(
    "text",
    ["dead=", "print(1)", "dead=open('a')", "daed=1", "columns=3", "**{'a': 1}", "width='x'", "columns='x'"],
)
def test_options_that_make_no_sense_are_an_error_until_mended(write, text):
    dialog = ps.explore_file(write("lifespan\n2\n4"))
    dialog.more.value = text
    assert dialog.populations is None and dialog.more.value == text
    dialog.more.value = "where='lifespan>2'"
    assert_allclose(ps.life_expectancy(dialog.populations), 4)


def test_another_sheet_and_another_header(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "a.xlsx") as book:
        pd.DataFrame({"lifespan": [2, 4]}).to_excel(book, sheet_name="first", index=False)
        pd.DataFrame({"age": [0, 1], "lx": [1, 0.5]}).to_excel(
            book, sheet_name="second", index=False, startrow=2
        )
    dialog = ps.explore_file(path)
    assert dialog.sheet.value == "first" and [menu.value for menu in dialog.menus] == ["lifespan"]
    dialog.sheet.value = "second"
    assert [menu.value for menu in dialog.menus] == ["age", "survivors"]
    assert_the_call_reads_it(dialog)
    dialog.header.value = "top"
    assert dialog.populations is None and "'top'" in said(dialog)
    dialog.header.value = "3"
    assert_the_call_reads_it(dialog)


def test_of_several_tables_the_menus_are_those_of_the_first(write):
    dialog = ps.explore_file(
        write("% dune\nage,lx,bx\n0,1,0\n1,0.5,2\n2,0,0\n\n% marsh\nage,lx,bx\n0,1,0\n1,0.8,1\n2,0,0")
    )
    assert len(dialog.populations) == 2 and [menu.value for menu in dialog.menus] == [
        "age",
        "survivors",
        "fertility",
    ]
    assert len(choose(dialog, "age", "survivors", "").populations) == 1 and "rows=" in dialog.call


def test_a_wide_table_keeps_the_roles_of_columns_with_no_menu(write):
    days = range(1, 101)
    rows = [
        ["line", *(f"day {day}" for day in days)],
        *([line, *(day % k for day in days)] for k, line in enumerate("aabb", 2)),
    ]
    dialog = ps.explore_file(
        write("\n".join(",".join(map(str, row)) for row in rows)), values="offspring", by=[]
    )
    dialog.menus[0].value = "by"
    assert [one.fertility().total for one in dialog.populations] == [75, 175] and "first 80 columns" in said(
        dialog
    )


@pytest.mark.parametrize("content", [b"", b"\x00\x01\x02", b"only words here", b"PK\x03\x04broken"])
def test_it_opens_on_what_is_no_table(write, content):
    dialog = ps.explore_file(write(content))
    assert dialog.populations is None and "border-left" in dialog.account.value


def test_cells_stay_text(write):
    dialog = ps.explore_file(write("<i>line,lifespan\n<i>a,2\n<i>b,4"), by="<i>line")
    assert "<i>" not in dialog.grid.children[0].children[1].value + dialog.account.value + dialog.code.value


def test_two_published_files(data):
    beetles = choose(ps.explore_file(data / "wild/beetle.csv"), "", "", "by", "by", "", "", "", "lifespan")
    assert_allclose(ps.life_expectancy(beetles.populations["1 0"]), 21.885, atol=5e-4)
    people = choose(ps.explore_file(data / "wild/preston31.dat"), "age", "exposure", "deaths")
    assert_allclose(ps.life_expectancy(people.populations), 72.85, atol=0.05)  # The file has no a(x)
    assert_the_call_reads_it(people)


def pick(dialog, header, role):
    headers = [re.search(">([^<]*)<", column.children[1].value)[1] for column in dialog.grid.children]
    dialog.menus[headers.index(header)].value = role
    return dict(zip(headers, (menu.value for menu in dialog.menus), strict=True))


def test_a_pick_answers_no_other_doubt(data):
    dialog = ps.explore_file(data / "wild/tempdiet_flies.csv")
    pick(dialog, "diet", "by")
    page = html.unescape(ps.report(eval(dialog.call), 0.4, ci=False).html)
    assert all("share a 'vial_id'" in text and "under 'sex'" in text for text in (said(dialog), page))


def test_a_reversed_flag_stays_in_doubt_until_it_is_turned(data):
    dialog = ps.explore_file(data / "wild/statzer.csv")
    pick(dialog, "Strain", "by")
    assert "are censored" in said(dialog) and "are censored" in eval(dialog.call)["N2"].notes[0]
    pick(dialog, "Censored", "event")
    assert ps.life_expectancy(dialog.populations)["N2"] == pytest.approx(23.89, abs=0.005)
    assert "are censored" not in said(dialog) and "23.89" in said(dialog)


def test_a_role_moves_and_an_undone_pick_gives_it_back(write):
    dialog = ps.explore_file(write("a,b,lifespan\n1,8,30\n2,15,40\n4,29,50"))
    pick(dialog, "a", "lifespan")
    assert pick(dialog, "b", "lifespan") == {"a": "", "b": "lifespan", "lifespan": ""}
    assert len(dialog.populations) == 1 and pick(dialog, "b", "")["a"] == "lifespan"
    assert pick(dialog, "a", "") == {"a": "", "b": "", "lifespan": "lifespan"}


def test_a_status_is_still_guessed_after_a_pick_on_a_refused_file(write):
    dialog = ps.explore_file(write("y,status\n9,1\n2,0\n5,1\n7,1"))
    assert dialog.populations is None and pick(dialog, "y", "lifespan")["status"] == "event"
    assert_allclose(ps.life_expectancy(dialog.populations), 7)


def test_it_opens_at_the_first_sheet_that_reads_and_loads_the_file_once(tmp_path, monkeypatch):
    with pd.ExcelWriter(path := tmp_path / "a.xlsx") as book:
        pd.DataFrame({"Notes": ["These fish were kept in tanks at the station"], "year": 2020}).to_excel(
            book, sheet_name="about", index=False
        )
        for name, lives in {"first": [2, 4], "second": [6, 9]}.items():
            pd.DataFrame({"tank": ["a", "b"], "lifespan": lives}).to_excel(book, sheet_name=name, index=False)
    loads, load = [], sources.load
    monkeypatch.setattr(sources, "load", lambda name: loads.append(name) or load(name))
    dialog = ps.explore_file(path)
    assert dialog.sheet.value == "first"
    pick(dialog, "tank", "by")
    dialog.sheet.value = "second"
    assert ps.life_expectancy(dialog.populations).to_dict() == {"a": 6, "b": 9} and len(loads) == 1
    dialog.more.value = "sheet=1"
    assert "There is no sheet '1'" in said(dialog)


def test_the_advice_of_a_refusal_can_be_typed(data):
    dialog = ps.explore_file(data / "individuals/celegans_DR_Lab_repro_2.csv")
    assert "values='offspring'" in said(dialog)
    dialog.more.value = "values='offspring'"
    assert len(dialog.populations) == 131 and "total_fertility" in said(dialog)


def test_the_offices_workbook_opens_on_a_table(data):
    assert len(ps.explore_file(data / "wild/ons_uk.xlsx").populations) == 2
