"""Every long computation notices that its budget has run out."""

import pytest

import pmteach as pm
from pmteach import _budget
from pmteach._catalogue import METHODS


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(_budget, "monotonic", lambda: now[0])
    return now


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_methods_stop(method, clock):
    inputs = [pm.matrix(text, field=method.example_field) for text in method.inputs.values()]
    with pm.budget(2):
        assert method.function(*inputs).verify()
        clock[0] = 3
        with pytest.raises(pm.LimitError, match="Stopped after 2 s"):
            method.function(*inputs)
    assert method.function(*inputs).verify()


def test_an_inner_budget_cannot_extend_an_outer_one(clock):
    s = pm.poly("s")
    with pm.budget(1), pm.budget(100):
        clock[0] = 2
        with pytest.raises(pm.LimitError, match="after 1 s"):
            s * s


@pytest.mark.parametrize("seconds", [0, -1, float("nan"), "10", None])
def test_a_budget_is_a_positive_number(seconds):
    with pytest.raises(pm.InputError, match="positive number"), pm.budget(seconds):
        pass
