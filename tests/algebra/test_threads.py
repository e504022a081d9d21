import threading

import flint
import gmpy2
import pytest

import holoseries as hs
from holoseries.algebra.threads import flint_threads, side_by_side, thread_count


@pytest.mark.parametrize("threads", [0, 1, 2, 1000])
def test_results_keep_their_order_and_no_thread_stays(monkeypatch, threads):
    monkeypatch.setattr(hs.limits, "threads", threads)
    before = threading.active_count()
    tasks = [lambda k=k: gmpy2.mpz(3) ** (1000 * k) for k in range(7)]
    assert side_by_side(tasks) == [3 ** (1000 * k) for k in range(7)]
    assert threading.active_count() == before
    assert 1 <= thread_count() <= max(threads, 1)


def test_flint_gets_its_own_number_back_after_an_error():
    with pytest.raises(ZeroDivisionError), flint_threads():
        assert flint.ctx.threads == thread_count()
        raise ZeroDivisionError
    assert flint.ctx.threads == 1
