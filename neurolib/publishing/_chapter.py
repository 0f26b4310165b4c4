"""What a notebook calls to check a claim, show a figure or print a computed sentence.

Each call gives one output with three layers. Its plain text is stable, and is what nbval compares
and a committed notebook stores. Its Markdown or image is what a reader sees, and may vary in the
last digits. Its metadata tells the build how to set it on the page.
"""

import base64
import inspect
import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import ComputationError, InputError, unknown_name
from . import _markup
from ._claims import NOT_APPLICABLE, Outcome
from ._declarations import read_declarations
from ._quantities import Measurement
from ._references import References, describe_drift, read_references, references_path
from ._roles import Roles
from ._sources import find_declarations

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..equations import Model

# "strict" holds claims to their references whatever the parameters; "refresh" makes new ones.
MODE_VARIABLE = "NEUROLIB_CLAIMS"
METADATA_KEY = "neurolib"

_DPI = 200  # twice the size on the page, so that figures are sharp on dense screens


class Chapter:
    """The claims and figures of one notebook, as declared in `<name>.yml` beside it.

    Pass every name of the notebook's `parameters` cell as a keyword. When they differ from the
    ones that the references were made with, the paper's claims are shown as not applicable.

    In a plain script a chapter is a draft: results are printed, figures are saved under
    `_build/drafts/<name>/`, and nothing is compared with the references.
    """

    def __init__(self, name: str, /, **parameters: Any) -> None:
        path = find_declarations(name)
        self._name = name
        self._declared = read_declarations(path)
        self._run = References(json.loads(json.dumps(parameters, default=_to_plain)))
        self._is_draft = not in_kernel()
        mode = os.environ.get(MODE_VARIABLE)
        # While references are being made, the run is its own reference.
        is_own_reference = self._is_draft or mode == "refresh"
        stored = self._run if is_own_reference else read_references(references_path(path))
        self._stored = stored or References(self._run.parameters)
        self._applies = mode == "strict" or self._stored.parameters == self._run.parameters

    def check(
        self,
        claim: str,
        value: Any = None,
        *,
        trials: Any = None,
        se: Any = None,
        sd: Any = None,
        show: bool = True,
    ) -> None:
        """Give a claim its computed value: a number, a list of numbers, a boolean or a word.

        For a sampled value pass `trials`, one result per independent trial along the last axis;
        their mean is checked. Or pass the value with its standard error `se`, or with the scatter
        `sd` of single trials. With `show=False` the page lists it only in the closing table.
        """
        if claim not in self._declared.claims:
            raise InputError(unknown_name("claim", claim, self._declared.claims))
        declared = self._declared.claims[claim]
        try:
            if declared.no_data:
                raise InputError("it is declared as `no_data`, so it takes no value")
            if trials is not None and not (value is None and se is None and sd is None):
                raise InputError("give either trials or a value, not both")
            if not self._applies and trials is None and (value is None or np.size(value) == 0):
                value, se, sd = np.nan, None, None  # with other parameters it may not exist
            computed = (
                Measurement.of(value, se, sd) if trials is None else Measurement.of_trials(trials)
            )
            if not self._applies:
                outcome = Outcome(computed if computed.is_finite else None, NOT_APPLICABLE)
            elif computed.is_finite:
                outcome = Outcome(computed, declared.judge(computed))
            else:
                self._run.outcomes.pop(claim, None)
                raise ComputationError(f"Claim {claim}: {computed} is not finite.")
        except InputError as error:
            raise InputError(f"Claim {claim}: {error}.") from None
        self._run.outcomes[claim] = outcome

        shown = _markup.format_computed(declared, computed) if outcome.computed else "no value"
        printed = _markup.format_value(declared.printed)
        markdown = f"{declared.what}: {shown} (printed: {printed}), **{outcome.verdict}**"
        if drift := self._drift(claim):
            markdown += f"\n\nThis has left the book's reference. `{drift}`"
        text = drift or self._stable_line(claim)
        self._show(text, {"text/markdown": markdown}, kind="claim", id=claim, show=show)

    def claims(self) -> None:
        """Show the table of all claims. Fails if one was never checked or left its reference."""
        outcomes = self._run.outcomes
        problems = []
        for key, claim in self._declared.claims.items():
            if claim.no_data:
                outcomes[key] = Outcome(None, "no data" if self._applies else NOT_APPLICABLE)
            elif key not in outcomes and not self._applies:
                outcomes[key] = Outcome(None, NOT_APPLICABLE)
            elif key not in outcomes:
                problems.append(f"{key}: declared, but never checked")
            elif drift := self._drift(key):
                problems.append(drift)
        if self._is_draft:
            print("\n".join(problems) or "Every claim is checked.")
            return
        if problems:
            raise ComputationError(
                f"Claims of {self._name} do not hold:\n  " + "\n  ".join(problems) + "\n"
                f"If a change is intended, store it with `neurolib refresh {self._name}`."
            )
        rows = [(claim, outcomes[key]) for key, claim in self._declared.claims.items()]
        markdown = _markup.claims_table(self._name, rows, full=True)
        results = References(self._run.parameters, {claim.id: found for claim, found in rows})
        text = f"[table of {len(rows)} claims]"
        self._show(text, {"text/markdown": markdown}, kind="claims", results=results.to_json())

    def figure(self, key: int | str, figure: "Figure | None" = None) -> None:
        """Show a declared figure (by default Matplotlib's current one) with its caption."""
        import matplotlib.pyplot as plt

        key = str(key)
        if key not in self._declared.figures:
            raise InputError(unknown_name("figure", key, self._declared.figures))
        declared = self._declared.figures[key]
        figure = figure or plt.gcf()
        if not figure.axes:
            raise InputError(f"{declared.label} is empty: draw it before this call.")
        picture = io.BytesIO()
        figure.savefig(picture, format="png", dpi=_DPI, bbox_inches="tight", facecolor="white")
        plt.close(figure)
        png = picture.getvalue()
        if self._is_draft:
            path = Path("_build", "drafts", self._name, f"{key}.png").resolve()
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(png)
            print(f"{declared.label}: {path}")
            return
        width = int.from_bytes(png[16:20], "big") // 2  # from the PNG's header
        image = {"image/png": base64.b64encode(png).decode()}
        self._show(f"[{declared.label}]", image, kind="figure", key=key, width=width)
        caption = f"**{declared.label}.** {declared.caption}"
        self._show_prose("[caption]", caption, kind="caption")

    def say(self, markdown: str) -> None:
        """Show prose with computed numbers in it. nbval does not compare it."""
        self._show_prose("[computed text]", inspect.cleandoc(markdown), kind="text")

    def table(
        self,
        header: Sequence[str],
        rows: Iterable[Sequence[Any]],
        *,
        formats: str | Sequence[str] = ".6g",
    ) -> None:
        """Show computed rows. `formats` is one format for all numbers, or one for each column."""
        specs = [formats] * len(header) if isinstance(formats, str) else formats
        lines = [list(row) for row in rows]
        if any(len(line) != len(header) for line in (specs, *lines)):
            raise InputError(f"Each row, and formats, needs {len(header)} entries like the header.")
        cells = [list(map(_markup.format_value, line, specs)) for line in lines]
        self._show_prose("[computed table]", _markup.table(header, cells), kind="text")

    def model(self, model: "Model", name: str, *, equations: bool = True) -> None:
        """Typeset a model, and offer it on the page as the download `<name>.ode`."""
        if not name.isidentifier():
            raise InputError(f"{name!r} cannot name a file: use letters, digits and _ only.")
        markdown = f"$$\n{model.latex().strip().strip('$')}\n$$" if equations else ""
        rich = {"text/markdown": markdown}
        self._show(f"[{name}.ode]", rich, kind="model", name=name, ode=model.to_ode())

    def _drift(self, key: str) -> str | None:
        if not self._applies:
            return None
        stored, now = self._stored.outcomes.get(key), self._run.outcomes[key]
        return describe_drift(self._declared.claims[key], stored, now)

    def _stable_line(self, key: str) -> str:
        """Made from the stored reference, so it stays the same while the claim holds."""
        stored = self._stored.outcomes.get(key)
        if not self._applies or stored is None or stored.computed is None:
            return f"{key}: {NOT_APPLICABLE}"
        return f"{key}: {_markup.format_value(stored.computed.value)} ({stored.verdict})"

    def _show_prose(self, text: str, markdown: str, kind: str) -> None:
        readable = Roles(self._declared, self._run).so_far(markdown)
        self._show(text, {"text/markdown": readable}, kind=kind, as_typed=markdown)

    def _show(self, text: str, rich: dict[str, str], **details: Any) -> None:
        if self._is_draft:
            print(text if details["kind"] == "model" else rich["text/markdown"])
            return
        from IPython.display import display

        metadata: dict[str, Any] = {METADATA_KEY: details}
        if "image/png" in rich:
            metadata["image/png"] = {"width": details["width"]}
        display({"text/plain": text, **rich}, raw=True, metadata=metadata)


def in_kernel() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _to_plain(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    raise InputError(f"A chapter's parameters are numbers, words or lists of them, not {value!r}.")
