"""What a notebook needs to become a chapter: claims, captioned figures and an explorer."""

import lazy_loader

# The explorer loads on first use, for it brings in SymPy, Matplotlib and the continuer.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
