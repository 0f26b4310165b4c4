"""The `@` options that bear on a run. The others concern XPPAUT's windows and solvers."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from neurolib.equations.statements import Kind, Statement
from neurolib.equations.system import System

# XPPAUT knows a method by its first character. Where it chooses its own steps or is implicit,
# dt may be far too long for an explicit method of fixed step.
_METHODS = {"e": "euler", "m": "heun", "r": "rk4", "a": "rk4"} | dict.fromkeys(
    "gbqsc582", "adaptive"
)
_OTHER_METHODS = {
    "d": "maps (meth=discrete)",
    "v": "integral equations (meth=volterra)",
    "y": "the symplectic method",
}
# An option is known by its beginning: "method" and "transient" are "meth" and "trans".
_STEMS = ["dtmin", "dtmax", "dt", "total", "meth", "t0", "trans", "fold", "poimap"]
_STEMS += ["bound", "maxstor"]


@dataclass(frozen=True)
class Defaults:
    """What a model's text proposes for a run, in the words of `simulate`. None if it is silent."""

    dt: float | None = None
    duration: float | None = None
    method: str | None = None


def latest_options(statements: Iterable[Statement]) -> dict[str, Statement]:
    """The last setting of each option, by XPPAUT's name for it."""
    options = {}
    for statement in statements:
        if statement.kind is Kind.OPTION:
            key = statement.name.lower()
            options[next((stem for stem in _STEMS if key.startswith(stem)), key)] = statement
    return options


def read_defaults(system: System) -> Defaults:
    """The defaults. An option that would give XPPAUT's run another course is refused."""
    options = latest_options(system.statements)
    if fold := options.get("fold"):
        raise fold.line.unsupported("folded variables", "Remove fold= to let the angle grow.")
    if (start := options.get("t0")) and _number(start) != 0 and system.mentions_time:
        raise start.line.unsupported(
            "a start at t0 other than 0", f"Remove t0 and write (t+{start.value}) for t."
        )
    dt, duration = (_positive(options[key]) if key in options else None for key in ("dt", "total"))
    return Defaults(dt, duration, _method(options["meth"]) if "meth" in options else None)


def warn_of_unused_options(statements: Iterable[Statement]) -> None:
    """Point out the options that change which rows XPPAUT reports, and have no effect here."""
    options = latest_options(statements)
    if (start := options.get("t0")) and _number(start) != 0:
        start.line.warn("t0 is not used: time starts at 0, and the equations do not depend on it.")
    if (skip := options.get("trans")) and _number(skip) > 0:
        skip.line.warn(f"trans is not used. Give simulate transient={skip.value} to the same end.")
    if section := options.get("poimap"):
        section.line.warn("poimap is not used: a run holds the whole trajectory.")


def _method(option: Statement) -> str:
    letter = option.value[:1].lower()
    if letter in _OTHER_METHODS:
        raise option.line.unsupported(_OTHER_METHODS[letter])
    if letter not in _METHODS:
        raise option.line.error(
            f"XPPAUT has no method {option.value!r}, and would iterate the equations as a map. "
            "Expected euler, modeuler (Heun), rungekutta, qualrk, stiff or cvode."
        )
    return _METHODS[letter]


def _number(option: Statement) -> float:
    try:
        if math.isfinite(value := float(option.value)):
            return value
    except ValueError:
        pass
    raise option.line.error(f"The option {option.name} must be a number, not {option.value!r}.")


def _positive(option: Statement) -> float:
    if (value := _number(option)) <= 0:
        raise option.line.error(f"The option {option.name} must be positive: time runs forward.")
    return value
