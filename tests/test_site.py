"""The built site in Chromium, served on loopback with every other host blocked."""

import json
import os
import re
import shutil
import subprocess
import sys
from functools import partial
from html.parser import HTMLParser
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import quote, unquote, urlsplit

import numpy as np
import pytest
from conftest import CHROMIUM, ROOT, untraced
from playwright.sync_api import expect, sync_playwright

import paceshape as ps

pytestmark = pytest.mark.slow
PHONE = {"viewport": {"width": 390, "height": 750}, "has_touch": True, "is_mobile": True}
DESK = {"viewport": {"width": 1300, "height": 800}}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if built := os.environ.get("PACESHAPE_TEST_SITE"):
        return Path(built).resolve()
    if not shutil.which("quarto"):
        pytest.skip("Quarto is not on the PATH, so the site cannot be built")
    folder = tmp_path_factory.mktemp("site")
    for name in ("nbs", "paceshape"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "pyproject.toml", folder)
    subprocess.run([Path(sys.executable).with_name("nbdev-docs")], cwd=folder, env=untraced(), check=True)
    return folder / "_docs"


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def end_headers(self):
        self.send_header(
            "Cache-Control", "max-age=3600"
        )  # The scripts are fetched once, and not for each page
        super().end_headers()


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        no_other_host = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=[no_other_host])


@pytest.fixture
def visit(site, browser):
    "Opens a page. A script error, a missing file or a request to another host fails the test."
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site))
    Thread(target=server.serve_forever, daemon=True).start()
    home, faults, tabs = f"http://127.0.0.1:{server.server_port}/", [], {}

    def visit(name, phone=False):
        if phone not in tabs:
            tabs[phone] = page = browser.new_page(**PHONE if phone else DESK)
            page.on("request", lambda request: request.url.startswith(home) or faults.append(request.url))
            page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
            page.on("response", lambda response: response.status < 400 or faults.append(response.url))
        tabs[phone].goto(home + name)
        return tabs[phone]

    yield visit
    for page in tabs.values():
        page.close()
    server.shutdown()
    server.server_close()
    assert faults == []


def pages(site):
    return sorted(site.rglob("*.html"))


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links = {""}, set()
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.ids |= {value for name, value in attributes if name == "id"}
        self.links |= {value for name, value in attributes if name in ("href", "src")}


def test_no_link_is_broken(site):
    parsed = {path: Page(path) for path in pages(site)}
    assert len(parsed) >= len(list((ROOT / "nbs").rglob("*.ipynb")))
    for path, page in parsed.items():
        for link in (link for link in map(urlsplit, page.links) if not link.scheme):
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            target = target / "index.html" if target.is_dir() else target
            assert target.is_file() and (not link.fragment or link.fragment in parsed[target].ids), (
                path,
                link,
            )


def test_every_public_name_has_a_signature_and_every_source_an_entry(site):
    ids = set().union(*(Page(path).ids for path in pages(site)))
    lines = (ROOT / "tests/public_api.txt").read_text().splitlines()
    names = [
        re.match(r"[\w.]+", line)[0] for line in lines if not re.match("option |columns of |roles:", line)
    ]
    assert [name for name in names if f"ps.{name}" not in ids] == ["examples.SOURCES"]
    assert (site / "references.html").read_text().count('class="csl-entry"') == (
        ROOT / "nbs/references.bib"
    ).read_text().count("@")
    assert 'href="../references.html#' in (site / "metrics/fertility.html").read_text()


UNTYPESET = """async () => {
    await window.MathJax?.startup?.promise;
    window.fitPage?.();
    const article = document.querySelector("main") ?? document.body;
    const maths = [...article.querySelectorAll(".math")];
    const errors = "mjx-merror, [style*='color: red']";
    const bad = maths.filter(m => !m.querySelector("mjx-container") || m.querySelector(errors));
    const prose = article.cloneNode(true);
    prose.querySelectorAll("pre, code, .math, .cell, script").forEach(node => node.remove());
    const left = prose.textContent.match(/.{0,20}(\\$|\\\\[a-z(]|:::|\\{[.#=]|#\\|).{0,20}/g) ?? [];
    const { scrollWidth, clientWidth } = document.documentElement;
    const right = Math.max(scrollWidth, article.getBoundingClientRect().right);
    const wide = right > clientWidth ? ["too wide"] : [];
    const cut = maths.filter(m => m.scrollWidth > m.clientWidth + 1 && m.matches(".display:not(.scrolls)"));
    return [...bad, ...cut].map(m => m.textContent).concat(left, wide);
}"""


def test_every_page_is_typeset_and_fits_the_screen(site, visit):
    "Each is loaded once, on a phone, whose screen is then made as wide as a desk's."
    found = {}
    for name in (str(path.relative_to(site)) for path in pages(site)):
        page = visit(name, phone=True)
        found[name] = page.evaluate(UNTYPESET)
        page.set_viewport_size(DESK["viewport"])
        found[name] += page.evaluate(UNTYPESET)
        page.set_viewport_size(PHONE["viewport"])
    assert {name: faults for name, faults in found.items() if faults} == {}


