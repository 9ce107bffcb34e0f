"""What is known of each dataset without loading it."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

_PACKAGE = Path(__file__).parents[2]
_IN_WHEEL = _PACKAGE / "_datasets"
BUNDLED = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent / "datasets"


@dataclass(frozen=True)
class Dataset:
    """One entry of the catalogue. `url` is empty for a bundled network."""

    title: str
    description: str
    credit: str
    url: str = ""
    sha256: str = ""

    @property
    def file_name(self) -> str:
        return self.url.rpartition("/")[2]


DATASETS = {
    name: Dataset(**entry)
    for name, entry in tomllib.loads((BUNDLED / "catalogue.toml").read_text("utf-8")).items()
}
