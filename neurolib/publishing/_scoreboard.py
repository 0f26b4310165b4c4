"""All chapters' claims together: the scoreboard, the front page's gallery, and claims.json."""

import json
from collections import Counter
from collections.abc import Sequence
from typing import Any

from . import _markup
from ._claims import VERDICTS, Claim
from ._pages import Page
from ._quantities import Target


def _with_claims(pages: Sequence[Page]) -> list[Page]:
    return [page for page in pages if page.declared.claims]


def summary(pages: Sequence[Page]) -> str:
    """The totals in one sentence."""
    count = Counter(o.verdict for page in pages for o in page.results.outcomes.values())
    return (
        f"Of {count.total() - count['new']} claims in the papers, {count['reproduced']} are "
        f"reproduced, {count['corrected']} more once a misprint is corrected, {count['differs']} "
        f"differ, and {count['no data']} need data that were never published.\n"
    )


def gallery(pages: Sequence[Page]) -> str:
    """One figure of each chapter, as a card that leads to it."""
    cards = [
        f":::{{grid-item-card}} {page.title}\n"
        f":link: /notebooks/{page.chapter}\n:link-type: doc\n"
        f":link-alt: {json.dumps(page.title, ensure_ascii=False)}\n"
        f":img-top: /notebooks/{page.chapter}/figures/{cover}.png\n"
        f":img-alt: {json.dumps(page.declared.figures[cover].alt, ensure_ascii=False)}\n:::\n"
        for page in pages
        if (cover := page.declared.cover)
    ]
    grid = "::::{grid} 2 2 3 3\n:gutter: 2\n:class-container: gallery\n\n"
    return grid + "\n".join(cards) + "::::\n" if cards else ""


def counts_table(pages: Sequence[Page]) -> str:
    """Verdicts by chapter, for a page in book/."""
    counts = {
        f"[{page.title}](/notebooks/{page.chapter}.ipynb)": Counter(
            outcome.verdict for outcome in page.results.outcomes.values()
        )
        for page in _with_claims(pages)
    }
    counts["**All chapters**"] = sum(counts.values(), Counter())
    rows = [[name, *(str(count[v]) for v in VERDICTS)] for name, count in counts.items()]
    table = _markup.table(["Chapter", *map(_markup.badge, VERDICTS)], rows)
    return f":::{{div}} counts\n{table}\n:::\n"


def claim_links(pages: Sequence[Page]) -> str:
    """A section for each chapter, with a folded table of its claims for each verdict."""
    parts = []
    for page in _with_claims(pages):
        parts.append(f"## {page.title}\n")
        for verdict in VERDICTS:
            rows = [
                (page.declared.claims[key], outcome)
                for key, outcome in page.results.outcomes.items()
                if outcome.verdict == verdict
            ]
            if rows:
                address = f"../notebooks/{page.chapter}.html"
                table = _markup.claims_table(page.chapter, rows, address=address)
                parts.append(
                    f"::::{{dropdown}} {verdict.capitalize()} ({len(rows)})\n"
                    + ":open:\n" * (verdict == "differs")
                    + f"\n:::{{div}} claims\n{table}\n:::\n::::\n"
                )
    return "\n".join(parts)


def claim_records(pages: Sequence[Page]) -> list[dict[str, Any]]:
    records = []
    for page in pages:
        for key, outcome in page.results.outcomes.items():
            claim, computed = page.declared.claims[key], outcome.computed
            records.append(
                {
                    "chapter": page.chapter,
                    "id": key,
                    "where": claim.where,
                    "printed": _printed(claim),
                    "computed": computed and computed.value,
                    "verdict": outcome.verdict,
                    "what": claim.what,
                    "unit": claim.unit,
                    "se": computed and computed.se,
                }
            )
    return records


def _printed(claim: Claim) -> Any:
    return None if claim.printed is None else Target.parse(claim.printed).value
