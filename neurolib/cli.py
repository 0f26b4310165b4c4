"""The `neurolib` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from .errors import InputError, NeurolibError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. The exit status is 2 for bad input, and 1 for a computation that failed."""
    options = _parser().parse_args(arguments)
    try:
        _dispatch(options)
    except (NeurolibError, OSError) as error:
        print(f"neurolib {options.command}: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130
    return 0


def _dispatch(options: argparse.Namespace) -> None:
    # Imported here so that --help does not wait for Jupyter.
    from .publishing import _commands

    match options.command:
        case "build":
            _commands.build_book()
        case "run":
            _commands.run_chapter(options.chapter, dict(options.parameter))
        case "refresh":
            _commands.refresh_chapter(options.chapter, options.source, prose=options.prose)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="neurolib", description="Bursts and Bifurcations")
    parser.add_argument("--version", action="version", version=version("bursts-and-bifurcations"))
    commands = parser.add_subparsers(dest="command", required=True)

    def add_command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary)

    add_command("build", "run every chapter and write the book to _build/html")

    run = add_command("run", "run one chapter with other parameters, into _build/runs")
    run.add_argument("chapter", help="a notebook's name, such as on_off_firing")
    run.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="a new value for a name in the notebook's parameters cell; may be repeated",
    )

    refresh = add_command("refresh", "run one chapter and store its results as the references")
    refresh.add_argument("chapter", help="a notebook's name, such as on_off_firing")
    refresh.add_argument(
        "--from",
        dest="source",
        type=Path,
        metavar="FILE",
        help="replace the notebook's cells by those of a notebook or a percent-format script",
    )
    refresh.add_argument(
        "--prose",
        action="store_true",
        help="only the text has changed: reuse the outputs of the last refresh",
    )
    return parser


if __name__ == "__main__":
    sys.exit(main())
