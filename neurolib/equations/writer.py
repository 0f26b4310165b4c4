"""Writes a model as `.ode` text that XPPAUT and `Model` read alike."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from neurolib.equations.expressions import to_text
from neurolib.equations.statements import Kind, Statement
from neurolib.equations.system import System

_ITEMS_PER_LINE = 5
_KEYWORDS = {Kind.PARAMETER: "par", Kind.WIENER: "wiener", Kind.OPTION: "@"}


def write_ode(system: System, params: Mapping[str, float], initial: Mapping[str, float]) -> str:
    """The system's statements and comments, with the given values."""
    statements = [s for s in _definitions_before_use(system) if s.kind is not Kind.INITIAL]
    lines = []
    for (kind, _), group in groupby(statements, lambda s: (s.kind, s.line)):
        together = list(group)
        lines += together[0].comments
        if kind in _KEYWORDS:
            lines += _list_lines(_KEYWORDS[kind], [_item(s, params) for s in together])
        else:
            lines += map(_definition, together)
    lines += _list_lines("init", [f"{name}={_number(value)}" for name, value in initial.items()])
    return "\n".join([*lines, "done", ""]).lstrip("\n")


def _definitions_before_use(system: System) -> Iterator[Statement]:
    """The written order, mended where need be: XPPAUT evaluates fixed quantities top down."""
    waiting = {s.name.lower(): s for s in system.definitions if s.kind is Kind.FIXED}
    for statement in system.statements:
        if statement.kind is not Kind.FIXED:
            yield statement
        elif statement.name.lower() in waiting:
            needed = system.reached_from([statement.name]) | {statement.name.lower()}
            yield from [waiting.pop(key) for key in list(waiting) if key in needed]


def _definition(statement: Statement) -> str:
    assert statement.formula is not None
    left = {
        Kind.STATE: f"{statement.name}'",
        Kind.FUNCTION: f"{statement.name}({','.join(statement.arguments)})",
        Kind.AUX: f"aux {statement.name}",
    }.get(statement.kind, statement.name)
    return f"{left}={to_text(statement.formula)}"


def _item(statement: Statement, params: Mapping[str, float]) -> str:
    if statement.kind is Kind.WIENER:
        return statement.name
    value = statement.value if statement.kind is Kind.OPTION else _number(params[statement.name])
    return f"{statement.name}={value}"


def _number(value: float) -> str:
    return repr(value).removesuffix(".0")


def _list_lines(keyword: str, items: list[str]) -> list[str]:
    starts = range(0, len(items), _ITEMS_PER_LINE)
    return [f"{keyword} {', '.join(items[start : start + _ITEMS_PER_LINE])}" for start in starts]
