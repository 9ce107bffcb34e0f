"""The separator of a text table, and the lines in it that are not rows."""

import io
import re
from itertools import islice

from drsc_core.io.guessing.words import find_ends
from drsc_core.io.text import substituted

SPREADSHEET_ERROR = r"#(?:N/A|(?:DIV/0|REF|VALUE|NUM|NULL)!|NAME\?)"

_SAMPLE_LINES = 200
_SAMPLE_BYTES = 1 << 18
_QUOTED = rb'(?<![^\n,;\t| ])"(?:[^"]|"")*+"'
_BRACKETS = rb'\((?:[^()\n"]|\([^()\n"]*\))*+\)|\[[^][\n"]*+\]'
_LEADING_COMMENTS = re.compile(rb"(?:[ \t]*(?:(?:[#%]|// )[^\n]*)?\n)*+")
_DICT_TAIL = re.compile(rb"""(?m)^([^{\n]*+)(?<=[ \t,;|])(\{(?:['"][^\n]*)?\})[ \t]*$""")
_DICT_WEIGHT = re.compile(rb"""['"]weight['"]: *(?:np\.\w+\()?['"]?([^,}'")]*)""", re.IGNORECASE)


def without_sep_line(data: bytes) -> tuple[bytes, str | None]:
    """Take off the first line by which a file may tell Excel its separator."""
    if line := re.match(rb'"?sep=([,;\t| :])"?[,;\t]*(?=\n)', data, re.IGNORECASE):
        return data[line.end() :], line[1].decode()
    return data, None


def with_weights_for_dicts(data: bytes) -> bytes:
    """Replace each `{'weight': 2}` that networkx writes by its weight. Nothing is evaluated."""
    if b"{" not in data or not _DICT_TAIL.search(data):
        return data
    missing = b"1" if _DICT_WEIGHT.search(data) else b""

    def with_weight(line: re.Match[bytes]) -> bytes:
        weight = _DICT_WEIGHT.search(line[2])
        return line[1] + (weight[1] if weight else missing)

    return substituted(_DICT_TAIL, with_weight, data)


def with_brackets_quoted(data: bytes, separator: str) -> bytes:
    """Quote each name such as `(0, 1)`, whose brackets hold the separator."""
    gap = b" \t" if separator == " " else re.escape(separator.encode())
    holds_gap = re.compile(rb"[%b]" % gap).search
    top = re.sub(_QUOTED + rb"|(?m:^[#%].*)", b"", data[:_SAMPLE_BYTES])
    if separator == "\t" or not any(b"," in g and holds_gap(g) for g in re.findall(_BRACKETS, top)):
        return data
    plain = rb'[^\n%b"(\[]*+' % gap
    field = rb"(?<![^\n%b])%b(?:(?:%b)%b)++(?![^\n%b])" % (gap, plain, _BRACKETS, plain, gap)

    def quoted(match: re.Match[bytes]) -> bytes:
        return b'"%b"' % match[1].strip() if match[1] and holds_gap(match[1]) else match[0]

    return substituted(re.compile(rb"%b|(%b)" % (_QUOTED, field)), quoted, data)


def guess_separator(data: bytes, preferred: str | None = None) -> str:
    """The character between the fields. A space stands for any run of spaces and tabs."""
    lines = _sample(data)
    present = {mark: [mark in line for line in lines] for mark in "\t;|,"}
    if preferred == " " or (preferred and sum(present[preferred]) * 2 >= len(lines)):
        return preferred
    mark = max(present, key=lambda mark: sum(present[mark]))
    count = sum(present[mark])
    # Under a long title, the table's own lines may be in the minority.
    if not count or (count * 2 < len(lines) and not (count > 1 and all(present[mark][-count:]))):
        return " "
    rows = [line for line in lines if mark in line]
    if mark == "," and all(
        re.fullmatch(r"[^\s,]+\s+[^\s,]+(\s+[-+\d][-+\d.,eE]*)+", r) for r in rows
    ):
        return " "  # those are decimal commas
    if mark == "\t":
        if all(",\t" in row for row in rows):
            return ","
        even = len({len(line.split()) for line in lines}) == 1
        numbers = all(re.fullmatch(r"[-\d.\s]+", line) for line in lines)
        aligned = len({line.count("\t") for line in lines}) > 1
        if even and (aligned or (numbers and " " in lines[0])):
            return " "
    return mark


