import numpy as np
import pytest

import neurolib as nl


@pytest.fixture(scope="module")
def spike_train():
    t = np.arange(1_000_000) * 0.01
    y = np.sin(t)
    y[137::997] = 50
    y[500::1499] = -50
    return t, y


def test_spikes_one_sample_wide_all_survive(spike_train):
    t, y = spike_train
    shown_t, shown_y = nl.plot.trace(t, y).get_data()
    assert len(shown_t) < len(t) / 100
    np.testing.assert_array_equal(shown_t[abs(shown_y) == 50], t[abs(y) == 50])


def test_zooming_in_brings_back_every_sample(spike_train):
    t, y = spike_train
    fig, ax = nl.plot.figure()
    line = nl.plot.trace(t, y, ax=ax, lw=2, color="k")
    assert ax.get_xlim() == (t[0], t[-1])
    ax.set_xlim(20, 30)
    fig.canvas.draw()
    assert set(t[2000:3001]) <= set(line.get_xdata())


@pytest.mark.parametrize(("t", "y"), [([0, 1], [1]), ([1, 0], [1, 2]), ([], [])])
def test_bad_samples_are_refused(t, y):
    with pytest.raises(nl.InputError):
        nl.plot.trace(t, y)
