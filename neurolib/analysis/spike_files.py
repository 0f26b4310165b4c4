"""Spike times from a file as a lab saved it. What the file leaves open is asked, never guessed."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

import numpy as np

from ..errors import InputError, NeurolibWarning, unknown_name
from ._tables import Table, read_table

_MILLISECONDS = {"s": 1000.0, "ms": 1.0, "µs": 0.001, "min": 60_000.0}
_UNIT_WORDS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), "s"),
    **dict.fromkeys(("ms", "msec", "msecs", "millis", "millisecond", "milliseconds"), "ms"),
    **dict.fromkeys(("us", "µs", "μs", "usec", "microsecond", "microseconds"), "µs"),
    **dict.fromkeys(("min", "minutes"), "min"),
    **dict.fromkeys(("samples", "ticks", "frames"), "samples"),
}
# time (s), t/ms, time_s, time in ms, time ms and timeMs, but not "neuron S1" or "for 300 s".
_UNIT_IN_HEADING = re.compile(
    r"(?:[(\[/_] ?|\bin |^(?=\w+$)|(?<![0-9])[ .-](?=[a-zµμ]+$)|(?<=[a-z])(?=[A-Z][a-z]*$))"
    r"(?=([^\W\d_]+)(?![^\W_]))"
)
# In a title, "300 s" and "bin (ms): 5" do not give the unit of the data.
_UNIT_IN_TITLE = re.compile(
    r"(?:\bin |\bunits?\W{1,3}|[(\[])([^\W\d_]+)\b(?![)\]]?\W{0,3}\d)", re.I
)
_INTERVAL_WORDS = {"isi", "isis", "interval", "intervals", "interspike"}
_TIME_WORDS = {"t", "time", "times", "timestamp", "timestamps", "spiketime", "spiketimes"}
_GROUP_WORDS = {"unit", "cluster", "neuron", "cell", "channel", "electrode", "trial", "sweep"}
_SHORTEST_TYPICAL_INTERVAL = 0.5  # ms: under any neuron's refractory period
_LATEST_TIME = 1e15  # ms


@dataclass(frozen=True)
class Recording:
    """Spike times in ms, and how the file was read."""

    times: np.ndarray
    column: str
    unit: str
    intervals: bool


def read_spikes(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    column: str | int | None = None,
    where: Mapping[str, object] | None = None,
    intervals: bool | None = None,
    sort: bool = False,
    decimal: str | None = None,
) -> np.ndarray:
    """The spike times in a text, CSV or `.npy` file, in ms.

    The encoding, the separator, titles and headings are found from the file. Each option is
    needed only where the file is ambiguous, and the error then names it.

    Args:
        unit: "s" or "ms". By default from a heading such as "time (s)". Without one, a train
            that would be impossibly fast in ms is read in seconds, with a warning.
        column: A heading, or a position that counts from 1.
        where: Keeps the rows with these values, as in {"unit": 3}.
        intervals: Whether the values are intervals. Their train starts with a spike at 0.
        sort: Put times in order, and drop those that repeat.
        decimal: "." or ",".
    """
    return read_recording(path, unit, column, where or {}, intervals, sort, decimal).times


def read_recording(
    path: str | PathLike[str],
    unit: str | None,
    column: str | int | None,
    where: Mapping[str, object],
    intervals: bool | None,
    sort: bool,
    decimal: str | None,
) -> Recording:
    if not isinstance(path, str | PathLike):
        raise InputError(f"read_spikes takes a path, not {type(path).__name__}.")
    if unit not in (None, "s", "ms"):
        raise InputError(f'unit must be "s" or "ms", not {unit!r}.')
    if decimal not in (None, ".", ","):
        raise InputError(f'decimal must be "." or ",", not {decimal!r}.')
    table = read_table(Path(path), decimal)
    for name, value in where.items():
        table = _rows_where(table, _named_column(table, name), str(value))
    with np.errstate(all="ignore"):  # a column may hold inf
        index = _only_train(table) if column is None else _named_column(table, column)
    headed_as_intervals = bool(_words(table.headings[index] or table.preamble) & _INTERVAL_WORDS)
    table, values = _filled_rows(table, index, headed_as_intervals or bool(intervals))
    if intervals is None:
        intervals = headed_as_intervals
        if intervals and len(values) > 7 and np.all(np.diff(values) > 0):
            raise InputError(
                f"Column {table.title(index)} of {table.origin} is headed as intervals, but only "
                "ever rises, as times do. Give `intervals=True` or `intervals=False`."
            )
    times = _accumulated(table, values) if intervals else _in_order(table, values, sort)
    if len(times) < 2:
        raise InputError(
            f"Too few spikes in {table.origin}: {len(times)}, and an interval needs 2."
        )
    unit = _find_unit(table, index, float(np.median(np.diff(times))), unit)
    return Recording(times * _MILLISECONDS[unit], table.title(index), unit, intervals)


def _words(heading: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading)
    return set(re.findall(r"[^\W\d_]+", spaced.lower()))


def _named_column(table: Table, name: str | int) -> int:
    """A whole heading comes first, then a position, then a word of one heading."""
    key = str(name).strip().lower()
    whole = [n for n, heading in enumerate(table.headings) if heading.lower() == key]
    if not (whole and isinstance(name, str)) and re.fullmatch(r"-?[0-9]{1,9}", key):
        if not 1 <= int(key) <= len(table.columns):
            raise InputError(
                f"{table.origin} has the columns 1 to {len(table.columns)}, not {key}."
            )
        return int(key) - 1
    found = whole or [n for n, heading in enumerate(table.headings) if key in _words(heading)]
    if len(found) > 1:
        raise _which_column(table, found)
    if not found:
        raise InputError(unknown_name("column", name, filter(None, table.headings[:50])))
    return found[0]


def _which_column(table: Table, candidates: list[int]) -> InputError:
    listed = ", ".join(map(table.title, candidates[:12])) + ", ..." * (len(candidates) > 12)
    return InputError(
        f"{table.origin} has several columns that may hold the train: {listed}. "
        f"Choose one by heading or position, as in `column={candidates[0] + 1}`."
    )


def _labels(table: Table, column: int) -> np.ndarray:
    """A column as text, in which 3 and 3.0 are alike."""
    return np.array(
        [str(cell).strip().removesuffix(".0") for cell in table.columns[column]], object
    )


def _take(table: Table, rows: np.ndarray) -> Table:
    kept = rows.tolist()
    columns = [
        c[rows] if isinstance(c, np.ndarray) else [c[n] for n in kept] for c in table.columns
    ]
    return replace(table, columns=columns, places=[table.places[n] for n in kept])


def _rows_where(table: Table, column: int, value: str) -> Table:
    labels = _labels(table, column)
    rows = np.flatnonzero(labels == value.removesuffix(".0"))
    if not rows.size:
        known = ", ".join(list(dict.fromkeys(labels))[:20])
        raise InputError(f"No row has {value} in column {table.title(column)}. It has {known}.")
    return _take(table, rows)


def _only_train(table: Table) -> int:
    """The column that holds the train, if there can be no doubt."""
    numeric = [n for n in range(len(table.columns)) if table.is_numeric(n)]
    words = [_words(heading) for heading in table.headings]
    candidates = (
        [n for n in numeric if words[n] & _TIME_WORDS and not words[n] & _INTERVAL_WORDS]
        or [n for n in numeric if words[n] & _INTERVAL_WORDS]
        or [n for n, heading in enumerate(words) if heading & (_TIME_WORDS | _INTERVAL_WORDS)]
        or [n for n in numeric if len(numeric) > 1 and not _is_label(table.numbers(n))]
        or numeric
    )
    if not candidates:
        raise InputError(f"{table.origin} holds no column of numbers.")
    if len(candidates) > 1:
        raise _which_column(table, candidates)
    (chosen,) = candidates
    for other in range(len(table.columns)):
        names_groups = words[other] & _GROUP_WORDS or not (other in numeric or words[other])
        if other != chosen and names_groups:
            labels = list(dict.fromkeys(_labels(table, other)))
            if 1 < len(labels) < len(table.places) and not {"", *_UNIT_WORDS} & set(labels):
                raise InputError(
                    f"{table.origin} mixes {len(labels)} trains, by column {table.title(other)}. "
                    f'Choose one, as in `where={{"{other + 1}": "{labels[0]}"}}`, or pool them '
                    f"with `column={chosen + 1}`."
                )
    varying = [n for n in numeric if n != chosen and len(set(table.columns[n][:1000])) > 1]
    if (
        varying
        and _is_clock(table.numbers(chosen))
        and not all(_is_label(table.numbers(n)) or words[n] & _INTERVAL_WORDS for n in varying)
    ):
        raise InputError(
            f"Column {table.title(chosen)} of {table.origin} is evenly spaced, like the clock of "
            f"a sampled trace. If these are spike times, give `column={chosen + 1}`."
        )
    return chosen


def _is_label(values: np.ndarray) -> bool:
    """Whether a column only counts the rows, or never changes."""
    steps = np.diff(values)
    return bool(np.all(steps == 0) or (np.all(steps == 1) and values[0] in (0, 1)))


def _is_clock(values: np.ndarray) -> bool:
    steps = np.diff(values)
    return len(steps) > 2 and bool(np.ptp(steps) < 1e-3 * np.median(steps))


def _filled_rows(table: Table, column: int, intervals: bool) -> tuple[Table, np.ndarray]:
    """A column's values and their places. It may end early, but have no gap."""
    if isinstance(table.columns[column], np.ndarray) and not table.is_numeric(column):
        raise InputError(f"Column {table.title(column)} of {table.origin} holds no real numbers.")
    values = table.numbers(column)
    filled = np.flatnonzero(~np.isnan(values))
    # In a table with a row for each spike, the first has no interval.
    first = int(intervals and len(table.columns) > 1 and np.isnan(values[0]))
    rows = slice(first, filled[-1] + 1 if filled.size else 0)
    table, values = replace(table, places=table.places[rows]), values[rows]
    if (bad := np.flatnonzero(~(np.abs(values) < _LATEST_TIME))).size:
        found = "is missing" if np.isnan(values[bad[0]]) else f"is {values[bad[0]]:g}"
        raise table.error(bad[0], f"The value {found}. Give it or remove the row.")
    return table, values


