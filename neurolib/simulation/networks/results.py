"""What a simulation of a network returns."""

from collections.abc import Mapping

import numpy as np

from neurolib.equations import Values
from neurolib.errors import InputError
from neurolib.simulation.networks.network import Network
from neurolib.simulation.workspace import Array


class NetworkRun:
    """The spikes of every cell, the final state, and the traces that were asked for.

    `run["TC.V"][i]` is the voltage of cell i of TC at the times `run.t`, and `run["GPi->TC"][i]`
    is the total conductance of its synapses from GPi.

    Attributes:
        network: The network that was simulated.
        t: The times of the samples. Empty if nothing was recorded.
        spikes: `spikes["TC"][i]` holds the spike times of cell i, after the transient.
        final: `final["TC.V"][i]` is the last value of a state.
        seed: The seed that gives this noise again.
    """

    def __init__(
        self,
        network: Network,
        t: Array,
        traces: Mapping[str, Array],
        spikes: Mapping[str, list[Array]],
        final: Mapping[str, Array],
        observed: float,
        seed: int,
    ) -> None:
        self.network = network
        self.t = t
        self.seed = seed
        self.spikes: Values[list[Array]] = Values(spikes, spikes.values(), "population")
        self.final: Values[Array] = Values(final, final.values(), "state")
        self._traces = Values(traces, traces.values(), "trace")
        self._observed = observed

    def __getitem__(self, name: str) -> Array:
        if name not in self._traces:
            kept = ", ".join(self._traces) or "nothing"
            raise InputError(f"{name!r} was not recorded: add it to record=. This run has {kept}.")
        return self._traces[name]

    def rates(self, population: str) -> Array:
        """Each cell's spikes per unit of time, after the transient. With time in ms, in kHz."""
        return np.array([len(train) for train in self.spikes[population]]) / self._observed

    def __repr__(self) -> str:
        counts = (f"{sum(map(len, trains))} in {name}" for name, trains in self.spikes.items())
        return f"<NetworkRun: spikes {', '.join(counts)}; traces {list(self._traces)}>"