def with_tabs_for_colons(data: bytes) -> bytes:
    """Replace the `::` of MovieLens, unless another mark is in every line, as in `a::b,c`."""
    lines = _sample(data) if b"::" in data[:_SAMPLE_BYTES] else [""]
    marks = [mark for mark in ("::", *"\t;|, ") if all(mark in line for line in lines)]
    return data.replace(b"::", b"\t") if marks == ["::"] else data


def _sample(data: bytes) -> list[str]:
    """The first lines that are not comments, without quotes, brackets and inline comments."""
    lines = (line for line in io.BytesIO(data) if line.strip())
    plain = list(islice((x for x in lines if x.lstrip()[:1] not in b"#%"), _SAMPLE_LINES))
    text = b"".join(plain)[:_SAMPLE_BYTES] if plain else data[:_SAMPLE_BYTES]
    text = re.sub(rb"(?m) # .*|^// .*", b"", re.sub(_QUOTED + b"|" + _BRACKETS, b"q", text))
    return [line.strip(" ") for line in text.decode(errors="ignore").split("\n") if line.strip()]


def leading_comments(data: bytes) -> list[str]:
    """The comment lines at the top."""
    block = _LEADING_COMMENTS.match(data)
    lines = block[0][:_SAMPLE_BYTES].decode(errors="ignore").split("\n") if block else []
    return [line.strip() for line in lines if line.strip()]


def without_comments(data: bytes, separator: str) -> tuple[bytes, int]:
    """Empty the comment lines, so that the others keep their numbers; count those like rows.

    A line such as `#paris,#rome` is a row where the file shows that names start that way.
    """
    if not any(mark in data for mark in (b"#", b"%")) and not data.startswith(b"// "):
        return data, 0
    block = _LEADING_COMMENTS.match(data)
    end = block.end() if block else 0
    gap = rb"[ \t]" if separator == " " else re.escape(separator.encode())
    tagged_row = re.compile(rb"[#%][^\s#%][^\n]*?" + gap)
    only_on_top = data.find(b"#", end) < 0 and data.find(b"%", end) < 0 and end < len(data)
    tags_are_names = not only_on_top and _names_are_tags(data, gap)
    width = len(re.split(gap, data[end : end + 4096].split(b"\n")[0].strip()))
    doubtful = 0

    def emptied(match: re.Match[bytes]) -> bytes:
        nonlocal doubtful
        line = match[0].strip()
        if line.startswith(b'"') or re.match(SPREADSHEET_ERROR.encode() + gap, line):
            return match[0]
        if tagged_row.match(line):
            cells = [cell.decode() for cell in re.split(gap, line)]
            if not find_ends(cells):
                if tags_are_names:
                    return match[0]
                doubtful += len(cells) == width
        return b""

    comment = rb"(?m)^[ \t]*(?:[#%]|// )[^\n]*"
    if only_on_top:
        data = re.sub(comment, emptied, data[:end]) + data[end:]
    else:
        inline = rb"|[ \t]+#[ \t][^\n]*" if separator == " " else b""
        data = substituted(re.compile(comment + inline + b"|" + _QUOTED), emptied, data)
    return data, doubtful


def _names_are_tags(data: bytes, gap: bytes) -> bool:
    second_field = rb"(?m)^(?![#%][\s#%])(?:(?!" + gap + rb")[^\n])+" + gap + rb" ?[#%][^\s#%]"
    if re.search(second_field, data):
        return True
    plain = list(islice(re.finditer(rb"(?m)^[ \t]*[^#%\s][^\n]*", data), 2))
    # With at most a header beside them, the marked lines are all that could be rows.
    return not plain or (
        len(plain) == 1
        and bool(data[plain[0].end() :].strip())
        and bool(find_ends([cell.decode() for cell in re.split(gap, plain[0][0])]))
    )


def single_spaced(data: bytes) -> bytes:
    """Make each run of spaces and tabs one space, and take them off the ends of lines."""
    if b" " not in data and b"\t" not in data:
        return data.replace("\xa0".encode(), b" ")
    if b'"' in data:
        gaps = re.compile(rb'((?<!\S)"[^"\n]*")|[ \t]{2,}|\t')
        data = substituted(gaps, lambda match: match[1] or b" ", data)
    else:
        data = data.replace(b"\t", b" ")
        while b"  " in data:
            data = data.replace(b"  ", b" ")
    return data.replace(b"\n ", b"\n").replace(b" \n", b"\n").strip(b" ")