def _accumulated(table: Table, gaps: np.ndarray) -> np.ndarray:
    if (bad := np.flatnonzero(gaps <= 0)).size:
        raise table.error(bad[0], f"An interval must be positive, not {gaps[bad[0]]:g}.")
    return np.append(0.0, np.cumsum(gaps))


def _in_order(table: Table, times: np.ndarray, sort: bool) -> np.ndarray:
    if sort:
        distinct = np.unique(times)
        if repeats := len(times) - len(distinct):
            _warn(f"Dropped {repeats} repeated spike time(s) of {table.origin}.")
        return distinct
    if (bad := np.flatnonzero(np.diff(times) <= 0)).size:
        before, after = times[bad[0] : bad[0] + 2]
        raise table.error(
            bad[0] + 1,
            f"The times are not sorted: {after:.10g} follows {before:.10g}. If the values are "
            "intervals, give `intervals=True`. To sort times and drop repeats, give `sort=True`.",
        )
    return times


def _stated_units(table: Table, column: int) -> set[str]:
    """The units in the column's heading, or else beside its values, or else in the title."""
    beside: set[str] = set()
    if column + 1 < len(table.columns) and str(table.columns[column + 1][0]).strip() in _UNIT_WORDS:
        beside = set(_labels(table, column + 1))
        if len({_UNIT_WORDS.get(word) for word in beside}) > 1:
            raise InputError(f"{table.origin} mixes the units {', '.join(sorted(beside)[:5])}.")
    in_heading = {word.lower() for word in _UNIT_IN_HEADING.findall(table.headings[column])}
    in_title = {word.lower() for word in _UNIT_IN_TITLE.findall(table.preamble)}
    for words in (in_heading, beside, in_title):
        if units := {_UNIT_WORDS[word] for word in words if word in _UNIT_WORDS}:
            return units
    return set()


