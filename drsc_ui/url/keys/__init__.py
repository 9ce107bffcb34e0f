"""The table of everything that a URL can hold. Keys and defaults are public: links rely on them."""

from drsc_core.parameters import by_name
from drsc_core.simulation.settings import LISTS, MODEL_PARAMETERS
from drsc_ui.url.keys import (
    compare,
    explore,
    files,
    learn,
    sensitivity,
    sidebar,
    simulations,
    theory,
)

_PAGES = (explore, sensitivity, compare, simulations, theory, learn)
_OF_PAGES = (key for page in _PAGES for key in page.KEYS)
SETTINGS = by_name(*sidebar.NETWORK, *files.KEYS, *sidebar.METHOD_KEYS, *_OF_PAGES)
MODEL_KEYS = (*MODEL_PARAMETERS, *LISTS)
# What speaks of one network's nodes and communities, and so goes when the network does.
BOUND_KEYS = ("k", "axes", "focus", "pin", "names")
