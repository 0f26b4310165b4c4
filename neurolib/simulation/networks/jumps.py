"""The resets (`global` statements) of a network's cells, applied at the end of each step."""

from typing import NamedTuple

import numpy as np

from neurolib.kernels.cache import jit
from neurolib.kernels.compiler import call_kernel
from neurolib.simulation.networks.network import Indices
from neurolib.simulation.workspace import Array


class Jumps(NamedTuple):
    """`blocks` has a row of `JumpBlock` fields for each block with resets.

    A row of `targets` names an assignment's reset and its state. `memory` holds each block's
    parameters, its conditions before and after a step, and the values that it assigns.
    """

    blocks: Indices
    targets: Indices
    memory: Array


class JumpBlock(NamedTuple):
    conditions: int
    assignments: int
    width: int
    states: int
    first_target: int
    end_target: int
    parameters: int
    before: int
    after: int
    values: int


@jit(_nrt=False)
def read_conditions(jumps: Jumps, time: Array, states: Array) -> None:
    """Note the conditions at the start of a step."""
    memory = jumps.memory
    for row in jumps.blocks:
        conditions, _, _, start, _, _, parameters, before, _, _ = row
        call_kernel(conditions, (time, states[start:], memory[parameters:], memory[before:]))


@jit(_nrt=False)
def jump(jumps: Jumps, time: Array, states: Array) -> None:
    """Apply each reset whose condition has crossed zero. Those that fire together act in turn."""
    memory, targets = jumps.memory, jumps.targets
    for block in jumps.blocks:
        conditions, assignments, width, start, first, end, parameters, before, after, values = block
        call_kernel(conditions, (time, states[start:], memory[parameters:], memory[after:]))
        evaluated = -1
        for row in range(first, end):
            reset, state = targets[row, 0], targets[row, 1]
            for lane in range(width):
                place = reset * width + lane
                if memory[before + place] < 0 <= memory[after + place]:
                    if evaluated != reset:
                        arguments = time, states[start:], memory[parameters:], memory[values:]
                        call_kernel(assignments, arguments)
                        evaluated = reset
                    value = memory[values + (row - first) * width + lane]
                    states[start + state * width + lane] = value
    read_conditions(jumps, time, states)


def jump_table(blocks: list[JumpBlock], targets: list[Indices], memory: Array) -> Jumps:
    table = np.array(blocks, dtype=np.int64).reshape(-1, len(JumpBlock._fields))
    return Jumps(table, np.vstack([np.zeros((0, 2), dtype=np.int64), *targets]), memory)
