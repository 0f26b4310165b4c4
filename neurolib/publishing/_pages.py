"""Turning an executed notebook into the page that Jupyter Book sets."""

import ast
import base64
import itertools
import json
import re
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..errors import InputError
from . import _markup
from ._claims import NOT_APPLICABLE
from ._declarations import Declarations
from ._notebooks import details, is_stderr, normalised, outputs_of, read_results, tags
from ._references import References
from ._roles import Roles

_LONG_CELL = 20  # lines


class Page:
    """One chapter's executed notebook together with its declarations."""

    def __init__(self, executed: NotebookNode, declared: Declarations) -> None:
        self.executed = executed
        self.declared = declared
        self.chapter = declared.chapter
        self.results = read_results(executed, self.chapter) if declared.claims else References()
        # A saved notebook has its keys sorted, and the order of the declarations is the author's.
        places = {key: place for place, key in enumerate(declared.claims)}
        outcomes = sorted(self.results.outcomes.items(), key=lambda item: places.get(item[0], -1))
        self.results.outcomes = dict(outcomes)
        self.roles = Roles(declared, self.results)
        if any(_is_bare_picture(output) for output in outputs_of(executed)):
            raise InputError(
                f"{self.chapter} shows a picture with no caption or alt text. "
                f"Declare it in {self.chapter}.yml and show it with chapter.figure()."
            )
        drawn = [details(output)["key"] for output in outputs_of(executed, "figure")]
        for key in {**declared.figures, **dict.fromkeys(drawn)}:
            if key not in declared.figures or drawn.count(key) != 1:
                raise InputError(
                    f"{self.chapter}: figure {key} must be declared, and shown once by "
                    f"chapter.figure(); it is shown {drawn.count(key)} times."
                )

    @property
    def title(self) -> str:
        prose = (cell.source for cell in self.executed.cells if cell.cell_type == "markdown")
        heading = re.search(r"^# (.+)", "\n".join(prose), re.MULTILINE)
        if heading is None:
            raise InputError(f"{self.chapter} has no title: start a Markdown cell with `# `.")
        return heading[1]

    @property
    def anchors(self) -> list[str]:
        figures = [name for figure in self.declared.figures.values() for name in figure.anchors]
        return figures + [_markup.claim_anchor(self.chapter, key) for key in self.declared.claims]

    def write_files(self, folder: Path) -> None:
        """Write figures/<key>.png and models/<name>.ode."""
        for name in ("figures", "models"):
            (folder / name).mkdir(parents=True, exist_ok=True)
        for output in outputs_of(self.executed, "figure"):
            png = base64.b64decode(output.data["image/png"])
            (folder / "figures" / f"{details(output)['key']}.png").write_bytes(png)
        for model in map(details, outputs_of(self.executed, "model")):
            (folder / "models" / f"{model['name']}.ode").write_text(model["ode"], encoding="utf-8")

    def write(self, folder: Path) -> None:
        """Write <chapter>.ipynb for Jupyter Book, and beside it the files that it refers to."""
        self.write_files(folder / self.chapter)
        cells = []
        source = normalised(self.executed).cells
        for is_solution, group in itertools.groupby(source, lambda c: "solution" in tags(c)):
            block = [self._set_cell(cell) for cell in group]
            if is_solution:
                opening = '<details class="solution"><summary>Solution</summary>'
                block.insert(0, nbformat.v4.new_markdown_cell(opening))
                block.append(nbformat.v4.new_markdown_cell("</details>"))
            cells += block
        if any(outcome.verdict == NOT_APPLICABLE for outcome in self.results.outcomes.values()):
            self._add_parameter_notice(cells)
        page = normalised(nbformat.v4.new_notebook(cells=cells))
        nbformat.write(page, folder / f"{self.chapter}.ipynb")

    def _add_parameter_notice(self, cells: list[NotebookNode]) -> None:
        values = ", ".join(f"`{k} = {v!r}`" for k, v in self.results.parameters.items())
        notice = (
            f"```{{warning}}\nThis page was computed with {values}. These are not the paper's "
            "parameters, so its claims do not apply, and the text may not fit the figures.\n```"
        )
        heading = f"# {self.title}"
        first = next(c for c in cells if c.cell_type == "markdown" and heading in c.source)
        first.source = first.source.replace(heading, f"{heading}\n\n{notice}\n", 1)

    def _set_cell(self, cell: NotebookNode) -> NotebookNode:
        if cell.cell_type == "markdown":
            cell.source = self.roles.on_page(cell.source)
        elif cell.cell_type == "code":
            cell.outputs = list(self._set_outputs(cell.outputs))
            cell.metadata["tags"] = sorted({*tags(cell), *_visibility(cell)})
        return cell

    def _set_outputs(self, outputs: list[NotebookNode]) -> Iterator[NotebookNode]:
        """A cell's outputs in their order, followed by one table of the claims that it checked."""
        checked = []
        for output in outputs:
            info = details(output)
            match info.get("kind"):
                case None if not is_stderr(output):
                    yield output
                case "claim" if info["show"]:
                    checked.append(info["id"])
                case "claims":
                    yield self._myst(self._claims_table(list(self.declared.claims), full=True))
                case "figure":
                    yield self._myst(self._figure(info["key"], info["width"]))
                case "model":
                    yield self._myst(output.data["text/markdown"] + self._model_file(info["name"]))
                case "explorer":
                    html = {"text/html": output.data["text/html"]}
                    yield nbformat.v4.new_output("display_data", html)
                case "text":
                    yield self._myst(info["as_typed"])
        if checked:
            yield self._myst(self._claims_table(list(dict.fromkeys(checked)), full=False))

    def _myst(self, text: str) -> NotebookNode:
        return nbformat.v4.new_output("display_data", {"text/markdown": self.roles.on_page(text)})

    def _claims_table(self, keys: list[str], *, full: bool) -> str:
        rows = [(self.declared.claims[key], self.results.outcomes[key]) for key in keys]
        return f":::{{div}} claims\n{_markup.claims_table(self.chapter, rows, full=full)}\n:::"

    def _model_file(self, name: str) -> str:
        """Included literally, so that nothing in a model's comments is read as markup."""
        path = f"{self.chapter}/models/{name}.ode"
        return (
            f"\n\n::::{{dropdown}} Parameter values and equations, as `{name}.ode`\n"
            f":::{{literalinclude}} {path}\n:language: text\n:::\n::::\n\n"
            f"For XPPAUT: {{download}}`{name}.ode <{path}>`"
        )

    def _figure(self, key: str, width: int) -> str:
        figure = self.declared.figures[key]
        return (
            f":::{{book-figure}} {self.chapter}/figures/{key}.png\n"
            f":alt: {json.dumps(figure.alt, ensure_ascii=False)}\n"
            f":width: {width}px\n"
            f":anchors: {' '.join(figure.anchors)}\n\n"
            f"**{figure.label}.** {figure.caption}\n:::"
        )


def _is_bare_picture(output: NotebookNode) -> bool:
    return not details(output) and any(kind.startswith("image/") for kind in output.get("data", ()))


def _visibility(cell: NotebookNode) -> list[str]:
    """Tags that drop the code of a cell that only writes prose, and fold that of a long one."""
    if "show-input" in tags(cell):
        return []
    if _only_writes_prose(cell.source):
        return ["remove-input"]
    return ["hide-input"] if len(cell.source.splitlines()) > _LONG_CELL else []


def _only_writes_prose(source: str) -> bool:
    try:
        statements = ast.parse(source).body
    except SyntaxError:  # IPython's magics
        return False
    return all(ast.unparse(s).startswith(("chapter.say(", "chapter.claims(")) for s in statements)
