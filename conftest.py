"""How nbval checks the notebooks: strictly against their references, and on stable text only."""

import pytest

from neurolib.publishing._execution import kernel_environment

# What readers see holds computed digits, which differ between processors. The numbers are compared
# by `Chapter`, with tolerances, and nbval compares the plain text beside them.
UNCOMPARED = ("text/markdown", "text/html", "text/latex", "image/svg+xml", "stderr")


def pytest_collectstart(collector):
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += UNCOMPARED


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    # A notebook's kernel starts while its first cell is set up, and inherits the environment.
    with pytest.MonkeyPatch.context() as patch:
        if item.path.suffix == ".ipynb":
            for name, value in kernel_environment("strict").items():
                patch.setenv(name, value)
        return (yield)
