"""The paceshape command, as a separate process."""

import contextlib
import io
import json
import os
import re
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import paceshape as ps

TABLE = "site,age,lx\n=1+1,0,1\n=1+1,1,0.5\n$a$ <b>,0,1\n$a$ <b>,1,0.25\n"
EXPECTED = 1 / np.log([2, 4])
COMMAND = Path(sys.executable).with_name("paceshape")


def test_demo_gives_sources_and_units(run):
    done = run("--demo")
    assert done.returncode == 0 and "Jones et al. (2014)" in done.stdout and "days" in done.stdout
    screen = (done.stderr + done.stdout).splitlines()
    assert len(screen) <= 30 and max(map(len, screen)) <= 100
    for word in ("senescence", "little change", "improves with age"):
        assert done.stdout.count(word) >= 2
    assert run(*re.search(r"paceshape (--demo \S+ \S+)", done.stdout)[1].split()).returncode == 0
    assert run("--demo", "--format", "csv").stdout.startswith("population,time,alpha")


def test_the_demo_is_the_published_workbook(data):
    sheets = ["C. elegans N2", "Cervus elaphus", "Marmota flaviventris", "Apus melba", "Accipiter nisus"]
    theirs = ps.summarize([ps.read(data / "life-tables/jones_2014.xls", sheet=sheet) for sheet in sheets])
    ours = ps.summarize(ps.examples.life_tables(), by="population")
    shown = ["fertility_pace", "fertility_shape", "life_expectancy", "S7"]
    assert_allclose(ours[shown], theirs[shown], atol=0.002)


def test_results_go_to_stdout_and_the_account_to_stderr(run, write):
    done = run(write(TABLE))
    assert "1.443" in done.stdout and "survivors = 'lx'" in done.stderr and "survivors =" not in done.stdout


@pytest.mark.parametrize("arguments", [["-"], []])
def test_standard_input_and_json(run, arguments):
    rows = json.loads(run(*arguments, "--format", "json", "--ci", input=TABLE).stdout)
    assert (
        rows[0]["site"] == "=1+1"
        and rows[0]["S7_low"] is None
        and "no sample size" in rows[0]["notes"].lower()
    )
    assert_allclose([row["life_expectancy"] for row in rows], EXPECTED)


