"""What a visitor leaves behind on a real server: work, tickets and uploads."""

import asyncio
import json
import signal
import sys
import threading
import time
from http.client import HTTPConnection

from browsing import click
from page_runs import TWO_CLIQUES, clique_edges, eventually

from benchmarks.browser import serving, settle
from benchmarks.leaving import at_work, is_busy
from benchmarks.sessions import ask, session_on, wait_for_page
from drsc_core.checkpoints import checkpoint
from drsc_ui.stage import scheduling

# Left alone, its confidence takes many times as long as these tests will wait.
SLOW = "/?source=simulate&n=12000&within=0.004&between=0.001&k=40&method=DRSC"


def test_work_ends_with_its_tab_and_with_the_server():
    with serving() as server:
        with at_work(server, SLOW, "confidence"):
            eventually(lambda: is_busy(server))
        eventually(lambda: not any(is_busy(server) for _ in range(4)))
        with at_work(server, SLOW, "confidence"):
            eventually(lambda: is_busy(server))
            server.process.send_signal(signal.SIGINT)
            eventually(lambda: server.process.poll() is not None)
        assert "Traceback" not in server.log.read_text()


def test_a_ticket_ends_with_its_tab(server):
    def status():
        route = HTTPConnection(server.url.removeprefix("http://"))
        route.request("POST", "/stage/cast", json.dumps({"token": token}).encode())
        return route.getresponse().status

    with session_on(server) as visitor:
        ask(visitor, "/?dataset=karate")
        token = wait_for_page(visitor)
        assert status() == 200
    eventually(lambda: status() == 410)


def test_a_dropped_request_ends_its_work():
    began, ended = threading.Event(), threading.Event()

    def endless():
        began.set()
        try:
            while not ended.wait(0.005):
                checkpoint()
        finally:
            ended.set()

    async def dropped():
        asking = asyncio.create_task(
            scheduling.compute(scheduling.Visitor(), scheduling.IDLE, endless, False)
        )
        await asyncio.to_thread(began.wait)
        asking.cancel()
        return await asyncio.to_thread(ended.wait, 30)

    assert asyncio.run(dropped())


# A server that counts, on a signal, the uploads and the networks from them that are in its memory.
COUNTING = """
import gc, runpy, signal

def count(*_):
    kinds = [type(one).__name__ for one in gc.get_objects()
             if type(one).__name__ in ("Upload", "UploadedFileRec")
             or type(one).__name__ == "Network" and "a" in one.nodes]
    print("Held:", *sorted(kinds), flush=True)

signal.signal(signal.SIGUSR1, count)
runpy.run_module("streamlit", run_name="__main__")
"""


def test_an_upload_is_freed_when_it_is_replaced_and_when_its_session_expires(visit):
    def holds(*kinds):
        server.process.send_signal(signal.SIGUSR1)
        time.sleep(0.5)
        return server.log.read_text().splitlines()[-1].split() == ["Held:", *kinds]

    def give(content):
        file = {"name": "edges.csv", "mimeType": "text/csv", "buffer": content}
        page.locator("input[type=file]").first.set_input_files(file)
        settle(page)

    command = (sys.executable, "-c", COUNTING, "run", "app.py", "--server.disconnectedSessionTTL=5")
    with serving(command) as server:
        page = visit(f"{server.url}/?source=file&view=network")
        give(TWO_CLIQUES)
        click(page, "Embedding")
        page.locator(".st-key-confidence-view label").first.click()
        settle(page)
        click(page, "Save", "button")
        give(clique_edges("abcd", "wxyz") + b"a,w\n")
        eventually(lambda: "8 nodes" in page.inner_text("h2") and holds("Network", "Upload"))
        page.goto("about:blank")
        eventually(holds)
        assert "Traceback" not in server.log.read_text()
