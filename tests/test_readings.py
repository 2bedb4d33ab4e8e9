"""Each kind of table is read rightly, or carries a doubt, or is stopped with commands that run."""

import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from small_inputs import CLAIMS, TEXTS

import paceshape as ps

HALF = 1 / np.log(2)
# Survivors of 1, 1/2 and 0, ten days apart: a class at a constant hazard, then deaths spread evenly.
TWO_CHECKS = 5 * HALF + 2.5

MORE = {
    # Censuses
    "date,dead\n2020-03-01,0\n2020-03-11,2\n2020-03-21,2|": "refused=--born",
    "date,dead\n2020-03-11,2\n2020-03-21,2|--born 2020-03-01": f"life_expectancy={TWO_CHECKS}",
    "set_date,date,dead\n1/3/20,11/3/20,2\n1/3/20,21/3/20,2|": f"life_expectancy={TWO_CHECKS}",
    "day,a,b\n0,0,0\n10,1,1\n20,2,0|--values deaths --pool": f"life_expectancy={TWO_CHECKS}",
    "day,dead1,dead2\n0,0,0\n10,1,1\n20,2,0|--pool": f"life_expectancy={TWO_CHECKS}",
    "diet,vial,D0,D10,D20\nA,1,3,1,0\nA,2,1,1,0|--values number --by diet": f"life_expectancy={TWO_CHECKS}",
    (
        "diet,vial,day,alive\nA,1,0,3\nA,1,10,1\nA,1,20,0\nA,2,0,1\nA,2,10,1\nA,2,20,0|--by diet"
    ): "rows=1 & life_expectancy=9.713",
    "diet,day,dead\nA,10,1\nA,20,2\nA,10,1\nA,20,0|--by diet": f"life_expectancy={TWO_CHECKS}",
    "day,dead,total\n1,8,16\n2,4,16|": f"life_expectancy={HALF}",
    "day,n,dead\n0,16,0\n1,16,8\n2,16,12|": f"life_expectancy={HALF}",
    "day,cumulative dead\n0,0\n10,2\n20,4|": f"life_expectancy={TWO_CHECKS}",
    "day,dead\n1,1\n2,3\n3,6\n4,8\n5,9\n6,10|--checked-every 0": "life_expectancy=3.3 & note=--counts new",
    "day,dead\n1,1\n2,\n3,\n4,3|--checked-every 0": "life_expectancy=3.25",
    "day,alive,dead\n0,10,0\n2,30,2\n4,4,9\n6,20,1|": "refused=do not add up",
    (
        "day,alive,dead,eggs\n0,8,0,8\n1,4,4,4\n2,2,2,2|--start birth"
    ): f"life_expectancy={HALF} & total_fertility=3",
    "% WT\nday\tdead\n10\t2\n20\t2\n% mutant\n5\t2\n10\t2|": "labels=WT,mutant & life_expectancy=9.713,4.857",
    "diet,day,dead\nrich,10,2\nrich,20,2\nRich,10,2\nRich,20,2|--by diet": "rows=2 & note=only in case",
    # Lives
    "id,day,dead\n1,1,0\n1,2,1\n2,1,0\n2,2,0\n2,3,0\n2,4,1|--kind lives": "life_expectancy=3",
    "id,time,status\n1,1,0\n1,2,1\n2,1,0\n2,2,0\n2,3,0\n2,4,1|": "life_expectancy=3 & note=several rows",
    "age,rfstime,status\n60,2,1\n70,4,0\n65,6,1\n50,8,1|": "life_expectancy=5.75 & note=lifespan=age",
    "lifespan\n2\n4+\n6\n8|": "life_expectancy=5.75 & quiet",
    "days,result\n2,dead\n4,alive\n6,dead\n8,dead|": "life_expectancy=5.75 & quiet",
    "lifespan,censored\n2,\n4,1\n6,\n8,|": "life_expectancy=5.75 & quiet",
    "lifespan,delta\n2,1\n4,0\n6,1\n8,1|": "note=event=delta",
    "time,fate\n2,dead\n4,sold\n6,culled\n8,dead|": "refused=--dead",
    "time,fate\n2,dead\n4,sold\n6,culled\n8,dead|--dead dead --dead culled": "life_expectancy=5.75 & quiet",
    "time,status\n2,1\n4,0|--dead 7": "refused=No status",
    "time,censored\n2,1\n4,1|": "refused=event=censored",
    "id,lifespan\n1,2\n2,\n3,4|": "life_expectancy=3 & note=1 of 3",
    "lifespan\n2\nlost\n4|": "refused='lost'",
    "lifespan,count\n5,10\n7,30|": "life_expectancy=6.5",
    "diet,lifespan\nrich,2\n,4\n,6\nlean,10\n,12\n,14|--by diet": "life_expectancy=4,12",
    "born,died\n1990,1994\n1991,1999|": "life_expectancy=6",
    "born,died\n20010101,20010111\n20010201,20010303|": "life_expectancy=20",
    "born,died\n01/02/2020,02/01/2020\n01/03/2020,02/03/2020|": "life_expectancy=30.5",
    "born,died\n2020-01-05,2020-01-01\n2020-01-01,2020-01-09|": "refused=before its birth",
    (
        "born,died\n2001-01-01,2001-01-03\n2001-01-07,\n2001-01-01,2001-01-07\n2001-01-01,2001-01-09|"
    ): "note=--ended",
    (
        "born,died\n2001-01-01,2001-01-03\n2001-01-07,\n2001-01-01,2001-01-07\n"
        "2001-01-01,2001-01-09|--ended 2001-01-11"
    ): "life_expectancy=5.75 & quiet",
    (
        "born,died,last seen\n2001-01-01,2001-01-03,\n2001-01-01,,2001-01-05\n"
        "2001-01-01,2001-01-07,\n2001-01-01,2001-01-09,|"
    ): "life_expectancy=5.75 & quiet",
    (
        "age,time,status\n60,2,1\n60,4,1|--column entry=age --column follow_up=time"
    ): "from_age=60 & life_expectancy=3",
    "site,lifespan\nOrléans,2\nOrle\u0301ans,4|--by site": "life_expectancy=3",
    # Counts of a period
    "age,deaths_f,deaths_m,population\n0,10,20,100\n1+,10,20,100|": "refused=its own exposure",
    "age,population,deaths\n0,800,400\n1,400,200\n2,200,100|": f"life_expectancy={HALF}",
    "Year,Age,Deaths\n2000,0,5\n2000,1,7\n2000,2+,9|": "refused=exposure",
    "age,deaths,midyear\n0,10,100\n1,10,100\n2,5,50|": "note=exposure=midyear",
    (
        "what,age,value\nMale deaths,0+,20\nFemale deaths,0+,10\nMale "
        "population,0+,100\nFemale population,0+,100|"
    ): "labels=male,female & life_expectancy=5,10",
    "age;deaths;population\n0+;100;1.000|": "refused=--decimal ,",
    "day,dead_f,dead_m\n10,2,3 m\n20,2,1 m|": "rows=2",
    "born,died\n13.01.2001,23.01.2001\n01.02.2001,03.03.2001|": "life_expectancy=20",
    "time,status\n10,2.0\n12,1.0\n14,2.0\n20,2.0|": "life_expectancy=15.25",
    # Life tables
    "age,lx,qx\n0,1000,500\n1,500,500\n2,250,500|": f"life_expectancy={HALF} & quiet",
    "age,qx\n0,500\n1,500|": "refused=--per 1000",
    "age,lx,dx\n0,100,5\n1,50,60\n2,25,1|": "note=disagree",
    "x,lx,ex\n0,1,30\n1,0.5,2\n2,0.25,1|": "note=--column ex=",
    "age,bx\n0,2\n5,2|": "total_fertility=20 & note=per class",
    "age,bx\n0,2\n5,2|--rates per-class": "total_fertility=4 & quiet",
    "age,px\n0,0.5\n5,0.5|--rates per-unit": f"life_expectancy={HALF} & quiet",
    "age,cum_fertility\n20,0\n21,0.5\n22,0.8|--counts running": "total_fertility=0.8",
    "age,ASFR\n15-49,0.1\n15-19,0.1\n20-24,0.1\n25-49,0.1|": "total_fertility=3.5",
    "age,hazard\n0-6 days,0.1\n1-4 years,0.1|": "refused=one unit",
    "age,hazard\nUnder 5,0.1\n5-9,0.1\n10+,0.1|": "from_age=0 & life_expectancy=10",
    "age,lx\nMales,\n0,1\n1,0.5\nFemales,\n0,1\n1,0.25|": "labels=Males,Females",
    (
        ",qx,,lx,\nAge,Male,Female,Male,Female\n0,0.5,0.75,100,100\n1,0.5,0.75,50,25|"
    ): "labels=Male,Female & life_expectancy=1.443,0.721",
    "age,qx,,age,qx\n0,0.5,,5,0.75\n1,0.5,,1,0.75|--column age=#1": "from_age=0,1",
    "age,lx_f,lx_m,bx_f,bx_m\n0,1,1,1,3\n1,0.5,0.25,1,3|--column survivors=lx_m": "total_fertility=6",
    "age,lx,qx\n0,1,0.5\n1,0.5,1\n2,0,#DIV/0!|": "rows=1 & quiet",
    "0,1\n1,0.5\n2,0.25|": "refused=--header 0",
    "0,1\n1,0.5\n2,0.25|--header 0 --column age=#1 --column survivors=#2": f"life_expectancy={HALF}",
    "site,age,lx\na,0,1\na,1,0.5|--where site=b": "refused=No row has",
    # Mothers
    "ID,age,offspring\n1,2,4\n1,5,6\n2,3,5\n2,5,5|--pool": "total_fertility=10",
    "ID,day,eggs,alive\n1,1,5,1\n1,2,0,0\n2,1,5,1\n2,2,5,1|--pool": "total_fertility=10",
    (
        "ID,lifespan,D1,D2\n1,1,5,5\n2,2,5,5|--values offspring --pool"
    ): "total_fertility=10 & note=after their mother's death",
    "ID,eggs_1,eggs_2\n1,4,2\n2,0,6|": "total_fertility=6,6",
    "ID,day,cumulative eggs\n1,1,4\n1,2,6|": "total_fertility=6",
    "ID,day,eggs\n1,2,4\n1,4,6\n1,6,0\n2,1,1\n2,5,9\n2,6,0|--pool": "total_fertility=10 & quiet",
    (
        "ID,day,eggs,status\n1,1,5,alive\n1,2,0,dead\n1,3,0,dead\n2,1,5,alive\n2,2,4,alive\n2,3,5,alive|--pool"
    ): "total_fertility=12",
    (
        "bird,age,died\na,0,no\na,1,yes\nb,0,yes|--pool --column qx=died --column individual=bird"
    ): f"life_expectancy={TWO_CHECKS / 10}",
    # Grids of 1 and 0, and counts that pool
    (
        "well,1,2,3\na,1,0,0\nb,1,1,0\nc,0,0,0\nd,1,1,0|--checked-every 0"
    ): "rows=1 & life_expectancy=2.25 & quiet",
    "day,a,b,c\n1,1,1,0\n2,0,1,0\n3,0,0,0|--checked-every 0": "rows=1 & life_expectancy=2",
    (
        "well,1,2,3,censored\na,1,0,0,1\nb,1,1,0,0\nc,0,0,0,0\nd,1,1,0,0|--checked-every 0"
    ): "doubt=--column event=censored --dead 0",
    (
        "well,1,2,3,died\na,1,0,0,0\nb,1,1,0,1\nc,0,0,0,1\nd,1,1,0,1|--checked-every 0 --column event=died"
    ): "life_expectancy=2.5",
    (
        "event_at,observed,censored,entrance\n0,0,0,2\n2,1,0,0\n3,0,0,1\n4,1,0,0\n6,1,0,0|--checked-every 0"
    ): "life_expectancy=3.5",
    (
        "site,age,Nx,dx,births\na,0,6,3,0\na,1,3,3,3\nb,0,2,1,0\nb,1,1,1,5|--pool --start birth"
    ): f"total_fertility=2 & life_expectancy={TWO_CHECKS / 10}",
    "site,age,qx\na,0,0.5\na,1,1\nb,0,0.2\nb,1,1|--pool": "refused=Rates alone cannot be pooled",
    # Arithmetic, whatever the headers say
    "a,b,c,d\n0,20,0,0\n1,17,2,1\n2,12,5,0\n3,4,7,1\n4,0,4,0|--checked-every 0": "life_expectancy=2.797",
    "x,lx,qx\n0,100,0.9\n1,90,0.6667\n2,60,0.3333\n3,20,0|": "life_expectancy=2.151 & quiet",
    "ikä,a,b,c\n60,1000,10,0.01\n70,1000,30,0.03\n80,1000,150,0.15|": "life_expectancy=21.80 & quiet",
    "left,right\n0,10\n0,10\n10,20\n10,20|": f"life_expectancy={TWO_CHECKS} & quiet",
    (
        "id,lifespan,status\n1,2,1\n2,4,0\n3,6,1\n4,8,1\n\nKey\nstatus,1 = dead\nlifespan,in days|"
    ): "life_expectancy=5.75 & quiet",
    "x,y,z\n1,20,3\n2,25,4\n3,22,9\n4,30,1|": "refused=The roles are",
    (
        "time,n.risk,n.event,n.censor,surv\n2,4,1,0,0.75\n4,3,0,1,0.75\n6,2,1,0,0.375\n8,1,1,0,0|"
    ): "from_age=0 & doubt=of 5.75",
    "_d,_t,_t0\n1,2,0\n1,6,3\n1,4,0|--column lifespan=_t --column event=_d": "life_expectancy=3.5 & quiet",
    "age_mature,age_death,status\n1,2,1\n3,6,1\n2,4,1|": "from_age=0 & life_expectancy=4",
    "X1,X2,X3\n1,0,0\n2,4,3\n3,6,5\n4,2,1\n5,0,1|": "follow & total_fertility=12,10",
    "q,d,l,a\n0.1,10,100,0\n0.3333,30,90,1\n0.6667,40,60,2\n1,20,20,3|": "life_expectancy=2.151 & quiet",
    "id,age,died\n1,2,1\n2,4,0\n3,6,1\n4,9,1\nTotal,21,3|": "life_expectancy=6.125",
    "well,1,2,3\na,1,0,0\nb,1,1,0\nc,1,1,0\nTotal,3,2,0|--checked-every 0": "life_expectancy=2.667",
    # Matrices
    (
        "0,2\n0.5,0.5|--header 0 --kind matrix --births row:1 --start birth --width 2"
    ): f"life_expectancy={2 * HALF} & quiet",
    ",a,b,\na,0,2,\nb,0.5,0.5,|--start birth": f"life_expectancy={HALF}",
    ",a,b\na,0,2\nb,0.5,3|": "refused=--births",
}
EVERY = CLAIMS | {f"{k}.csv {text.split('|')[1]}": claim for k, (text, claim) in enumerate(MORE.items())}


