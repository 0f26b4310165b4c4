"""XPPAUT's `global` statements: when a condition crosses zero, states jump to new values."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from neurolib.equations.system import System
from neurolib.kernels.cache import cached_value, jit
from neurolib.kernels.compiler import Rows, call_kernel, compile_kernel, kernel_key
from neurolib.kernels.rates import write_formulas
from neurolib.simulation import workspace as ws
from neurolib.simulation.workspace import Array, Plan, curve_of, row_of, time_at, value_at

_BISECTIONS = 50


class Resets(NamedTuple):
    """Two kernels and their memory. Conditions are signed so that they fire as they rise."""

    conditions: int
    assignments: int
    targets: NDArray[np.int64]  # of each assignment: its reset, and its state
    parameters: Array
    before: Array
    after: Array
    trial: Array
    values: Array


def prepare_resets(system: System, parameters: Array) -> Resets:
    """For a block with these parameters, laid out variable by lane."""
    width = parameters.shape[1]
    count = len(system.resets)
    conditions = assignments = 0
    targets = []
    if count:
        conditions, assignments = (_compile(system, width, part) for part in (0, 1))
        targets = cached_value(kernel_key("resets", system.key), lambda: _parts(system)[2])
    memory = (np.zeros((rows, width)) for rows in (count, count, count, len(targets)))
    table = np.array(targets, dtype=np.int64).reshape(-1, 2)
    return Resets(conditions, assignments, table, parameters, *memory)


def _parts(system: System) -> tuple[list[Any], list[Any], list[tuple[int, int]]]:
    from neurolib.equations.symbolic import formulas

    exact = formulas(system)
    conditions, values, targets = [], [], []
    for index, (sign, condition, assignments) in enumerate(exact.resets):
        conditions.append(sign * condition)
        values += [value for _, value in assignments]
        targets += [(index, exact.states.index(state)) for state, _ in assignments]
    return conditions, values, targets


def _compile(system: System, width: int, part: int) -> int:
    def body(time: Rows, states: Rows, parameters: Rows, target: Rows) -> None:
        from neurolib.equations.symbolic import formulas

        exact = formulas(system)
        rows = dict(enumerate(map(exact.without_noise, _parts(system)[part])))
        sources = ([exact.time], time), (exact.states, states), (exact.parameters, parameters)
        write_formulas(target, rows, *sources)

    return compile_kernel(body, width, system.key, part)


@jit(_nrt=False)
def evaluate_conditions(resets: Resets, work: Array, target: Array) -> None:
    call_kernel(resets.conditions, (work, work[ws.SINGLE_ROWS :], resets.parameters, target))


@jit(_nrt=False)
def has_fired(resets: Resets, now: Array, lane: int) -> bool:
    for index in range(len(now)):  # noqa: SIM110 (numba has no any() of a generator)
        if resets.before[index, lane] < 0 <= now[index, lane]:
            return True
    return False


@jit(_nrt=False)
def locate(plan: Plan, resets: Resets, work: Array, lane: int) -> float:
    """The part of the last step after which the first reset fires. Leaves that state in STAGE."""
    low, high = 0.0, 1.0
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        _try(plan, resets, work, lane, middle)
        if has_fired(resets, resets.trial, lane):
            high = middle
        else:
            low = middle
    _try(plan, resets, work, lane, high)
    return high


@jit(_nrt=False)
def apply(plan: Plan, resets: Resets, work: Array, lane: int) -> None:
    """Take the lane back to where `locate` left it, and make the jump."""
    stage, state = work[row_of(ws.STAGE, plan.states) :], work[ws.SINGLE_ROWS :]
    if work[ws.STAGE_TIME, lane] < work[ws.TIME, lane]:
        work[ws.STEPS, lane] -= 1  # the next fixed step completes this one
    work[ws.TIME, lane] = work[ws.STAGE_TIME, lane]
    for index in range(plan.states):
        state[index, lane] = stage[index, lane]
    # A jump can carry another condition across zero. Each reset fires at most once.
    while has_fired(resets, resets.trial, lane):
        for index in range(len(resets.before)):
            if resets.before[index, lane] < 0 <= resets.trial[index, lane]:
                call_kernel(resets.assignments, (work, state, resets.parameters, resets.values))
                for row in range(len(resets.targets)):
                    if resets.targets[row, 0] == index:
                        state[resets.targets[row, 1], lane] = resets.values[row, lane]
                resets.before[index, lane] = np.inf
            elif resets.before[index, lane] < np.inf:
                resets.before[index, lane] = resets.trial[index, lane]
        evaluate_conditions(resets, work, resets.trial)


@jit(_nrt=False)
def _try(plan: Plan, resets: Resets, work: Array, lane: int, part: float) -> None:
    stage = work[row_of(ws.STAGE, plan.states) :]
    for index in range(plan.states):
        end = work[ws.SINGLE_ROWS + index, lane]
        stage[index, lane] = end if part == 1 else value_at(curve_of(plan, work, index, lane), part)
    work[ws.STAGE_TIME, lane] = time_at(work, lane, part)
    call_kernel(resets.conditions, (work[ws.STAGE_TIME :], stage, resets.parameters, resets.trial))
