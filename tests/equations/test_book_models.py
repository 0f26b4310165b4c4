"""What every model in `neurolib.models` must satisfy."""

import pickle

import numpy as np
import pytest

import neurolib as nl
from neurolib.kernels import VectorField

pytestmark = pytest.mark.filterwarnings("error::neurolib.NeurolibWarning")


@pytest.fixture(params=nl.models.__all__)
def model(request):
    return nl.Model.from_file(nl.models._FILES[request.param])


def kick(model):
    """25 mV for a voltage, and less for a dimensionless first state."""
    return min(25, abs(model.initial[model.states[0]]) or 0.5)


@pytest.fixture
def displaced(model):
    """Many of the models start at rest, where a wrong rate would not show."""
    first = model.states[0]
    return model.with_initial(**{first: model.initial[first] + kick(model)})


def test_says_where_it_is_from_and_how_to_run_it(model):
    assert model.to_ode().startswith("# ")
    assert model._defaults.dt and model._defaults.duration


def test_survives_writing_and_pickling(model):
    for copy in (nl.Model(model.to_ode()), pickle.loads(pickle.dumps(model))):
        assert list(copy.params.values()) == list(model.params.values())
        assert list(copy.initial.values()) == list(model.initial.values())
        assert copy._defaults == model._defaults


def test_typesets_every_equation(model):
    latex = model.latex()
    assert latex.count("}{dt}") == len(model.states)
    assert latex.count("{") == latex.count("}")
    assert latex.count(r"\left") == latex.count(r"\right")


def test_jacobian_matches_differences(displaced):
    field, x, p = VectorField(displaced), displaced.initial.to_array(), displaced.params.to_array()
    steps = 1e-5 * np.maximum(np.abs(x), 1e-3)
    rises = field.rhs(x + np.diag(steps), p) - field.rhs(x - np.diag(steps), p)
    exact = field.jacobian(x, p) * steps
    assert np.all(np.abs(rises.T / 2 - exact) <= 1e-6 * np.abs(exact).max(axis=1, keepdims=True))


def test_is_finite_at_every_round_voltage(model):
    x = np.tile(model.initial.to_array(), (1601, 1))
    x[:, 0] = np.arange(-1000, 601) / 10
    assert np.isfinite(VectorField(model).jacobian(x, model.params.to_array())).all()


@pytest.mark.parametrize("source", ["file", "download"])
def test_runs_in_xppaut_to_the_same_result(model, displaced, source, xppaut):
    if source == "file":
        start = f"init {model.states[0]}={displaced.initial[model.states[0]]!r}\ndone"
        text = nl.models._FILES[model.name].read_text().replace("\ndone", f"\n{start}")
    else:
        text = displaced.to_ode()
    dt = model._defaults.dt
    expected = xppaut(text, total=4000 * dt, meth="rk4", nout=1)[:, 1 : len(model.states) + 1]
    run = nl.simulate(displaced, 4000 * dt, method="rk4")
    assert np.ptp(run.states[:, 0]) > 0.4 * kick(model)
    assert np.all(np.abs(run.states - expected) <= 1e-6 * np.abs(expected).max(axis=0))
