"""Turns each nbdev notebook into a page, as Sphinx reads it."""

import ast
import re
import textwrap
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import nbformat
import yaml
from contents import INSIDE, toctrees
from links import linked
from nbformat.v4 import new_markdown_cell
from signatures import signatures, without_docstrings
from sliders import explorer_for
from sphinx.application import Sphinx

WIDGET = "application/vnd.jupyter.widget-view+json"


def _prose(cell: Any, page: str) -> Any:
    "A Markdown cell, with Quarto's few marks in MyST's spelling."
    if cell.cell_type == "raw":
        front = yaml.safe_load(cell.source.strip("-\n"))
        return new_markdown_cell(f"# {front['title']}\n\n> {front['description']}")
    text = linked(cell.source.replace("- skip_exec: true", ""), page)
    return new_markdown_cell(text.replace("::: {#refs}\n:::", "```{bibliography}\n:all:\n```"))


def _only_imports(source: str) -> bool:
    return all(isinstance(node, ast.Import | ast.ImportFrom) for node in ast.parse(source).body)


def _wrapped(printed: str) -> str:
    "Printed sentences, broken to fit the page. A line with columns in it is left whole, and scrolls."
    return "\n".join(
        line
        if "  " in line.strip()
        else textwrap.fill(line, 84, subsequent_indent="  ", break_on_hyphens=False)
        for line in printed.split("\n")
    )


def _code(cell: Any, page: str) -> Iterator[Any]:
    """A code cell under its signatures.

    The package's source is folded, except in a metric's chapter and the internals. So is the code of
    figures, simulations and benchmarks.
    """
    directives = re.findall(r"^#\| *(\w+)", cell.source, re.M)
    cell.source = re.sub(r"(?m)^#\|.*\n?", "", cell.source)
    is_teaching = page == "index" or page.startswith("tutorials/")
    if "hide" in directives or (_only_imports(cell.source) and not is_teaching):
        return
    if explorer := explorer_for(cell):
        yield new_markdown_cell(explorer)
        return
    if "export" in directives:
        yield from map(new_markdown_cell, signatures(page, cell.source))
        cell.source = without_docstrings(cell.source)
        if not page.startswith("metrics/") and page not in INSIDE:
            cell.metadata["tags"] = ["hide-input"]
    elif page in ("coverage", "benchmarks") or ("plt.subplots(" in cell.source and not is_teaching):
        cell.metadata["tags"] = ["hide-input"]
    cell.outputs = [one for one in cell.outputs if WIDGET not in one.get("data", {})]  # It needs a kernel
    for output in (output for output in cell.outputs if "image/png" in output.get("data", {})):
        cell.metadata["mystnb"] = {"image": {"alt": "The figure that this code draws"}}
        output.data.pop("text/plain", None)
    for output in (output for output in cell.outputs if "text" in output):
        output.text = _wrapped(output.text)
    yield cell


def _is_bare_fold(cell: Any) -> bool:
    return "hide-input" in cell.metadata.get("tags", []) and not cell.outputs


def _joined(cells: list[Any]) -> Iterator[Any]:
    "Folded cells with nothing between them share one fold."
    for are_folds, (first, *rest) in groupby(cells, _is_bare_fold):
        if are_folds:
            first.source = "\n\n\n".join(cell.source for cell in (first, *rest))
        yield from [first] if are_folds else [first, *rest]


def _read(app: Sphinx, page: str, source: list[str]) -> None:
    notebook = nbformat.reads(source[0], as_version=4)
    cells: list[Any] = []
    for cell in notebook.cells:
        cells += _code(cell, page) if cell.cell_type == "code" else [_prose(cell, page)]
    notebook.cells = [*_joined(cells), *map(new_markdown_cell, toctrees(page))]
    notebook.metadata["language_info"] = {"name": "python", "pygments_lexer": "python3"}
    source[0] = nbformat.writes(notebook)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _read)
    # A page also depends on the package and on `_quarto.yml`, so every build reads them all again.
    app.connect("env-get-outdated", lambda app, env, *changes: env.found_docs)
    return {"parallel_read_safe": True}
