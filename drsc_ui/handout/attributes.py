"""The nodes' attributes in a saved page: what its inspector shows of them, and no more."""

from drsc_core.network import Network
from drsc_ui.cache import SCORES
from drsc_ui.stage.inspector import attribute_texts


def held_attributes(network: Network) -> list[tuple[str, list[str | None]]]:
    return attribute_texts(network, slice(None))


def attribute_bytes(network: Network) -> int:
    """Rather too many than too few. A value that comes again is packed into a few bytes."""

    def counted() -> int:
        columns = [texts for _, texts in held_attributes(network)]
        letters = (len(text.encode()) for texts in columns for text in set(texts) if text)
        return sum(letters) + 3 * network.n_nodes * len(columns)

    return SCORES.get(("attribute bytes", network.digest), counted)
