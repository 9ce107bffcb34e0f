"""The stage's routes, asked directly: right answers, and the guards."""

import asyncio
import base64
import json
import threading
from itertools import pairwise

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from starlette.applications import Starlette

from drsc_core import Network, cluster, misclustered, project, simulate_model
from drsc_core.checkpoints import checkpoint
from drsc_core.simulation.models import model_from
from drsc_core.simulation.presets import OPENING, PRESETS
from drsc_ui.results import runs
from drsc_ui.results.choice import Choice
from drsc_ui.stage import scheduling
from drsc_ui.stage.node_set import describe
from drsc_ui.stage.routes import MAX_REQUEST_BYTES, routes
from drsc_ui.stage.scene import Scene, Ticket
from drsc_ui.stage.sliders import MAIN, model_sliders, tuning_slider


def post(route, body):
    """The status and the content of the reply."""
    data, sent = body if isinstance(body, bytes) else json.dumps(body).encode(), []

    async def receive():
        return {"type": "http.request", "body": data}

    async def send(message):
        sent.append(message)

    scope = {"type": "http", "method": "POST", "path": f"/stage/{route}", "headers": []}
    asyncio.run(Starlette(routes=routes())(scope, receive, send))
    return sent[0]["status"], json.loads(sent[1]["body"])


def ticket_to(name, method="DRSLIM"):
    """`name` is a dataset's, or a steady model's settings."""
    subject = runs.dataset(name) if isinstance(name, str) else runs.simulated(model_from(name), 0)
    choice = Choice(subject, subject.k, method, 0, {})
    sliders = [tuning_slider(key, choice) for key in MAIN]
    sliders += model_sliders(subject.model) if subject.model else []
    return Ticket(scheduling.Visitor(), Scene(choice, tuple(sliders)))


def frame(ticket, **settings):
    status, found = post(
        "frame", {"token": ticket.token, "view": "embedding", "settings": settings}
    )
    assert status == 200, found
    return found


def unpacked(text, dtype):
    return np.frombuffer(base64.b64decode(text), dtype)


def points(found):
    return unpacked(found["picture"]["flat"]["points"], "<f4").reshape(-1, 2)


def test_a_frame_is_the_engines_answer(dataset):
    network, settings = dataset("football"), {"tau1": 3.25, "tau2": 0.1, "k0": 4, "gamma": 1.5}
    found = frame(ticket_to("football"), **{name: str(value) for name, value in settings.items()})
    result = cluster(network, 11, method="DRSLIM", **settings)
    assert found["scores"]["data"].pop("doubtful") == "false"
    data = {name: float(value) for name, value in found["scores"]["data"].items()}
    wrong = misclustered(network.labels, result.labels)
    assert data == pytest.approx(settings | {"misclustered": wrong, "eigengap": result.eigengap})
    assert np.array_equal(unpacked(found["picture"]["labels"], "i1"), result.labels)
    assert np.sum(found["picture"]["counts"]) == 110


def test_the_picture_is_that_of_project_and_owes_nothing_to_the_frame_before(dataset):
    ticket = ticket_to("football", "DRSC")
    usual = points(frame(ticket))
    assert usual == pytest.approx(project(cluster(dataset("football"), 11)), abs=1e-3)
    near = points(frame(ticket, tau1="11"))
    frame(ticket, tau1="0", k0="9")
    assert np.array_equal(points(frame(ticket, tau1="11")), near)
    assert np.median(np.linalg.norm(near - usual, axis=1)) < 0.2 * usual.std()


OPENING_SLIDERS = {name: str(PRESETS[OPENING][name]) for name in ("signal", "degree", "spread")}


def test_a_frame_of_a_steady_draw_is_the_engines_and_its_default_tau_follows_the_degree():
    values = {"signal": 0.8, "degree": 15.0, "spread": 0.3, "imbalance": 2.0}
    found = frame(ticket_to(PRESETS[OPENING], "DRSC"), **{n: str(v) for n, v in values.items()})
    network = simulate_model({"n": 600} | values)
    assert np.array_equal(unpacked(found["picture"]["labels"], "i1"), cluster(network, 3).labels)
    assert found["edges"] == network.n_edges
    assert found["defaults"]["tau1"] == pytest.approx(network.degrees[network.degrees > 0].mean())


