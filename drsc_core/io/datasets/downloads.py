"""Find the file of a dataset that is not bundled: on disk if possible, else by download."""

import os
import time
from functools import partial
from pathlib import Path

import pooch
import requests

from drsc_core.checkpoints import report
from drsc_core.errors import InputError
from drsc_core.io.datasets.catalogue import Dataset

TIMEOUT_SECONDS = 4.0  # of silence, on the first try; it doubles with each further one
PAUSE_SECONDS = 0.5
TRIES = 3

_TRANSIENT_STATUSES = (408, 425, 429, 500, 502, 503, 504)


def cache_folder() -> Path:
    return Path(pooch.os_cache("drsc-explorer"))


def _folders() -> list[Path]:
    given = os.environ.get("DRSC_DATA_DIR")
    return [Path(given).expanduser(), cache_folder()] if given else [cache_folder()]


def is_on_disk(dataset: Dataset) -> bool:
    """Whether a file of that name is there. `locate` checks what is in it."""
    return any(os.path.exists(folder / dataset.file_name) for folder in _folders())


def locate(dataset: Dataset) -> Path:
    """The dataset's file, with its hash checked: from `DRSC_DATA_DIR`, the cache or the web."""
    cache = cache_folder()
    causes = []
    for folder in _folders():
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
        except OSError as error:  # the errors of `requests` are of this kind too
            tries = f" {TRIES} times" if _is_transient(error) else ""
            causes.append(f"the download failed{tries} ({_cause(error)})")
        except ValueError:
            causes.append("the downloaded file has the wrong SHA-256 hash")
    raise InputError(
        f"{dataset.title} is not available: {', and '.join(causes)}. Get {dataset.url} and put it "
        f"in {cache} or in the folder that DRSC_DATA_DIR names."
    )


def _download(dataset: Dataset, cache: Path) -> Path:
    pooch.get_logger().setLevel("WARNING")
    path = pooch.retrieve(
        dataset.url,
        known_hash=f"sha256:{dataset.sha256}",
        fname=dataset.file_name,
        path=cache,
        downloader=partial(_fetch_patiently, dataset.title),
    )
    return Path(path)


def _fetch_patiently(title: str, url: str, path: str, _: object) -> None:
    """pooch's own retries would also repeat a 404 or a wrong hash, and say nothing meanwhile."""
    try:
        for tried in range(TRIES):
            status = f"Downloading {title}" + (f", try {tried + 1} of {TRIES}" if tried else "")
            report(status)
            try:
                return _fetch(url, path, TIMEOUT_SECONDS * 2**tried, status)
            except OSError as error:
                if tried + 1 == TRIES or not _is_transient(error):
                    raise
            time.sleep(PAUSE_SECONDS * 2**tried)
    finally:
        report("")


def _fetch(url: str, path: str, timeout: float, status: str) -> None:
    with requests.get(url, timeout=timeout, stream=True) as response, open(path, "wb") as file:
        response.raise_for_status()
        size = response.headers.get("Content-Length", "")
        total = int(size) if size.isdecimal() else 0
        for chunk in response.iter_content(8192):
            file.write(chunk)
            done = response.raw.tell()  # before any decompression, as the length counts
            if total:
                report(f"{status}: {10 * (10 * done // total)}%")
            else:
                report(f"{status}: {file.tell() // 100_000 / 10} MB")


def _is_transient(error: OSError) -> bool:
    if (response := getattr(error, "response", None)) is not None:
        return response.status_code in _TRANSIENT_STATUSES
    kinds = requests.exceptions
    broken = kinds.Timeout | kinds.ConnectionError | kinds.ChunkedEncodingError
    return isinstance(error, broken) and not isinstance(error, kinds.SSLError)


def _cause(error: OSError) -> str:
    response = getattr(error, "response", None)
    return type(error).__name__ if response is None else f"HTTP {response.status_code}"
