"""What both commands do alike: a figure that replaces no input, warnings, tables and JSON."""

import argparse
import json
import os
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

from ..errors import InputError, NeurolibWarning

_FORMATS = (".png", ".pdf", ".svg")


def add_output_arguments(parser: argparse.ArgumentParser, ending: str) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FIGURE",
        help=f"a .png, .pdf or .svg file (default: FILE's stem and _{ending}.png, in this folder)",
    )
    parser.add_argument("--json", action="store_true", help="print the results as JSON")


def figure_path(options: argparse.Namespace) -> Path:
    """Where the figure goes, checked before any work starts."""
    path: Path = options.output or Path(f"{options.file.stem}_{options.command}.png")
    if path.exists() and options.file.exists() and path.samefile(options.file):
        raise InputError(f"The figure would overwrite the input {options.file}. Change --output.")
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"--output must end in {', '.join(_FORMATS)}, and {path} does not.")
    if path.is_dir() or not (path.parent.is_dir() and os.access(path.parent, os.W_OK)):
        raise InputError(f"Cannot write the figure to {path}. Give another place with --output.")
    return path


def save_figure(draw: Callable[[], Any], path: Path) -> None:
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    figure, picture = draw(), BytesIO()
    # Drawn in memory first, so that a failure leaves an earlier figure whole.
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=200)
    plt.close(figure)
    path.write_bytes(picture.getvalue())


@contextmanager
def collected_warnings(command: str, reword: Callable[[str], str] = str) -> Iterator[list[str]]:
    """Print each of the library's warnings once, without a source line, and list them."""
    messages: list[str] = []

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if (text := reword(str(message))) not in messages:
            messages.append(text)
            print(f"neurolib {command}: warning: {text}", file=sys.stderr)

    with warnings.catch_warnings():
        warnings.simplefilter("always", NeurolibWarning)
        warnings.showwarning = show
        yield messages


def print_json(results: Mapping[str, Any]) -> None:
    print(json.dumps(results, indent=2, allow_nan=False))


def print_rows(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  " + "  ".join(map(str.ljust, row, widths)).rstrip())
