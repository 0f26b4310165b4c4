"""The `neurolib` command. Handlers import what they need, so that --help answers at once."""

import argparse
import re
import sys
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import TypeAlias

from ._commands import diagram, spikes
from .errors import InputError, NeurolibError

_Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
_Handler = Callable[[argparse.Namespace], None]

_CHAPTER_HELP = "a notebook's name, such as on_off_firing"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. The exit status is 2 for bad input, and 1 for a computation that failed."""
    parser = argparse.ArgumentParser(prog="neurolib", description="Bursts and Bifurcations")
    parser.add_argument("--version", action="version", version=version("bursts-and-bifurcations"))
    commands = parser.add_subparsers(dest="command", required=True)
    for add in _COMMANDS:
        add(commands)
    options = parser.parse_args(arguments)
    try:
        options.handler(options)
    except (NeurolibError, OSError) as error:
        print(f"neurolib {options.command}: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130
    return 0


def _command(
    commands: _Commands, name: str, handler: _Handler, summary: str
) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=summary, description=summary)
    parser.set_defaults(handler=handler)
    # By default argparse takes a value such as -1e-3 for an option.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    return parser


def _add_build(commands: _Commands) -> None:
    def build(options: argparse.Namespace) -> None:
        from .publishing._building import build_book

        build_book(force=options.force, jobs=options.jobs, repository=options.repository)

    summary = "run the chapters whose inputs changed, and write the book to _build/html"
    parser = _command(commands, "build", build, summary)
    parser.add_argument("--force", action="store_true", help="run unchanged chapters too")
    parser.add_argument(
        "--jobs",
        type=int,
        metavar="N",
        help="chapters to run at once (default: as many as cores and memory allow)",
    )
    parser.add_argument(
        "--repository",
        metavar="URL",
        help="the address for Binder buttons (default: from the CI environment or the git remote)",
    )


def _add_run(commands: _Commands) -> None:
    def run(options: argparse.Namespace) -> None:
        from .publishing._commands import run_chapter

        run_chapter(options.chapter, dict(options.parameter))

    summary = "run one chapter with other parameters, into _build/runs"
    parser = _command(commands, "run", run, summary)
    parser.add_argument("chapter", help=_CHAPTER_HELP)
    parser.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="a new value for a name in the notebook's parameters cell; may be repeated",
    )


def _add_refresh(commands: _Commands) -> None:
    def refresh(options: argparse.Namespace) -> None:
        from .publishing._commands import refresh_chapter

        refresh_chapter(options.chapter, options.source, prose=options.prose)

    summary = "run one chapter and store its results as the references"
    parser = _command(commands, "refresh", refresh, summary)
    parser.add_argument("chapter", help=_CHAPTER_HELP)
    parser.add_argument(
        "--from",
        dest="source",
        type=Path,
        metavar="FILE",
        help="replace the notebook's cells by those of a notebook or a percent-format script",
    )
    parser.add_argument(
        "--prose",
        action="store_true",
        help="only the text has changed: reuse the outputs of the last refresh",
    )


def _add_own_files(commands: _Commands) -> None:
    for name, module in (("diagram", diagram), ("spikes", spikes)):
        module.add_arguments(_command(commands, name, module.run, module.SUMMARY))


_COMMANDS: list[Callable[[_Commands], None]] = [
    _add_build,
    _add_run,
    _add_refresh,
    _add_own_files,
]

if __name__ == "__main__":
    sys.exit(main())
