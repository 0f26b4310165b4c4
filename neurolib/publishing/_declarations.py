"""Reading notebooks/<chapter>.yml, where an author declares a chapter's claims and figures."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml

from ..errors import InputError, unknown_name
from ._claims import Claim
from ._quantities import Target, Tolerance

FORMAT = "1"

_TEXT_FIELDS = ("what", "where", "unit", "why", "misprint", "no_data", "note")
_VALUE_FIELDS = ("printed", "expect", "corrected")
_CLAIM_FIELDS = (*_TEXT_FIELDS, *_VALUE_FIELDS, "tolerance", "drift", "borderline")
_PAPER_FIGURE = re.compile(r"(?P<number>[A-Z]?\d+)(?:[a-z](?:-[a-z])?)?")

T = TypeVar("T")


@dataclass(frozen=True)
class Figure:
    key: str
    label: str
    anchors: tuple[str, ...]
    caption: str
    alt: str


@dataclass(frozen=True)
class Declarations:
    chapter: str
    claims: dict[str, Claim]
    figures: dict[str, Figure]
    cover: str | None = None


class _Loader(yaml.BaseLoader):
    """Keeps every scalar as text, so that 100.50 keeps its digits, and refuses a repeated key."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [key.value for key, _ in node.value]
        for position, (key, _) in enumerate(node.value):
            if key.value in keys[:position]:
                raise yaml.MarkedYAMLError(None, None, f"{key.value!r} is repeated", key.start_mark)
        return super().construct_mapping(node, deep)


def read_declarations(path: Path) -> Declarations:
    try:
        document = yaml.load(path.read_text(encoding="utf-8"), Loader=_Loader)
        _check_fields(document, ("format", "cover", "figures", "claims"), required=("format",))
        if document["format"] != FORMAT:
            raise InputError(f"format {document['format']} is unknown; this version reads {FORMAT}")
        claims = _read_section(document, "claims", _read_claim)
        figures = _label_figures(path.stem, _read_section(document, "figures", _read_figure))
        cover = document.get("cover", next(iter(figures), None) if claims else None)
        if cover is not None and cover not in figures:
            raise InputError(f"cover: {unknown_name('figure', cover, figures)}")
    except (OSError, UnicodeError, yaml.YAMLError, InputError) as error:
        raise InputError(f"{path.name}: {error}") from None
    return Declarations(path.stem, claims, figures, cover)


def declarations_beside(notebook: Path) -> Declarations:
    """A notebook that shows no figure and checks no claim needs no file of declarations."""
    path = notebook.with_suffix(".yml")
    return read_declarations(path) if path.exists() else Declarations(notebook.stem, {}, {})


def _read_section(document: Any, section: str, read: Callable[[str, Any], T]) -> dict[str, T]:
    entries = document.get(section) or {}
    if not isinstance(entries, dict):
        raise InputError(f"{section} must map each name to its fields")
    result = {}
    for key, fields in entries.items():
        try:
            if not re.fullmatch(r"\w[\w.-]*", key, re.ASCII):
                raise InputError("a name may hold only letters, digits and _ . -")
            result[key] = read(key, fields)
        except InputError as error:
            raise InputError(f"{section}: {key}: {error}") from None
    return result


def _check_fields(fields: Any, known: tuple[str, ...], required: tuple[str, ...]) -> None:
    if not isinstance(fields, dict):
        raise InputError(f"expected fields such as `{required[0]}:`")
    for name, value in fields.items():
        if name not in known:
            raise InputError(unknown_name("field", name, known))
        may_nest = name in (*_VALUE_FIELDS, "also", "figures", "claims")
        if not isinstance(value, str) and not may_nest:
            raise InputError(f"`{name}:` must be text; put it in quotes")
    for name in required:
        if not fields.get(name):
            raise InputError(f"`{name}:` is missing")


def _read_claim(key: str, fields: Any) -> Claim:
    is_new = isinstance(fields, dict) and "printed" not in fields
    _check_fields(fields, _CLAIM_FIELDS, ("what",) if is_new else ("what", "where", "printed"))
    for name in ("expect", "corrected", "tolerance", "misprint", "no_data"):
        if is_new and name in fields:
            raise InputError(f"`{name}:` needs a `printed:` value")
    if any(isinstance(fields.get(name), dict) for name in _VALUE_FIELDS):
        raise InputError("a value that contains a colon or braces must be in quotes")
    if "corrected" in fields:
        Target.parse(fields["corrected"])
        if not fields.get("misprint"):
            raise InputError("`corrected:` needs `misprint:` to say what was wrong")
    tolerance = Tolerance.parse(fields.get("tolerance", "digits"))
    if set(tolerance.terms) != {"digits"} and not fields.get("why"):
        raise InputError("a tolerance other than the printed digits needs its reason in `why:`")
    drift = Tolerance.parse(fields["drift"]) if "drift" in fields else None
    if drift and "digits" in drift.terms:
        raise InputError("a reference has no printed digits; give `drift:` as a size")
    text = {name: " ".join(fields.get(name, "").split()) for name in _TEXT_FIELDS}
    return Claim(
        id=key,
        printed=fields.get("printed"),
        target=None if is_new else Target.parse(fields.get("expect", fields["printed"])),
        corrected=fields.get("corrected"),
        tolerance=tolerance,
        drift=drift,
        borderline=fields.get("borderline", "").lower() == "true",
        **text,
    )


def _read_figure(key: str, fields: Any) -> dict[str, Any]:
    _check_fields(fields, ("caption", "alt", "also"), required=("caption", "alt"))
    also = fields.get("also", [])
    if not isinstance(also, list) or not all(_PAPER_FIGURE.fullmatch(str(n)) for n in also):
        raise InputError("`also:` must be a list of the paper's figure numbers")
    return {"also": also} | {name: " ".join(fields[name].split()) for name in ("caption", "alt")}


def _label_figures(chapter: str, entries: dict[str, dict[str, Any]]) -> dict[str, Figure]:
    figures = {}
    taken = set(entries)
    extras = 0
    for key, fields in entries.items():
        numbers = [key, *fields["also"]]
        if match := _PAPER_FIGURE.fullmatch(key):
            label = f"Figure{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
            # Of a figure drawn in parts (9a, 9b), the first also answers to the plain number.
            numbers.append(match["number"])
        else:
            extras += 1
            label = f"Extra figure {extras}"
        names = dict.fromkeys([key, *(n for n in numbers if n not in taken)])
        taken.update(names)
        anchors = tuple(f"fig-{chapter}-{name}" for name in names)
        figures[key] = Figure(key, label, anchors, fields["caption"], fields["alt"])
    return figures
