"""Each way of laying out or saving a table gives the clean table's result, or names the cause."""

import gzip
import io
import re
import zipfile

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import paceshape as ps

CLEAN = "age,lx,bx\n0,1,0\n1,0.8,1.5\n2,0.4,2.5\n3,0.1,0.5\n4,0,0\n"
LX, MX = [1, 0.8, 0.4, 0.1, 0], [0, 1.5, 2.5, 0.5, 0]
E1 = 0.5 / np.log(2) + 0.375 / np.log(4)  # From age 1 to 3; the closing class holds at ln 4, then ramps
E1 += 0.125 * ((1 - np.exp(1 - np.log(4))) + np.exp(1 - np.log(4)) / 2) / np.log(4)
PACE = (0.5 * 1.5 + 1.5 * 2.5 + 2.5 * 0.5) / 4.5
HEADER, *ROWS = CLEAN.splitlines()
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def table(**columns):
    return pd.DataFrame({"age": range(5)} | columns).to_csv(index=False)


def stacked(**extra):
    return pd.concat(
        [
            pd.read_csv(io.StringIO(CLEAN)).assign(**dict(zip(extra, values, strict=True)))
            for values in zip(*extra.values(), strict=True)
        ],
        ignore_index=True,
    )


SAME = {
    "clean": CLEAN,
    **{
        encoding: (CLEAN + "Größe: Côte\n").encode(encoding)
        for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252", "mac_roman"]
    },
    "gzip": gzip.compress(CLEAN.encode()),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tab": CLEAN.replace(",", "\t"),
    "space": CLEAN.replace(",", " "),
    "bar": CLEAN.replace(",", "|"),
    "comma and space": CLEAN.replace(",", ", "),
    "semicolon and decimal comma": EUROPEAN,
    "tab and decimal comma": EUROPEAN.replace(";", "\t"),
    "space and decimal comma": EUROPEAN.replace(";", "  "),
    "quoted decimal comma": "\n".join('"' + '","'.join(line.split(";")) + '"' for line in EUROPEAN.split()),
    "sep line": "sep=;\n" + EUROPEAN,
    "capitals": CLEAN.upper(),
    "padded": CLEAN.replace(HEADER, " Age (years) , l(x) ,\u00a0b(x) "),
    "blank rows": "\n,,\n" + CLEAN.replace("\n", "\n\n") + ",,\n",
    "blank columns": "\n".join(f",{line},," for line in CLEAN.split()),
    "titles and notes": "Table 2. Age, survival and fertility, 1998\nSite:,Wytham\n"
    + CLEAN
    + "Source: our data, 1999\n",
    "comments": "# age,lx\n" + CLEAN + "# 5,1,1\n",
    "totals": CLEAN + "Total,2.3,4.5\n",
    "R0 below": CLEAN + ",R0 =,2.25\n",
    "units row": CLEAN.replace(HEADER, HEADER + "\n(years),(proportion),(daughters)"),
    "reversed": "\n".join([HEADER, *ROWS[::-1]]),
    "shuffled": "\n".join([HEADER, *(ROWS[i] for i in (3, 0, 4, 2, 1))]),
    "row names": "\n".join([HEADER, *(f'"{i + 1}",{row}' for i, row in enumerate(ROWS))]),
    "sideways": "age,0,1,2,3,4\nlx,1,0.8,0.4,0.1,0\nbx,0,1.5,2.5,0.5,0",
    "lined up with a hole": "age     lx     bx\n  0    1.0    0.0\n"
    "  1    0.8    1.5\n  2    0.4    2.5\n  3    0.1    0.5\n  4    0.0",
    "counts": table(Nx=[10, 8, 4, 1, 0], mx=MX),
    "thousands": table(Nx=["10,000", "8,000", "4,000", "1,000", "0"], mx=MX),
    "European thousands": "x;n;mx\n0;10.000;0\n1;8.000;1,5\n2;4.000;2,5\n3;1.000;0,5\n4;0;0",
    "percentages": table(survivorship=["100%", "80%", "40%", "10%", "0%"], fecundity=MX),
    "offspring totals": table(Nx=[10, 8, 4, 1, 0], noffspring=[0, 12, 10, 0.5, 0]),
    "offspring and females": table(lx=LX, females=[3, 2, 6, 2, 0], births=[0, 3, 15, 1, 0]),
    "deaths": table(dx=[2, 4, 3, 1, 0], ASFR=MX),
    "deaths and censored": table(dead=[4, 8, 3, 1, 0], censored=[0, 4, 0, 0, 0], bx=MX),
    "deaths among samples": table(N=[5, 30, 8, 3, 0], deaths=[1, 15, 6, 3, 0], bx=MX),
    "qx outranks Nx": table(Nx=[5, 30, 8, 3, 0], qx=[0.2, 0.5, 0.75, 1, None], bx=MX),
    "1000qx": table(**{"1000 qx": [200, 500, 750, 1000, None]}, bx=MX),
    "px": table(px=[0.8, 0.5, 0.25, 0, 0], bx=MX),
    "derived columns": table(
        **{"log lx": 7, "lx*mx": 8, "lx": LX, "mx": MX, "lxmx": 9, "stage": list("jjaaa")}
    ),
    "ax as numbers alive": table(ax=[100, 80, 40, 10, 0], lx=LX, Fx=[0, 120, 100, 5, 0], mx=MX),
    "ranges": table(lx=LX, bx=MX, age=["0-1", "1-2", "2-3", "3-4", "4+"]),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_ways_of_saving_one_table(summary_of, content):
    assert_allclose(
        summary_of(content)[["life_expectancy", "fertility_pace", "total_fertility"]], [[E1, PACE, 4.5]]
    )


HALF, QUARTER = 1 / np.log(2), 1 / np.log(4)
TWO = {
    "long": ("site,age,lx\na,0,1\na,1,0.5\nb,0,1\nb,1,0.25", {}, ["a", "b"]),
    "by age first": ("site,age,lx\na,0,1\nb,0,1\na,1,0.5\nb,1,0.25", {}, ["a", "b"]),
    "merged cells": ("site,age,lx\na,0,1\n,1,0.5\nb,0,1\n,1,0.25", {}, ["a", "b"]),
    "names with spaces": (
        "site     age  lx\nold wood   0   1\nold wood   1  0.5\nnew wood   0   1\nnew wood   1  0.25",
        {},
        ["old wood", "new wood"],
    ),
    "codes stay text": ("site,age,lx\n01,0,1\n01,1,0.5\nNA,0,1\nNA,1,0.25", {}, ["01", "NA"]),
    "no names": ("age,lx\n0,1\n1,0.5\n0,1\n1,0.25", {}, ["1", "2"]),
    "under titles": ("a\nage,lx\n0,1\n1,0.5\n\nb\nage,qx\n0,0.75", {}, ["a", "b"]),
    "qualified": ("age,lx_female,lx_male\n0,1,1\n1,0.5,0.25", {}, ["female", "male"]),
    "qualified first": ("Age,Male survivors,Female survivors\n0,1,1\n1,0.5,0.25", {}, ["male", "female"]),
    "repeated": (",a,b\nage,lx,lx\n0,1,1\n1,0.5,0.25", {}, ["a", "b"]),
    "two header rows": ("age,lx,\n,a,b\n0,1,1\n1,0.5,0.25", {}, ["a", "b"]),
    "renamed by pandas": ("age,lx,lx.1\n0,1,1\n1,0.5,0.25", {}, ["table 1", "table 2"]),
    "own ages": ("a,,,b,\nage,lx,,x,qx\n0,1,,0,0.75\n1,0.5,,,\n2,0.25,,,", {}, ["a", "b"]),
    "own ages, no gap": ("age,lx,age,lx\n0,1,0,1\n1,0.5,2,0.0625", {}, ["table 1", "table 2"]),
    "wide by title": ("Survivors by sex\nAge,Females,Males\n0,1,1\n1,0.5,0.25", {}, ["Females", "Males"]),
    "wide by option": ("age,N,S\n0,1,1\n1,0.5,0.25", {"values": "survivors"}, ["N", "S"]),
    "ages across": ("cage,d0,d1,d2\na,16,8,4\nb,16,4,1", {"values": "survivors"}, ["a", "b"]),
    "named columns": (
        "k,a,b\nu,0,1\nu,1,0.5\nv,0,1\nv,1,0.25",
        {"columns": {"age": "a", "survivors": "B"}},
        ["u", "v"],
    ),
}


@pytest.mark.parametrize(("content", "options", "names"), TWO.values(), ids=TWO)
def test_ways_of_holding_two_populations(write, content, options, names):
    populations = ps.read(write(content), **options)
    assert [one.name for one in populations] == names
    assert_allclose(ps.summarize(populations)["life_expectancy"], [HALF, QUARTER])


def test_interleaved_columns_are_paired_in_order(summary_of):
    summary = summary_of("age,lx,lx,bx,bx\n0,1,1,1,3\n1,0.5,0.25,1,3")
    assert_allclose(summary[["life_expectancy", "total_fertility"]], [[HALF, 2], [QUARTER, 6]])


def test_shuffled_rows_of_crossed_labels():
    frame = stacked(year=[2001, 2001, 2002, 2002], sex=list("fmfm")).assign(
        Tx=lambda t: range(len(t)), stage=lambda t: t["age"] > 1
    )
    summary = ps.summarize(frame.sample(frac=1, random_state=0))
    assert list(summary)[:3] == ["year", "sex", "alpha"]
    assert_allclose(summary["life_expectancy"], [E1] * 4)


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda t: pd.concat([t[:8], t[7:]]), "Age 2 is repeated"),
        (lambda t: pd.concat([t, t[7:8]]), "Age 2 is repeated"),
        (lambda t: t.drop(7), "age 2 is missing"),
        (
            lambda t: t.assign(lx=t["lx"].mask(t.index == 7), bx=t["bx"].mask(t.index == 7)),
            "missing at age 2",
        ),
        (lambda t: t.assign(lx=t["lx"].astype(object).mask(t.index == 7, "0.4x")), "'0.4x' under 'lx'"),
        (
            lambda t: t.assign(age=t["age"].astype(object).mask(t.index == 7, "04-Jan")),
            "'04-Jan' under 'age'",
        ),
    ],
)
def test_a_broken_population_costs_only_its_row(summary_of, damage, reason):
    summary = summary_of(damage(stacked(site=list("abc"))).to_csv(index=False))
    assert summary["site"].tolist() == list("abc") and reason in summary["notes"][1]
    assert_allclose(summary["life_expectancy"], [E1, np.nan, E1])


