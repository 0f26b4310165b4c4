"""A book of two small notebooks, with the real book's settings."""

import contextlib
import shutil
from pathlib import Path

import nbformat
import pytest

from neurolib.cli import main

ROOT = Path(__file__).parents[2]
SHARED = ["_config.yml", "conftest.py", "book/scoreboard.md", "book/bibliography.md"]
SHARED += ["book/references/papers.bib", "book/_static/book.css"]


@pytest.fixture(scope="session")
def refreshed_book(tmp_path_factory):
    root = tmp_path_factory.mktemp("refreshed") / "book"
    shutil.copytree(Path(__file__).with_name("tiny_book"), root)
    for name in SHARED:
        (root / name).parent.mkdir(exist_ok=True)
        shutil.copyfile(ROOT / name, root / name)
    cells = [nbformat.v4.new_markdown_cell("# No claims"), nbformat.v4.new_code_cell("print(1)")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), root / "notebooks" / "plain.ipynb")
    with contextlib.chdir(root), pytest.MonkeyPatch.context() as patch:
        # Setting a page alone is the slow part, and the test of `run` covers it.
        patch.setattr("neurolib.publishing._commands.build_site", lambda *a, **k: None)
        assert main(["refresh", "tiny", "--from", "tiny.py"]) == 0
    return root


@pytest.fixture
def book(refreshed_book, tmp_path, monkeypatch):
    """A copy to change, as the working directory."""
    root = shutil.copytree(refreshed_book, tmp_path / "book")
    monkeypatch.chdir(root)
    return root


@pytest.fixture
def edit():
    def replace(path, old, new):
        text = Path(path).read_text(encoding="utf-8")
        assert old in text
        Path(path).write_text(text.replace(old, new), encoding="utf-8")

    return replace
