"""Signatures of periodic mixed-mode oscillations, and their Farey arithmetic."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from numbers import Integral

from neurolib.errors import InputError

_POWER = r"\^(?:(\d+)|\{(\d+)\})"
_BLOCK = re.compile(rf"([1-9]\d*){_POWER}")
_GROUP = re.compile(rf"\(([^()]+)\)(?:{_POWER})?")


@dataclass(frozen=True, init=False, repr=False)
class Signature:
    """One period of a mixed-mode oscillation. L^S is L spikes followed by S small peaks.

    A period has no beginning, so signatures that differ by a rotation are equal. Adding two
    concatenates them, and the firing number of the sum is the Farey sum of theirs.

    >>> Signature("1^1 1^2 1^1") == Signature("1^2 (1^1)^2")
    True
    >>> Signature("1^11") + Signature("1^10"), Signature("1^11 1^10").firing_number
    (Signature('1^11 1^10'), Fraction(21, 23))
    >>> Signature("1^5 1^0")
    Signature('2^5')

    Attributes:
        counts: The number of small peaks after each spike, in the rotation that sorts last.
            A signature may be made from such a list instead of text.
    """

    counts: tuple[int, ...]

    def __init__(self, pattern: str | Iterable[int]) -> None:
        if not isinstance(pattern, Iterable):
            raise InputError(f"A signature is text such as '1^3', or a list, not {pattern!r}.")
        counts = _parse(pattern) if isinstance(pattern, str) else list(pattern)
        if not counts or not all(isinstance(n, Integral) and n >= 0 for n in counts):
            raise InputError(
                "A signature needs one or more spikes, each with a whole number of small peaks "
                f"that is not negative. {pattern!r} is not one."
            )
        counts = [int(n) for n in counts]
        rotations = (counts[i:] + counts[:i] for i in range(len(counts)))
        object.__setattr__(self, "counts", tuple(max(rotations)))

    @property
    def large(self) -> int:
        """The number of spikes in a period."""
        return len(self.counts)

    @property
    def small(self) -> int:
        """The number of small peaks in a period."""
        return sum(self.counts)

    @property
    def firing_number(self) -> Fraction:
        """The share of a period's peaks that are small."""
        return Fraction(self.small, self.large + self.small)

    def determinant(self, other: Signature) -> int:
        """|p1 q2 - p2 q1| for p small peaks among q. It is 1 between Farey neighbours."""
        return abs(self.small * other.large - other.small * self.large)

    def text(self, *, merge: bool = True, latex: bool = False) -> str:
        """The signature in writing. Without `merge`, 3^1 is spelled out as 1^1 (1^0)^2."""

        def power(base: object, exponent: int) -> str:
            return f"{base}^{{{exponent}}}" if latex else f"{base}^{exponent}"

        blocks = self._merged() if merge and self.small else [(1, n) for n in self.counts]
        runs = ((power(*block), len(list(same))) for block, same in groupby(blocks))
        words = [word if times == 1 else power(f"({word})", times) for word, times in runs]
        return (r"\," if latex else " ").join(words)

    def _merged(self) -> list[tuple[int, int]]:
        """(L, S) for each row of spikes. The last spikes of a period run on into its first."""
        ends = [i for i, n in enumerate(self.counts) if n]
        starts = [ends[-1] - self.large, *ends[:-1]]
        return [(end - start, self.counts[end]) for start, end in zip(starts, ends, strict=True)]

    def __add__(self, other: Signature) -> Signature:
        if not isinstance(other, Signature):
            return NotImplemented
        return Signature(self.counts + other.counts)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"Signature({self.text()!r})"


def _parse(text: str) -> list[int]:
    flat, replaced = text, 1
    while replaced:
        flat, replaced = _GROUP.subn(lambda m: f" {m[1]} " * int(m[2] or m[3] or 1), flat)
    counts = []
    for word in flat.split():
        if not (block := _BLOCK.fullmatch(word)):
            raise InputError(
                f"Cannot read {word!r} in the signature {text!r}. Write blocks L^S with spaces "
                "between them, and repeats in brackets, as in '1^2 (1^1)^3'."
            )
        counts += [0] * (int(block[1]) - 1) + [int(block[2] or block[3])]
    return counts
