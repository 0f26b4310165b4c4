"""The explorer's ipywidgets, in a real JupyterLab on this machine."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

import neurolib as nl

CELL = """
import neurolib as nl
from neurolib.publishing import explore

cell = nl.models.morris_lecar
rest = nl.continue_equilibria(cell, "I", (0, 300))
sliders = {"I": (80, 120, 1), "g_K": (6, 10, 0.5)}
explore(cell, sliders, 1000, branches=[rest], presets={"firing": {"I": 110.4}})
"""


@pytest.fixture
def notebook_url(tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "explore.ipynb")
    token = secrets.token_hex()
    folders = {f"JUPYTER_{x}_DIR": str(tmp_path / x) for x in ("CONFIG", "DATA", "RUNTIME")}
    options = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", "--expose-app-in-browser"),
        f"--port={free_port()}",
        # These would ask other hosts for news, updates and extensions.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    environment = os.environ | folders | {"JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        try:
            yield f"{address_of(server, tmp_path)}lab/tree/explore.ipynb?token={token}"
        finally:
            server.terminate()


def free_port():
    # Given port 0, Jupyter Server 2.17 (Binder's) does not say which port it took.
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def address_of(server, folder):
    for _ in range(1200):
        assert server.poll() is None, "JupyterLab has stopped"
        if (folder / "RUNTIME" / f"jpserver-{server.pid}-open.html").exists():
            return json.loads((folder / "RUNTIME" / f"jpserver-{server.pid}.json").read_text())[
                "url"
            ]
        time.sleep(0.1)
    raise TimeoutError("JupyterLab did not start")


def late_range(current):
    late = nl.simulate(nl.models.morris_lecar.with_params(I=current), 1000, transient=500)["V"]
    return f"V from {late.min():.4g} to {late.max():.4g}"


def test_sliders_and_presets_rerun_the_kernel(notebook_url, page):
    page.goto(notebook_url)
    page.get_by_text("| Idle").wait_for()
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => {})")
    status = page.locator(".jupyter-widgets .nl-status")
    handle = page.get_by_role("slider").first
    readout = page.locator(".jupyter-widgets .nl-value").first
    expect(handle).to_have_attribute("aria-valuenow", "91.0")
    page.get_by_text("| Idle").wait_for()
    expect(status).to_contain_text(late_range(90.7))
    subscript = page.locator(".widget-slider label").get_by_text("K", exact=True)
    expect(subscript).to_have_css("vertical-align", "sub")

    trace = page.locator(".nl-trace").get_attribute("d")
    handle.press("Home")
    expect(status).to_contain_text(late_range(80))
    assert page.locator(".nl-trace").get_attribute("d") != trace

    page.get_by_role("button", name="firing").click()
    expect(readout).to_have_text("110.4")
    expect(status).to_contain_text(late_range(110.4))
    page.goto("about:blank")  # before the server goes, which the page would report as an error
