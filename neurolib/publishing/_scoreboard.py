"""All chapters' claims together: the scoreboard's tables, and claims.json."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from . import _markup
from ._claims import VERDICTS, Claim
from ._pages import Page
from ._quantities import Target


def counts_table(pages: Sequence[Page]) -> str:
    """Verdicts by chapter, for a page in book/."""
    counts = {
        f"[{page.title}](/notebooks/{page.chapter}.ipynb)": Counter(
            outcome.verdict for outcome in page.results.outcomes.values()
        )
        for page in pages
    }
    counts["**All chapters**"] = sum(counts.values(), Counter())
    rows = [[name, *(str(count[v]) for v in VERDICTS)] for name, count in counts.items()]
    table = _markup.table(["Chapter", *map(_markup.badge, VERDICTS)], rows)
    return f":::{{div}} counts\n{table}\n:::\n"


def claim_links(pages: Sequence[Page]) -> str:
    """A section for each chapter that links to every claim, grouped by verdict."""
    sections = []
    for page in pages:
        rows = []
        for verdict in VERDICTS:
            keys = [k for k, outcome in page.results.outcomes.items() if outcome.verdict == verdict]
            links = [
                f'<a href="../notebooks/{page.chapter}.html'
                f'#{_markup.claim_anchor(page.chapter, key)}">`{key}`</a>'
                for key in keys
            ]
            if links:
                rows.append([_markup.badge(verdict), " ".join(links)])
        table = _markup.table(["Verdict", "Claims"], rows)
        sections.append(f"## {page.title}\n\n:::{{div}} links\n{table}\n:::\n")
    return "\n".join(sections)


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
