"""Integration in time: single runs, sweeps and networks."""

from neurolib.simulation.batch import Peaks
from neurolib.simulation.run import Run, simulate
from neurolib.simulation.scan import Scan, sweep

__all__ = ["Peaks", "Run", "Scan", "simulate", "sweep"]
