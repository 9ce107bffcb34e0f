"""A visitor's files, and the reading of them. Workers import this, so it has no Streamlit."""

import hashlib
import io
import re
import secrets
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from drsc_core.limits import MAX_UPLOAD_BYTES

if TYPE_CHECKING:
    from drsc_core.io.reading.networks import Reading

_BYTES_A_SECOND = 2e6  # the slower formats
_EXPANSION = 10


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)
    token: str = field(default_factory=secrets.token_hex)

    def opened(self) -> io.BytesIO:
        file = io.BytesIO(self.data)
        file.name = self.name
        return file

    @property
    def seconds(self) -> float:
        """Roughly how long reading takes. A small file may be packed, or declare a large size."""
        start = self.data[:4096]
        packed = re.search(rb"[\0-\x08]|^BZh|(?i:\*vertices\s+\d{5}|matrixmarket)", start)
        size = len(self.data) / _BYTES_A_SECOND
        return 1 + size * _EXPANSION if packed else size


@dataclass(frozen=True)
class Outcome:
    """`mark` is what a link knows of the network. Labels may come later, so it covers degrees."""

    reading: "Reading"
    components: int = 0
    mark: str = ""


def read(file: Upload, labels: Upload | None, options: dict[str, Any]) -> Outcome:
    from drsc_core.io.reading.networks import inspect_network  # slow, so only on an upload

    reading = inspect_network(
        file.opened(), labels=labels and labels.opened(), max_bytes=MAX_UPLOAD_BYTES, **options
    )
    if (network := reading.network) is None:
        return Outcome(reading)
    assert network.digest  # cached now, so that the server need not work it out
    mark = hashlib.sha256(np.sort(network.degrees).astype("<f4").tobytes()).hexdigest()[:10]
    return Outcome(reading, connected_components(network.adjacency, connection="strong")[0], mark)


@dataclass(frozen=True)
class Opened:
    """What `drsc open` has read. Visitors get these bytes, and never a path."""

    file: Upload
    labels: Upload | None
    options: dict[str, Any]
    outcome: Outcome


opened: Opened | None = None
