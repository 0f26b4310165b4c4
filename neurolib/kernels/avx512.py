"""2^z in the instructions that AVX-512 has for it: a table in registers, and exact scaling."""

from typing import Any

from llvmlite import ir
from numba.core import cgutils

from neurolib.kernels.lanes import (
    DOUBLE,
    INDEX,
    Lanes,
    concatenate,
    fma,
    polynomial,
    select_lanes,
)

_LANES = 8
_DOUBLES = ir.VectorType(DOUBLE, _LANES)
_EVERY_LANE = ir.IntType(8)(255)
_USUAL_ROUNDING, _ROUND_DOWN, _ROUND_DOWN_TO_SIXTEENTHS = INDEX(4), INDEX(9), INDEX(0x49)

_ROOTS = [2 ** (j / 16) for j in range(16)]
# (2^r - 1)/r for 0 <= r < 1/16, by least squares on Chebyshev nodes
_SERIES = (
    *(0.6931471805599374, 0.24022650696153344, 0.05550410841478974),
    *(0.009618140947379008, 0.001333072204174434, 0.00015737345759630453),
)


def exp2(z: Lanes) -> Lanes:
    eights = [
        select_lanes(z, [(first + lane) % z.width for lane in range(_LANES)])
        for first in range(0, z.width, _LANES)
    ]
    return select_lanes(concatenate([_exp2_of_eight(eight) for eight in eights]), range(z.width))


def _exp2_of_eight(z: Lanes) -> Lanes:
    """With z = k + j/16 + r, the result is 2^k times the j-th root times 2^r."""

    def instruction(name: str, *operands: Any) -> Lanes:
        kind = ir.FunctionType(_DOUBLES, [operand.type for operand in operands])
        symbol = f"llvm.x86.avx512.{name}.pd.512"
        function = cgutils.get_or_insert_function(z.builder.module, kind, symbol)
        return z.wrap(z.builder.call(function, operands))

    unmasked = (z.value, _EVERY_LANE, _USUAL_ROUNDING)
    r = instruction("mask.reduce", z.value, _ROUND_DOWN_TO_SIXTEENTHS, *unmasked)
    # This sum's last bit is worth 1/16, so its four lowest bits are j.
    j = instruction("add", z.value, z.like(1.5 * 2**48).value, _ROUND_DOWN).as_bits()
    low, high = ir.Constant(_DOUBLES, _ROOTS[:_LANES]), ir.Constant(_DOUBLES, _ROOTS[_LANES:])
    root = instruction("vpermi2var", low, j.value, high)
    fraction = fma(root * r, polynomial(r, _SERIES), root)
    return instruction("mask.scalef", fraction.value, z.value, *unmasked)
