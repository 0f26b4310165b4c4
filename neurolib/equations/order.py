"""Checks that XPPAUT, which evaluates a file from the top down, reads it as neurolib does."""

from neurolib.equations.statements import Kind, Statement
from neurolib.equations.system import TIME, System


def check_order(system: System) -> None:
    """Refuse a derived parameter that varies, and a fixed quantity that is used early."""
    position = {key: index for index, key in enumerate(system.names)}
    # For each definition, the varying name that it uses and the last fixed quantity that it uses.
    varying: dict[str, str] = {TIME: TIME}
    varying |= {name.lower(): name for name in (*system.states, *system.wieners)}
    last: dict[str, str] = {}
    for statement in system.definitions:
        key = statement.name.lower()
        uses = system.uses[key]
        cause = next((varying[used] for used in uses if used in varying), None)
        latest = max(
            (last[used] for used in uses if used in last), key=position.__getitem__, default=""
        )
        if statement.constant:
            if cause:
                raise _varies(statement, cause)
        elif statement.kind is Kind.FIXED:
            if latest and position[latest] > position[key]:
                raise _used_early(statement, system.names[latest])
            varying[key], last[key] = statement.name, key
        else:
            varying |= {key: cause} if cause else {}
            last |= {key: latest} if latest else {}


def _used_early(statement: Statement, later: Statement) -> Exception:
    return statement.line.error(
        f"{statement.name} uses {later.name}, which is defined further down, on line "
        f"{later.line.number}. XPPAUT would take its value from the evaluation before. "
        f"Move {later.name} above {statement.name}."
    )


def _varies(statement: Statement, cause: str) -> Exception:
    return statement.line.error(
        f"The derived parameter {statement.name} uses {cause}, which is not a parameter, and "
        "XPPAUT would evaluate it only once. Drop the ! to evaluate it at every step."
    )
