"""Simulation and bifurcation analysis of small neuron models written in XPPAUT's syntax."""

import lazy_loader

# The public names stand in __init__.pyi. They load on first use, so that a script that only
# simulates never waits for Matplotlib.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