@pytest.fixture
def inputs(tmp_path):
    texts = TEXTS | {f"{k}.csv": text.split("|")[0] for k, text in enumerate(MORE)}

    def write_those_in(arguments):
        for name in set(arguments.split()) & texts.keys():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(texts[name], encoding="utf-8")
        return arguments

    return write_those_in


def check(claim, done):
    key, _, value = claim.partition("=")
    assert done.status == (2 if key == "refused" else 0), done.account
    notes = [row["notes"].lower() for row in done.rows]
    if key == "refused":
        assert value.lower() in done.account.lower()
    elif key == "rows":
        assert len(done.rows) == int(value)
    elif key == "blank":
        assert np.isnan(done.column(value)).all()
    elif key == "note":
        assert all(value.lower() in text for text in notes), notes
    elif key == "doubt":
        assert all(text.startswith("doubt: ") and value.lower() in text for text in notes), notes
    elif key == "quiet":
        assert not any("--" in text or "doubt" in text for text in notes), notes
    elif key == "labels":
        for label, row in zip(value.split(","), done.rows, strict=True):
            assert any(label in cell for name, cell in row.items() if name != "notes")
    else:
        assert done.column(key) == pytest.approx([float(x) for x in value.split(",")], rel=0.005, abs=0.005)


@pytest.mark.parametrize("arguments", EVERY)
def test_small_inputs(command, inputs, arguments):
    done = command(inputs(arguments))
    if EVERY[arguments].startswith("follow") and done.status:
        done = command(done.commands[0])
    for claim in EVERY[arguments].removeprefix("follow & ").split(" & "):
        check(claim, done)