def test_formulas_stay_text(run, write, tmp_path):
    run(write(TABLE.replace("$a$ <b>", "{=2}")), "-o", "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [("=1+1", "s"), ("{=2}", "s")]
    assert_allclose([cell.value for cell in sheet["C"][1:]], EXPECTED)
    assert pd.read_csv(io.StringIO(run(write(TABLE), "--format", "csv").stdout))["site"][0] == "'=1+1"


def test_options_reach_the_summary(run, write):
    path = write("g,t,alive,young\na,0,8,0\na,1,4,1\na,2,1,3\n")
    options = "--by g --column age=t --column fertility=young --start 1 --window 0 2 --format json".split()
    (row,) = json.loads(run(path, *options).stdout)
    assert_allclose([row["life_expectancy"], row["fertility_pace"]], [1 / np.log(4), 1.5])


def test_one_bad_file_among_several(run, write):
    done = run(write(TABLE), write("<html>", "login.txt"), "missing.csv", "--format", "json")
    rows = json.loads(done.stdout)
    assert done.returncode == 0 and [row["file"] for row in rows] == ["table.csv"] * 2 + [
        "login.txt",
        "missing.csv",
    ]
    assert "web page" in rows[2]["notes"] and "web page" in done.stderr


@pytest.mark.parametrize("content", ["age,lx\n0,0.4\n1,0.5", "site,age,lx\na,0,1\na,1,1\nb,0,1\nb,1,2", ""])
def test_a_failed_run_exits_2_and_leaves_the_output_whole(run, write, content):
    output = write("precious", "out.csv")
    done = run(write(content), "-o", output)
    assert (done.returncode, done.stdout, output.read_text()) == (2, "", "precious")
    assert "rises" in done.stderr or "empty" in done.stderr


def test_an_input_is_never_overwritten(run, write, tmp_path):
    path = write(TABLE)
    os.symlink(path, tmp_path / "soft.csv")
    os.link(path, tmp_path / "hard.csv")
    for target in (path, "soft.csv", "hard.csv"):
        assert "will not be overwritten" in run(path, "-o", target).stderr
    with path.open() as stream:
        assert run("-", "-o", path, stdin=stream).returncode == 2
    assert path.read_text() == TABLE


def test_a_failed_write_leaves_no_trace(write, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    output = write("precious", "out.csv")
    monkeypatch.setattr(Path, "replace", full)
    with pytest.raises(ps.InputError, match="No space"):
        ps.save(pd.DataFrame({"a": [1]}), output)
    assert list(tmp_path.iterdir()) == [output] and output.read_text() == "precious"


@pytest.mark.parametrize("sites", [2, 30])
def test_plots_keep_odd_names_as_text(run, write, tmp_path, sites):
    rows = "".join(f"$\\bad{{{k}$ <b>,0,1\n$\\bad{{{k}$ <b>,1,{0.03 * (k + 1)}\n" for k in range(sites))
    assert run(write("site,age,lx\n" + rows), "--plot", "out.svg").returncode == 0
    assert "&lt;b&gt;" in (tmp_path / "out.svg").read_text()


def test_a_closed_pipe_ends_quietly(write):
    path = write("id,age,lx\n" + "".join(f"{k},0,1\n{k},1,0.5\n" for k in range(3000)))
    with subprocess.Popen(
        [COMMAND, path], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        process.stdout.close()
        assert "Error" not in process.stderr.read() and process.wait() == 0


def test_ctrl_c_ends_quietly(write):
    path = write("cage,lifespan\n" + "".join(f"{k % 300},{k + 1}\n" for k in range(90_000)))
    options = {
        "stderr": subprocess.PIPE,
        "text": True,
        "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    }
    with subprocess.Popen([COMMAND, path, "--by", "cage", "--ci"], **options) as process:
        assert "individual lifespans" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == "" and process.wait() == 130


@pytest.mark.slow
def test_a_terminal_gets_progress(write):
    path = write("cage,lifespan\n" + "".join(f"{k % 40},{k + 1}\n" for k in range(12_000)))
    ours, theirs = os.openpty()
    pytest.importorskip("termios").tcsetwinsize(theirs, (24, 80))
    subprocess.run(
        [COMMAND, path, "--by", "cage", "--ci"], stderr=theirs, stdout=subprocess.DEVNULL, check=True
    )
    assert b"Measuring" in os.read(ours, 100_000)


def huge_file(path):
    with path.open("wb") as stream:
        stream.truncate(2**33)


def gzip_bomb(path):
    import gzip

    path.write_bytes(gzip.compress(bytes(2**24)) * 300)


def far_corner(path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "age", 1
    book.save(path)


def repeated_cells(path):
    cell = (
        '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="16000"/>'
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            "content.xml", f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
        )


@pytest.mark.skipif(sys.platform != "linux", reason="The caps are set in Linux's way")
@pytest.mark.parametrize(
    "make",
    [
        huge_file,
        gzip_bomb,
        far_corner,
        repeated_cells,
        lambda path: path.write_text("age,lx\n" + "0,1\n" * 11_000_000),
        lambda path: path.write_text("age,lx\n" + "0,1\n" * 1000 + "1," * 50_000),
    ],
)
@pytest.mark.slow
def test_past_the_limits_the_refusal_fits_a_cap_on_memory_and_time(run, tmp_path, make):
    import resource

    def capped():
        resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    make(tmp_path / "input")
    done = run("input", preexec_fn=capped, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    assert done.returncode == 2 and "over the limit" in done.stderr


def test_too_many_stages():
    for build in (
        lambda: ps.MatrixModel.leslie(np.full(10**6, 0.5)),
        lambda: ps.MatrixModel(np.broadcast_to(0.0, (10**6, 10**6))),
    ):
        with pytest.raises(ps.InputError, match="over the limit of 5,000"):
            build()


def test_an_input_in_the_home_folder_is_never_overwritten(run, write, tmp_path):
    path, home = write(TABLE, "in.csv"), os.environ | {"HOME": str(tmp_path)}
    for source, target in [("~/in.csv", "in.csv"), ("in.csv", "~/in.csv")]:
        done = run(source, "-o", target, env=home)
        assert done.returncode == 2 and "will not be overwritten" in done.stderr and path.read_text() == TABLE


def on_a_terminal(*arguments):
    ours, theirs = os.openpty()
    with subprocess.Popen(
        [COMMAND, *arguments], stdout=theirs, stderr=subprocess.DEVNULL, env=os.environ | {"TERM": "xterm"}
    ):
        os.close(theirs)
        chunks = []
        with contextlib.suppress(OSError):
            while chunk := os.read(ours, 100_000):
                chunks.append(chunk)
    return b"".join(chunks).decode()


def test_a_long_table_is_cut_short_only_on_a_terminal(run, write):
    path = write("id,age,lx\n" + "".join(f"{k},0,1\n{k},1,0.5\n" for k in range(3000)))
    shown = on_a_terminal(path)
    assert shown.count("1.443") == 40 and "3,000 rows" in shown and "-o" in shown
    assert run(path).stdout.count("1.443") == 3000


def test_doubts_stand_out_and_blank_columns_are_left_out(run, write, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    path = write("time,status\n10,2\n12,1\n14,2\n20,2")
    header, row, _, first, *rest = run(path).stdout.splitlines()
    assert "S1" not in header and "!1" in row and first.startswith(" !1  Doubt: ")
    assert "S1" not in " ".join(rest)
    assert "Left out, as blank throughout: S1" in run(path, "--metric", "S1").stdout
    assert "\x1b[1;33m !1  Doubt" in on_a_terminal(path)
