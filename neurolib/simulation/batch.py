"""Integrates a batch of members, block by block. A batch is what a thread or a worker is given."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from neurolib.equations.system import System
from neurolib.kernels.rates import Rates, compile_rates
from neurolib.simulation import loop
from neurolib.simulation import workspace as ws
from neurolib.simulation.detection import EVENT_COLUMNS
from neurolib.simulation.resets import prepare_resets
from neurolib.simulation.settings import Settings
from neurolib.simulation.steppers import compile_draw, compile_step
from neurolib.simulation.workspace import Array

# Between reports, which are also the moments at which a run can be interrupted.
_WORK_PER_REPORT = 2_000_000
_EVENT_BUFFER = 4096
_FIRST_ADAPTIVE_STEP = 1e-3  # of dt. The control needs a few steps to mend a poor guess.


class Peaks(NamedTuple):
    """The local maxima of a variable."""

    times: Array
    heights: Array


@dataclass(frozen=True)
class Batch:
    """Chains of members. Each link starts from the state in which the one before it ended.

    An ordinary sweep has chains of one link.
    """

    system: System
    settings: Settings
    width: int
    parameters: Array  # chain, link, parameter
    initial: Array  # chain, state
    members: NDArray[np.int64]  # chain, link: which random numbers each one gets

    def part(self, chains: slice) -> "Batch":
        arrays = {
            name: getattr(self, name)[chains] for name in ("parameters", "initial", "members")
        }
        return replace(self, **arrays)


@dataclass
class Results:
    """Arrays that start with the axes chain and link."""

    traces: Array
    finals: Array
    endings: Array
    spikes: NDArray[np.object_] = field(repr=False)
    peaks: NDArray[np.object_] = field(repr=False)

    @classmethod
    def empty(cls, batch: Batch) -> "Results":
        shape, settings = batch.members.shape, batch.settings
        return cls(
            np.empty((*shape, len(settings.recorded), settings.samples)),
            np.full((*shape, len(batch.system.states)), np.nan),
            np.zeros((*shape, 3)),
            np.empty(shape, object),
            np.empty(shape, object),
        )

    def part(self, chains: slice) -> "Results":
        """A view, so that what is written to it arrives here."""
        return Results(*(array[chains] for array in vars(self).values()))

    def fill(self, source: "Results") -> None:
        for name, array in vars(self).items():
            array[...] = getattr(source, name)


def integrate(
    batch: Batch, results: Results | None = None, report: Callable[[float], None] = lambda _: None
) -> Results:
    """`report` hears how many more members' worth of work is done, and may raise to stop it."""
    results = results or Results.empty(batch)
    plan, rates = compile_batch(batch)
    times = batch.settings.times()
    for first in range(0, len(batch.members), batch.width):
        chains = slice(first, first + batch.width)
        block, found = batch.part(chains), results.part(chains)
        for link in range(batch.members.shape[1]):
            _integrate_block(plan, rates, times, block, link, found, report)
    return results


def compile_batch(batch: Batch) -> tuple[ws.Plan, Rates]:
    settings, watch, states = batch.settings, batch.settings.watch, len(batch.system.states)
    noises = len(batch.system.wieners) if settings.noisy else 0
    rates = compile_rates(batch.system, batch.width, (), settings.noisy)
    plan = ws.Plan(
        step=compile_step(settings.method, states, noises, watch.state, batch.width),
        rates=rates.evaluate,
        draw=compile_draw(states, noises, batch.width) if noises else 0,
        states=states,
        order=ws.LINE if noises else ws.QUARTIC if settings.method == "adaptive" else ws.CUBIC,
        watched=watch.state,
        threshold=watch.threshold,
        rearm=watch.rearm,
        min_rise=watch.min_rise,
        transient=settings.transient,
        slack=settings.slack,
    )
    return plan, rates


