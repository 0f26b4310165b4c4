"""Refuses results that would not fit in memory, before any work starts."""

import contextlib
from pathlib import Path

import psutil

from neurolib.errors import InputError

# Smaller requests are not worth a look at the system.
_ALWAYS_FITS = 2**26
# A container, such as Binder's, may allow far less than the machine has.
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def check_memory(needed: float, what: str, advice: str) -> None:
    if needed > _ALWAYS_FITS and needed > (free := _available()):
        raise InputError(
            f"{what} would take {needed / 1e9:,.1f} GB of memory, and {free / 1e9:.1f} GB are "
            f"free. {advice}"
        )


def _available() -> int:
    free = psutil.virtual_memory().available
    for path in _CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            free = min(free, int(Path(path).read_text()) - psutil.Process().memory_info().rss)
    return int(free)
