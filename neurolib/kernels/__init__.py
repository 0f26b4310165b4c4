"""From a `Model` to machine code: SIMD lanes, vector maths, random numbers and a disk cache."""

from neurolib.kernels.field import VectorField

__all__ = ["VectorField"]
