"""Plain functions of arrays: spike times and sampled signals in, numbers out. Times are in ms."""

# SciPy is imported inside the functions that use it, so that this package loads quickly.
from .coherence import (
    EscapeLaw,
    SpectralPeak,
    correlation_time,
    fit_escape_law,
    power_spectrum,
    spectral_peak,
)
from .mixed_modes import MixedMode, local_maxima, mixed_mode
from .predictability import autocorrelation, prediction_error, return_map
from .signatures import Signature
from .train_report import TrainReport, analyse_train
from .trains import Bursts, find_pause, intervals, split_bursts

__all__ = [
    "Bursts",
    "EscapeLaw",
    "MixedMode",
    "Signature",
    "SpectralPeak",
    "TrainReport",
    "analyse_train",
    "autocorrelation",
    "correlation_time",
    "find_pause",
    "fit_escape_law",
    "intervals",
    "local_maxima",
    "mixed_mode",
    "power_spectrum",
    "prediction_error",
    "return_map",
    "spectral_peak",
    "split_bursts",
]
