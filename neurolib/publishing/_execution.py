"""Running a notebook with papermill, on this very interpreter, and measuring what it costs."""

import re
import sys
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import ipykernel.kernelspec
import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode

from ..errors import ComputationError
from ._chapter import MODE_VARIABLE
from ._notebooks import is_stderr, normalised, outputs_of

# Run in the kernel after the last cell. ru_maxrss counts bytes on macOS and kibibytes elsewhere.
_USAGE_CELL = """
def _usage():
    import os, sys
    if sys.platform == "win32":
        import psutil
        peak = psutil.Process().memory_info().peak_wset
    else:
        import resource
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        peak *= 1 if sys.platform == "darwin" else 1024
    return f"{sum(os.times()[:4]):.0f} s CPU, {peak / 1e9:.2f} GB peak memory"
_usage()
"""


def kernel_environment(mode: str) -> dict[str, str]:
    """What makes a kernel's output the same for every user."""
    return {
        MODE_VARIABLE: mode,
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "NEUROLIB_PROGRESS": "0",
    }


def execute(
    notebook: NotebookNode,
    destination: Path,
    *,
    folder: Path,
    mode: str,
    parameters: Mapping[str, Any] | None = None,
) -> NotebookNode:
    """Run a notebook in `folder`. It is saved to `destination` whether or not it gets through."""
    # An orderly shutdown starts with an interrupt, which the kernel may log as an error.
    command = ipykernel.kernelspec.make_ipkernel_cmd(extra_arguments=["--log-level=CRITICAL"])
    spec = KernelSpec(argv=command, language="python", env=kernel_environment(mode))

    class Manager(AsyncKernelManager):
        # An installed kernel named python3 may belong to any other environment.
        kernel_spec = spec

    chapter = destination.stem
    measured = normalised(notebook)
    measured.cells.append(nbformat.v4.new_code_cell(_USAGE_CELL))
    destination.parent.mkdir(parents=True, exist_ok=True)
    print(f"{chapter}: running", flush=True)
    start = time.perf_counter()
    try:
        executed = papermill.execute_notebook(
            measured,
            # papermill treats the path as a format string.
            str(destination).replace("{", "{{").replace("}", "}}"),
            parameters=dict(parameters or {}),
            cwd=folder,
            kernel_manager_class=Manager,
            progress_bar=sys.stderr.isatty(),
            request_save_on_cell_execute=False,
        )
    except papermill.PapermillExecutionError as error:
        traceback = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error.traceback))
        raise ComputationError(
            f"{chapter} failed in code cell {error.exec_count}:\n{traceback}\n"
            f"The notebook up to that cell is {destination}"
        ) from None
    except DeadKernelError:
        raise ComputationError(f"The kernel of {chapter} died, perhaps out of memory.") from None
    usage = executed.cells.pop()
    if not usage.outputs:
        raise ComputationError(f"{chapter} was interrupted before its last cell.")
    cost = usage.outputs[-1].data["text/plain"].strip("'")
    print(f"{chapter}: {time.perf_counter() - start:.0f} s wall, {cost}", flush=True)
    for output in filter(is_stderr, outputs_of(executed)):
        print(f"{chapter} warned: {output.text.rstrip()}", file=sys.stderr)
    executed = normalised(executed)
    nbformat.write(executed, destination)
    return executed
