import numpy as np
import pytest
from scipy.signal import lfilter

from neurolib import InputError
from neurolib.analysis import autocorrelation, prediction_error, return_map


def logistic(count):
    x = [0.3]
    for _ in range(count - 1):
        x.append(4 * x[-1] * (1 - x[-1]))
    return np.array(x)


def noise(*shape):
    return np.random.default_rng(0).standard_normal(shape)


def test_the_return_map_of_a_map_is_its_graph():
    x, y = return_map(logistic(50))
    assert y == pytest.approx(4 * x * (1 - x))
    assert return_map([1, 2, 3, 4], lag=3)[1].tolist() == [4]


def test_autocorrelation_is_the_direct_sum():
    x = noise(101) + 7
    direct = np.correlate(x - x.mean(), x - x.mean(), "full")[100:151]
    assert autocorrelation(x, 50) == pytest.approx(direct / direct[0])


def test_autocorrelation_of_autoregressive_trials_decays_geometrically():
    trials = lfilter([1], [1, -0.8], noise(8, 20_000))
    assert autocorrelation(trials, 10) == pytest.approx(0.8 ** np.arange(11), abs=0.015)


def test_prediction_error_follows_its_definition():
    x, dimension, steps, count = noise(205), 3, 3, 10
    starts = range(len(x) - dimension - steps + 1)
    errors, baseline = [], []
    for n in starts:
        distance = [np.linalg.norm(x[j : j + dimension] - x[n : n + dimension]) for j in starts]
        nearest = np.argsort(distance)[1 : count + 1]
        ahead = dimension + np.arange(steps)
        errors.append(np.mean([x[j + ahead] for j in nearest], axis=0) - x[n + ahead])
        baseline.append(x.mean() - x[n + ahead])
    expected = np.linalg.norm(errors, axis=0) / np.linalg.norm(baseline, axis=0)
    assert prediction_error(x, steps=3, dimension=3, fraction=0.05) == pytest.approx(expected)


def test_chaos_is_predictable_at_first_although_uncorrelated():
    x = logistic(4000)
    error = prediction_error(x)
    assert np.abs(autocorrelation(x, 9)[1:]).max() < 0.06
    assert error[0] < 0.05 and error[-1] > 0.95
    # The Lyapunov exponent is log 2, so small errors at least double at each step.
    assert np.all(error[1:4] > 1.9 * error[:3])


def test_noise_is_unpredictable():
    assert prediction_error(noise(4000)) == pytest.approx(np.sqrt(1 + 1 / 40), abs=0.015)


def test_a_vector_does_not_predict_itself_when_others_equal_it():
    coin = np.sign(noise(3000))
    assert prediction_error(coin, dimension=1, fraction=0.002).min() > 0.98


def test_a_sample_of_vectors_gives_the_error_of_all():
    x = lfilter([1], [1, -0.8], noise(8000))
    assert prediction_error(x, max_vectors=3000) == pytest.approx(prediction_error(x), abs=0.03)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: prediction_error(noise(111)), "Too few values .*: 111, and it needs 112"),
        (lambda: prediction_error(np.ones(500)), "all equal"),
        (lambda: prediction_error(noise(500), fraction=1), "1% is written 0.01"),
        (lambda: prediction_error(noise(500), dimension=2.5), "whole number"),
        (lambda: prediction_error(noise(500), max_vectors=10), "at least 100"),
        (lambda: autocorrelation(noise(10), 9), "Too few values"),
        (lambda: return_map([1]), "Too few values"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
