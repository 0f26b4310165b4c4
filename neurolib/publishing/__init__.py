"""Claims, figures and the building of the book. A notebook needs only `Chapter`."""

from ._chapter import Chapter

__all__ = ["Chapter"]
