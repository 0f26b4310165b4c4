"""Populations of cells, joined by conductance synapses and driven by stimuli."""

from neurolib.simulation.networks.network import Network
from neurolib.simulation.networks.results import NetworkRun
from neurolib.simulation.networks.running import simulate_network, sweep_networks
from neurolib.simulation.networks.stimuli import Pulses, Signal

__all__ = ["Network", "NetworkRun", "Pulses", "Signal", "simulate_network", "sweep_networks"]
