"""Dual regularized spectral clustering (Qing and Wang) and its relatives.

The names in `__all__` are the public interface. Everything in the submodules is internal.
"""

import lazy_loader

from drsc_core.old_paths import keep_loadable

__version__ = "0.2.0"

# Each name loads on first use, so `cluster` alone never waits for pandas or scikit-learn.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

keep_loadable()
