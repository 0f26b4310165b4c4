import numpy as np
import pytest
from scipy import stats

from neurolib.kernels.random import normal_pair, philox


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        # Known answers published with Random123.
        (0, [0x6627E8D5, 0xE169C58D, 0xBC57AC4C, 0x9B00DBD8]),
        (0xFFFFFFFF, [0x408F276D, 0x41C83B0E, 0xA20BC7C6, 0x6D5451FD]),
    ],
)
def test_philox_gives_its_known_answers(on_lanes, word, expected):
    def words(x):
        return [result.as_double() for result in philox([x.as_bits()] * 4, [x.as_bits()] * 2)]

    found = on_lanes(words, np.array([word], np.uint64), name="philox", results=4)
    assert found.view(np.uint64).ravel().tolist() == expected


def test_deviates_are_normal_and_independent(on_lanes):
    def deviates(seed, member, draw):
        counters = seed.as_bits(), member.as_bits(), draw.as_bits()
        return [z for channel in (0, 1) for z in normal_pair(*counters[:2], channel, counters[2])]

    count = 200_000
    draws = np.arange(count)
    streams = np.concatenate(
        [
            on_lanes(
                deviates, 0 * draws + seed, 0 * draws + member, draws, name="normal", results=4
            )
            for seed, member in [(1, 0), (1, 1), (2, 0)]
        ]
    )
    pooled = streams.ravel()
    assert stats.kstest(pooled, "norm").pvalue > 1e-3
    in_the_tails = int((abs(pooled) > 4).sum())
    assert stats.binomtest(in_the_tails, len(pooled), 2 * stats.norm.sf(4)).pvalue > 1e-3
    for series in (streams, streams**2):
        correlations = np.corrcoef(np.r_[series[:, 1:], series[:, :-1]]) - np.eye(2 * len(series))
        assert abs(correlations).max() < 5 / np.sqrt(count)