def _integrate_block(
    plan: ws.Plan,
    rates: Rates,
    times: Array,
    block: Batch,
    link: int,
    results: Results,
    report: Callable[[float], None],
) -> None:
    used = len(block.members)
    # Spare lanes repeat the last member, so that they compute with ordinary numbers.
    lanes = np.minimum(np.arange(block.width), used - 1)
    initial = results.finals[:, link - 1] if link else block.initial
    work = _workspace(block, initial[lanes].T, block.members[lanes, link])
    constants = ws.aligned_zeros(rates.constants, block.width)
    resets = prepare_resets(block.system, block.parameters[lanes, link].T.copy())
    out = loop.Output(
        times,
        np.array(block.settings.recorded, dtype=np.int64),
        results.traces,
        np.empty((_EVENT_BUFFER, EVENT_COLUMNS)),
        results.finals[:, link].copy(),
        results.endings[:, link].copy(),
    )
    loop.start(plan, resets, rates.prepare, work, constants)
    pairs = 1 + _WORK_PER_REPORT // (plan.states * max(block.width, 4))
    found, done = [], 0.0
    while work[ws.ACTIVE].any():
        count = loop.advance(plan, resets, work, constants, out, link, pairs)
        found.append(out.events[:count].copy())
        active = work[ws.ACTIVE] > 0
        before, done = done, used - (1 - work[ws.TIME, active] / block.settings.duration).sum()
        report(done - before)

    results.finals[:, link], results.endings[:, link] = out.finals, out.endings
    failed = np.flatnonzero(out.endings[:, 0])
    for lane in failed.tolist():
        results.traces[lane, link, :, int(work[ws.SAMPLE, lane]) :] = np.nan
    events = np.concatenate(found)
    is_spike = np.isnan(events[:, 2])
    if plan.threshold < np.inf:
        for lane, own in enumerate(_by_lane(events[is_spike], failed, used)):
            results.spikes[lane, link] = own[0]
    if plan.min_rise < np.inf:
        for lane, own in enumerate(_by_lane(events[~is_spike], failed, used)):
            results.peaks[lane, link] = Peaks(*own)


def _by_lane(events: Array, failed: NDArray[np.int64], lanes: int) -> list[Array]:
    """Each lane's times and heights. Those of a failed lane end in NaN, so they spoil any mean."""
    markers = np.full((len(failed), EVENT_COLUMNS), np.nan)
    markers[:, 0] = failed
    events = np.concatenate([events, markers])
    columns = events[np.argsort(events[:, 0], kind="stable")].T.copy()
    bounds = np.searchsorted(columns[0], np.arange(lanes + 1))
    return [columns[1:, start:end] for start, end in pairwise(bounds)]


def _workspace(block: Batch, initial: Array, members: NDArray[np.int64]) -> Array:
    settings, watch, states = block.settings, block.settings.watch, len(initial)
    work = ws.aligned_zeros(
        ws.first_row(ws.NOISE, states) + 3 * len(block.system.wieners), block.width
    )
    work[ws.SINGLE_ROWS : ws.SINGLE_ROWS + states] = initial
    work[ws.ACTIVE, : len(block.members)] = 1
    work[ws.END], work[ws.STEP], work[ws.TOLERANCE] = settings.duration, settings.dt, settings.tol
    if settings.method == "adaptive":
        work[ws.STEP] *= _FIRST_ADAPTIVE_STEP
        # A resting cell invites long steps, which could pass over a stimulus.
        work[ws.LARGEST_STEP] = settings.dt if block.system.depends_on_time else np.inf
    armed = initial[watch.state] < watch.threshold
    work[ws.LEVEL] = np.where(armed, watch.threshold, watch.rearm)
    work[ws.DIRECTION] = np.where(armed, 1, -1)
    work[ws.SEEKING], work[ws.EXTREME] = -float(watch.min_rise < np.inf), initial[watch.state]
    integers = work.view(np.uint64)
    integers[ws.SEED], integers[ws.MEMBER] = settings.seed, members
    return work


def describe_failure(batch: Batch, ending: Array) -> str:
    kind, time, state = ending
    name, settings = batch.system.states[int(state)], batch.settings
    if kind == loop.STALLED:
        return (
            f"The adaptive step shrank to nothing at t = {time:.6g}, where {name} changes fastest: "
            "the solution blows up, or its equation has no value there. Check that equation and "
            "the parameters, or try method='rk4' if the right-hand side jumps."
        )
    advice = "Check its equation and the parameters"
    if settings.method != "adaptive":
        other = "" if settings.noisy else " or method='adaptive'"
        advice = (
            f"Try a smaller dt than {settings.dt:g}{other}. If the time of failure stays the same, "
            "check the equation and the parameters"
        )
    return f"{name} blew up at t = {time:.6g}. {advice}."