@pytest.mark.parametrize("arguments", EVERY)
def test_whatever_is_offered_runs_and_only_doubts_name_options(command, inputs, arguments):
    done = command(inputs(arguments))
    for offered in done.commands + [f"{arguments} {option}" for option in done.options]:
        assert command(offered).status == 0, offered
    notes = [row["notes"] for row in done.rows if row.get("from_age") or row.get("alpha")]
    assert all(("--" in text) == text.startswith("Doubt: ") for text in notes)
    assert bool(done.options) == any("--" in text for text in notes)


def test_a_call_warns_once_and_a_clean_one_never(write):
    doubtful, clean = (
        write("g,time,status,age\na,1,2,5\na,2,1,7\na,3,2,6\nb,4,2,9"),
        write(TEXTS["lives/plain.csv"], "clean.csv"),
    )
    for call in (ps.read, ps.summarize, ps.plot, lambda path: ps.compare(path, path, resamples=100)):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            call(clean)
            call(doubtful)
        assert [(one.category, one.filename) for one in caught] == [(ps.ReadingWarning, __file__)]
        assert "dead=1" in str(caught[0].message) and "{'lifespan': 'age'}" in str(caught[0].message)


@pytest.mark.parametrize("ending", ["csv", "json", "xlsx"])
def test_a_doubt_travels_first_into_every_format(run, write, tmp_path, ending):
    done = run(write(TEXTS["lives/status-1-2.csv"]), "-o", f"out.{ending}")
    saved = {"csv": pd.read_csv, "json": pd.read_json, "xlsx": pd.read_excel}[ending](
        tmp_path / f"out.{ending}"
    )
    assert (
        saved["notes"][0].startswith("Doubt: ")
        and "--dead 1" in saved["notes"][0]
        and "Doubt: " in done.stderr
    )


