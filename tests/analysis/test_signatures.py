from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from neurolib.analysis import Signature
from neurolib.errors import InputError

counts = st.lists(st.integers(0, 12), min_size=1, max_size=8)
quick = settings(derandomize=True, max_examples=60, deadline=None)


@pytest.mark.parametrize(
    ("text", "expected", "merged", "spelled_out"),
    [
        ("1^0", (0,), "1^0", "1^0"),
        ("2^0", (0, 0), "(1^0)^2", "(1^0)^2"),
        ("1^1 1^2 1^1", (2, 1, 1), "1^2 (1^1)^2", "1^2 (1^1)^2"),
        ("1^{11}(1^{10})^2", (11, 10, 10), "1^11 (1^10)^2", "1^11 (1^10)^2"),
        ("1^1(1^0)^12", (1,) + (0,) * 12, "13^1", "1^1 (1^0)^12"),
        ("2^5 3^1", (5, 0, 0, 1, 0), "2^5 3^1", "1^5 (1^0)^2 1^1 1^0"),
        ("((1^2)^2 1^1)^2", (2, 2, 1, 2, 2, 1), "(1^2)^2 1^1 (1^2)^2 1^1", None),
    ],
)
def test_reading_and_writing(text, expected, merged, spelled_out):
    signature = Signature(text)
    assert signature.counts == expected
    assert str(signature) == merged
    assert signature.text(merge=False) == (spelled_out or merged)


def test_latex():
    assert Signature([10, 11, 10]).text(latex=True) == r"1^{11}\,(1^{10})^{2}"


def test_order_and_doubling_matter():
    assert Signature("1^2 1^2 1^1 1^1") != Signature("1^2 1^1 1^2 1^1")
    assert Signature("(1^4)^2") != Signature("1^4")


def test_farey_arithmetic():
    left, right = Signature("1^11"), Signature("1^10")
    assert (left + right + right).firing_number == Fraction(31, 34)
    assert left.determinant(right) == 1
    assert left.determinant(Signature("1^8")) == 3


@quick
@given(counts, st.integers(0, 7))
def test_rotation_and_writing_change_nothing(word, shift):
    signature = Signature(word)
    assert {signature, Signature(word[shift:] + word[:shift])} == {signature}
    assert Signature(signature.text()) == Signature(signature.text(merge=False)) == signature


@quick
@given(counts, counts)
def test_a_sum_lies_between_its_parts_and_keeps_their_determinant(first, second):
    a, b = Signature(first), Signature(second)
    low, high = sorted([a.firing_number, b.firing_number])
    assert low <= (a + b).firing_number <= high
    assert (a + b).determinant(a) == b.determinant(a) == a.determinant(b)


@pytest.mark.parametrize("bad", ["", "0^3", "1^21^1", "1^2 (1^1", "1^-1", [], [1.5], [-1], 3])
def test_bad_patterns(bad):
    with pytest.raises(InputError, match="signature"):
        Signature(bad)