def test_the_book_comes_first_and_the_machinery_is_closed(visit):
    page = visit("metrics/fertility.html")
    sidebar = page.locator("#quarto-sidebar .sidebar-menu-container")
    expect(sidebar.get_by_role("link").nth(1)).to_have_text("A first schedule")
    expect(sidebar.get_by_text("Projecting a cohort")).to_be_hidden()
    expect(page.locator("pre", has_text="def fertility_shape(")).to_be_visible()
    page = visit("tutorials/species.html")
    expect(answer := page.get_by_text("It falls to under a tenth")).to_be_hidden()
    page.locator(".callout-header").first.click()
    expect(answer).to_be_visible()
    assert "assert" not in page.inner_text("main")
    alts = page.locator("main img").evaluate_all("images => images.map(image => image.alt)")
    assert all(alts) and len(set(alts)) > 3


def test_the_front_page_has_its_explorer_before_any_code(visit):
    page = visit("index.html")
    assert page.locator(".explorer").bounding_box()["y"] < page.locator("main pre").first.bounding_box()["y"]
    before = readout(page)
    page.locator("input[name=tilt]").press("End")
    assert readout(page)["S"] < before["S"] - 0.1 and readout(page)["P"] > before["P"]


def test_the_table_for_r_users_shows_its_last_column_on_a_phone(visit):
    box = visit("rage/index.html", phone=True).get_by_text("A native curve holds all three.").bounding_box()
    assert box["x"] >= 0 and box["x"] + box["width"] <= 390


def first_results(page, query):
    "The three pages or sections that come first."
    if page.viewport_size["width"] < 992:
        page.locator(".quarto-search-button").click()
    page.locator(".aa-Input").locator("visible=true").fill(query)
    links = page.locator(".aa-Panel .search-result-doc a")
    expect(links.first).to_have_attribute(
        "href", re.compile(re.escape(quote(query)) + "|" + re.escape(query))
    )
    return [urlsplit(link.get_attribute("href")) for link in links.all()[:3]]


@pytest.mark.parametrize("phone", [False, True])
def test_a_search_leads_to_an_explanation_with_a_call(visit, phone):
    entries = {"S7": "s7", "logrank": "log-rank-test", "senescence": "senescence"}
    entries |= {name: name.replace(" ", "-") for name in ("left truncation", "temporal scaling")}
    for query, entry in entries.items():
        assert entry in [link.fragment for link in first_results(visit("index.html", phone), query)], query
        expect(visit("glossary.html", phone).locator(f"#{entry} pre")).to_contain_text("ps.")


def test_the_search_finds_every_name_in_the_glossary(visit):
    cells = json.loads((ROOT / "nbs/glossary.ipynb").read_text())["cells"]
    terms = re.findall(r"^## (.*)", "\n".join("".join(cell["source"]) for cell in cells), re.M)
    assert len(terms) > 40
    for term in [*terms, "RMST", "force of mortality", "delayed entry", "survfit", "checked_every"]:
        page = visit("index.html")
        page.locator(".aa-Input").locator("visible=true").fill(term)
        expect(page.locator(".aa-Panel a[href*='glossary.html']").first, term).to_be_visible()


def test_the_search_holds_every_term_and_no_internal_page(site):
    index = json.loads((site / "search.json").read_text())
    paths = {entry["href"].partition("#")[0] for entry in index}
    assert "matrices/model.html" in paths and not any(
        re.match("io/guessing|messages/|book/pages", x) for x in paths
    )
    glossary = [entry for entry in index if entry["href"].startswith("glossary.html#")]
    assert len(glossary) > 40 and all("ps." in entry["text"] for entry in glossary)


@pytest.mark.parametrize(
    "name", ["index", "tutorials/first_schedule", "rage/index", "analysis/decomposition"]
)
def test_the_examples_of_a_page_run_as_they_are_copied(visit, name):
    page = visit(f"{name}.html")
    page.locator("details:has(> summary:text-is('Source'))").evaluate_all(
        "all => all.forEach(one => one.remove())"
    )
    code = "\n".join(page.locator("main .cell code.python").all_text_contents())
    exec(code, names := {})
    assert "ps" in names


def readout(page):
    shown = [text.replace("−", "-").split(" = ") for text in page.locator(".readout b").all_inner_texts()]
    return {name: float(value) for name, value in shown}


def setting(page, name):
    return float(page.locator(f".explorer input[name={name}]").get_attribute("aria-valuetext"))


def fertility_by_the_package(page):
    rates = page.locator(".bar").evaluate_all("bars => bars.map(bar => Number(bar.ariaValueNow))")
    f = ps.Fertility(rates, setting(page, "width") * np.arange(2, 14))
    return {"S": ps.fertility_shape(f), "P": ps.fertility_pace(f), "young": f.total}


def mortality_by_the_package(page):
    law = ps.laws.makeham(*(setting(page, name) for name in "abc"))
    return {"Life expectancy": ps.life_expectancy(law), **ps.shape_measures(law)}


