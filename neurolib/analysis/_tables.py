"""Reads a text, CSV or .npy file into columns, and finds its separators and headings."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..text_files import read_text

Cells = Sequence[str] | np.ndarray

MAX_BYTES = 100_000_000
_SAMPLE_ROWS = 200
_MISSING = {"", "nan", "na", "n/a", "#n/a", "null", "none"}
_COMMENT_MARKS = ("#", "%", "//", "```")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[,' \xa0\u202f][0-9]{3})+(?:\.[0-9]*)?"),
    ",": re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[.' \xa0\u202f][0-9]{3})+(?:,[0-9]*)?"),
}
_WORD_WITH_UNIT = re.compile(r'"[^"]*"|[^\s(\[]+(?:\s?[(\[][^()\[\]]*[)\]])?|\S+')
_UNIT_CELL = re.compile(r"[(\[].*[)\]]|[munpµμ]?[sVA]|m?sec|Hz|-?")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?])")
# A first value with a slip in it must be refused, and not pass for a title.
_DAMAGED_NUMBER = re.compile(
    rf"[-+.]?\d[\d.,]*+ ?\S{{0,3}}[\d.,]*|[-+]?[Ii]nf\w*|{_SPREADSHEET_ERROR.pattern}"
    r"|(?:[~<>?] ?|about |ca\. )[\d.,]+"
)
_SUMMARY = re.compile(r"(?:total|sum|mean|average|median|count)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    """Columns of equal length. `places` holds each row's line in a text file, or its position."""

    origin: str
    headings: list[str]
    columns: Sequence[Cells]
    places: Sequence[int]
    place_word: str = "line"
    preamble: str = ""
    decimal: str | None = None

    def error(self, row: int, message: str) -> InputError:
        return InputError(f"{self.origin}, {self.place_word} {self.places[row]}: {message}")

    def title(self, column: int) -> str:
        heading = self.headings[column]
        return f"{column + 1} ({heading})" if heading else str(column + 1)

    def is_numeric(self, column: int) -> bool:
        cells = self.columns[column]
        if isinstance(cells, np.ndarray):
            return cells.dtype.kind in "iuf"
        filled = [cell for cell in cells[:_SAMPLE_ROWS] if not _is_missing(cell)]
        return 2 * sum(map(_is_number, filled)) > len(filled)

    def numbers(self, column: int) -> np.ndarray:
        """A column's values, with NaN for an empty cell."""
        cells = self.columns[column]
        if isinstance(cells, np.ndarray):
            return cells.astype(float)
        text = "".join(cells)
        decimal = self.decimal or (self._decimal_mark(cells) if "," in text else ".")
        if "_" not in text and (decimal == "." or "." not in text):
            try:
                plain = cells if decimal == "." else [cell.replace(",", ".") for cell in cells]
                return np.array(plain, dtype=float)
            except ValueError:
                pass  # the slow way knows empty cells and grouped digits, and names a bad line
        return np.array([self._number(row, cell, decimal) for row, cell in enumerate(cells)])

    def _decimal_mark(self, cells: Sequence[str]) -> str:
        with_comma = [row for row, cell in enumerate(cells) if "," in cell]
        if not all(_GROUPED["."].fullmatch(cells[row].strip()) for row in with_comma):
            return ","
        if any("." in cell for cell in cells):
            return "."
        raise self.error(
            with_comma[0],
            f"The comma in {cells[with_comma[0]]!r} may mark decimals or thousands. "
            'Give `decimal=","` or `decimal="."`.',
        )

    def _number(self, row: int, cell: str, decimal: str) -> float:
        text = cell.strip().replace("−", "-")
        if _is_missing(text):
            return np.nan
        if _GROUPED[decimal].fullmatch(text):
            text = re.sub(rf"[^-0-9{decimal}]", "", text)
        if not _NUMBER.fullmatch(text) or ("," if decimal == "." else ".") in text:
            mark = "point" if decimal == "." else "comma"
            raise self.error(row, f"{cell[:40]!r} is not a number with a decimal {mark}.")
        return float(text.replace(",", "."))


