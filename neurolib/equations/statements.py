"""Splits `.ode` text into statements, each of which declares one name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from neurolib.equations.expressions import Expression, Number, Operation
from neurolib.equations.parser import NAME, NUMBER, parse_expression
from neurolib.equations.source import Line


class Kind(StrEnum):
    PARAMETER = "parameter"
    WIENER = "noise term"
    FUNCTION = "function"
    FIXED = "fixed quantity"
    STATE = "state"
    AUX = "aux quantity"
    INITIAL = "initial value"
    OPTION = "option"
    RESET = "reset"


@dataclass(frozen=True)
class Statement:
    kind: Kind
    name: str
    line: Line
    formula: Expression | None = None
    arguments: tuple[str, ...] = ()
    value: str = ""
    assignments: tuple[tuple[str, Expression], ...] = ()
    comments: tuple[str, ...] = ()  # the comment lines above it, and "" for a blank one


_DEFINITIONS = [
    (Kind.STATE, re.compile(rf"\s*({NAME})\s*'\s*=")),
    (Kind.STATE, re.compile(rf"\s*d({NAME})\s*/\s*dt\s*=", re.IGNORECASE)),
    (Kind.AUX, re.compile(rf"\s*a\w*\s+({NAME})\s*=", re.IGNORECASE)),
    (Kind.FIXED, re.compile(rf"\s*!?\s*({NAME})\s*=")),
]
_FUNCTION = re.compile(rf"\s*({NAME})\s*\(\s*({NAME}(?:\s*,\s*{NAME})*)\s*\)\s*=")
_INITIAL = re.compile(rf"\s*({NAME})\s*\(\s*0\s*\)\s*=\s*([-+]?{NUMBER})\s*$")
_COMMAND = re.compile(r"\s*(?:([A-Za-z]+)(?:\s+(?![\s=('])|$)|(@))")
_ITEM = re.compile(rf"({NAME})(?:\s*=\s*([^\s,]*))?(?=[\s,]|$)")
_GAP = re.compile(r"[\s,]*")

_LISTS = {"parameters": Kind.PARAMETER, "params": Kind.PARAMETER, "wiener": Kind.WIENER}
_LISTS |= {"initial": Kind.INITIAL, "number": Kind.FIXED, "@": Kind.OPTION}
_UNSUPPORTED = {
    "table": "tables",
    "markov": "Markov variables",
    "volterra": "integral equations",
    "special": "special functions",
    "solve": "algebraic equations",
}


def read_statements(text: str, origin: str) -> list[Statement]:
    """The statements of a model, up to `done`."""
    statements: list[Statement] = []
    comments: list[str] = []
    for line in _logical_lines(text, origin):
        code, mark, remark = line.text.partition("#")
        if code.strip().lower() in ("d", "done"):
            break
        if mark or not code.strip():
            comments.append(mark + remark.rstrip())
        if code.strip() and (found := list(_read_line(replace(line, text=code)))):
            statements += [replace(found[0], comments=tuple(comments)), *found[1:]]
            comments = []
    return statements


def _logical_lines(text: str, origin: str) -> Iterator[Line]:
    """Lines, with those that end in a backslash joined to the next."""
    pieces: list[str] = []
    for number, physical in enumerate([*re.split(r"\r\n|\r|\n", text), ""], start=1):
        if physical.rstrip().endswith("\\") and "#" not in physical:
            pieces.append(physical.rstrip()[:-1])
        else:
            yield Line("".join([*pieces, physical]), number - len(pieces), origin)
            pieces = []


def _read_line(line: Line) -> Iterator[Statement]:
    for kind, pattern in _DEFINITIONS:
        if match := pattern.match(line.text):
            yield Statement(kind, match[1], line, parse_expression(line, match.end()))
            return
    if match := _INITIAL.match(line.text):
        yield Statement(Kind.INITIAL, match[1], line, value=match[2])
    elif match := _FUNCTION.match(line.text):
        arguments = tuple(argument.strip() for argument in match[2].split(","))
        formula = parse_expression(line, match.end())
        yield Statement(Kind.FUNCTION, match[1], line, formula, arguments)
    elif match := _COMMAND.match(line.text):
        yield from _read_command(line, (match[1] or match[2]).lower(), match.end())
    else:
        raise line.error("Expected a declaration such as par a=1, x'=..., f(x)=... or init x=0.")


def _read_reset(line: Line, start: int) -> Statement:
    match = re.compile(r"([-+]?1)\s+\{?([^{}]*)\}?\s*\{([^{}]*)\}\s*$").match(line.text, start)
    if not match:
        raise line.error("Expected global 1 condition {x=formula; ...}, or -1.", start)
    assignments = []
    for item in re.compile(rf"({NAME})\s*=([^;]*)").finditer(line.text, *match.span(3)):
        formula = parse_expression(replace(line, text=line.text[: item.end()]), item.start(2))
        assignments.append((item[1], formula))
    condition = parse_expression(replace(line, text=line.text[: match.end(2)]), match.start(2))
    return Statement(Kind.RESET, "global", line, condition, (), match[1], tuple(assignments))


def _read_command(line: Line, word: str, start: int) -> Iterator[Statement]:
    if word == "global":
        yield _read_reset(line, start)
        return
    for keyword, kind in _LISTS.items():
        if keyword.startswith(word):
            yield from _read_list(line, kind, start)
            return
    for keyword, feature in _UNSUPPORTED.items():
        if keyword.startswith(word):
            raise line.error(f"neurolib does not support {feature}.")
    raise line.error(f"Unknown keyword {word!r}. Expected par, init, number, aux or wiener.")


def _read_list(line: Line, kind: Kind, position: int) -> Iterator[Statement]:
    """The items of `par a=1, b=2` and its like."""
    while (gap := _GAP.match(line.text, position)) and gap.end() < len(line.text):
        item = _ITEM.match(line.text, gap.end())
        if item is None:
            raise line.error("Expected name=value.", gap.end())
        name, value, position = item[1], item[2] if item[2] is not None else "0", item.end()
        if kind is not Kind.OPTION and not re.fullmatch(rf"[-+]?{NUMBER}", value):
            raise line.error(f"The value of {name} must be a number, not {value!r}.", item.start(2))
        if kind is Kind.FIXED:
            size = Number(value.lstrip("+-"))
            yield Statement(kind, name, line, Operation("-", (size,)) if "-" in value[0] else size)
        else:
            yield Statement(kind, name, line, value=value)
