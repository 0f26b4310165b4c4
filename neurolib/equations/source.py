"""Lines of model text, and messages that point into them."""

import warnings
from dataclasses import dataclass, field

from neurolib.errors import ModelError, NeurolibWarning

_EXCERPT_REACH = 60


@dataclass(frozen=True)
class Line:
    """One statement's text, with the place it came from."""

    text: str
    number: int
    origin: str
    comments: tuple[str, ...] = field(default=(), compare=False)  # those above it; "" is a gap
    in_array: bool = False
    quiet: bool = False  # an array's first member speaks for the others

    def error(self, message: str, column: int = 0) -> ModelError:
        return ModelError(self._locate(message, column))

    def unsupported(self, feature: str, advice: str = "", column: int = 0) -> ModelError:
        return self.error(f"neurolib does not support {feature}. {advice}".rstrip(), column)

    def warn(self, message: str, column: int = 0) -> None:
        if not self.quiet:
            # The place is in the model's text, and no line of Python would help the reader.
            located = self._locate(message, column)
            warnings.warn_explicit(located, NeurolibWarning, "<model>", self.number)

    def _locate(self, message: str, column: int) -> str:
        start = max(0, column - _EXCERPT_REACH)
        excerpt = "".join(
            character if character.isprintable() else " "
            for character in self.text[start : column + _EXCERPT_REACH]
        )
        return (
            f"{self.origin}, line {self.number}, column {column + 1}: {message}\n"
            f"    {excerpt}\n    {' ' * (column - start)}^"
        )