@pytest.mark.parametrize("blocks", [2, 3, 5])
def test_nodes_keep_their_places_when_the_model_moves_a_step(blocks):
    ticket = ticket_to(PRESETS[OPENING] | {"blocks": blocks})
    walk = [points(frame(ticket, **OPENING_SLIDERS | {"signal": f"0.{n}"})) for n in range(75, 81)]
    for before, after in pairwise(walk):
        both = np.isfinite(before + after).all(axis=1)
        assert np.corrcoef(before[both].T, after[both].T).diagonal(2).min() > 0.7  # on each axis
    again = frame(
        ticket_to(PRESETS[OPENING] | {"blocks": blocks, "signal": 0.8}),
        **OPENING_SLIDERS | {"signal": "0.8"},
    )
    assert np.array_equal(points(again), walk[-1], equal_nan=True)


def test_a_frame_that_is_fetched_ahead_is_the_frame():
    ticket, settings = ticket_to("dolphins"), {"tau1": "0.4321"}
    usual = frame(ticket, **settings)
    ahead = post("trace", {"token": ticket.token, "view": "embedding", "settings": settings})[1]
    assert ahead["frame"] == usual and ahead["score"] == int(
        usual["scores"]["data"]["misclustered"]
    )


def test_the_inspector_gives_a_nodes_own_facts(dataset):
    network = dataset("karate")
    focus = frame(ticket_to("karate", "DRSC"), focus="3")["picture"]["focus"]
    result, row = cluster(network, 2), network.adjacency.toarray()[2]
    assert focus["neighbours"] == np.flatnonzero(row).tolist() and focus["degree"] == 10
    assert {c: count for c, count, _ in focus["edges"]} == {
        c: row[result.labels == c].sum() for c in (0, 1)
    }
    for community, distance in focus["centres"]:
        centre = result.embedding[result.labels == community].mean(axis=0)
        assert distance == pytest.approx(np.linalg.norm(result.embedding[2] - centre), abs=1e-5)
    assert focus["centres"][0][0] == focus["community"] == result.labels[2]
    assert focus["truth"] == network.label_names[network.labels[2]]


def test_the_node_set_tells_the_sides_of_a_two_mode_network():
    assert describe(runs.dataset("karate").network, "embedding")["sides"] is None
    sides = describe(Network(nx.complete_bipartite_graph(2, 3)), "network")["sides"]
    assert unpacked(sides, "<i4").tolist() == [0, 0, 1, 1, 1]


def test_a_pin_marks_the_nodes_that_changed_community(dataset):
    ticket = ticket_to("polblogs", "DRSC")
    found = frame(ticket, tau1="500", pin=frame(ticket)["result"])
    before, after = (cluster(dataset("polblogs"), 2, tau1=tau).labels for tau in (None, 500))
    marks = unpacked(found["picture"]["marks"], "i1")
    assert found["moved"] == misclustered(before, after) == np.count_nonzero(marks & 2) > 0
    for pin in ("dataset=simmons&method=DRSC&k=2", "method=DRSC&k=1", "nonsense"):
        assert "cannot be had" in frame(ticket, pin=pin)["pinError"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"settings": {"tau1": "-1"}}, "tau1 must be a number from 0"),
        ({"settings": {"gamma": "nan"}}, "gamma must be"),
        ({"settings": {"k0": "11"}}, "from 0 to 10"),
        ({"settings": {"tau1": 3}}, "as text"),
        ({"settings": []}, "as text"),
        ({"settings": {"dataset": "simmons"}}, "takes only"),
        ({"settings": {"projection": "globe"}}, "plane, map"),
        ({"view": ["network"]}, "view must be"),
    ],
)
def test_a_bad_value_is_refused_by_its_declaration(change, cause):
    ticket = ticket_to("karate")
    status, reply = post("frame", {"token": ticket.token} | change)
    assert status == 422 and cause in reply["error"]


