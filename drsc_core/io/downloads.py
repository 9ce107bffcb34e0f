"""Find the file of a dataset that is not bundled: on disk if possible, else by download."""

import os
from pathlib import Path

import pooch

from drsc_core.errors import InputError
from drsc_core.io.catalogue import Dataset

TIMEOUT_SECONDS = 4.0


def cache_folder() -> Path:
    return Path(pooch.os_cache("drsc-explorer"))


def locate(dataset: Dataset) -> Path:
    """The dataset's file, with its hash checked: from `DRSC_DATA_DIR`, the cache or the web."""
    cache = cache_folder()
    given = os.environ.get("DRSC_DATA_DIR")
    causes = []
    for folder in (Path(given).expanduser(), cache) if given else (cache,):
        path = folder / dataset.file_name
        try:
            if pooch.file_hash(str(path)) == dataset.sha256:
                return path
            causes.append(f"{path} is damaged or another file (its SHA-256 hash is wrong)")
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            causes.append(f"{path} cannot be read ({error.strerror})")
    if os.environ.get("DRSC_OFFLINE", "0").lower() not in ("", "0", "false", "no"):
        causes.append("downloading is turned off by DRSC_OFFLINE")
    else:
        try:
            return _download(dataset, cache)
        except ValueError:
            causes.append("the downloaded file has the wrong SHA-256 hash")
        except OSError as error:  # the errors of `requests` are of this kind too
            causes.append(f"the download failed ({type(error).__name__})")
    raise InputError(
        f"{dataset.title} is not available: {', and '.join(causes)}. Get {dataset.url} and put it "
        f"in {cache} or in the folder that DRSC_DATA_DIR names."
    )


def _download(dataset: Dataset, cache: Path) -> Path:
    pooch.get_logger().setLevel("WARNING")
    return Path(
        pooch.retrieve(
            dataset.url,
            known_hash=f"sha256:{dataset.sha256}",
            fname=dataset.file_name,
            path=cache,
            downloader=pooch.HTTPDownloader(timeout=TIMEOUT_SECONDS),
        )
    )