def test_a_dataframe_is_offered_a_call_that_runs():
    data = pd.DataFrame({"time": [10, 12, 14, 20], "status": [2, 3, 2, 2]})
    with pytest.raises(ps.InputError) as caught:
        ps.read(data)
    first = str(caught.value).splitlines()[1]
    assert_allclose(ps.summarize(eval(first, {"ps": ps, "data": data}))["life_expectancy"], 15.25)


def test_a_name_alone_is_a_doubt_and_other_places_are_not_paired(write):
    named = ps.summarize(write("Age,Female,Male\n0,0.1,0.2\n1,0.1,0.2", "hazard.csv"))
    assert_allclose(named["life_expectancy"], [10, 5])
    assert named["notes"].str.contains("values='hazard'").all()
    deaths = write(TEXTS["period/Deaths.txt"], "a.txt")
    with pytest.raises(ps.InputError, match="no exposure"):
        ps.read([deaths, write(TEXTS["period/Exposures.txt"].replace("Nowhere", "Elsewhere"), "b.txt")])
    plain = [write("age,deaths\n0,10\n1,5", "c.csv"), write("age,exposure\n1,50\n0,100", "d.csv")]
    assert_allclose(ps.summarize(plain)["life_expectancy"], 10)


def test_checks_at_different_ages_invent_no_ageing():
    rng = np.random.default_rng(0)
    lives, first_check = rng.exponential(2, 40_000), rng.choice([0.25, 0.5, 0.75, 1], 40_000)
    found = first_check + np.ceil(np.maximum(lives - first_check, 0))
    curve = ps.Survival.from_lifespans(found, checked_every=1)
    assert_allclose([ps.life_expectancy(curve), ps.shape_measures(curve)["S7"]], [2, 0], atol=0.02)


def test_counts_are_the_same_as_repeated_rows():
    times, event, counts = np.array([1, 2.5, 4, 7]), np.array([1, 0, 1, 1]), [30, 20, 40, 25]
    counted = ps.Survival.from_lifespans(times, event, weights=counts)
    listed = ps.Survival.from_lifespans(times.repeat(counts), event.repeat(counts))
    one, two = (
        ps.summarize(curve, ci=True, resamples=20_000).filter(regex="^(life_exp|S7)")
        for curve in (counted, listed)
    )
    assert_allclose(one, two, rtol=0.02)
    scaled = ps.Survival.from_lifespans(times, event, weights=np.divide(counts, 7))
    assert_allclose(scaled.lx, listed.lx)


def test_the_tags_of_some_of_the_animals_are_no_counts():
    tags = np.sort(np.random.default_rng(0).choice(np.arange(400, 550), 50, replace=False))
    lives = np.arange(50.0) % 17 + 3
    assert np.isclose(ps.summarize({"Number": tags, "lifespan": lives})["life_expectancy"][0], lives.mean())
