"""The explorer on a page without a kernel: one piece of HTML that carries all it needs."""

import json
from dataclasses import asdict
from html import escape
from typing import Any

from ...simulation.steppers import METHODS
from .javascript import model_javascript
from .panels import asset, panels_html, slider_html
from .view import GRID, View


def page_html(view: View) -> str:
    """It opens with Python's own run, so the browser computes nothing until a slider moves."""
    experiment = view.experiment
    sliders = "".join(
        f"<label><span>{slider_html(view, slider)}</span>"
        f'<input type="range" min="{slider.low!r}" max="{slider.high!r}" step="{slider.step!r}" '
        f'value="{value!r}" autocomplete="off"><span class="nl-value">{value:g}</span></label>'
        for slider, value in zip(experiment.sliders, experiment.start, strict=True)
    )
    buttons = "".join(f'<button type="button">{escape(t)}</button>' for t in experiment.presets)
    # Text travels in an attribute and is set as text. The script holds nothing that a person wrote.
    plan = escape(json.dumps(_plan(view), allow_nan=False))
    model = model_javascript(experiment.model, view.names)
    return (
        f'<div class="nl-explorer tex2jax_ignore mathjax_ignore" data-plan="{plan}">'
        f'<div class="nl-sliders">{sliders}</div><div class="nl-presets">{buttons}</div>'
        f"{panels_html(view, view.frame(experiment.start))}"
        f'<script>(() => {{"use strict";\n{asset("integrator.js")}{asset("explorer.js")}'
        f"attach(document.currentScript.parentElement, {model});\n}})();</script></div>"
    )


def _plan(view: View) -> dict[str, Any]:
    experiment = view.experiment
    model, settings = experiment.model, experiment.settings
    sliders = [
        asdict(s) | {"index": (model.initial if s.is_initial else model.params).index(s.name)}
        for s in experiment.sliders
    ]
    return {
        "parameters": list(model.params.values()),
        "initial": list(model.initial.values()),
        "noises": len(model._system.wieners) if settings.noisy else 0,
        "wieners": len(model._system.wieners),
        "seed": divmod(settings.seed, 2**32)[::-1],
        "tableau": asdict(METHODS[settings.method]),
        "dependsOnTime": model.depends_on_time,
        **{k: getattr(settings, k) for k in ("duration", "transient", "dt", "tol", "every")},
        "samples": settings.samples,
        "slack": settings.slack,
        "sliders": sliders,
        "start": experiment.start,
        "presets": list(experiment.presets.values()),
        "axes": [asdict(axis) for axis in view.axes],
        "diagrams": [diagram.drawn_for for diagram in view.diagrams],
        "isBar": view.is_bar,
        "grid": GRID,
    }
