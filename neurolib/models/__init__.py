"""The papers' models. Each `.ode` file in this folder is an attribute: `models.morris_lecar`."""

from functools import cache
from pathlib import Path

from neurolib.equations import Model
from neurolib.errors import InputError, unknown_name

_FILES = {path.stem: path for path in sorted(Path(__file__).parent.glob("*.ode"))}
__all__ = list(_FILES)


class _UnknownModel(InputError, AttributeError):
    """Also an AttributeError, because `hasattr` and the import system probe for names."""


@cache
def __getattr__(name: str) -> Model:
    if name not in _FILES:
        raise _UnknownModel(unknown_name("model", name, _FILES))
    return Model.from_file(_FILES[name])


def __dir__() -> list[str]:
    return __all__