def test_a_bad_cell_in_a_wide_table_costs_only_its_column(summary_of):
    summary = summary_of("age,a,b\n0,1,1\n1,0.5,oops\n2,0.25,0.1", values="survivors")
    assert_allclose(summary["life_expectancy"], [HALF, np.nan])
    assert "line 3" in summary["notes"][1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<!DOCTYPE html>\n<html><body>Log in</body></html>", "This is a web page, not a table"),
        ("", "empty"),
        ("age,lx\n", "No table"),
        ("0,1\n1,0.5", "No table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (b"PK\x03\x04 and no more", "truncated or damaged"),
        (b"\xd0\xcf\x11\xe0 and no more", "truncated or damaged"),
        ("age;Nx\n0;1,000\n1;500", "decimal="),
        ("age,lx\n0,1\n1,0,5\n2,0,2\n3,0", "Line 3 has 3 cells"),
        ("age lx bx\n0 1 0\n1 2\n2 0.2 1", "Line 3 has 2 cells"),
        ('age,lx,note\n0,1,\n1,0.5,"odd\n2,0.1,\n3,0,\n', "never closed"),
        ("age,Female,Male\n0,0.1,0.2\n1,0.3,0.4", "values=ROLE"),
        ("Deaths (period 1x1)\nYear Age Female Male\n2000 0 5 6\n2000 1 3 4", "values='deaths'"),
        ("age,mortality\n0,0.1\n1,0.3", "(?s)'qx': 'mortality'.*'hazard': 'mortality'"),
        ("age,survival\n0,0.9\n1,0.3", "(?s)'survivors': 'survival'.*'px': 'survival'"),
        ("age,lx,bx,lx\n0,1,0,1\n1,0.5,2,0.2", "unclear which belong together"),
        ("age,offspring\n0,5\n1,9", "'fertility': NAME"),
        ("age,qx\n0,0.1\n1-4,0.1\n10-14,0.2\n15-19,1", "gap"),
        ("time,status\n5,1\n6,0\n7,2", "'2' under 'status'"),
        ("lifespan,event,censored\n5,1,1\n7,0,0", "disagree"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_refusals_name_the_cause(summary_of, content, message):
    with pytest.raises(ps.InputError, match=message):
        summary_of(content)


def test_mx_is_a_death_rate_only_on_evidence(summary_of):
    assert "fertility_shape" not in summary_of("age,lx,mx\n0,1,0.69\n1,0.5,0.69\n2,0.25,0.69")
    assert "fertility_shape" in summary_of("age,lx,mx\n0,1,0\n1,0.5,2\n2,0.25,0.69")
    assert_allclose(summary_of("Death rates\nage,mx\n0,0.1\n1+,0.25")["life_expectancy"], 4.570975, atol=1e-6)
    alone = summary_of("age,mx\n0,0.1\n1,0.25")
    assert "life_expectancy" not in alone and "'hazard': 'mx'" in alone.attrs["how"][0]


@pytest.mark.parametrize(
    "text",
    [
        "x,lx,qx\n0,1,0.67\n1,0.333,1.00",
        "x,lx,sx\n0,1,0.33\n1,0.333,0",
        "x,nx,lx,dx\n0,1000,1,667\n1,333,0.333,333",
        "x,lx,dx\n0,1000,667\n1,333,333",
        "x,sx\n0,0.333\n1,0\n2,0.5",
    ],
)
def test_the_last_class_closes_if_any_column_says_so(write, text):
    assert_allclose(ps.read(write(text))[0].survival().survivors([1, 2]), [0.333, 0])


def test_an_ecologists_last_ex_closes_the_table(write):
    curve = ps.read(write("x,lx,qx,ex\n0,1,0.5,1\n1,0.5,1,0.5"))[0].survival()
    assert_allclose([ps.life_expectancy(curve), *curve.survivors([1.5, 2])], [1, 0.25, 0])


def test_demographers_columns(summary_of):
    assert_allclose(
        summary_of("Age,Deaths,Population\n0,100,1000\n1,200,800")["life_expectancy"], 4.570975, atol=1e-6
    )
    assert summary_of("x,n,lx\n0,1,1\n1,4,0.9\n5,5,0.5", ci=True)["S7_low"].isna().all()
    assert summary_of("Year ARDY Cohort ASFR\n2000 13 1987 0.3\n2000 14 1986 0.1")["alpha"][0] == 12.5
    with pytest.raises(ps.InputError, match="columns={'age': NAME"):
        summary_of("Fertility\nYear Q Z Rate\n1 12- 20 30\n2 13 21 31")


def test_rates_per_thousand(summary_of):
    for text in [
        "Death rates per 1,000\nage,A\n0,100\n1+,250",
        "age,death rate per 100000\n0,10000\n1+,25000",
    ]:
        assert_allclose(summary_of(text)["life_expectancy"], 4.570975, atol=1e-6)


def test_a_closing_total_is_no_individual(summary_of):
    assert_allclose(summary_of("fly,lifespan\na,2\nb,4\nTotal,6\nMean,3")["life_expectancy"], 3)
    assert_allclose(summary_of("ID,D1,D2\na,2,2\nTotal,2,2", values="offspring")["total_fertility"], [4])
    assert len(summary_of("sex,0,1,2\nfemale,4,2,1\nTotal,9,3,1", values="survivors")) == 2


def test_lx_and_its_capital(summary_of):
    assert_allclose(summary_of("x,lx,Lx\n0,10,6\n1,5,1\n2,0,0")["life_expectancy"], 0.7)
    assert_allclose(summary_of("X,LX,DX,QX,LX\n0,10,5,0.5,6\n1,5,5,1,1")["life_expectancy"], 0.7)
    assert_allclose(summary_of("x,Lx\n0,10\n1,5")["life_expectancy"], HALF)
    assert_allclose(summary_of("x,nx,lx,Lx\n0,10,1,6\n1,5,0.5,1\n2,0,0,0")["life_expectancy"], 0.7)
    misfit = summary_of("x,lx,ex\n0,1,30\n1,0.5,2\n2,0.25,1")
    assert np.isclose(misfit["life_expectancy"][0], HALF) and "set aside" in misfit["notes"][0]


def test_open_and_ranged_last_classes(summary_of):
    assert_allclose(summary_of("age,qx\n0,0.5\n1,0.5\n2+,1")["life_expectancy"], HALF)
    assert_allclose(summary_of("age,qx,hazard\n0,0.5,0.69\n1+,1,0.25")["life_expectancy"], HALF / 2 + 2)
    assert summary_of("age,asfr\n13,1\n14,1\n15-19,1")[["beta", "total_fertility"]].to_numpy().tolist() == [
        [20, 7]
    ]


def test_unfinished_cohorts_and_year_ranges(summary_of):
    text = "Nowhere, Cohort fertility rates\nCohort Age ASFR\n"
    for cohort, rates in {"1900-1904": ". 1 1 0", "1950-1954": "0 1 3 0", "1990-1994": "0 1 . ."}.items():
        text += "".join(
            f"{cohort} {age} {rate}\n"
            for age, rate in zip(["12-", "13", "14", "15+"], rates.split(), strict=True)
        )
    summary = summary_of(text)
    assert summary["Cohort"].tolist() == ["1900-1904", "1950-1954", "1990-1994"]
    assert_allclose(summary["total_fertility"], [2, 4, 1])
    assert (
        "not given before age 13" in summary["notes"][0]
        and not summary["notes"][1]
        and "unfinished" in summary["notes"][2]
    )
    assert_allclose(summary_of(text, window=(13, 15))["total_fertility"], [2, 4, np.nan])
    rates = summary_of("Death rates (cohort 1x1)\nAge Female Male\n0 0.1 .\n1 0.1 0.5\n2 . 0.5\n3+ . 0.5")
    assert_allclose(rates[["from_age", "life_expectancy"]], [[0, 10], [1, 2]])
    assert "unfinished" in rates["notes"][0]


@pytest.mark.parametrize(
    ("header", "flags"),
    [
        ("lifespan,event", "1 0 1 1"),
        ("Age at death,Died", "TRUE FALSE TRUE TRUE"),
        ("time,status", "dead alive Dead DEAD"),
        ("days,censored", "0 1 0 0"),
        ("age,censored", "no yes no no"),
        ("age,dead", "1 0 1 1"),
        ("T,E", "1 0 1 1"),
        ("AgeAtDeath,Event", "1 0 1 1"),
        ("age,alive", "0 1 0 0"),
    ],
)
def test_spellings_of_censoring(summary_of, header, flags):
    rows = [f"{time},{flag}" for time, flag in zip([2, 3, 5, 9], flags.split(), strict=True)]
    assert_allclose(summary_of("\n".join([header, *rows]))["life_expectancy"], 2 + 3 * 3 / 4 + 4 * 3 / 8)


def test_lifespans_by_group_with_entry_and_missing_values(summary_of):
    summary = summary_of("sex,entry,lifespan\nf,0,2\nf,0,4\nf,3,6\nm,0,5\nm,0,NA\nm,0,7", by="sex")
    assert_allclose(summary["life_expectancy"], [2 + 2 / 2 + 2 / 4, 6])
    assert "1 of 3 individuals" in summary["notes"][1]
    assert_allclose(summary_of("lifespan\n1,5\n2,5\n")["life_expectancy"], 2)


def test_mothers_long_and_wide_agree():
    wide = pd.DataFrame(
        {"ID": [1, 2, 1], "diet": list("aab"), "D1": [4, 0, 1], "D2": [2, 6, 1], "D3": [np.nan, 3, 0]}
    )
    long = wide.melt(["ID", "diet"], var_name="day", value_name="eggs").dropna()
    for source, options in [(wide, {"values": "offspring"}), (long, {})]:
        assert_allclose(ps.summarize(source, **options)["total_fertility"], [6, 9, 2])
        assert_allclose(ps.summarize(source, by="diet", **options)["total_fertility"], [2 + 4 + 3, 2])
        assert_allclose(ps.summarize(source, by=[], **options)["total_fertility"], 5 / 3 + 3 + 1.5)


@pytest.mark.parametrize(("name", "engine"), [("book.xlsx", "openpyxl"), ("book.ods", "odf")])
def test_workbooks(tmp_path, name, engine):
    blocks = pd.DataFrame(
        {
            "stage": ["young", "old"],
            "U1": [0, 0.3],
            "U2": [0, 0.5],
            "F1": 0,
            "F2": [2, 0],
            "C1": 0,
            "C2": [1, 0],
        }
    )
    with pd.ExcelWriter(tmp_path / name, engine=engine) as book:
        pd.DataFrame({"About": ["Tables of age and lx"]}).to_excel(book, sheet_name="Read me", index=False)
        pd.read_csv(io.StringIO(CLEAN)).to_excel(book, sheet_name="voles", startrow=3, startcol=1)
        blocks.assign(interval=2).to_excel(book, sheet_name="model", index=False)
        pd.DataFrame({"age": [0, 1], "mass": [3, 4]}).to_excel(book, sheet_name="other", index=False)
    summary = ps.summarize(tmp_path / name)
    assert (
        summary["sheet"].tolist() == ["voles", "model", "other"] and "'Read me'" in summary.attrs["how"][-1]
    )
    assert_allclose(summary["life_expectancy"], [E1, 2 * HALF, np.nan])
    assert "values=ROLE" in summary["notes"][2]
    with_clones = ps.summarize(ps.read(tmp_path / name, sheet="model", clonal=True))
    assert_allclose(with_clones["total_fertility"], 1.5 * summary["total_fertility"][1])


def test_a_zip_archive_is_not_a_workbook(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a.csv", CLEAN)
    with pytest.raises(ps.InputError, match="Unpack it"):
        ps.read(tmp_path / "a.zip")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Orléans", "cp1252"), ("Полёвка обыкновенная", "cp1251"), ("日本の野ねずみ", "cp932")],
)
def test_names_in_legacy_code_pages(write, name, encoding):
    path = write(stacked(site=[name, "b"]).to_csv(index=False).encode(encoding))
    assert ps.read(path)[0].name == ps.read(path, encoding=encoding)[0].name == name
    assert "encoding=" in ps.read(path).how[0]


def test_frames_are_left_as_they_were_and_populations_filter():
    frame = stacked(site=list("abc"), year=[1, 2, 2]).set_index(["site", "age"])
    before, populations = frame.copy(), ps.read(frame)
    pd.testing.assert_frame_equal(frame, before)
    assert [one.name for one in populations.filter(year=2)] == ["b 2", "c 2"]
    assert len(populations.filter(lambda one: one.labels["site"] < "c", year="2")) == 1
    assert ps.summarize(populations.filter(year=9)).empty
    assert_allclose(ps.summarize(populations[-1])["life_expectancy"], E1)


@pytest.mark.slow
def test_mistyped_tables_give_a_result_or_an_input_error(summary_of):
    texts = [text for text in SAME.values() if isinstance(text, str)] + [text for text, _, _ in TWO.values()]
    texts += ["ID,day,eggs\n1,1,10\n1,2,30\n2,1,25", "lifespan,event,entry\n4,1,0\n6,0,2\n7,1,1"] * 10
    slips = [
        "",
        "0",
        "NA",
        "-1",
        "inf",
        "1e308",
        "age",
        "lx",
        "qx",
        "mx",
        "ex",
        "dead",
        "1-4",
        "5+",
        '"',
        ",",
        "\n",
    ]
    rng, refused = np.random.default_rng(0), 0
    for _ in range(1500):
        pieces = re.split(r"([,;\t\n ])", texts[rng.integers(len(texts))])
        for place in rng.integers(len(pieces), size=2):
            pieces[place] = slips[rng.integers(len(slips))]
        try:
            summary = summary_of("".join(pieces))
        except ps.InputError:
            refused += 1
            continue
        blank = summary.filter(["fertility_shape", "life_expectancy", "S2", "S7"]).isna().any(axis=1)
        assert (summary["notes"][blank] != "").all()
    assert 0 < refused < 1500
