"""Dual regularized spectral clustering (Qing and Wang) and its relatives.

Get a network with `read_network`, `load_dataset` or `simulate_model`, split it with `cluster`, and
save the result with `write_clustering`. `textbook` has the paper's algorithms, to read.

The names in `__all__` are the public interface. Every other submodule is internal.
"""

import lazy_loader

from drsc_core.old_paths import keep_loadable

__version__ = "0.2.0"

# Each name loads on first use, so `cluster` alone never waits for pandas or scikit-learn.
_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

keep_loadable()


def __getattr__(name: str) -> object:
    try:
        return _load(name)
    except AttributeError as error:  # `from … import` would hide one that our own code raised
        if name in __all__:
            raise ImportError(f"{name} failed to load: {error}") from error
        raise