def _find_unit(table: Table, column: int, median: float, given: str | None) -> str:
    stated = _stated_units(table, column)
    says = f"{table.origin} speaks of {' and '.join(sorted(stated))}"
    if given is not None:
        if stated and given not in stated:
            _warn(f"{says}, but is read in {given}, as asked.")
        unit = given
    elif len(stated) == 1 and stated <= _MILLISECONDS.keys():
        (unit,) = stated
    elif not stated and _SHORTEST_TYPICAL_INTERVAL / 1000 < median < _SHORTEST_TYPICAL_INTERVAL:
        _warn(
            f"{table.origin} states no unit, and is read in seconds: its median interval of "
            f'{median:.3g} would be too short for a neuron in ms. `unit="s"` confirms this.'
        )
        unit = "s"
    else:
        cause = says if stated else f"{table.origin} states no unit"
        raise InputError(
            f'{cause}, and its median interval is {median:.4g}. Give `unit="s"` or `unit="ms"`.'
        )
    if median * _MILLISECONDS[unit] < _SHORTEST_TYPICAL_INTERVAL:
        _warn(
            f"The median interval, {median:.3g} {unit}, is too short for a neuron. Check the unit."
        )
    return unit


def _warn(message: str) -> None:
    warnings.warn(message, NeurolibWarning, stacklevel=5)
