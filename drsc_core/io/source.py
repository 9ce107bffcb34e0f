"""The bytes of a path or an open file, unpacked and held to a size limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple

from drsc_core.errors import InputError

Source = str | os.PathLike[str] | IO[bytes]

_CHUNK = 1 << 22
_KEPT_BEFORE_COUNTING = 1 << 26
_MAX_DEPTH = 100
_UNITS = ((10**9, "GB"), (10**6, "MB"), (1, "bytes"))


class File(NamedTuple):
    """A file's content, and its name if it has one."""

    data: bytes
    name: str

    @property
    def suffix(self) -> str:
        name = re.sub(r"(\.(gz|bz2|xz|zip))+$", "", self.name.lower())
        return os.path.splitext(name)[1].removeprefix(".")


def read_file(source: Source, max_bytes: int) -> File:
    """Everything in `source`, decompressed. An open file is left open."""
    data = _stored_bytes(source, max_bytes)
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    file = File(data, str(name))
    del data
    # A browser may gzip a download again, so there can be a second wrapping.
    for _ in range(2):
        with refusing("a compressed file"):
            file = _unpacked(file, max_bytes)
    if not file.data:
        raise InputError("The file is empty. Export or download it again.")
    if _opener(file.data):
        raise InputError("The file is compressed more often than the limit of twice. Unpack it.")
    return file


def file_name(source: Source) -> str:
    """Without its folder, which a record that is passed on should not give away."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return os.path.basename(os.fsdecode(name)) if isinstance(name, str | os.PathLike) else ""


def check_depth(depth: int) -> None:
    if depth > _MAX_DEPTH:
        raise InputError(
            f"The file is nested deeper than the limit of {_MAX_DEPTH} levels. Export it again."
        )


def check_bytes(size: int, max_bytes: int) -> None:
    """Refuse a file whose real or declared size is past the limit."""
    if size > max_bytes:
        unit, name = next(u for u in _UNITS if max_bytes >= u[0] or u[0] == 1)
        raise InputError(
            f"The file is larger than the limit of {max_bytes / unit:g} {name}, which applies "
            "after decompression. Use a smaller part of the network."
        )


def open_archive(data: bytes, max_bytes: int) -> zipfile.ZipFile:
    """A zip archive whose members together are within the limit."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = archive.infolist()
    # zipfile stops at the declared size, but only for these two methods does it do so in steps.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise InputError("The zip archive uses an unusual compression. Unpack it first.")
    check_bytes(sum(member.file_size for member in members), max_bytes)
    return archive


@contextmanager
def refusing(what: str) -> Iterator[None]:
    """Turn whatever a library raises on damaged input into a one-line `InputError`."""
    try:
        yield
    except InputError:
        raise
    except MemoryError as error:
        raise InputError("There is not enough memory for this file. Use a smaller one.") from error
    except Exception as error:  # parsers raise anything from KeyError to RecursionError
        cause = " ".join(str(error).split())[:160].rstrip(".") or type(error).__name__
        raise InputError(
            f"The file cannot be read as {what}: {cause}. It may be damaged or cut short: "
            "export it again, or name another format."
        ) from error


def _stored_bytes(source: Any, max_bytes: int) -> bytes:
    is_path = isinstance(source, str | os.PathLike)
    if not is_path and not hasattr(source, "read"):
        raise InputError(f"Give a path or an open binary file, not {type(source).__name__}.")
    name = repr(os.fspath(source)) if is_path else "the open file"
    try:
        if not is_path:
            return _open_file_bytes(source, max_bytes)
        if os.path.isdir(path := os.path.expanduser(source)):
            raise InputError(f"{name} is a folder. Give the path of a file in it.")
        with open(path, "rb") as file:
            return _open_file_bytes(file, max_bytes)
    except InputError:
        raise
    except FileNotFoundError as error:
        raise InputError(f"The file {name} does not exist. Check the path.") from error
    except (OSError, ValueError, EOFError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {name}: {cause}.") from error


def _open_file_bytes(file: Any, max_bytes: int) -> bytes:
    if not isinstance(file.read(0), bytes):
        raise InputError("The file is open as text. Open it in binary mode, with 'rb'.")
    chunks, size, step = [], 0, _CHUNK
    if isinstance(file, io.BytesIO | io.BufferedReader) and file.seekable():
        start, end = file.tell(), file.seek(0, os.SEEK_END)
        # A file at its end was just written, or read once already, as uploads are on a rerun.
        start = file.seek(start if start < end else 0)
        check_bytes(end - start, max_bytes)
        step = max(end - start, step)
    while chunk := file.read(step):
        size, step = size + len(chunk), _CHUNK
        check_bytes(size, max_bytes)
        chunks.append(chunk)
    return b"".join(chunks)


def _opener(data: bytes) -> Callable[[IO[bytes]], Any] | None:
    if data.startswith(b"\x1f\x8b"):
        return gzip.open
    if re.match(rb"BZh[1-9]1AY&SY", data):
        return bz2.open
    return lzma.open if data.startswith(b"\xfd7zXZ\0") else None


def _unpacked(file: File, max_bytes: int) -> File:
    data, opener = file.data, _opener(file.data)
    if opener is gzip.open:
        # The last four bytes declare the size, but are noise in a file that was cut short.
        # They are believed where the file starts as a bomb does: far smaller than real data.
        start = io.BytesIO(data)
        if len(gzip.GzipFile(fileobj=start).read(_CHUNK)) > 20 * start.tell():
            check_bytes(int.from_bytes(data[-4:], "little"), max_bytes)
    if opener:
        return File(_inflated(lambda: opener(io.BytesIO(data)), max_bytes), file.name)
    if data.startswith(b"PK\x03\x04"):
        archive = open_archive(data, max_bytes)
        names = member_names(archive)
        if len(names) == 1 and not names[0].endswith(".npy"):
            return File(_inflated(lambda: archive.open(names[0]), max_bytes), names[0])
    return file


def member_names(archive: zipfile.ZipFile) -> list[str]:
    """The files in an archive, without folders and what macOS hides there."""
    return [n for n in archive.namelist() if not re.search(r"/$|__MACOSX|\.DS_Store$", n)]


def _inflated(opener: Callable[[], Any], max_bytes: int) -> bytes:
    """Decompress. Large output is first only counted, so a bomb never fills the memory."""
    chunks, size = [], 0
    with opener() as stream:
        while chunk := stream.read(_CHUNK):
            size += len(chunk)
            check_bytes(size, max_bytes)
            if size <= _KEPT_BEFORE_COUNTING:
                chunks.append(chunk)
    if size <= _KEPT_BEFORE_COUNTING:
        return b"".join(chunks)
    chunks.clear()
    with opener() as stream:
        return stream.read(size)
