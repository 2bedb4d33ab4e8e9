"""The signature and docstring of every public name, from the package itself."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from typing import Any

from sphinx.ext.napoleon.docstring import NumpyDocstring

import paceshape as ps


def _public(prefix: str, module: Any) -> Iterator[tuple[str, Any]]:
    for name in module.__all__:
        thing = getattr(module, name)
        if inspect.ismodule(thing):
            yield from _public(f"{name}.", thing)
        elif callable(thing):
            yield prefix + name, thing


PUBLIC = dict(_public("", ps))


def home(thing: Any) -> str:
    "The page that defines something."
    return str(thing.__module__).removeprefix("paceshape.").replace(".", "/")


def _arguments(function: Any) -> str:
    "Without the keywords of `read` that it only passes on, which its docstring lists."
    code = inspect.unwrap(function).__code__ if inspect.isfunction(function) else None
    own = code and code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    parameters = [
        one
        for one in inspect.signature(function).parameters.values()
        if not own or one.kind != one.KEYWORD_ONLY or one.name in own
    ]
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters if p.name != "self"]))


def _directive(kind: str, heading: str, thing: Any, *members: str, option: str = "") -> str:
    "In reStructuredText, which Napoleon makes of a docstring in NumPy's style."
    body = "\n".join([str(NumpyDocstring(inspect.getdoc(thing) or "")), *members])
    return f".. py:{kind}:: {heading}\n" + textwrap.indent(f"{option}\n\n{body}\n", "   ")


def _member(owner: type, name: str) -> str:
    member = getattr(owner, name)
    if not callable(member):
        return _directive("attribute", name, member)
    is_static = isinstance(vars(owner)[name], staticmethod)
    return _directive("method", name + _arguments(member), member, option=":staticmethod:" * is_static)


def _signature(name: str, thing: Any) -> str:
    if not inspect.isclass(thing):
        return _directive("function", f"ps.{name}{_arguments(thing)}", thing)
    if issubclass(thing, Exception):
        return _directive("exception", f"ps.{name}", thing)
    members = [_member(thing, member) for member in vars(thing) if not member.startswith("_")]
    is_handed_out = thing in (ps.Population, ps.Populations, ps.Fit, ps.Report)  # The user never calls these
    return _directive("class", f"ps.{name}{'' if is_handed_out else _arguments(thing)}", thing, *members)


def without_docstrings(source: str) -> str:
    "Code with each long docstring cut to its first line, since the page shows it just above."
    return re.sub(r'"""(.+)\n\n(?s:.*?)"""', r'"""\1"""', source)


def signatures(page: str, source: str) -> list[str]:
    "Those of the public names that one cell defines."
    return [
        f"```{{eval-rst}}\n{_signature(name, thing)}```"
        for name, thing in PUBLIC.items()
        if home(thing) == page and re.search(rf"^(def|class) {thing.__name__}\b", source, re.M)
    ]
