import dataclasses

import pytest
from hypothesis import HealthCheck, Phase, settings

import holoseries as hs

settings.register_profile(
    "quick",
    max_examples=25,
    deadline=None,
    derandomize=True,
    database=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.register_profile(
    "thorough", settings.get_profile("quick"), max_examples=400, derandomize=False
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def restore_limits():
    saved = dataclasses.asdict(hs.limits)
    yield
    for name, value in saved.items():
        setattr(hs.limits, name, value)
