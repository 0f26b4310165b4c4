"""The progress bar of long work."""

import os
from typing import Any

from tqdm import tqdm

_QUIET_SECONDS = 2


class _Bar(tqdm):
    # No monitor thread: the work reports often enough by itself.
    monitor_interval = 0


def progress_bar(total: float, description: str) -> Any:
    """A bar that appears only if the work lasts, and never with `NEUROLIB_PROGRESS=0`."""
    return _Bar(
        # Sums of fractions may overshoot by round-off, which tqdm would warn about.
        total=total * (1 + 1e-9),
        desc=description,
        delay=_QUIET_SECONDS,
        leave=False,
        miniters=0,
        bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed} so far, {remaining} to go",
        disable=os.environ.get("NEUROLIB_PROGRESS") == "0",
    )
