import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from drsc_core import cluster
from drsc_core.checkpoints import watched_by
from drsc_ui.cache import Cache, in_background, size_of


def test_the_least_recently_used_entry_goes_first():
    cache = Cache(max_bytes=2_000, max_entries=9)
    for key in "abac":
        cache.get(key, lambda: np.zeros(100))
    assert [key for key in "abc" if cache.peek(key) is not None] == ["a", "c"]


def test_a_value_is_computed_once_for_many_visitors():
    cache, calls, gate = Cache(1_000, 9), [], threading.Event()

    def compute():
        calls.append(gate.wait(5))
        return "value"

    with ThreadPoolExecutor(4) as pool:
        futures = [pool.submit(cache.get, "key", compute) for _ in range(4)]
        gate.set()
    assert ([future.result() for future in futures], calls) == (["value"] * 4, [True])


def test_cancelled_work_leaves_nothing_behind(dataset):
    cache, network = Cache(10**6, 9), dataset("polblogs")

    def cancel():
        raise KeyboardInterrupt

    with watched_by(cancel), pytest.raises(KeyboardInterrupt):
        cache.get("key", lambda: cluster(network, 2))
    assert size_of(cache.get("key", lambda: cluster(network, 2))) > 1222 * 4 * 8


def test_background_work_reads_the_cache_but_evicts_nothing_and_holds_nobody_up():
    cache = Cache(1_000, max_entries=1)
    cache.get("old", lambda: "kept")
    with ThreadPoolExecutor(1) as visitor, in_background():

        def while_a_visitor_asks():
            return visitor.submit(cache.get, "shared", lambda: "theirs").result(timeout=5)

        assert (cache.get("old", lambda: "again"), cache.get("new", lambda: 1)) == ("kept", 1)
        assert (cache.peek("old"), cache.peek("new")) == ("kept", None)
        assert cache.get("shared", while_a_visitor_asks) == "theirs"
