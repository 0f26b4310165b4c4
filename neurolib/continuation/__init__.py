"""Numerical continuation of equilibria, cycles and their bifurcations."""

from neurolib.continuation.branch import Branch
from neurolib.continuation.orbit import Orbit
from neurolib.continuation.point import Point
from neurolib.continuation.problem import Stop

__all__ = ["Branch", "Orbit", "Point", "Stop"]