def entropy_by_the_package(page):
    k, width = setting(page, "k"), setting(page, "width")
    age = np.arange(0, 25 ** (1 / k) + 2 * width, width)
    table = ps.Survival(np.exp(-(age**k)), age)
    return {"true entropy": 1 / k} | {
        name: ps.keyfitz_entropy(table, name) for name in ("continuous", "discrete", "sum")
    }


def scaling_by_the_package(page):
    stretch, steepness, early, size = (
        setting(page, name) for name in "stretch steepness early animals".split()
    )
    bent = ps.Survival.from_function(
        lambda x: early * np.exp(-((x / 0.2) ** 2)) + (1 - early) * np.exp(-(x**steepness))
    )
    shares, ages, lives = (np.arange(size) + 0.5) / size, np.linspace(0, 4, 40_001), {}
    for name, law, factor in [("control", ps.laws.weibull(4), 1), ("treated", bent, stretch)]:
        lives[name] = factor / ps.life_expectancy(law) * np.interp(shares, 1 - law.survivors(ages), ages)
    row = ps.temporal_scaling(lives, "control", values="lifespan").iloc[0]
    names = ["stretch", "p for pace", "p for shape", "largest difference in shape allowed"]
    return dict(zip(names, row[["stretch", "p_stretch", "p_value", "allowed"]], strict=True))


EXPLORERS = {
    "tutorials/pace_or_shape.html": scaling_by_the_package,
    "index.html": fertility_by_the_package,
    "metrics/fertility.html": fertility_by_the_package,
    "metrics/shapes.html": mortality_by_the_package,
    "metrics/entropy.html": entropy_by_the_package,
}


def moves_and_agrees(page, name, move):
    before = readout(page)
    move()
    assert readout(page) != before and readout(page) == pytest.approx(EXPLORERS[name](page), abs=0.001)


@pytest.mark.parametrize("name", EXPLORERS)
def test_each_slider_by_keyboard_mouse_and_touch(visit, name):
    for phone in (False, True):
        page = visit(name, phone)
        sliders = page.locator(".explorer input").all()
        assert len(sliders) >= 2
        for slider in sliders:
            box = slider.bounding_box()
            for share in (0.97, 0.1, 0.62):
                press = partial(
                    slider.tap if phone else slider.click,
                    position={"x": share * box["width"], "y": box["height"] / 2},
                )
                moves_and_agrees(page, name, press)
            moves_and_agrees(page, name, partial(slider.press, "ArrowLeft"))


def test_drawing_a_schedule_by_keyboard_mouse_and_touch(visit):
    page = visit("index.html")
    assert page.locator(".species").count() == 46
    for bar in page.locator(".bar").all():
        moves_and_agrees(page, "index.html", partial(bar.press, "ArrowUp"))
    for button in page.locator(".presets button").all():
        moves_and_agrees(page, "index.html", button.click)

    def stroke(page, touch):
        page.locator(".drawable").evaluate(
            "chart => chart.scrollIntoView({block: 'center', behavior: 'instant'})"
        )
        first, last = (page.locator(".track").nth(k).bounding_box() for k in (0, 11))
        points = [
            {"x": first["x"] + 3, "y": first["y"] + first["height"] - 3},
            {"x": last["x"] + 3, "y": last["y"] + 3},
        ]
        if not touch:
            page.mouse.move(**points[0]), page.mouse.down(), page.mouse.move(**points[1]), page.mouse.up()
            return
        session = page.context.new_cdp_session(page)
        for kind, touches in [("touchStart", points[:1]), ("touchMove", points[1:]), ("touchEnd", [])]:
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    for touch in (False, True):
        page = visit("index.html", phone=touch)
        moves_and_agrees(page, "index.html", partial(stroke, page, touch))
        assert readout(page)["S"] == pytest.approx(-1 / 6, abs=0.02)  # A straight rise
    for bar in page.locator(".bar").all():
        bar.press("Home")
    expect(page.locator(".readout")).to_contain_text("no births")


@pytest.mark.parametrize("name", EXPLORERS)
def test_the_sliders_agree_with_their_numbers_after_back(visit, name):
    page = visit(name)
    where = "all => all.map(one => [one.value, one.ariaValueText])"
    sliders = page.locator(".explorer input")
    at_first = sliders.evaluate_all(where)
    for slider in sliders.all():
        slider.press("ArrowLeft")
    moved = sliders.evaluate_all(where)
    visit("glossary.html").go_back()
    page.wait_for_timeout(300)
    assert sliders.evaluate_all(where) in (at_first, moved)
    assert readout(page) == pytest.approx(EXPLORERS[name](page), abs=0.001)


def test_a_swipe_that_starts_on_the_bars_scrolls_and_changes_nothing(visit):
    page = visit("index.html", phone=True)
    page.locator(".drawable").evaluate(
        "chart => chart.scrollIntoView({block: 'center', behavior: 'instant'})"
    )
    box, before, top = page.locator(".track").nth(8).bounding_box(), readout(page), page.evaluate("scrollY")
    session, x, y = page.context.new_cdp_session(page), box["x"] + 5, box["y"] + 40
    session.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]})
    for step in range(20, 200, 20):
        session.send(
            "Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [{"x": x, "y": y - step}]}
        )
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_function(f"scrollY > {top} + 50")
    assert readout(page) == before
