"""A model's equations without its values: checked, ordered, and identified by their content."""

import difflib
import hashlib
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import chain

from neurolib.equations.expressions import ARITY, COMPARISONS, Call, Name, Operation, to_text, walk
from neurolib.equations.growth import check_growth
from neurolib.equations.limits import MAX_NAME_LENGTH
from neurolib.equations.statements import Kind, Statement
from neurolib.errors import ModelError, unknown_name

TIME = "t"
_RESERVED = {TIME, "pi", "then", "else", *ARITY}
_UNSUPPORTED_FUNCTIONS = {
    **dict.fromkeys(("delay", "del_shft"), "delays"),
    **dict.fromkeys(("shift", "ishift"), "indirect addressing with shift"),
    **dict.fromkeys(("ran", "normal", "poisson"), "random functions (noise is a wiener term)"),
    **dict.fromkeys(("besselj", "bessely", "besseli"), "Bessel functions"),
    "lgamma": "the function lgamma",
    "hom_bcs": "homoclinic boundary conditions",
}
_MOST_NAMES_LISTED = 40


def describe_unknown(kind: str, name: str, known: Sequence[str]) -> str:
    """As `unknown_name`, without listing every member of a large model."""
    if len(known) <= _MOST_NAMES_LISTED:
        return unknown_name(kind, name, known)
    similar = [other for other in known if other[0].lower() == name[0].lower()][:1000]
    closest = difflib.get_close_matches(name[:MAX_NAME_LENGTH], similar, n=1)
    return f"Unknown {kind} {name!r}." + (f" Did you mean {closest[0]!r}?" if closest else "")


class System:
    """What the compiler and the typesetter need. Two systems are equal when they compute alike.

    `names` maps each name in lower case to its declaration. Aux quantities stand apart, because
    no formula can refer to them. `uses` maps each name to those in its formula.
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
        self.uses = {key: self._references(statement) for key, statement in self.names.items()}
        self.definitions = self._in_order_of_use()
        initial = [s for s in self.statements if s.kind is Kind.INITIAL]
        others = [*self.aux.values(), *self.resets, *initial]
        used = [*self.uses.values(), *map(self._references, others)]
        self.mentions_time = any(TIME in names for names in used)
        check_growth([*self.definitions, *(self.names[s.lower()] for s in self.states), *others])
        self._check_resets()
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
            new = set(self.uses[pending.pop()]) - reached
            reached |= new
            pending += [key for key in new if self._is_definition(key)]
        return reached

    def _declare(self, statement: Statement) -> None:
        key = statement.name.lower()
        scope = self.aux if statement.kind is Kind.AUX else self.names
        if max(map(len, (key, *statement.arguments))) > MAX_NAME_LENGTH:
            raise statement.line.error(f"A name passes the limit of {MAX_NAME_LENGTH} characters.")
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
        arguments = {argument.lower() for argument in statement.arguments}
        if len(arguments) < len(statement.arguments):
            raise statement.line.error(f"Two arguments of {statement.name} have the same name.")
        if reserved := sorted(arguments & _RESERVED - {TIME, "pi"}):
            raise statement.line.error(f"{reserved[0]!r} is a built-in name. Choose another.")
        used = []
        for node in chain.from_iterable(map(walk, statement.formulas())):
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
            message = describe_unknown("name", node.name, [*statement.arguments, *known])
        raise statement.line.error(message, node.column)

    def _check_call(self, statement: Statement, node: Call) -> None:
        key = node.name.lower()
        declared = self.names.get(key)
        if declared and declared.kind is not Kind.FUNCTION:
            message = f"{node.name} is a {declared.kind}, not a function. Is a * missing?"
        elif not declared and key in _UNSUPPORTED_FUNCTIONS:
            raise statement.line.unsupported(_UNSUPPORTED_FUNCTIONS[key], column=node.column)
        elif not declared and key not in ARITY:
            known = [*self._spellings(Kind.FUNCTION), *ARITY]
            message = describe_unknown("function", node.name, known)
        elif (arity := len(declared.arguments) if declared else ARITY[key]) != len(node.operands):
            message = f"{node.name} takes {arity} argument(s), not {len(node.operands)}."
        else:
            return
        raise statement.line.error(message, node.column)

    def _check_resets(self) -> None:
        noisy = {name.lower() for name in self.wieners}
        for definition in self.definitions:
            if noisy.intersection(self.uses[definition.name.lower()]):
                noisy.add(definition.name.lower())
        for reset in self.resets:
            condition = reset.formula
            if isinstance(condition, Operation) and condition.operator in COMPARISONS:
                raise reset.line.error(
                    "A comparison is 0 or 1 and never crosses zero. Write x-a for x>a."
                )
            if noisy.intersection(self._references(reset)):
                raise reset.line.unsupported("noise terms in resets")
            for name, _ in reset.assignments:
                declared = self.names.get(name.lower())
                if declared and declared.kind is Kind.PARAMETER:
                    advice = f"Make it a state, with {name}'=0."
                    raise reset.line.unsupported(f"resets of a parameter ({name})", advice)
                if name.lower() in ("out_put", "arret", "no_interp") and not declared:
                    raise reset.line.unsupported(f"the action {name} in resets")
                if not self._is_state(name.lower()):
                    raise reset.line.error(describe_unknown("state", name, self.states))

    def _in_order_of_use(self) -> tuple[Statement, ...]:
        """Functions and fixed quantities, each after those that it uses."""
        graph = {
            key: [used for used in uses if self._is_definition(used)]
            for key, uses in self.uses.items()
            if self._is_definition(key)
        }
        try:
            return tuple(self.names[key] for key in TopologicalSorter(graph).static_order())
        except CycleError as error:
            circle = [self.names[key] for key in reversed(error.args[1])]
            names = [statement.name for statement in circle]
            path = " -> ".join(names if len(names) <= 12 else [*names[:9], "...", *names[-2:]])
            raise circle[0].line.error(f"This definition is circular: {path}.") from None

    def _content(self) -> Iterator[str]:
        for statement in (*self.names.values(), *self.aux.values()):
            formula = to_text(statement.formula) if statement.formula else ""
            yield f"{statement.kind} {statement.name}{statement.arguments}={formula}"
        for reset in self.resets:
            assert reset.formula is not None
            changes = [(name.lower(), to_text(formula)) for name, formula in reset.assignments]
            yield f"{reset.kind} {int(reset.value)} {to_text(reset.formula)} {changes}"
