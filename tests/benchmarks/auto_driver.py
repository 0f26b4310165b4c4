"""Runs a `Model` in Debian's AUTO-07p: Fortran with exact derivatives, constants, and results."""

import os
import resource
import shutil
import subprocess
from pathlib import Path

import numpy as np
import sympy

from neurolib.equations.functions import Bernoulli
from neurolib.equations.symbolic import formulas

AUTO_DIR = Path(os.environ.get("AUTO_DIR", "/usr/lib/auto-07p"))
LABELS = {3: "HB", 5: "LPC", 7: "PD", 8: "NS"}

SOURCE = """\
subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
implicit double precision (x)
integer, intent(in) :: ndim, icp(*), ijac
double precision, intent(in) :: u(ndim), par(*)
double precision, intent(out) :: f(ndim)
double precision, intent(inout) :: dfdu(ndim, ndim), dfdp(ndim, *)
if (ijac == 0) then
{rates}
else
{everything}
end if
end subroutine

subroutine stpnt(ndim, u, par, t)
integer, intent(in) :: ndim
double precision, intent(inout) :: u(ndim), par(*), t
{start}
end subroutine
""" + "".join(f"\nsubroutine {name}\nend subroutine\n" for name in ("bcnd", "icnd", "fopt", "pvls"))


def is_installed():
    return (AUTO_DIR / "lib" / "main.o").exists() and shutil.which("gfortran") is not None


def fortran(model, parameter):
    """The equations file. Other parameters become constants, and subexpressions are shared."""
    exact = formulas(model._system)
    states = [sympy.Symbol(f"u({i + 1})") for i in range(len(model.states))]
    free = sympy.Symbol("par(1)")
    names = dict(zip(exact.states, states, strict=True))
    for symbol in exact.parameters:
        names[symbol] = free if symbol.name == parameter else sympy.Float(model.params[symbol.name])
    rates = [
        exact.without_noise(rate)
        .xreplace(names)
        .replace(Bernoulli, lambda _, x: x / (sympy.exp(x) - 1))
        for rate in exact.rates
    ]
    values = {f"f({i + 1})": rate for i, rate in enumerate(rates)}
    derivatives = {}
    for j, state in enumerate(states):
        derivatives |= {f"dfdu({i + 1}, {j + 1})": rate.diff(state) for i, rate in enumerate(rates)}
    for i, rate in enumerate(rates):
        derivatives[f"if (ijac == 2) dfdp({i + 1}, 1)"] = rate.diff(free)
    start = dict(
        zip([*states, free], [*model.initial.values(), model.params[parameter]], strict=True)
    )
    return SOURCE.format(
        rates=_assignments(values),
        everything=_assignments(values | derivatives),
        start=_assignments({name.name: sympy.Float(value, 17) for name, value in start.items()}),
    )


def _assignments(targets):
    shared, results = sympy.cse(list(targets.values()))
    pairs = [*shared, *zip(targets, results, strict=True)]
    options = {"source_format": "free", "standard": 95, "name_mangling": False}
    return "\n".join(f"{name} = {sympy.fcode(value, **options)}" for name, value in pairs)


def _child(command, folder, text=""):
    """The CPU time of a command."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = os.environ | {"OMP_NUM_THREADS": "1"}
    subprocess.run(
        command, cwd=folder, input=text, env=environment, text=True, check=True, capture_output=True
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


class Auto:
    """AUTO, compiled in `folder` for one model and one free parameter."""

    def __init__(self, model, parameter, folder):
        self.folder = Path(folder)
        self.size = len(model.states)
        self.start = {}
        (self.folder / "model.f90").write_text(fortran(model, parameter))
        flags = ["-O3", "-march=native", "-ffast-math", "-ffree-line-length-none"]
        objects = sorted((AUTO_DIR / "lib").glob("*.o"))
        self.compile_seconds = _child(["gfortran", *flags, "-c", "model.f90"], folder)
        self.compile_seconds += _child(["gfortran", "-fopenmp", "model.o", *objects], folder)

    def run(self, **constants):
        """The CPU time, the number of steps, and each (label, parameter value) on the way."""
        quiet = {"NDIM": self.size, "JAC": 1, "IID": 0, "NPR": 100_000}
        text = "".join(f"{name} = {value!r}\n" for name, value in (quiet | constants).items())
        seconds = _child(["./a.out"], self.folder, text)
        rows = [line.split() for line in (self.folder / "fort.7").read_text().splitlines()]
        rows = [row for row in rows if row and row[0] != "0"]
        kinds = [(abs(int(row[2])) % 10, float(row[4])) for row in rows]
        return seconds, len(rows), [(LABELS[kind], at) for kind, at in kinds if kind in LABELS]

    def start_at_hopf_point(self):
        """Find the Hopf point just above the model's own parameter value."""
        exact = {"EPSL": 1e-10, "EPSU": 1e-10, "EPSS": 1e-8}
        self.run(IPS=1, ICP=[1], DS=0.01, DSMAX=0.05, NMX=1000, STOP=["HB1"], **exact)
        (self.folder / "fort.8").replace(self.folder / "s.hopf")
        self.start = {"s": "hopf", "IRS": "HB1"}

    def start_at_orbit(self, orbit):
        np.savetxt(self.folder / "orbit.dat", np.c_[orbit.t, orbit.states])
        self.start = {"dat": "orbit", "IRS": 0}

    def cycles(self, **constants):
        """Follow cycles, with multipliers and the tests for folds, doublings and tori."""
        common = {"IPS": 2, "ICP": [1, 11], "ISP": 2, "ILP": 1, "SP": ["BP0"], "NMX": 600}
        return self.run(**(common | self.start | constants))