def read_table(path: Path, decimal: str | None) -> Table:
    """`decimal` is the decimal mark, or None to find it."""
    if path.suffix.lower() == ".npy":
        return _read_array(path)
    text = read_text(path, MAX_BYTES)
    lines = text.split("\n")
    places = [n for n, line in enumerate(lines, start=1) if line.strip(' \t,;|"\xa0')]
    lines = [lines[n - 1] for n in places]
    is_comment = [line[0] not in "0123456789" and _is_comment(line) for line in lines]
    body = [line for line, skip in zip(lines, is_comment, strict=True) if not skip]
    # The later half is clear of any title.
    later = body[len(body) // 2 :]
    sample = later[:: 1 + len(later) // _SAMPLE_ROWS]
    try:
        separator = _find_separator(sample, decimal)
        start = _first_data_line(lines, separator, _split(sample, separator))
        if start is None:
            last = f" Its last line is {lines[-1][:60]!r}." if lines else " It is empty."
            raise InputError(f"{path.name} holds no column of numbers.{last}")
        if separator is None and decimal is None and "," in text:
            separator = _comma_or_none(path.name, lines[:start], lines[start:], places[start])
        kept = [n for n in range(start, len(lines)) if not is_comment[n]]
        columns, widths = _columns([lines[n] for n in kept], separator)
        headings, preamble = _read_header(lines[:start], separator, len(columns))
    except csv.Error as error:
        raise InputError(f"{path.name} cannot be read as a table: {error}.") from None
    if len(kept) == 1 and len(columns) > 2 and not all(headings):
        cells = [column[0].strip("[] ") for column in columns]
        preamble = "\n".join(lines[:start])
        return Table(path.name, [""], [cells], range(1, len(cells) + 1), "value", preamble, decimal)
    places = [places[n] for n in kept]
    table = Table(path.name, headings, columns, places, "line", preamble, decimal)
    _check_rows(table, widths, separator)
    return table


def _columns(lines: list[str], separator: str | None) -> tuple[list[Cells], np.ndarray]:
    """The columns, padded with empty cells, and the number of cells in each line."""
    if separator is None:
        widths = np.array([len(line.split()) for line in lines])
    else:
        widths = np.array([line.count(separator) + 1 for line in lines])
    text = (separator or " ").join(lines)
    if '"' not in text and np.ptp(widths) == 0:
        # A million rows split several times as fast in one piece.
        cells = text.split(separator)
        return [cells[n :: widths[0]] for n in range(widths[0])], widths
    rows = _split(lines, separator)
    if len(rows) != len(lines):
        raise csv.Error("a quoted cell runs past the end of its line")
    widths = np.array([len(row) for row in rows])
    if widths.max() * len(rows) > MAX_BYTES:
        raise csv.Error("its rows differ too much in length")
    return list(zip_longest(*rows, fillvalue="")), widths


def _read_array(path: Path) -> Table:
    try:
        # Mapped, so that a damaged header cannot ask for more memory than the file holds.
        array = np.array(np.lib.format.open_memmap(path, mode="r"))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except Exception as error:  # NumPy's header parser raises many kinds
        raise InputError(f"{path.name} is not a .npy file of plain numbers: {error}") from None
    array = np.atleast_1d(array.squeeze())
    names = list(array.dtype.names or ())
    if names and array.ndim == 1 and all(array[name].ndim == 1 for name in names):
        columns = [array[name] for name in names]
    elif array.ndim <= 2 and array.dtype.kind in "iuf" and array.size:
        array = np.atleast_2d(array)
        columns = list(array if len(array) < array.shape[1] else array.T)
    else:
        raise InputError(
            f"{path.name} holds an array of {array.dtype} with shape {array.shape}. "
            "Expected real numbers in one or two dimensions."
        )
    return Table(path.name, names or [""] * len(columns), columns, range(len(columns[0])), "index")


def _is_missing(cell: str) -> bool:
    return cell.strip().lower() in _MISSING


def _is_number(cell: str) -> bool:
    text = cell.strip("[] \t\xa0").replace("−", "-")
    return any(pattern.fullmatch(text) for pattern in (_NUMBER, *_GROUPED.values()))


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(_COMMENT_MARKS) and not _SPREADSHEET_ERROR.match(line)


def _split(lines: list[str], separator: str | None) -> list[list[str]]:
    """None separates at white space."""
    if separator is None:
        return [line.replace('"', "").split() for line in lines]
    return list(csv.reader(lines, delimiter=separator, skipinitialspace=True))


def _find_separator(sample: list[str], decimal: str | None) -> str | None:
    def most(test: Sequence[bool]) -> bool:
        return 2 * sum(test) > len(test)

    for separator in ";\t|":
        if most([separator in line.rstrip(" ") for line in sample]):
            return separator
    if not any("," in line for line in sample):
        return None
    words = _split(sample, None)
    plain = [all(_NUMBER.fullmatch(w) and "," not in (w[0], w[-1]) for w in row) for row in words]
    return None if decimal != "." and most(plain) else ","


def _first_data_line(
    lines: list[str], separator: str | None, sample: list[list[str]]
) -> int | None:
    """The first line that has numbers where most lines have them."""
    counts = Counter(n for row in sample for n, cell in enumerate(row) if _is_number(cell))
    numeric = [n for n, count in counts.items() if 2 * count >= len(sample)]
    for position, line in enumerate(lines if numeric else ()):
        row = _split([line], separator)[0]
        cells = [row[n].strip() for n in numeric if n < len(row)]
        filled = [cell for cell in cells if cell]
        blank = not filled and len(row) == len(sample[0]) and row[0] == sample[0][0]
        numbers = [_is_number(c) or _is_missing(c) or _DAMAGED_NUMBER.fullmatch(c) for c in filled]
        counted = len(filled) > 1 and len(row) == len(sample[0]) and _is_number(row[0])
        # pandas heads unnamed columns with their numbers.
        numbered = len(row) > 1 and row == ["", *map(str, range(len(row) - 1))]
        if (blank or counted or (filled and all(numbers))) and not (numbered or _is_comment(line)):
            return position
    return None


def _comma_or_none(origin: str, header: list[str], lines: list[str], place: int) -> str | None:
    """The separator of lines such as 12,25, which may hold one number or two."""
    lines = [line.strip() for line in lines if not _is_comment(line)]
    if not all(re.fullmatch(r"-?[0-9]+,(?:0|[1-9][0-9]*)", line) for line in lines):
        return None
    if header and "," in header[-1] and len(header[-1].split(",")) == 2:
        return ","
    if header and not _is_comment(header[-1]):
        return None
    raise InputError(
        f"{origin}, line {place}: {lines[0]!r} may be one number with a decimal comma, or two "
        'columns. Give `decimal=","` for the first, or `decimal="."` for the second.'
    )


def _read_header(lines: list[str], separator: str | None, width: int) -> tuple[list[str], str]:
    """A heading for each column, joined with a row of units if there is one, and all above."""

    def cells(line: str) -> list[str]:
        line = line.lstrip("#%/ ")
        if separator is None:
            found = [line] if width == 1 else _WORD_WITH_UNIT.findall(line)
        else:
            found = _split([line], separator)[0] if line else []
        found = [cell.strip('" \t\xa0') for cell in found]
        fits = not any(found[width:]) and len(found) >= width - (separator is not None)
        return [*found, ""][:width] if fits and (width == 1 or len(found) > 1) else []

    headings = cells(lines[-1]) if lines else []
    used = bool(headings) + 0
    is_units = used and all(map(_UNIT_CELL.fullmatch, headings))
    if is_units and len(lines) > 1 and (names := cells(lines[-2])):
        headings, used = [" ".join(pair).strip() for pair in zip(names, headings, strict=True)], 2
    return headings or [""] * width, "\n".join(lines[: len(lines) - used])


def _check_rows(table: Table, widths: np.ndarray, separator: str | None) -> None:
    if any(_SUMMARY.match(column[-1].strip()) for column in table.columns):
        raise table.error(-1, "This row is a summary of the data. Remove it.")
    for row in np.flatnonzero(widths != widths[0]).tolist():
        # Only a separator shows which cell is absent. Rows may run out in the last columns.
        if separator is None or any(column[row] for column in table.columns[widths[0] :]):
            raise table.error(
                row, f"This row has {widths[row]} values, and the first has {widths[0]}."
            )
