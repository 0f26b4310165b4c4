"""The 50-cell network of Zhou et al. 2024, and how its cost grows with its size.

Run `python tests/benchmarks/network.py`. The wiring repeats every 8 cells and wraps round, so a
network `scale` times as large is still one connected network with the same inputs to each cell.
"""

import statistics
import time

import numpy as np
from scipy import sparse

import neurolib as nl

GATE = "par A_s=1, B_s=0.1, theta_s=-20 \n s' = A_s*(1 - s)*heav(V - theta_s) - B_s*s"
CELLS = {
    "STN": nl.models.stn.extend(GATE).with_params(B_s=0.05, theta_s=-30),
    "GPe": nl.models.gp.extend(GATE),
    "GPi": nl.models.gp.extend(GATE).with_params(I_app=3, A_s=2, B_s=0.08),
    "TC": nl.models.tc,
}
THRESHOLDS = {"STN": -20, "GPe": -20, "GPi": -20, "TC": -35}
CORTEX = {"amplitude": 5, "period": 50, "width": 5, "start": 20}

# The sources of cells 0 to 7. Each further group of 8 cells adds 8 to them.
PALLIDAL = [[1, 4], [0, 5], [3, 7], [2, 6], [1, 5], [0, 4], [2, 7], [3, 6]]
LATERAL = [[1, 2], [0, 4], [3, 7], [0, 2], [5, 6], [1, 4], [2, 7], [3, 6]]
SUBTHALAMIC = [
    *([3, 7, 15], [2, 6, 14], [0, 4, 8], [1, 5, 9]),
    *([3, 7, 11], [2, 6, 10], [1, 4, 12], [0, 5, 13]),
]
THALAMIC = [[0, 1, 4, 5, 8, 9, 12, 13], [2, 3, 6, 7, 10, 11, 14, 15]]


def synapses(scale=1):
    """(source, target, weights[target cell, source cell], conductance, reversal) by pathway."""
    size = 16 * scale

    def tiled(pattern, stride):
        sources = np.vstack([np.add(pattern, first) % size for first in range(0, size, stride)])
        targets = np.repeat(np.arange(len(sources)), sources.shape[1])
        entries = np.ones(sources.size), (targets, sources.ravel())
        return sparse.coo_array(entries, shape=(len(sources), size))

    return [
        ("GPe", "STN", tiled(PALLIDAL, 8), 0.9, -100),
        ("STN", "GPe", tiled(SUBTHALAMIC, 8), 0.3, 0),
        ("GPe", "GPe", tiled(LATERAL, 8), 1.0, -80),
        ("STN", "GPi", tiled([[0]], 1), 0.3, 0),
        ("GPe", "GPi", tiled(PALLIDAL, 8), 0.75, -100),
        ("GPi", "TC", tiled(THALAMIC, 16), 0.1, -85),
    ]


def initial_voltages(scale=1, seed=0):
    """All other states start as in `CELLS`."""
    rng = np.random.default_rng(seed)
    return {name: rng.uniform(-70, -50, 16 * scale) for name in ("STN", "GPe", "GPi")}


def basal_ganglia(scale=1, seed=0, coupled=True):
    """The parkinsonian network with cortical pulses: 50 cells and 176 synapses, times `scale`."""
    network = nl.Network()
    for name, cell in CELLS.items():
        size = (2 if name == "TC" else 16) * scale
        network = network.with_population(name, cell, size, threshold=THRESHOLDS[name])
    for source, target, weights, g, reversal in synapses(scale) if coupled else ():
        network = network.with_synapses(source, target, weights, conductance=g, reversal=reversal)
    starts = {f"{name}.V": V for name, V in initial_voltages(scale, seed).items()}
    return network.with_values(starts).with_stimulus("TC", nl.Pulses(**CORTEX))


def measure_growth(scales=(1, 10, 100), repeats=5, dt=0.01):
    """CPU time for each cell and RK4 step, set-up included. The sizes take turns."""
    networks = {scale: basal_ganglia(scale) for scale in scales}
    costs = {scale: [] for scale in scales}
    for network in networks.values():
        nl.simulate_network(network, 1, dt=dt)  # compiles, or loads from the cache
    for _ in range(repeats):
        for scale, network in networks.items():
            duration = 2000 / scale
            began = time.process_time()
            nl.simulate_network(network, duration, dt=dt)
            costs[scale].append((time.process_time() - began) / (50 * scale * duration / dt))
    return costs


if __name__ == "__main__":
    print("cells  synapses  ns per cell and step: median (range)  s per simulated second")
    for scale, costs in measure_growth().items():
        ns = [1e9 * cost for cost in costs]
        median = statistics.median(ns)
        spread = f"{median:.1f} ({min(ns):.1f} to {max(ns):.1f})"
        print(f"{50 * scale:5}  {176 * scale:8}  {spread:36}  {median * 50 * scale / 1e4:.3f}")
