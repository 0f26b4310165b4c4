"""`simulate_network` and `sweep_networks`."""

import math
from collections.abc import Iterable
from functools import partial

from neurolib.equations.values import finite_number, positive_number
from neurolib.errors import InputError, unknown_name
from neurolib.simulation.memory import check_memory
from neurolib.simulation.networks.batch import Plan, probed, run_batch
from neurolib.simulation.networks.layout import noise_terms
from neurolib.simulation.networks.network import Network
from neurolib.simulation.networks.results import NetworkRun
from neurolib.simulation.networks.stepping import METHODS
from neurolib.simulation.networks.stimuli import Signal
from neurolib.simulation.progress import progress_bar
from neurolib.simulation.scheduling import count_threads, run_on_threads
from neurolib.simulation.settings import MOST_STEPS, read_seed

# Enough to fill the lanes of small populations, and few enough to stay in the processor's cache.
_CELLS_PER_BATCH = 400


def simulate_network(
    network: Network,
    duration: float,
    *,
    dt: float,
    method: str | None = None,
    seed: int | None = None,
    record: str | Iterable[str] = (),
    every: float | None = None,
    transient: float = 0.0,
) -> NetworkRun:
    """Integrate a network from its initial state, from t = 0 to `duration`.

    The network is stepped as one system: the synaptic currents are evaluated at every stage of
    the method, which therefore keeps its order. All spikes are kept, and traces on request.

    Args:
        duration: The last time. Like `every` and `transient`, a whole number of steps.
        dt: The step.
        method: "euler", "heun" or "rk4". By default "rk4", or "heun" with noise.
        seed: Fixes the noise, of which each cell has its own. Without it each run differs, and
            `NetworkRun.seed` tells which was used.
        record: The traces to keep: "TC.V" for a state of a population, and "GPi->TC" for the
            total conductance of the synapses from one population in each cell of another.
        every: The time between samples. By default `dt`.
        transient: Samples and spikes before this time are left out. It is part of `duration`.

    Raises:
        ComputationError: If the solution blows up. The message says when, and in which cells.
    """
    if not isinstance(network, Network):
        hint = " For several, use sweep_networks." if isinstance(network, list | tuple) else ""
        raise InputError(f"Expected a Network, not {type(network).__name__}.{hint}")
    plan = _read_plan([network], duration, dt, method, seed, record, every, transient)
    with progress_bar(1, "Simulating") as bar:
        return run_batch({None: network}, plan, bar.update)[0]


def sweep_networks(
    networks: Iterable[Network],
    duration: float,
    *,
    dt: float,
    method: str | None = None,
    seed: int | None = None,
    record: str | Iterable[str] = (),
    every: float | None = None,
    transient: float = 0.0,
    threads: int | None = None,
) -> list[NetworkRun]:
    """Integrate many networks, which may differ in anything, and return a run for each.

    Cells of different networks share SIMD lanes, and threads take a few networks at a time. The
    results are the same, bit for bit, for any number of threads (by default one for each core).
    Each network has its own noise. The other arguments are those of `simulate_network`.

    Raises:
        ComputationError: If a network blows up. The message says which, when and where.
    """
    if not isinstance(networks, Iterable):
        raise InputError(
            f"sweep_networks takes a list of networks, not a {type(networks).__name__}."
        )
    members = list(networks)
    if not members:
        raise InputError("There are no networks to simulate.")
    for index, network in enumerate(members):
        if not isinstance(network, Network):
            raise InputError(f"Item {index} is a {type(network).__name__}, not a Network.")
    plan = _read_plan(members, duration, dt, method, seed, record, every, transient)
    threads = count_threads(threads, None)
    cells = sum(sum(network.sizes.values()) for network in members)
    size = math.ceil(len(members) / (threads * math.ceil(cells / _CELLS_PER_BATCH / threads)))
    numbered: list[tuple[int | None, Network]] = list(enumerate(members))
    batches = (dict(numbered[first : first + size]) for first in range(0, len(members), size))
    with progress_bar(len(members), "Simulating") as bar:
        tasks = (partial(run_batch, batch, plan) for batch in batches)
        return [run for runs in run_on_threads(tasks, threads, bar) for run in runs]


def _read_plan(
    networks: list[Network],
    duration: float,
    dt: float,
    method: str | None,
    seed: int | None,
    record: str | Iterable[str],
    every: float | None,
    transient: float,
) -> Plan:
    if not all(network.sizes for network in networks):
        raise InputError("A network has no cells. Keep what with_population returns.")
    duration, dt = positive_number("duration", duration), positive_number("dt", dt)
    every = dt if every is None else positive_number("every", every)
    if not 0 <= finite_number("transient", transient) < duration:
        raise InputError(f"transient must be at least 0 and below the duration, not {transient:g}.")
    if not isinstance(record, Iterable):
        raise InputError(f'record takes names, as in record=["population.V"], not {record!r}.')
    keys = [record] if isinstance(record, str) else list(record)
    rows = sum(network.sizes[probed(network, key)[0]] for network in networks for key in keys)
    for network in networks:
        for projection in network._projections:
            if isinstance(projection.source, Signal):
                projection.source._require_cover(duration)
    plan = Plan(
        method=_read_method(networks, method),
        dt=dt,
        steps=_steps("duration", duration, dt),
        first_sample=_steps("transient", transient, dt),
        every=_steps("every", every, dt),
        record=tuple(dict.fromkeys(keys)),
        seed=read_seed(seed),
    )
    samples = len(plan.sampled_steps)
    check_memory(
        8.0 * (rows + 1) * samples,
        f"{rows:,} traces of {samples:,} samples",
        "Sample less often with every=, skip the start with transient=, or record less.",
    )
    return plan


def _read_method(networks: list[Network], method: str | None) -> str:
    if method is None:
        populations = (p for network in networks for p in network._populations.values())
        return "heun" if any(map(noise_terms, populations)) else "rk4"
    if not isinstance(method, str) or method.lower() not in METHODS:
        raise InputError(f"Networks take fixed steps. {unknown_name('method', method, METHODS)}")
    return method.lower()


def _steps(name: str, time: float, dt: float) -> int:
    if (steps := time / dt) > MOST_STEPS:
        raise InputError(f"{name} ({time:g}) would be {steps:.1e} steps of {dt:g}.")
    if not math.isclose(steps, round(steps), rel_tol=1e-9):
        raise InputError(
            f"{name} ({time:g}) must be a whole number of steps of {dt:g}, such as "
            f"{math.ceil(steps) * dt:.10g}."
        )
    return round(steps)
