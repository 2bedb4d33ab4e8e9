"""The explorers, the dialog and a report in Chromium, served by Voilà on loopback."""

import re
import socket
import subprocess
import sys
import time

import nbformat
import pytest
from conftest import CHROMIUM
from playwright.sync_api import expect, sync_playwright
from simulated import TRICKY_NAME, worms

import paceshape as ps

EXPLORERS = {"fertility": "peak", "mortality": "b", "entropy": "class width", "scaling": "stretch"}

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on the PATH")]


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("voila")
    cells = [f"import paceshape as ps\nps.explore_{name}().add_class('{name}')" for name in EXPLORERS]
    (folder / "a.csv").write_text("tr,gone,fate\n<i>a,2,x\n<i>a,4,x\nb,5,x\nb,7,o\nb,9,x")
    cells += ["ps.explore_file('a.csv').add_class('dialog')"]
    lives = [f"{diet},{day},{day % 3 > 0:d}" for diet in "ab" for day in range(4, 14)]
    (folder / "b.csv").write_text("\n".join(["diet,lifespan,outcome", *lives]))
    cells += ["ps.explore_file('b.csv').add_class('doubted')"]
    cells += ["ps.report(ps.examples.flies(), 'control', by='genotype', title='<i>$5 to $9')"]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python", "language": "python"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells], metadata=kernel),
        folder / "a.ipynb",
    )
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [
        sys.executable,
        "-m",
        "voila",
        "a.ipynb",
        "--no-browser",
        f"--port={port}",
        "--Voila.ip=127.0.0.1",
    ]
    server = subprocess.Popen(command, cwd=folder)
    try:
        for _ in range(300):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.2)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=CHROMIUM)
            page = browser.new_page(viewport={"width": 1000, "height": 1600})
            page.route(
                lambda url: not url.startswith(("http://127.0.0.1", "blob:")), lambda route: route.abort()
            )
            page.goto(f"http://127.0.0.1:{port}", timeout=120_000)
            yield page
            browser.close()
    finally:
        server.terminate()
        server.wait()


@pytest.mark.parametrize(("name", "label"), EXPLORERS.items())
def test_a_slider_moves_the_numbers_and_the_picture(page, name, label):
    explorer = page.locator(f".{name}")
    readout, picture = explorer.locator(".widget-html-content").first, explorer.locator("img")
    expect(readout).to_be_visible(timeout=40_000)
    expect(picture).to_be_visible()
    page.wait_for_timeout(1000)
    expect(readout).to_have_text(re.sub("<.*?>", "", getattr(ps, f"explore_{name}")().children[0].value))
    text, source, pixels = readout.inner_text(), picture.get_attribute("src"), picture.screenshot()

    handle = (
        explorer.locator(".widget-slider")
        .filter(has=page.get_by_text(label, exact=True))
        .locator(".noUi-handle")
    )
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 70, box["y"], steps=8)
    expect(readout).not_to_have_text(text, timeout=30_000)  # Before the button is let go
    page.mouse.up()

    expect(picture).not_to_have_attribute("src", source, timeout=30_000)
    assert picture.screenshot() != pixels and picture.count() == 1
    assert "Traceback" not in page.inner_text("body")


def test_the_dialog_reads_a_refused_file(page):
    dialog, menus = page.locator(".dialog"), page.locator(".dialog .widget-hbox select")
    expect(dialog).to_contain_text("No column of ages or lifespans", timeout=60_000)
    for k, role in enumerate(
        ["by: names the groups", "lifespan: age at death or loss", "event: whether it died"]
    ):
        menus.nth(k).select_option(label=role)
    dialog.get_by_label("Options").fill("dead='x'")
    dialog.get_by_label("Options").press("Enter")

    expect(dialog).to_contain_text("2 populations, 5 lives, 4 deaths", timeout=30_000)
    expect(dialog).to_contain_text(re.compile(r"ps.read\('a.csv', guess=False.*by='tr', dead='x'"))
    expect(dialog.locator("img")).to_be_visible()
    expect(dialog.locator("table")).to_contain_text("<i>a")


def test_a_pick_in_the_dialog_keeps_the_doubt_that_it_does_not_answer(page):
    dialog, menus = page.locator(".doubted"), page.locator(".doubted .widget-hbox select")
    expect(dialog).to_contain_text("'outcome' is not used", timeout=60_000)
    menus.nth(0).select_option(label="by: names the groups")
    expect(dialog).to_contain_text("2 populations, 20 lives, 20 deaths", timeout=30_000)
    expect(dialog).to_contain_text("'outcome' is not used")

    menus.nth(2).select_option(label="event: whether it died")
    expect(dialog).to_contain_text("2 populations, 20 lives, 14 deaths", timeout=30_000)
    expect(dialog).not_to_contain_text("'outcome' is not used")


def test_a_report_shows_in_a_notebook(page):
    expect(page.locator(".paceshape-report h1")).to_have_text("<i>$5 to $9", timeout=60_000)
    expect(page.locator(".paceshape-report img").first).to_be_visible()


def test_a_saved_report_fetches_nothing_fits_a_phone_and_prints(page, tmp_path):
    study = worms({"N2": 1, TRICKY_NAME: 1.3, "a_name_with_no_space_in_it_" * 3: 0.9})
    ps.report(study, "N2", by="strain", ratio=True).save(path := tmp_path / "a.html")
    tab, asked = page.context.browser.new_page(viewport={"width": 375, "height": 700}), []
    tab.on("request", lambda request: asked.append(request.url))
    tab.goto(path.as_uri())
    assert [url for url in asked if not url.startswith("data:")] == [path.as_uri()]
    assert TRICKY_NAME in tab.inner_text("table") and tab.locator("i").count() == 0
    assert tab.evaluate("[...document.images].map(one => one.naturalWidth > 0)") == [True] * 3
    assert tab.evaluate("document.documentElement.scrollWidth") == 375
    assert tab.evaluate("[...document.images].every(one => one.width >= 0.74 * one.getAttribute('width'))")
    tab.evaluate("document.querySelectorAll('.wide').forEach(one => one.scrollLeft = 9999)")
    lefts = (
        "[...document.querySelectorAll('td.text:first-child')].map(one => one.getBoundingClientRect().left)"
    )
    assert min(tab.evaluate(lefts)) >= 0

    tab.emulate_media(media="print")
    tab.set_viewport_size({"width": 680, "height": 1000})  # A4, less its margins
    edges = (
        "[...document.querySelectorAll('table, img, pre div')].map(one => one.getBoundingClientRect().right)"
    )
    assert max(tab.evaluate(edges)) <= 680
    assert 2 <= len(re.findall(rb"/Type\s*/Page\b", tab.pdf(format="A4"))) <= 6
