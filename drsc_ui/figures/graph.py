"""The drawing of the network itself, through the cache."""

from drsc_core.drawing.layout import Layout, lay_out
from drsc_core.network import Network
from drsc_ui.cache import SMALL_NETWORKS, STUDIES


def drawing_of(network: Network, is_steady: bool = False) -> Layout:
    cache = SMALL_NETWORKS if is_steady else STUDIES
    return cache.get(("drawing", network.digest), lambda: lay_out(network, is_steady))
