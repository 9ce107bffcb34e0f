"""The stage's routes: its JavaScript, and one address for each question."""

import asyncio
import hashlib
import json
import mimetypes
from collections.abc import Coroutine
from functools import cache, partial
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from drsc_core.errors import InputError
from drsc_ui.server.sessions import Gone
from drsc_ui.stage.answers import ANSWERS, question_from
from drsc_ui.stage.scene import ticket_for
from drsc_ui.stage.scheduling import Superseded, compute
from drsc_ui.workers.dispatch import WorkerLost

MAX_REQUEST_BYTES = 32_768
SCRIPTS = Path(__file__).with_name("js")
_UNKNOWN = {"error": "The server does not know this page. Reload it."}


@cache
def scripts_path() -> str:
    """It holds a hash of the scripts, so that no browser keeps those of another release."""
    contents = b"".join(path.read_bytes() for path in sorted(SCRIPTS.iterdir()))
    return f"stage/js-{hashlib.sha256(contents).hexdigest()[:12]}"


def routes() -> list[BaseRoute]:
    mimetypes.add_type("text/javascript", ".js")  # Windows' registry may say otherwise
    base = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    return [
        Mount(f"{base}/{scripts_path()}", StaticFiles(directory=SCRIPTS)),
        *(Route(f"{base}/stage/{n}", partial(_answer, n), methods=["POST"]) for n in ANSWERS),
    ]


def _reply(content: dict[str, Any], status: int = 200) -> Response:
    # A named encoding stops Streamlit compressing the reply, which it would do on the event loop.
    headers = {"Content-Encoding": "identity", "Cache-Control": "no-store"}
    return Response(json.dumps(content), status, headers, "application/json")


async def _answer(name: str, request: Request) -> Response:
    data = b""
    try:
        async for chunk in request.stream():
            if len(data := data + chunk) > MAX_REQUEST_BYTES:
                return _reply({"error": f"A request may have {MAX_REQUEST_BYTES:,} bytes."}, 413)
        body = json.loads(data)
    except (ValueError, RecursionError, ClientDisconnect):
        body = None
    if not isinstance(body, dict):
        return _reply({"error": "The request must be a JSON object."}, 400)
    if (ticket := ticket_for(body.get("token"))) is None:
        return _reply(_UNKNOWN, 410)
    lane, answer = ANSWERS[name]
    try:
        asked = question_from(ticket.scene, body)
        work = compute(ticket.visitor, lane, lambda: _reply(answer(asked)), asked.is_heavy)
        return await _unless_dropped(request, work)
    except Gone:
        return _reply(_UNKNOWN, 410)
    except (InputError, WorkerLost) as error:
        return _reply({"error": str(error)}, 422)
    except Superseded:
        return _reply({"error": "A newer request took this one's place."}, 409)


async def _unless_dropped(request: Request, work: Coroutine[Any, Any, Response]) -> Response:
    """After a request's body, the only word from its connection is that it has closed."""
    answering, dropped = asyncio.create_task(work), asyncio.ensure_future(request.receive())
    try:
        await asyncio.wait([answering, dropped], return_when=asyncio.FIRST_COMPLETED)
        if not answering.done() and dropped.result()["type"] == "http.disconnect":
            raise Gone
        return await answering
    finally:
        answering.cancel()
        dropped.cancel()
