"""Visitors who speak Streamlit's protocol directly, so that no browser takes the cores."""

import json
import time
from contextlib import suppress

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import ClientConnection, connect

from benchmarks.browser import Server


def session_on(server: Server) -> ClientConnection:
    address = f"{server.url.replace('http', 'ws')}/_stcore/stream"
    return connect(address, max_size=None, max_queue=None, ping_interval=None, proxy=None)


def ask(visitor: ClientConnection, address: str) -> None:
    message, (path, _, query) = BackMsg(), address.partition("?")
    message.rerun_script.page_name = path.strip("/")
    message.rerun_script.query_string = query
    visitor.send(message.SerializeToString())


def wait_for_page(visitor: ClientConnection, patience: float = 120) -> str:
    """Until the script has run to its end, or patience runs out. Gives the stage's ticket."""
    deadline, token = time.monotonic() + patience, ""
    with suppress(TimeoutError):
        while (left := deadline - time.monotonic()) > 0:
            message = ForwardMsg.FromString(visitor.recv(left, decode=False))
            if message.delta.new_element.HasField("exception"):
                raise RuntimeError(message.delta.new_element.exception.message)
            if data := message.delta.new_element.bidi_component.json:
                token = json.loads(data).get("token") or token
            finished = message.WhichOneof("type") == "script_finished"
            if finished and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                break
    return token
