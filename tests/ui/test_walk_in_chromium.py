"""From page to page by clicks, as a visitor goes. DRSC_WALKS=20 takes more random walks."""

import os
import random

import pytest
import walk
from playwright.sync_api import TimeoutError as ControlHasGone

from benchmarks.browser import drag, drawn_frame, settle

# Settings that keep every page quick.
START = (
    "/?dataset=football&n=60&within=0.6&repetitions=1&methods=DRSC&experiment=custom&study=ablation"
)


@pytest.mark.parametrize("seed", range(int(os.environ.get("DRSC_WALKS", 1))))
def test_a_random_walk_holds_together(visit, server, tmp_path, seed):
    rng, page, trail, rested = random.Random(seed), visit(server.url + START), [], True
    logged = len(server.log.read_text())
    while len(trail) < 60:
        (step,) = rng.choices(list(walk.STEPS), list(walk.STEPS.values()))
        page.set_default_timeout(30_000 if rested else 2_000)
        try:
            if (wanted := step(page, rng)) is None:
                continue
        except (ControlHasGone, AttributeError, TypeError):
            if rested:
                raise
            wanted = {}  # the step before took it away in the meantime
        page.set_default_timeout(30_000)
        hurries = rng.random() < (0.8 if step is walk.play else 0.25)
        trail.append(step.__name__ + " at once" * hurries)
        if not hurries:
            walk.rest(page)
            print(len(trail), trail[-3:])
            # A step that says what to keep may have read the URL before it caught up.
            sure = rested or step not in walk.KEEPING
            walk.assert_holds_together(page, tmp_path, wanted if sure else None)
            assert server.log.read_text()[logged:] == ""
        rested = not hurries


def test_the_sidebar_follows_the_visitor_and_back_retraces_the_way(visit, url, tmp_path):
    page = visit(url + START + "&method=DRSC&tau1=0.77")
    frame, names = drawn_frame(page), ("Compare", "Theory", "Sensitivity", "Simulations", "Learn")
    kept = walk.place(page)[1]
    for name in (*names, "Explore"):
        walk.change_page(page, None, name)
        settle(page)
        walk.assert_holds_together(page, tmp_path, kept)
    assert drawn_frame(page) == frame
    for name in ("learn", "simulations"):
        page.go_back()
        settle(page)
        assert walk.place(page) == (name, kept)


def test_a_change_that_is_undone_before_the_reply_leaves_the_url_right(visit, url, tmp_path):
    page, delayed = visit(url + START), []

    def relay(socket):
        socket.connect_to_server().on_message(
            lambda data: delayed.append((socket, data)) if slow else socket.send(data)
        )

    slow = False
    page.route_web_socket("**/stream", relay)
    page.reload()
    settle(page)
    slow = True
    for view in ("Formula", "Embedding"):
        page.get_by_role("radio", name=view).click()
        page.wait_for_timeout(1000)
    while delayed:
        socket, data = delayed.pop(0)
        socket.send(data)
    slow = False
    settle(page)
    walk.assert_holds_together(page, tmp_path, {"view": None})


@pytest.mark.parametrize(
    ("start", "way_out", "key"),
    [(START, "Compare", "tau1"), ("/learn?lesson=2&dataset=karate", "Explore", "share")],
    ids=["a page", "a lesson"],
)
def test_leaving_a_playing_slider_keeps_the_value_it_reached(
    visit, url, tmp_path, start, way_out, key
):
    page = visit(url + start)
    first = drawn_frame(page)["tau1"]
    page.get_by_role("button", name="Play τ").first.click()
    page.wait_for_function(f"document.querySelector('[data-tau1]').dataset.tau1 != '{first}'")
    page.get_by_text(way_out, exact=True).first.click(delay=150)
    settle(page)
    walk.assert_holds_together(page, tmp_path)
    assert key in walk.place(page)[1]


def test_a_click_just_after_a_drag_has_the_last_word(visit, url):
    page = visit(f"{url}/?dataset=dolphins&method=DRSC", fetches_ahead=False)
    for end in (0.3, 0.8):
        drag(page, "τ₂", 0.2, end, seconds=0.05)
        page.mouse.up()
        page.get_by_role("button", name="Paper defaults").click()
        settle(page)
        assert "tau2" not in walk.place(page)[1]
