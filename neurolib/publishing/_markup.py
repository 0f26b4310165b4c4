"""Claims and tables as Markdown that both Jupyter and the book's pages render."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ._claims import Claim, Outcome
from ._quantities import Measurement, Target


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    cells = [[" ".join(cell.split()).replace("|", r"\|") for cell in line] for line in lines]
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def badge(verdict: str, text: str | None = None) -> str:
    return f'<span class="verdict {verdict.replace(" ", "-")}">{text or verdict}</span>'


def claim_anchor(chapter: str, claim_id: str) -> str:
    return f"claim-{chapter}-{claim_id}"


def format_value(value: Any, spec: str = ".6g") -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    if isinstance(value, list | tuple | np.ndarray):
        return ", ".join(format_value(entry, spec) for entry in value)
    if isinstance(value, int | np.integer) and spec.endswith("g"):
        return str(value)
    return "–" if value is None else format(value, spec)


def format_computed(claim: Claim, computed: Measurement) -> str:
    """A value to the digits that matter: those of its error, or two more than the paper's."""
    if not computed.is_numeric:
        return _with_powers(re.sub(r"([*_`<\[$])", r"\\\1", format_value(computed.value)))
    values = computed.value if isinstance(computed.value, list) else [computed.value]
    errors = np.broadcast_to(computed.se or 0, len(values))
    rounding = (claim.target.rounding if claim.target else None) or 0
    roundings = np.broadcast_to(
        rounding if np.size(rounding) in (1, len(values)) else 0, len(values)
    )
    return _with_minus_signs(", ".join(map(_format_number, values, errors, roundings)))


def _format_number(value: Any, error: float, rounding: float) -> str:
    if error > 0:
        decimals = max(0, 1 - math.floor(math.log10(error)))
        return f"{value:.{decimals}f}\u00a0±\u00a0{error:.{decimals}f}"
    digits = 6
    if rounding > 0 and value != 0:
        digits = math.floor(math.log10(abs(value))) - math.floor(math.log10(rounding)) + 2
    return format_value(value, f".{min(max(digits, 4), 12)}g")


def _format_printed(printed: Any) -> str:
    """The paper's digits or words. A statement reads as its computed counterpart does."""
    value = None if printed is None else Target.parse(printed).value
    text = format_value(value if isinstance(value, bool) else printed)
    return _with_minus_signs(text if "$" in text else _with_powers(text))


def _with_powers(text: str) -> str:
    """Sets a signature such as 1^2 (1^1)^3 as papers do."""
    return re.sub(r"\^(\d+)", r"<sup>\1</sup>", text)


def _with_minus_signs(text: str) -> str:
    """A hyphen is too short for a sign, and lets the line break after it."""
    return re.sub(r"(?:^|(?<= ))-(?=\d)", "−", text)


def claims_table(
    chapter: str, rows: Iterable[tuple[Claim, Outcome]], *, full: bool = False, address: str = ""
) -> str:
    """The short form links to the full one, which has the anchors, tolerances and notes.

    `address` is that of the chapter's page, for a table that stands on another.
    """
    lines = []
    for claim, outcome in rows:
        anchor = claim_anchor(chapter, claim.id)
        name = claim.what + (f" ({claim.unit})" if claim.unit else "")
        printed = _format_printed(claim.printed)
        if claim.corrected is not None:
            printed += f" (read: {_format_printed(claim.corrected)})"
        computed = format_computed(claim, outcome.computed) if outcome.computed else "–"
        verdict = badge(outcome.verdict)
        if full:
            source = " · ".join(filter(None, [f"`{claim.id}`", claim.where]))
            notes = " ".join([source + "." * bool(claim.where), *_notes(claim, outcome)])
            lines.append([f'<span id="{anchor}"></span>{name}', printed, computed, verdict, notes])
        else:
            lines.append([name, printed, computed, f'<a href="{address}#{anchor}">{verdict}</a>'])
    return table(["Claim", "Printed", "Computed", "Verdict"] + ["Notes"] * full, lines)


def _notes(claim: Claim, outcome: Outcome) -> list[str]:
    notes = []
    if claim.target and outcome.computed and outcome.computed.is_numeric:
        notes.append(_describe_tolerance(claim, claim.target, outcome.computed))
    if claim.misprint:
        notes.append(f"Misprint: {claim.misprint}")
    return [note for note in (*notes, claim.no_data, claim.note) if note]


def _describe_tolerance(claim: Claim, target: Target, computed: Measurement) -> str:
    reading = format_value(target.value, ".12g")
    is_reworded = claim.printed is not None and Target.parse(claim.printed) != target
    note = f"Read as {_with_powers(reading)}. " if is_reworded else ""
    if set(claim.tolerance.terms) == {"digits"}:
        size = "" if target.bounds else "the printed digits"
    else:
        size = claim.tolerance.text.replace("digits", "the printed digits")
        if "sd" in claim.tolerance.terms:
            size += f", with sd = {format_value(computed.sd, '.3g')}"
    reason = claim.why and f"{claim.why[0].upper()}{claim.why[1:].rstrip('.')}."
    return f"{note}Tolerance: {size}. {reason}".strip() if size else note + reason