def test_a_request_must_be_small_and_well_formed():
    assert post("frame", b" " * (MAX_REQUEST_BYTES + 1))[0] == 413
    assert {post("frame", body)[0] for body in (b"", b"[1]", b"\xff", b"[" * 30_000)} == {400}


@pytest.mark.parametrize("route", ["frame", "cast", "trace", "confidence", "export"])
def test_only_a_live_ticket_reaches_a_network(route):
    ticket = ticket_to("karate")
    token, digest = ticket.token, ticket.scene.choice.subject.network.digest
    assert post(route, {"token": token})[0] == 200
    assert {post(route, {"token": guess})[0] for guess in (digest, "karate", None, [])} == {410}


def test_the_newest_request_wins_and_a_visitor_has_one_at_work():
    visitor, began, threads = scheduling.Visitor(), threading.Event(), []

    def endless():
        began.set()
        while not threading.Event().wait(0.005):
            checkpoint()

    def quick():
        threads.append(threading.current_thread())
        return "done"

    async def flood():
        first = asyncio.create_task(scheduling.compute(visitor, scheduling.FRAME, endless, False))
        await asyncio.to_thread(began.wait)
        other = await scheduling.compute(
            scheduling.Visitor(), scheduling.FRAME, lambda: "other", False
        )
        rest = [scheduling.compute(visitor, scheduling.FRAME, quick, False) for _ in range(50)]
        return other, await asyncio.gather(first, *rest, return_exceptions=True)

    other, (*dropped, last) = asyncio.run(flood())
    assert (other, last) == ("other", "done")
    assert {type(outcome) for outcome in dropped} == {scheduling.Superseded}
    assert len(threads) == 1 and threads[0] is not threading.main_thread()


@pytest.mark.parametrize("lane", [scheduling.IDLE, scheduling.AHEAD])
def test_idle_work_waits_for_anybodys_frame(lane):
    order, release = [], threading.Event()

    async def both():
        def slow():
            release.wait()
            order.append("frame")

        busy = asyncio.create_task(
            scheduling.compute(scheduling.Visitor(), scheduling.FRAME, slow, False)
        )
        idle = scheduling.compute(scheduling.Visitor(), lane, lambda: order.append("trace"), False)
        asyncio.get_running_loop().call_later(0.2, release.set)
        await asyncio.gather(busy, idle)

    asyncio.run(both())
    assert order == ["frame", "trace"]


def test_nothing_is_fetched_ahead_between_the_frames_of_a_class(monkeypatch):
    monkeypatch.setattr(scheduling, "_LULL_SECONDS", 2)
    order = []

    def ask(lane):
        return scheduling.compute(scheduling.Visitor(), lane, lambda: order.append(lane), False)

    async def lesson():
        await ask(scheduling.FRAME)
        ahead = asyncio.create_task(ask(scheduling.AHEAD))
        for _ in range(4):
            await asyncio.sleep(0.1)
            await ask(scheduling.FRAME)
        await ahead

    asyncio.run(lesson())
    assert order == [scheduling.FRAME] * 5 + [scheduling.AHEAD]


def test_an_attributes_colours_are_asked_for_by_name():
    network = Network(nx.path_graph(5), attributes=pd.DataFrame({"a b": list("xyyyx")}))
    choice = Choice(runs.Subject(network, "", 2, {}, ""), 2, "DRSC", 0, {})
    ticket = Ticket(scheduling.Visitor(), Scene(choice, ()))

    def asked(colour):
        return post("colouring", {"token": ticket.token, "settings": {"colour": colour}})

    status, found = asked("by:a b")
    assert status == 200 and describe(network, "embedding")["colourable"] == ["a b"]
    assert [found["keys"][code]["name"] for code in unpacked(found["codes"], "i1")] == [*"xyyyx"]
    assert "no attribute 'c'" in asked("by:c")[1]["error"]
    assert "by: and the name of an attribute" in asked("a b")[1]["error"]
