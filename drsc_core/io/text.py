"""Text in any common encoding as UTF-8 with plain line ends, and how names are compared."""

import codecs
import io
import re
import unicodedata
from collections.abc import Callable
from itertools import islice
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.errors import InputError
from drsc_core.io.cells import PADDING
from drsc_core.wording import counted, shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("mac_roman", "cp932", "gb18030", "cp949", "big5"),
)
_SAMPLE = 1 << 16


def as_utf8(data: bytes) -> tuple[bytes, tuple[str, ...]]:
    r"""The text in UTF-8 with `\n` line ends, and a note if its encoding had to be guessed."""
    notes: tuple[str, ...] = ()
    if encoding := _wide_encoding(data):
        data = data.decode(encoding).encode()
    data = data.removeprefix(codecs.BOM_UTF8)
    start = data[:4096].rstrip(b"\0")
    if len(re.findall(rb"[\0-\x08\x0e-\x19]", start)) > 2 + len(start) // 20:
        raise InputError(
            "The file is not text, nor in a binary format that can be read (a workbook, "
            "Parquet, mat, npz). "
            "Export the network as a CSV edge list."
        )
    if not data.isascii():
        try:
            data.decode()
        except UnicodeDecodeError as error:
            text, notes = _decode_legacy(data, error.start)
            data = text.encode()
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.rstrip(b"\x1a\0")
    if fence := re.match(rb"\s*```[\w-]*[ \t]*(?=\n)", data):  # pasted from a Markdown page
        data = b"\n" * fence[0].count(b"\n") + data[fence.end() :].rstrip().removesuffix(b"```")
    return data, notes


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a NUL in every other byte.
    even, odd = data[:512:2], data[1:512:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) <= len(others) / 20:
            return encoding
    return None


def _as_cp1252(error: Any) -> tuple[str, int]:
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("drsc_cp1252", _as_cp1252)


def _decode_legacy(data: bytes, first_stray: int) -> tuple[str, tuple[str, ...]]:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", data)
    if declared and not declared[1].lower().startswith(b"utf"):
        return data.decode(declared[1].decode()), ()
    # The guess goes by the lines around the first bytes that are not UTF-8.
    start = data.rfind(b"\n", 0, max(0, first_stray - _SAMPLE)) + 1
    sample = data[start : first_stray + 4 * _SAMPLE]
    text = sample.decode(errors="surrogateescape")
    strays, sound = (
        len(re.findall(x, text)) for x in ("[\udc80-\udcff]", "[^\0-\x7f\udc80-\udcff]")
    )
    if sound >= strays and not re.search("[\udc80-\udcff]{2}", text):
        strays = len(data) - len(data.decode(errors="ignore").encode())
        note = f"Read {counted(strays, 'byte')} outside UTF-8 as the code page cp1252."
        return data.decode(errors="drsc_cp1252"), (note,)
    found = re.finditer(rb"[A-Za-z]{0,20}[\x80-\xff][@-\xff]*", data)
    words = b" ".join(match[0] for match in islice(found, _SAMPLE))
    encoding = _code_page(words)
    text = data.decode(encoding)
    example = re.search(r"\w{0,20}[^\0-\x7f]\w*", text)
    return text, (
        f"The file is not UTF-8, so its encoding was guessed: {encoding}, which gives "
        f"{shown(example[0] if example else '')}. If that is misspelt, save the file as UTF-8.",
    )


def _code_page(words: bytes) -> str:
    # Detectors are unreliable on a few names, so the commonest code page gets first refusal:
    # Western text has its accented letters one or two at a time, and no signs inside words.
    western = words.decode("cp1252", "replace")
    if not re.search(
        r"[^\0-\x7f]{3}|\ufffd|[a-z][ŽŠŒŸ]|[^\0-\x7fÀ-ÿšžœŠŽŒ‘’“”–—…€£°\xa0]", western
    ):
        return "cp1252"
    # Old Macs keep their accented letters in the range where Windows has signs.
    high = re.findall(rb"[\x80-\xff]", words)
    if max(high) < b"\xa0" and len(high) * 3 <= len(words):
        return "mac_roman"
    from charset_normalizer import from_bytes

    best = from_bytes(words, cp_isolation=list(_CODE_PAGES)).best()
    if best is not None:
        return best.encoding
    if "\ufffd" not in western:
        return "cp1252"
    raise InputError("The file's text encoding is not UTF-8 and cannot be told. Save it as UTF-8.")


def substituted(
    pattern: re.Pattern[bytes], replacement: Callable[[re.Match[bytes]], bytes], data: bytes
) -> bytes:
    """`pattern.sub`, which itself keeps two objects for every match until the end."""
    output, view, end = io.BytesIO(), memoryview(data), 0
    for match in pattern.finditer(data):
        if (new := replacement(match)) != match[0]:
            output.write(view[end : match.start()])
            output.write(new)
            end = match.end()
    if not end:
        return data
    output.write(view[end:])
    return output.getvalue()


def spelling(name: str) -> str:
    r"""What is left of a name without the differences that nobody can see.

    >>> spelling(" Zoe\u0308\xa0Li ") == "Zoë Li"
    True
    """
    name = name.strip(PADDING)
    return name if name.isascii() else unicodedata.normalize("NFC", name).replace("\xa0", " ")


def near_duplicate_notes(names: pa.Array, noun: str) -> tuple[str, ...]:
    """Point out different names that are probably one, typed in two ways."""
    ascii_only = pc.all(pc.string_is_ascii(names)).as_py()
    plain = pc.ascii_lower(names) if ascii_only else pc.utf8_lower(pc.utf8_normalize(names, "NFKC"))
    plain = pc.utf8_rtrim(plain, ".")
    if plain.equals(names) or not (alike := len(names) - len(plain.unique())):
        return ()
    counts = pc.value_counts(plain)
    example = counts.filter(pc.greater(counts.field("counts"), 1))[0]["values"].as_py()
    return (
        f"Kept apart {counted(alike, noun)} that only letter case, width or a full stop tells "
        f"from another, such as {shown(example)}.",
    )
