"""`help()` explains every public name, and its example runs."""

import doctest
import inspect
import re
import warnings

import matplotlib.pyplot as plt
import numpy as np
import pytest
import rdata

import paceshape as ps

HANDED_OUT = (ps.Population, ps.Populations, ps.Fit, ps.Report)  # The user never calls these


def public(prefix, module):
    for name in module.__all__:
        thing = getattr(module, name)
        if inspect.ismodule(thing):
            yield from public(f"{name}.", thing)
        elif callable(thing):
            yield prefix + name, thing
            members = vars(thing) if inspect.isclass(thing) else ()
            yield from ((f"{name}.{one}", getattr(thing, one)) for one in members if not one.startswith("_"))


PUBLIC = dict(public("", ps))


def entries(thing, section):
    "The names in a section, if each has a description under it."
    found = re.search(rf"^{section}\n-+\n(.*?)\n\n", inspect.getdoc(thing), re.S | re.M)
    return re.findall(r"^\**(\w+).*\n    \S", found[1], re.M) if found else []


@pytest.mark.parametrize("name", PUBLIC)
def test_each_parameter_and_the_result_are_explained(name):
    thing = PUBLIC[name]
    is_error = inspect.isclass(thing) and issubclass(thing, Exception)
    is_called = callable(thing) and not is_error and thing not in HANDED_OUT
    signature = inspect.signature(thing) if is_called else inspect.Signature()
    passed_on = re.search(r"keywords of `read`: (.*?)\.", inspect.getdoc(thing), re.S)
    listed = entries(thing, "Parameters")
    explained = [*listed[:-1], *re.findall(r"\w+", passed_on[1]), listed[-1]] if passed_on else listed
    assert explained == [one for one in signature.parameters if one != "self"]
    has_result = inspect.isfunction(thing) and signature.return_annotation != "None"
    assert len(entries(thing, "Returns")) == has_result


@pytest.mark.parametrize("name", PUBLIC)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rdata.write_rds("lx.rds", np.array([1, 0.8, 0.4]))
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), {}, name, None, None)
    assert any(name.split(".")[-1] in line.source for line in example.examples) or PUBLIC[name] in HANDED_OUT
    with warnings.catch_warnings(action="error", category=ps.ReadingWarning):
        assert doctest.DocTestRunner(verbose=False).run(example).failed == 0
    plt.close("all")
