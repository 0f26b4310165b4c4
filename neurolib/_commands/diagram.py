"""`neurolib diagram`: the equilibria and cycles of a model as one parameter changes."""

from __future__ import annotations

import argparse
import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError, unknown_name
from . import reporting

if TYPE_CHECKING:
    from ..continuation import Branch, Point
    from ..equations import Model

SUMMARY = "draw the bifurcation diagram of an .ode file, and print its special points"
# A Hopf point needs all third derivatives, whose number is the fourth power of this.
_MOST_STATES = 50


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE.ode")
    add("--par", required=True, metavar="NAME", help="the parameter to vary, or a state to freeze")
    add("--range", required=True, nargs=2, type=float, metavar=("LO", "HI"), help="of that value")
    add(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="another value for a parameter or an initial state; may be repeated",
    )
    add("--variable", metavar="STATE", help="the state to draw (default: the first)")
    add("--no-cycles", action="store_true", help="follow the equilibria only")
    reporting.add_output_arguments(parser, "diagram")


def run(options: argparse.Namespace) -> None:
    low, high = options.range
    if not (low < high and math.isfinite(high - low)):
        raise InputError(f"--range needs finite values with LO < HI, not {low:g} and {high:g}.")
    path = reporting.figure_path(options)
    with reporting.collected_warnings("diagram") as warned:
        model, name = _read_model(options)
        variable = model.initial.spelling(options.variable or model.states[0])

        from .. import plot
        from .survey import all_cycles, all_equilibria

        branches = all_equilibria(model, name, low, high)
        if not options.no_cycles:
            branches += all_cycles(branches, name, low, high)
        reporting.save_figure(lambda: plot.diagram(*branches, y=variable).figure, path)
    results = {
        "parameter": name,
        "range": [low, high],
        "points": _special_points(branches, name, high - low),
        "branches": [_describe_branch(branch, name) for branch in branches],
        "warnings": warned,
        "figure": str(path),
    }
    if options.json:
        reporting.print_json(results)
    else:
        _print_summary(options.file, results, variable)


def _read_model(options: argparse.Namespace) -> tuple[Model, str]:
    from ..equations import Model

    model = Model.from_file(options.file)
    if resets := model._system.resets:
        raise resets[0].line.error("A model with global resets can be simulated, not continued.")
    if len(model.states) > _MOST_STATES:
        raise InputError(
            f"{options.file.name} has {len(model.states)} states, and a diagram may have at most "
            f"{_MOST_STATES}."
        )
    if model.depends_on_time:
        raise InputError(
            f"{options.file.name} depends on the time t, so it has no equilibria. "
            "Replace its time-dependent input by a parameter."
        )
    for name, text in options.parameter:
        try:
            value = {name: float(text)}
        except ValueError:
            raise InputError(f"The value of {name} must be a number, not {text!r}.") from None
        model = model.with_initial(**value) if name in model.initial else model.with_params(**value)
    if options.par in model.initial:
        model = model.freeze(options.par)
    if options.par not in model.params:
        if declared := model._system.names.get(options.par.lower()):
            raise declared.line.error(f"{declared.name} cannot vary unless par declares it.")
        raise InputError(unknown_name("parameter", options.par, model.params))
    return model, model.params.spelling(options.par)


def _special_points(branches: list[Branch], name: str, width: float) -> list[dict[str, Any]]:
    from .survey import coincide

    found: list[tuple[int, Point]] = []
    for number, branch in enumerate(branches, start=1):
        for point in branch.points():
            if not any(coincide(point, other, name, width) for _, other in found):
                found.append((number, point))
    found.sort(key=lambda entry: entry[1].params[name])
    return [_describe_point(point, name, number) for number, point in found]


def _describe_point(point: Point, name: str, branch: int) -> dict[str, Any]:
    from ..continuation.branch import LABELS

    def finite(value: float | None) -> float | None:
        return float(value) if value is not None and math.isfinite(value) else None

    meaning = LABELS[point.label]
    if point.label == "HB" and (l1 := finite(point.l1)):
        meaning = f"{'sub' if l1 > 0 else 'super'}critical {meaning}"
    return {
        "label": point.label,
        "value": point.params[name],
        "meaning": meaning,
        "branch": branch,
        "state": dict(point.state),
        "min": {state: point.min(state) for state in point.state},
        "max": {state: point.max(state) for state in point.state},
        "period": None if point.label in ("HC", "SNIC") else finite(point.period),
        "l1": finite(point.l1),
    }


def _describe_branch(branch: Branch, name: str) -> dict[str, Any]:
    ends = [
        {"value": point.params[name], "reason": stop.reason, "message": stop.message}
        for point, stop in zip((branch[0], branch[-1]), branch.stops, strict=True)
    ]
    return {"kind": branch.kind, "ends": ends}


def _print_summary(file: Path, results: dict[str, Any], variable: str) -> None:
    name, (low, high) = results["parameter"], results["range"]
    print(f"{file}: {name} from {low:g} to {high:g}")
    rows = [["", name, variable, "period", "branch", ""]]
    for point in results["points"]:
        extent = dict.fromkeys(f"{point[end][variable]:.5g}" for end in ("min", "max"))
        period = "" if point["period"] is None else f"{point['period']:.5g}"
        numbers = [f"{point['value']:.7g}", " to ".join(extent), period, str(point["branch"])]
        rows.append([point["label"], *numbers, point["meaning"]])
    reporting.print_rows(
        rows if results["points"] else [["No special point lies on the branches."]]
    )
    for number, branch in enumerate(results["branches"], start=1):
        first, last = branch["ends"]
        notes = [end["message"] for end in (first, last) if end["reason"] not in ("start", "range")]
        course = f"{branch['kind']} from {name} = {first['value']:.7g} to {last['value']:.7g}."
        print(f"Branch {number}:", course, *dict.fromkeys(notes))
    print(f"Figure: {results['figure']}")
