import _thread
import signal
import threading
from contextlib import contextmanager

import pytest


@pytest.fixture
def ctrl_c():
    """A block that is interrupted soon after it starts, and must stop with all its threads."""

    @contextmanager
    def interrupted():
        threads = threading.active_count()
        timer = threading.Timer(0.3, _thread.interrupt_main)
        try:
            with pytest.raises(KeyboardInterrupt):
                timer.start()
                yield
        finally:
            timer.cancel()
            timer.join()
        assert threading.active_count() <= threads

    # A shell starts background jobs with SIGINT ignored, and the block would then never end.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield interrupted
    signal.signal(signal.SIGINT, inherited)
