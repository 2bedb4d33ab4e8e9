"""The notebooks that a class gets, and the calls of the glossary."""

import json
import re

import pytest
from conftest import ROOT

import paceshape as ps
from paceshape.cli.command import main
from paceshape.io.tables.options import ROLES


def text_of(path, kind):
    cells = json.loads(path.read_text())["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == kind)


def test_the_notebooks_are_whole_and_their_links_work(tmp_path, capsys):
    written = ps.tutorials(tmp_path / "a class")
    assert len(written) == 17 and "jupyter lab" in capsys.readouterr().out
    for path in written:
        prose, code = text_of(path, "markdown"), text_of(path, "code")
        links = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[^)]*)?\)", prose)
        assert all((path.parent / link).exists() for link in links) and "#|" not in code
        if path.parent.name == "metrics":
            assert prose.count("<summary>Answer") >= 2, path
        else:
            assert "assert " not in code, path


def test_nothing_is_overwritten(tmp_path, capsys):
    (tmp_path / "index.ipynb").write_text("my work")
    assert main(["--tutorials", str(tmp_path)]) == 0
    assert (tmp_path / "index.ipynb").read_text() == "my work" and (tmp_path / "metrics/pace.ipynb").exists()
    assert "1 were there already" in capsys.readouterr().out


def test_a_file_is_no_folder(write):
    with pytest.raises(ps.InputError, match="Cannot write"):
        ps.tutorials(write("text"))


CALLS = dict(
    re.findall(r"## (.*)\n\n.*\n\n```python\n([^`]*)```", text_of(ROOT / "nbs/glossary.ipynb", "markdown"))
)


def test_each_term_of_the_glossary_has_a_link_and_a_call():
    entries = re.findall(r"## (.*)\n\n(.*)", text_of(ROOT / "nbs/glossary.ipynb", "markdown"))
    assert [term for term, _ in entries] == list(CALLS) and all(".ipynb)" in words for _, words in entries)


@pytest.mark.parametrize("term", CALLS)
def test_a_call_of_the_glossary_gives_a_result(term):
    *steps, last = CALLS[term].splitlines()
    exec("\n".join(steps), names := {"ps": ps})
    assert eval(last, names) is not None


def test_the_help_for_read_lists_every_role():
    assert set(ROLES) <= set(re.findall(r"\w+", ps.read.__doc__.partition("Parameters")[0]))
