"""From `.ode` text to a `Model`: parser, exact derivatives and LaTeX."""

from neurolib.equations.model import Model
from neurolib.equations.values import Values

__all__ = ["Model", "Values"]
