"""A Sphinx extension: figures whose anchors are kept exactly as written.

A figure's `name` would do, but docutils turns `fig-on_off_firing-A1` into `fig-on-off-firing-a1`.
"""

from collections.abc import Sequence
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.directives.patches import Figure


class BookFigure(Figure):
    option_spec = {**(Figure.option_spec or {}), "anchors": str.split}  # noqa: RUF012

    def run(self) -> Any:
        anchors: Sequence[str] = self.options.pop("anchors")
        result = super().run()
        for node in result:
            if isinstance(node, nodes.figure):
                node["ids"] = list(anchors)
        return result


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("book-figure", BookFigure)
    return {"parallel_read_safe": True}
