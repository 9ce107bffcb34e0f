"""How the `drsc` command writes a page or a figure."""

import os
import secrets
from pathlib import Path

from drsc_core.errors import InputError


def checked_path(path: str, is_page: bool = False) -> Path:
    """Refuse a place where a file could not be written, before it is made."""
    target = Path(os.path.expanduser(path))
    if os.path.isdir(target):
        raise InputError(f"{path!r} is a folder. Give the path of a file in it.")
    if is_page and target.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"The name of a page must end in .html, and {path!r} does not.")
    if not os.path.isdir(target.parent):
        raise InputError(f"The folder {str(target.parent)!r} does not exist. Create it first.")
    if not all(os.access(p, os.W_OK) for p in (target.parent, target) if os.path.exists(p)):
        raise InputError(f"There is no permission to write {path!r}. Choose another place.")
    return target


def write(contents: bytes, target: Path) -> None:
    """A failure leaves an existing file as it was."""
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        draft.write_bytes(contents)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"Could not write {str(target)!r}: {error.strerror}.") from error
    finally:
        draft.unlink(missing_ok=True)
