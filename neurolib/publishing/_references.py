"""The book's own values, stored apart from the code in notebooks/<chapter>.references.json."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..errors import InputError
from ._claims import Claim, Outcome
from ._quantities import Measurement, default_drift, has_drifted

FORMAT = 1


@dataclass
class References:
    """The parameters of a run, and the outcome of each claim."""

    parameters: dict[str, Any] = field(default_factory=dict)
    outcomes: dict[str, Outcome] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        claims = {}
        for key, outcome in self.outcomes.items():
            parts = asdict(outcome.computed) if outcome.computed else {}
            claims[key] = {name: part for name, part in parts.items() if part is not None}
            claims[key]["verdict"] = outcome.verdict
        return {"format": FORMAT, "parameters": self.parameters, "claims": claims}

    @classmethod
    def from_json(cls, document: dict[str, Any]) -> "References":
        if document["format"] != FORMAT:
            raise ValueError(f"format {document['format']} is unknown; this version reads {FORMAT}")
        outcomes = {}
        for key, entry in document["claims"].items():
            parts = {name: part for name, part in entry.items() if name != "verdict"}
            outcomes[key] = Outcome(Measurement.of(**parts) if parts else None, entry["verdict"])
        return cls(dict(document["parameters"]), outcomes)

    def to_text(self) -> str:
        """JSON with one claim a line, so that a diff shows which of them moved."""
        document = self.to_json()
        claims = [f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in document["claims"].items()]
        head = f'"format": {FORMAT},\n "parameters": {json.dumps(self.parameters)}'
        return "{\n " + head + ',\n "claims": {\n' + ",\n".join(claims) + "\n }\n}\n"


def references_path(beside: Path) -> Path:
    return beside.with_suffix(".references.json")


def read_references(path: Path) -> References | None:
    if not path.exists():
        return None
    try:
        return References.from_json(json.loads(path.read_text(encoding="utf-8")))
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(
            f"{path.name} cannot be read ({error}). Restore it, or delete it and refresh."
        ) from None


def describe_drift(claim: Claim, stored: Outcome | None, now: Outcome) -> str | None:
    """How a claim has left its reference, or None while it holds."""
    if now.computed is None:
        return None
    if stored is None or stored.computed is None:
        return f"{claim.id}: computed {now.computed.value}, but there is no stored reference"
    change = f"{claim.id}: stored {stored.computed.value}, now {now.computed.value}"
    if has_drifted(stored.computed, now.computed, claim.drift):
        if not stored.computed.is_numeric:
            return change
        return f"{change} (allowed drift: {(claim.drift or default_drift(stored.computed)).text})"
    # Chance alone can carry a sampled value across the edge of its tolerance.
    if stored.verdict != now.verdict and not (claim.borderline or now.computed.is_sampled):
        return f"{change}; the verdict went from '{stored.verdict}' to '{now.verdict}'"
    return None
