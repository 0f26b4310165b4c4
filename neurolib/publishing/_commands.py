"""What `neurolib build`, `neurolib run` and `neurolib refresh` do."""

import json
import shutil
from collections.abc import Mapping
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..errors import InputError
from ._declarations import Declarations, read_declarations
from ._execution import execute
from ._notebooks import code_cells, parse_overrides, read_notebook, read_parameters, stored_form
from ._pages import Page
from ._references import References, describe_drift, read_references, references_path
from ._scoreboard import claim_records
from ._site import build_site, read_contents
from ._sources import find_notebook, find_root, is_installed_copy


def build_book() -> None:
    """Run every chapter against its references, and write _build/html and _build/claims.json."""
    root, output = find_root(), _output_folder()
    names = [name for name in read_contents(root) if name.startswith("notebooks/")]
    paths = [find_notebook(root, name) for name in names]
    # Everything is read first, so that a typing error does not wait for the chapters before it.
    chapters = [(path, read_notebook(path), _declarations(path)) for path in paths]
    pages = []
    for path, notebook, declared in chapters:
        destination = output / "notebooks" / path.name
        executed = execute(notebook, destination, folder=path.parent, mode="strict")
        pages.append(Page(executed, declared))
    build_site(root, pages, output / "html", whole=True)
    records = json.dumps(claim_records(pages), indent=1, ensure_ascii=False, allow_nan=False)
    _replace(output / "claims.json", records + "\n")
    print(f"The book is {output / 'html' / 'index.html'}")


def run_chapter(chapter: str, overrides: Mapping[str, str]) -> None:
    """Run one chapter with other parameters, into _build/runs/<chapter>/."""
    root = find_root()
    path = find_notebook(root, chapter)
    notebook, declared = read_notebook(path), _declarations(path)
    parameters = parse_overrides(notebook, overrides)
    destination = _output_folder() / "runs" / path.stem / path.name
    executed = execute(notebook, destination, folder=path.parent, mode="", parameters=parameters)
    _publish_alone(root, Page(executed, declared), destination)


def refresh_chapter(chapter: str, source: Path | None = None, *, prose: bool = False) -> None:
    """Run a chapter, and store its values as the references and its text in the notebook."""
    root = find_root()
    if is_installed_copy(root):
        raise InputError("References can be refreshed only in a copy of the book's repository.")
    path = root / "notebooks" / f"{chapter}.ipynb" if source else find_notebook(root, chapter)
    notebook, declared = read_notebook(source or path), _declarations(path)
    parameters = read_parameters(notebook)
    previous = read_references(references_path(path))
    destination = _output_folder() / "chapters" / path.stem / path.name
    if prose:
        executed = _with_last_outputs(notebook, destination)
    else:
        executed = execute(notebook, destination, folder=path.parent, mode="refresh")
    page = Page(executed, declared)
    if page.results.parameters != json.loads(json.dumps(parameters)):
        keywords = "".join(f", {name}={name}" for name in parameters)
        raise InputError(f'Pass the parameters cell as it is: Chapter("{path.stem}"{keywords})')
    if prose:
        _check_verdicts_stand(page)
    _replace(path, nbformat.writes(stored_form(executed)) + "\n")
    _replace(references_path(path), page.results.to_text())
    print(_describe_changes(declared, previous or References(), page.results), flush=True)
    _publish_alone(root, page, destination)


def _output_folder() -> Path:
    root = find_root()
    return (root if Path.cwd().is_relative_to(root) else Path.cwd()) / "_build"


def _declarations(notebook: Path) -> Declarations:
    return read_declarations(notebook.with_suffix(".yml"))


def _replace(path: Path, text: str) -> None:
    """Write a file whole or not at all."""
    draft = path.with_name(f".{path.name}.tmp")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def _publish_alone(root: Path, page: Page, notebook: Path) -> None:
    folder = notebook.parent
    shutil.rmtree(folder / "figures", ignore_errors=True)
    page.write_files(folder)
    print(f"Notebook: {notebook}\nFigures:  {folder / 'figures'}", flush=True)
    build_site(root, [page], folder / "html", whole=False)
    print(f"Page:     {folder / 'html' / 'notebooks' / page.chapter}.html")


def _with_last_outputs(notebook: NotebookNode, last_run: Path) -> NotebookNode:
    cells = code_cells(notebook)
    last = code_cells(read_notebook(last_run)) if last_run.exists() else []
    if [cell.source for cell in cells] != [cell.source for cell in last]:
        raise InputError("This code has not run yet, so --prose has no outputs to reuse.")
    for cell, executed in zip(cells, last, strict=True):
        cell.outputs, cell.execution_count = executed.outputs, executed.execution_count
    return notebook


def _check_verdicts_stand(page: Page) -> None:
    """Stored outputs carry the verdicts, so they cannot be reused once a declaration turns one."""
    claims, outcomes = page.declared.claims, page.results.outcomes

    def verdict(key: str) -> str | None:
        computed = outcomes[key].computed
        return "no data" if claims[key].no_data else computed and claims[key].judge(computed)

    if claims.keys() != outcomes.keys() or any(verdict(k) != outcomes[k].verdict for k in claims):
        raise InputError("The claims or their verdicts have changed: refresh without --prose.")


def _describe_changes(declared: Declarations, old: References, new: References) -> str:
    lines = [f"removed  {key}" for key in old.outcomes if key not in new.outcomes]
    if old.outcomes and old.parameters != new.parameters:
        lines.append(f"moved    parameters: stored {old.parameters}, now {new.parameters}")
    for key, now in new.outcomes.items():
        before = old.outcomes.get(key)
        if before is None:
            value = f"{now.computed.value} " if now.computed else ""
            lines.append(f"added    {key}: {value}({now.verdict})")
        elif before.verdict != now.verdict:
            values = [outcome.computed and outcome.computed.value for outcome in (before, now)]
            lines.append(
                f"verdict  {key}: stored {values[0]} ({before.verdict}), "
                f"now {values[1]} ({now.verdict})"
            )
        elif drift := describe_drift(declared.claims[key], before, now):
            lines.append(f"moved    {drift}")
    return "\n".join(lines) or f"All {len(new.outcomes)} claims are within their allowed drift."
