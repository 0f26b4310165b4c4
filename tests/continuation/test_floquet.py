"""Eigenvalues of long matrix products whose answer is known by construction."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from neurolib.continuation.floquet import product_eigenvalues


def disguised(blocks, seed):
    """Factors whose product is similar to that of `blocks`, each in frames of its own."""
    rng = np.random.default_rng(seed)
    frames = np.linalg.qr(rng.normal(size=blocks.shape)).Q
    return np.roll(frames, -1, axis=0) @ blocks @ frames.transpose(0, 2, 1)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.lists(st.integers(-250, 250), min_size=1, max_size=8, unique=True), st.integers(0, 99))
def test_each_eigenvalue_has_relative_accuracy(decades, seed):
    rng, count, n = np.random.default_rng(seed), 300, len(decades)
    decades = np.sort(decades)[::-1]
    signs = rng.choice([-1, 1], n)
    blocks = (np.eye(n) + np.triu(rng.normal(0, 0.02, (count, n, n)), 1)) * 10 ** (decades / count)
    blocks[0] *= signs
    computed = product_eigenvalues(disguised(blocks, seed))
    assert computed / (signs * 10.0**decades) == pytest.approx(np.ones(n), rel=1e-6)


def test_a_pair_on_the_unit_circle_survives_between_extremes():
    count, angle = 200, 0.01
    block = np.diag([10**0.5, 0, 0, 10**-0.8])
    block[1:3, 1:3] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
    computed = product_eigenvalues(disguised(np.tile(block, (count, 1, 1)), seed=1))
    assert computed / [1e100, np.exp(2j), np.exp(-2j), 1e-160] == pytest.approx(
        np.ones(4), rel=1e-9
    )
