"""The HTML file: the stage's modules and styles as they are, and the page's contents, packed."""

import base64
import gzip
import html
import json
import re
from functools import cache
from pathlib import Path

from drsc_core.parallel import Progress
from drsc_ui.handout.contents import contents_of
from drsc_ui.handout.plan import Plan

DISCLOSURE = (
    "The file contains the whole network: its node names, edges, weights, true labels and node "
    "attributes. Anyone who has the file can read them."
)

_PACKAGE = Path(__file__).resolve().parents[1]
_ENTRY = "handout/js/main.js"
_STYLES = ("stage/js/stage.css", "handout/js/page.css")
_IMPORT = re.compile(r'(^import |\bfrom )"(\.\.?/[^"]+)"', re.MULTILINE)

# The title is the only text of the user's that is not in base 64.
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{styles}</style>
</head>
<body>
<p id="opening">Opening the page… It needs JavaScript, and a browser from 2024 or later.</p>
<script type="application/gzip" id="contents">{contents}</script>
<script type="importmap">{imports}</script>
<script type="module">import "{entry}";</script>
</body>
</html>
"""


def page_of(plan: Plan, progress: Progress) -> bytes:
    choice = plan.scene.choice
    contents = json.dumps(contents_of(plan, progress), separators=(",", ":")).encode()
    return _PAGE.format(
        title=html.escape(f"{choice.subject.title} · {choice.method} · DRSC Explorer"),
        styles="".join((_PACKAGE / name).read_text("utf-8") for name in _STYLES),
        contents=base64.b64encode(gzip.compress(contents, 6, mtime=0)).decode(),
        imports=json.dumps({"imports": _modules()}, indent=0),
        entry=_ENTRY,
    ).encode(errors="replace")


@cache
def _modules() -> dict[str, str]:
    """The entry and all that it imports, each as a data URL under its path in the package.

    A relative import means nothing in a data URL, so those paths take their place.
    """
    modules: dict[str, str] = {}
    wanted = [_ENTRY]

    def by_path(match: re.Match[str]) -> str:
        wanted.append((path.parent / match[2]).resolve().relative_to(_PACKAGE).as_posix())
        return f'{match[1]}"{wanted[-1]}"'

    while wanted:
        if (name := wanted.pop()) not in modules:
            path = _PACKAGE / name
            code = _IMPORT.sub(by_path, path.read_text("utf-8")).encode()
            modules[name] = f"data:text/javascript;base64,{base64.b64encode(code).decode()}"
    return modules
