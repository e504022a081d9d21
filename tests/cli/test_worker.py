import warnings

import holoseries as hs
from holoseries.cli import commands
from holoseries.cli.worker import answer


def test_a_limit_ends_with_its_item():
    assert answer(["ode", "y^5 = x", "--limit=degree=4"])["error"] == "LimitExceeded"
    assert answer(["ode", "y^5 = x"])["result"]["ode"]["coefficients"] == ["-1", "5*x"]


def test_each_item_gets_each_warning_once_even_if_it_fails(monkeypatch):
    def doubtful(*_):
        for _ in range(2):
            warnings.warn("say y=False", stacklevel=1)
        raise hs.NotFound("nothing")

    monkeypatch.setattr(commands.hs, "series", doubtful)
    for _ in range(2):
        assert answer(["terms", "x"]) == {
            "error": "NotFound",
            "message": "nothing",
            "notes": ["say --y none"],
        }
