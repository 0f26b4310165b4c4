"""Plain functions of arrays: spike times and sampled signals in, numbers out. Times are in ms."""

# SciPy is imported inside the functions that use it, so that this package loads quickly.
from .burst_cycles import BurstStatistics, burst_statistics
from .coherence import (
    EscapeLaw,
    SpectralPeak,
    correlation_time,
    fit_escape_law,
    power_spectrum,
    spectral_peak,
)
from .impedance import Impedance, Resonance, linear_impedance, zap_impedance
from .mixed_modes import MixedMode, local_maxima, mixed_mode
from .predictability import autocorrelation, prediction_error, return_map
from .signatures import Signature
from .spike_files import read_spikes
from .train_report import TrainReport, analyse_train
from .trains import Bursts, find_pause, intervals, split_bursts

__all__ = [
    "BurstStatistics",
    "Bursts",
    "EscapeLaw",
    "Impedance",
    "MixedMode",
    "Resonance",
    "Signature",
    "SpectralPeak",
    "TrainReport",
    "analyse_train",
    "autocorrelation",
    "burst_statistics",
    "correlation_time",
    "find_pause",
    "fit_escape_law",
    "intervals",
    "linear_impedance",
    "local_maxima",
    "mixed_mode",
    "power_spectrum",
    "prediction_error",
    "read_spikes",
    "return_map",
    "spectral_peak",
    "split_bursts",
    "zap_impedance",
]
