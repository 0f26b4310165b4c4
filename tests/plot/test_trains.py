import numpy as np
import pytest

from neurolib import InputError, plot
from neurolib.analysis import analyse_train


def bursty(count):
    rng = np.random.default_rng(0)
    gaps = np.where(rng.random(count) < 0.1, 200 + rng.exponential(800, count), 100)
    return np.cumsum(gaps * rng.normal(1, 0.05, count))


def texts(fig):
    return " ".join(text.get_text().replace("\n", " ") for ax in fig.axes for text in ax.texts)


def test_six_labelled_panels_show_the_report():
    report = analyse_train(bursty(2000))
    fig = plot.train(report)
    assert len(fig.axes) == 6 and all(ax.get_xlabel() and ax.get_ylabel() for ax in fig.axes)
    series, histogram, _, prediction, _, _ = fig.axes
    assert series.lines[0].get_ydata().max() == report.intervals.max()
    assert histogram.patches[0].get_data().values.sum() == 1999
    assert prediction.lines[1].get_ydata().tolist() == report.prediction_error.tolist()


@pytest.mark.parametrize("spikes", [[0, 10], [0, 10, 500], np.arange(30.0)])
def test_a_short_train_gets_reasons_in_place_of_results(spikes):
    fig = plot.train(analyse_train(spikes, pause=100))
    fig.canvas.draw()
    assert "Too few intervals for the prediction error" in texts(fig)
    assert not fig.axes[3].lines and not fig.axes[4].lines


def test_chosen_panels_go_to_given_axes():
    report = analyse_train(bursty(200))
    fig, (left, right) = plot.figure(1, 2)
    assert plot.train(report, axes={"return_map": right}) is fig
    assert right.lines and not left.lines
    with pytest.raises(InputError, match="Did you mean 'histogram'"):
        plot.train(report, axes={"histgram": left})
    with pytest.raises(InputError, match="analyse_train"):
        plot.train(bursty(200))
