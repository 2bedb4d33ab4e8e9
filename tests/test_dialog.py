"""`explore_file`, driven through its controls. The browser's tests click them."""

import html

import pandas as pd
import pytest
from conftest import assert_same_studies
from numpy.testing import assert_allclose

import paceshape as ps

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
    assert_allclose(ps.life_expectancy(choose(dialog, "by", "", "lifespan").populations), [3, 7])
    dialog.menus[3].value, dialog.more.value = "event", "dead='x'"
    assert_allclose(ps.life_expectancy(dialog.populations), [3, (5 + 9 + 9) / 3])
    assert len(dialog.curves.children) == 1
    assert_the_call_reads_it(dialog)


def test_it_opens_with_the_guesses_and_their_doubts(write):
    dialog = ps.explore_file(path := write("time,status,other\n10,2,1\n12,1,3\n14,2,5\n20,2,3"))
    assert [menu.value for menu in dialog.menus] == ["lifespan", "event", ""] and "Doubt: " in said(dialog)
    assert_same_studies(dialog.populations, ps.read(path))
    dialog.menus[2].value = "lifespan"
    assert [menu.value for menu in dialog.menus] == ["", "event", "lifespan"]
    assert_the_call_reads_it(dialog)


@pytest.mark.parametrize(
    "text", ["dead=", "print(1)", "dead=open('a')", "daed=1", "columns=3", "**{'a': 1}", "width='x'"]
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
    assert len(choose(dialog, "age", "survivors", "").populations) == 1 and "rows=" in dialog.more.value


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
