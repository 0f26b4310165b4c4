"""`Model`: equations together with parameter values and an initial state."""

import copy
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from neurolib.equations.constants import initial_value
from neurolib.equations.expressions import Expression, Name, Operation, replace_names
from neurolib.equations.latex import system_to_latex
from neurolib.equations.limits import MAX_CHARACTERS
from neurolib.equations.options import read_defaults, warn_of_unused_options
from neurolib.equations.order import check_order
from neurolib.equations.parser import NAME, parse_expression
from neurolib.equations.source import Line
from neurolib.equations.statements import Kind, Statement, read_statements
from neurolib.equations.system import System, describe_unknown
from neurolib.equations.values import Values, finite_number
from neurolib.equations.writer import write_ode
from neurolib.errors import InputError, ModelError
from neurolib.text_files import read_text


class Model:
    """A system of differential equations, written once in XPPAUT's `.ode` syntax.

    The compiled right-hand side, the exact derivatives, the typeset equations and the file for
    XPPAUT all come from that one text. A model is immutable: every method returns a new one,
    and new values never recompile.

    >>> decay = Model("par k=2 \\n x' = -k*x \\n init x=1")
    >>> decay.with_params(k=3).params["K"]
    3.0
    """

    def __init__(self, text: str, *, name: str = "model") -> None:
        if not isinstance(text, str):
            raise InputError(
                f"Model takes text, not {type(text).__name__}. For a file, use Model.from_file."
            )
        if "=" not in text and text.strip().lower().endswith(".ode"):
            raise InputError(f"Model takes text. For a file, use Model.from_file({text!r}).")
        self._assemble(read_statements(text, name), name)
        check_order(self._system)
        warn_of_unused_options(self._system.statements)

    @classmethod
    def from_file(cls, path: str | PathLike[str]) -> "Model":
        """Read an `.ode` file."""
        if not isinstance(path, str | PathLike):
            raise InputError(f"Model.from_file takes a path, not {type(path).__name__}.")
        path = Path(path)
        model = cls(read_text(path, MAX_CHARACTERS, ModelError), name=path.name)
        model._name = path.stem
        return model

    @property
    def name(self) -> str:
        """The stem of the model's file, or the name that it was given."""
        return self._name

    @property
    def states(self) -> tuple[str, ...]:
        """The state variables, in the order of their equations."""
        return self._system.states

    @property
    def params(self) -> Values[float]:
        """The parameters and their values."""
        return self._params

    @property
    def initial(self) -> Values[float]:
        """The initial state. A state without an `init` starts at 0."""
        return self._initial

    @property
    def depends_on_time(self) -> bool:
        """Whether `t` appears in a differential equation, directly or not."""
        return self._system.depends_on_time

    def with_params(self, /, **values: float) -> "Model":
        """The same equations with other parameter values."""
        model = copy.copy(self)
        model._params = _updated(self._params, values, "parameter", self._initial, "with_initial")
        return model

    def with_initial(self, /, **values: float) -> "Model":
        """The same equations with another initial state."""
        model = copy.copy(self)
        model._initial = _updated(self._initial, values, "state", self._params, "with_params")
        return model

    def freeze(self, *states: str) -> "Model":
        """The subsystem in which `states` are parameters, held at their initial values.

        Freezing the slow variables of a burster leaves its fast subsystem. Resets no longer
        change them.
        """
        names = dict.fromkeys(self._initial.spelling(state) for state in states)
        if len(names) == len(self.states):
            raise InputError("At least one state must stay unfrozen.")
        return self._with_statements(
            self._parameter_statements({name: self._initial[name] for name in names})
        )

    def reduce(self, /, **formulas: str) -> "Model":
        """Projection reduction: replace each named state by a formula in the other states.

        `cell.reduce(m="m_inf(V)", n="0.85*(1 - h)")` has two equations fewer. The replaced
        states remain as fixed quantities, so a run can still report them.
        """
        statements = []
        for state, formula in formulas.items():
            line = self._formula_line(formula, f"the formula for {state}")
            name = self._initial.spelling(state)
            statements.append(Statement(Kind.FIXED, name, line, parse_expression(line)))
        return self._with_statements(statements)

    def with_input(self, parameter: str, formula: str, /, **params: float) -> "Model":
        """Add a formula to a parameter wherever it is used. `params` declares new parameters.

        `cell.with_input("I", "A*sin(omega*t)", A=1, omega=0.1)` drives the cell with a sine.
        """
        key = self._params.spelling(parameter).lower()
        for name in params:
            if not re.fullmatch(NAME, name):
                raise InputError(f"{name!r} cannot be the name of a parameter.")
            if declared := self._system.names.get(name.lower()):
                raise InputError(f"The model already has the {declared.kind} {declared.name!r}.")
        line = self._formula_line(formula, f"the input to {parameter}")
        drive = Statement(Kind.FIXED, self._unused_name("input"), line, parse_expression(line))

        def driven(node: Name) -> Expression:
            return Operation("+", (node, Name(drive.name))) if node.name.lower() == key else node

        changed = [
            replace(
                statement,
                formula=replace_names(statement.formula, driven),
                assignments=tuple((n, replace_names(f, driven)) for n, f in statement.assignments),
            )
            for statement in self._system.statements
            if statement.formula
            and statement.kind is not Kind.INITIAL
            and key not in map(str.lower, statement.arguments)
        ]
        return self._with_statements([*self._parameter_statements(params), drive, *changed])

    def extend(self, text: str) -> "Model":
        """The model with more `.ode` lines. A line that declares an existing name replaces it."""
        if not isinstance(text, str):
            raise InputError(f"extend takes text in .ode syntax, not {text!r}.")
        additions = read_statements(text, f"the extension of {self._name}")
        warn_of_unused_options(additions)
        return self._with_statements(additions)

    def jacobian(self) -> Any:
        """The exact Jacobian of the right-hand side, without noise, as a SymPy matrix."""
        # SymPy loads only when needed, since cached kernels run without it.
        import sympy

        from neurolib.equations.symbolic import formulas

        exact = formulas(self._system)
        return sympy.Matrix([exact.without_noise(r) for r in exact.rates]).jacobian(exact.states)

    def latex(self) -> str:
        """The equations as a LaTeX `aligned` environment."""
        return system_to_latex(self._system)

    def to_ode(self) -> str:
        """The model with its present values, as text that XPPAUT opens.

        A name that XPPAUT reserves, or one of more than 10 characters, is replaced, and a comment
        says by what.
        """
        return write_ode(self._system, self._params, self._initial, self._defaults)

    def _repr_latex_(self) -> str:
        return f"$$\n{self.latex()}\n$$"

    def __repr__(self) -> str:
        return f"<Model {self._name}: initial {self._initial}, params {self._params}>"

    def _assemble(self, statements: Iterable[Statement], name: str) -> None:
        self._name = name
        self._system = system = System(statements, name)
        self._defaults = read_defaults(system)
        values = [_value(system.names[parameter.lower()]) for parameter in system.parameters]
        self._params = Values(system.parameters, values)
        initial = {state.lower(): 0.0 for state in system.states}
        given = [statement for statement in system.statements if statement.kind is Kind.INITIAL]
        # XPPAUT applies x[1..n](0)=... last, wherever it stands.
        for statement in sorted(given, key=lambda statement: statement.formula is not None):
            if statement.name.lower() not in initial:
                raise statement.line.error(describe_unknown("state", statement.name, system.states))
            initial[statement.name.lower()] = (
                initial_value(system, statement, self._params)
                if statement.formula
                else _value(statement)
            )
        self._initial = Values(system.states, initial.values(), "state")

    def _with_statements(self, additions: list[Statement]) -> "Model":
        """The model, with its present values, after `additions` have replaced their namesakes."""
        present = {_slot(s): s for s in self._system.statements if s.kind is not Kind.INITIAL}
        for name, value in self._params.items():
            present[None, name.lower()] = replace(present[None, name.lower()], value=repr(value))
        appended = []
        replaced = set()
        for statement in additions:
            if (place := _slot(statement)) in present and place not in replaced:
                present[place] = replace(statement, name=present[place].name)
                replaced.add(place)
            else:
                appended.append(statement)
        states = {s.name.lower(): s for s in present.values() if s.kind is Kind.STATE}
        # A parameter that becomes a state starts from its value.
        initial = [
            Statement(Kind.INITIAL, name, states[name.lower()].line, value=repr(value))
            for name, value in (*self._initial.items(), *self._params.items())
            if name.lower() in states
        ]
        former = {state.lower() for state in self.states} - states.keys()
        model = copy.copy(self)
        model._assemble(
            [*_not_resetting(former, present.values()), *initial, *appended], self._name
        )
        return model

    def _parameter_statements(self, values: Mapping[str, float]) -> list[Statement]:
        items = [f"{name}={finite_number(name, value)!r}" for name, value in values.items()]
        return read_statements("par " + ", ".join(items), self._name)

    def _unused_name(self, stem: str) -> str:
        numbered = (f"{stem}_{number}" for number in range(1, len(self._system.names) + 2))
        return next(name for name in numbered if name not in self._system.names)

    @staticmethod
    def _formula_line(formula: str, origin: str) -> Line:
        if not isinstance(formula, str):
            raise InputError(f"Give {origin} as text in .ode syntax, not {formula!r}.")
        return Line(formula, 1, origin)


def _slot(statement: Statement) -> tuple[Kind | None, object]:
    """What a statement has in common with the one that it replaces."""
    if statement.kind is Kind.RESET:
        return statement.kind, statement.line
    apart = statement.kind in (Kind.AUX, Kind.INITIAL, Kind.OPTION)
    return statement.kind if apart else None, statement.name.lower()


def _not_resetting(names: set[str], statements: Iterable[Statement]) -> Iterator[Statement]:
    for statement in statements:
        kept = tuple(change for change in statement.assignments if change[0].lower() not in names)
        if kept or statement.kind is not Kind.RESET:
            yield replace(statement, assignments=kept)


def _value(statement: Statement) -> float:
    if not math.isfinite(value := float(statement.value)):
        raise statement.line.error(f"{statement.name} is too large for double precision.")
    return value


def _updated(
    values: Values[float], changes: Mapping[str, Any], kind: str, others: Values[float], method: str
) -> Values[float]:
    numbers = list(values.values())
    for name, value in changes.items():
        if name in others:
            raise InputError(f"{others.spelling(name)} is not a {kind}. Set it with {method}.")
        numbers[values.index(name)] = finite_number(f"The {kind} {name}", value)
    return Values(values, numbers, kind)
