"""The explorer in Jupyter: ipywidgets that call the compiled kernels."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import ipywidgets

from .panels import panels_html, slider_html
from .view import View


def build_widget(view: View) -> Any:
    experiment = view.experiment
    sliders = [
        ipywidgets.FloatSlider(
            value,
            min=slider.low,
            max=slider.high,
            step=slider.step,
            description=slider_html(view, slider),
            description_allow_html=True,
            readout_format=f".{_decimals(slider.step)}f",
            style={"description_width": "9em"},
            layout={"width": "min(100%, 40em)"},
        )
        for slider, value in zip(experiment.sliders, experiment.start, strict=True)
    ]
    panels = ipywidgets.HTML()
    panels.add_class("nl-explorer").add_class("mathjax_ignore")

    def redraw(change: Any = None) -> None:
        panels.value = panels_html(view, view.frame([slider.value for slider in sliders]))

    def jump_to(values: Sequence[float]) -> None:
        for slider, value in zip(sliders, values, strict=True):
            slider.unobserve(redraw, "value")
            slider.value = value
            slider.observe(redraw, "value")
        redraw()

    for slider in sliders:
        slider.observe(redraw, "value")
    buttons = []
    for text, values in experiment.presets.items():
        buttons.append(ipywidgets.Button(description=text, layout={"width": "auto"}))
        buttons[-1].on_click(lambda _, values=values: jump_to(values))
    redraw()
    row = ipywidgets.HBox(buttons, layout={"flex_flow": "row wrap"})
    return ipywidgets.VBox([*sliders, row, panels])


def _decimals(step: float) -> int:
    return max(0, -int(Decimal(f"{step:.6g}").as_tuple().exponent))
