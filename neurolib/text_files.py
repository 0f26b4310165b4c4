"""Reads users' text files, whichever editor or spreadsheet saved them."""

import codecs
from pathlib import Path

from neurolib.errors import InputError

# The UTF-32 mark begins like that of UTF-16, so it comes first.
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
}
_DOS_END_OF_FILE = "\x1a"


def read_text(path: Path, max_bytes: int, error: type[InputError] = InputError) -> str:
    """The text of a file, with every kind of line ending turned into a newline."""
    try:
        with path.open("rb") as file:
            content = file.read(max_bytes + 1)
    except (OSError, ValueError) as failure:
        raise error(f"Cannot read {path}: {getattr(failure, 'strerror', failure)}.") from None
    if len(content) > max_bytes:
        raise error(f"{path} is larger than the limit of {max_bytes / 1e6:g} MB.")
    text = _decode(content)
    if "\0" in text or content.startswith(b"PK\x03\x04"):
        raise error(f"{path} is not a text file. Save it as plain text or CSV.")
    return normalise_text(text)


def normalise_text(text: str) -> str:
    """`text` with plain newlines, and without the marks that editors put at its ends."""
    return text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE).replace("\r\n", "\n").replace("\r", "\n")


def _decode(content: bytes) -> str:
    for marks, encoding in _MARKS.items():
        if content.startswith(marks):
            return content.decode(encoding, errors="replace")
    # Without a mark, UTF-16 shows as a zero in nearly every other byte.
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if content[offset:400:2].count(0) > 0.4 * len(content[:400]):
            return content.decode(encoding, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        # Only comments and headings depend on the code page, so a wrong guess changes no number.
        return content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
