import threading

import gmpy2
import pytest

import holoseries as hs
from holoseries.algebra.threads import side_by_side, thread_count


@pytest.mark.parametrize("threads", [0, 1, 2, 1000])
def test_results_keep_their_order_and_no_thread_stays(monkeypatch, threads):
    monkeypatch.setattr(hs.limits, "threads", threads)
    before = threading.active_count()
    tasks = [lambda k=k: gmpy2.mpz(3) ** (1000 * k) for k in range(7)]
    assert side_by_side(tasks) == [3 ** (1000 * k) for k in range(7)]
    assert threading.active_count() == before
    assert 1 <= thread_count() <= max(threads, 1)
