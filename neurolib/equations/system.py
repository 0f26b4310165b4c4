"""A model's equations without its values: checked, ordered, and identified by their content."""

import hashlib
from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter

from neurolib.equations.expressions import ARITY, Call, Name, to_text, walk
from neurolib.equations.statements import Kind, Statement
from neurolib.errors import ModelError, unknown_name

TIME = "t"
_RESERVED = {TIME, "pi", "then", "else", *ARITY}


class System:
    """What the compiler and the typesetter need. Two systems are equal when they compute alike.

    `names` maps each name in lower case to its declaration. Aux quantities stand apart, because
    no formula can refer to them.
    """

    def __init__(self, statements: Iterable[Statement], origin: str) -> None:
        self.statements = tuple(statements)
        self.names: dict[str, Statement] = {}
        self.aux: dict[str, Statement] = {}
        for statement in self.statements:
            if statement.kind not in (Kind.INITIAL, Kind.OPTION, Kind.RESET):
                self._declare(statement)
        self.resets = tuple(s for s in self.statements if s.kind is Kind.RESET)
        self.states = self._spellings(Kind.STATE)
        self.parameters = self._spellings(Kind.PARAMETER)
        self.wieners = self._spellings(Kind.WIENER)
        if not self.states:
            raise ModelError(f"{origin} has no differential equation, such as x'=-x.")
        for statement in self.aux.values():
            self._references(statement)
        self._uses = {key: self._references(statement) for key, statement in self.names.items()}
        self.definitions = self._in_order_of_use()
        self.quantities = self._spellings(Kind.FIXED, but=self.aux) + tuple(
            statement.name for key, statement in self.aux.items() if not self._is_state(key)
        )
        self.depends_on_time = TIME in self.reached_from(self.states)
        self.key = hashlib.sha256("\n".join(self._content()).encode()).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, System) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def reached_from(self, names: Iterable[str]) -> set[str]:
        """The names, in lower case, that the formulas of `names` use, directly or not."""
        reached: set[str] = set()
        pending = [name.lower() for name in names]
        while pending:
            new = set(self._uses[pending.pop()]) - reached
            reached |= new
            pending += [key for key in new if self._is_definition(key)]
        return reached

    def _declare(self, statement: Statement) -> None:
        key = statement.name.lower()
        scope = self.aux if statement.kind is Kind.AUX else self.names
        if key in _RESERVED:
            raise statement.line.error(f"{statement.name!r} is a built-in name. Choose another.")
        if earlier := scope.get(key):
            raise statement.line.error(
                f"{statement.name!r} is declared twice: line {earlier.line.number} has the "
                f"{earlier.kind} {earlier.name!r}, and names match in any letter case."
            )
        scope[key] = statement

    def _spellings(self, kind: Kind, but: Iterable[str] = ()) -> tuple[str, ...]:
        return tuple(s.name for key, s in self.names.items() if s.kind is kind and key not in but)

    def _is_state(self, key: str) -> bool:
        return key in self.names and self.names[key].kind is Kind.STATE

    def _is_definition(self, key: str) -> bool:
        return key in self.names and self.names[key].kind in (Kind.FIXED, Kind.FUNCTION)

    def _references(self, statement: Statement) -> list[str]:
        """The names that a statement's formula uses, each checked against its declaration."""
        arguments = [argument.lower() for argument in statement.arguments]
        if len(set(arguments)) < len(arguments):
            raise statement.line.error(f"Two arguments of {statement.name} have the same name.")
        used = []
        for node in walk(statement.formula) if statement.formula else ():
            if isinstance(node, Call):
                self._check_call(statement, node)
                used.append(node.name.lower())
            elif isinstance(node, Name) and node.name.lower() not in arguments:
                self._check_name(statement, node)
                used.append(node.name.lower())
        return used

    def _check_name(self, statement: Statement, node: Name) -> None:
        key = node.name.lower()
        declared = self.names.get(key)
        if key in ARITY or (declared and declared.kind is Kind.FUNCTION):
            message = f"{node.name} is a function and needs its arguments."
        elif declared or key in (TIME, "pi"):
            return
        elif key in self.aux:
            message = f"{node.name} is aux, which is output only. Drop the word aux to use it."
        else:
            known = [s.name for s in self.names.values() if s.kind is not Kind.FUNCTION]
            message = unknown_name("name", node.name, [*statement.arguments, *known])
        raise statement.line.error(message, node.column)

    def _check_call(self, statement: Statement, node: Call) -> None:
        key = node.name.lower()
        declared = self.names.get(key)
        if declared and declared.kind is not Kind.FUNCTION:
            message = f"{node.name} is a {declared.kind}, not a function. Is a * missing?"
        elif not declared and key not in ARITY:
            message = unknown_name("function", node.name, [*self._spellings(Kind.FUNCTION), *ARITY])
        elif (arity := len(declared.arguments) if declared else ARITY[key]) != len(node.operands):
            message = f"{node.name} takes {arity} argument(s), not {len(node.operands)}."
        else:
            return
        raise statement.line.error(message, node.column)

    def _in_order_of_use(self) -> tuple[Statement, ...]:
        """Functions and fixed quantities, each after those that it uses."""
        graph = {
            key: [used for used in uses if self._is_definition(used)]
            for key, uses in self._uses.items()
            if self._is_definition(key)
        }
        try:
            return tuple(self.names[key] for key in TopologicalSorter(graph).static_order())
        except CycleError as error:
            circle = [self.names[key] for key in reversed(error.args[1])]
            path = " -> ".join(statement.name for statement in circle)
            raise circle[0].line.error(f"This definition is circular: {path}.") from None

    def _content(self) -> Iterator[str]:
        for statement in (*self.names.values(), *self.aux.values()):
            formula = to_text(statement.formula) if statement.formula else ""
            yield f"{statement.kind} {statement.name}{statement.arguments}={formula}"
        for reset in self.resets:
            assert reset.formula is not None
            changes = [(name.lower(), to_text(formula)) for name, formula in reset.assignments]
            yield f"{reset.kind} {int(reset.value)} {to_text(reset.formula)} {changes}"
