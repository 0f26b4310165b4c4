"""Counter-based normal deviates: each is a pure function of seed, member, channel and step.

No generator state passes from one trajectory to another, so results cannot depend on threads,
blocks or chunks. The bits come from Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011).
"""

import math
from collections.abc import Sequence

from neurolib.kernels.lanes import Bits, Lanes
from neurolib.kernels.maths import log_of_normal, rotate, sqrt

_LOW = 2**32 - 1
_MULTIPLIERS = (0xD2511F53, 0xCD9E8D57)
_KEY_INCREMENTS = (0x9E3779B9, 0xBB67AE85)
_ROUNDS = 10


def philox(counter: Sequence[Bits], key: Sequence[Bits]) -> list[Bits]:
    """Four random 32-bit words from four counter words and two key words.

    Only the low half of each word counts. The high half is masked where a product needs it.
    """
    a, b, c, d = counter
    for _ in range(_ROUNDS):
        first, second = (a & _LOW) * _MULTIPLIERS[0], (c & _LOW) * _MULTIPLIERS[1]
        a, b, c, d = (second >> 32) ^ b ^ key[0], second, (first >> 32) ^ d ^ key[1], first
        key = [word + increment for word, increment in zip(key, _KEY_INCREMENTS, strict=True)]
    return [word & _LOW for word in (a, b, c, d)]


def normal_pair(seed: Bits, member: Bits, channel: int, draw: Bits) -> tuple[Lanes, Lanes]:
    """Two independent standard normal deviates, by the Box-Muller transform."""
    a, b, c, d = philox([draw, draw >> 32, member, member.like(channel)], [seed, seed >> 32])
    radius = sqrt(-2.0 * log_of_normal(2.0 - _from_one_to_two(a, b)))
    # The two lowest bits of d are not in the fraction, and choose the quadrant.
    sine, cosine = rotate((_from_one_to_two(c, d) - 1.5) * (math.pi / 2), d)
    return radius * cosine, radius * sine


def _from_one_to_two(high: Bits, low: Bits) -> Lanes:
    """A uniform number in [1, 2) with 52 random bits."""
    return ((high << 20) | (low >> 12) | (1023 << 52)).as_double()
