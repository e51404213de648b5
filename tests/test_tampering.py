"""Every proof can fail: verify() says no when any part of any answer is changed.

A failure lists each change that went unnoticed. `-k name` picks one method.
"""

import pytest

import pmteach as pm
from pmteach._algebra.value import Value
from pmteach._catalogue import METHODS
from tampering import Forger, NoForgeryError, claims


def given(*inputs, **options):
    return inputs, options


# Inputs beyond those of the catalogue: a "no" for each verdict, and whatever fills a field
# that the example leaves empty.
MORE = {
    # Normal forms, divisors and structure
    "smith": [given("[s, s^2; 1, s]"), given("[s+0.5, 1; K, s]")],
    "unimodular": [given("[s, 1; 0, s]"), given("[s, s^2; 1, s]")],
    "common_multiple": [given("[s, 1; 0, s]", "[s+1, 0]"), given("[s, 1]", "[1, s]")],
    "prime": [
        given("[s^3-2, 0, s^3-2; 1, s, 0]"),
        given("[s, s^2; 1, s]"),
        given("[s^2+K, s+K, 0; 0, K s, s+1]"),
    ],
    "coprime": [given("s^3+K", "s+K^2+1"), given("s^2+1", "s+2")],
    "complete": [given("[s^2, s]")],
    "doubly_coprime": [given("s^2", "s")],
    "encoder": [given("[d+d^2, d]"), given("[1+d, 1-d^2]"), given("[d, 1; d^2, d]")],
    "steer": [given("[1, 0; 0, 1]", "[0; 1]", "[3; 1]")],
    "diophantine": [
        given("[s, 1; 0, s]", "[s^2, 0]", "[s, s+2]"),
        given("[s, 1]", "[s^2, s]", "[1, 1]"),
        given("s^2", "s", "s+1", form="AX+BY"),
        given("[s, 1; 0, s]", "[s, 0; 0, s]", "[1, 0; 1, 1]", form="AX+YB"),
        given("s-1", "s^2-1", "s+3", ring="stable"),
    ],
    "jordan": [given("[0, 1, 0; 0, 0, 1; 2, 0, 0]"), given("[0, 1; -k, -c]")],
    "similar": [given("[2, 1; 0, 2]", "[2, 0; 0, 2]")],
    "cyclic": [given("[2, 0; 0, 2]")],
    "kronecker": [given("[s, 0, 0; 1, 0, 0; 0, s, 0; 0, 0, s]")],
    "strictly_equivalent": [given("[s, 1; 0, s]", "[s, 0; 0, s]")],
    "moore_penrose": [given("[s^2-2, 0, s^2-2; 0, s^2+1, 0]"), given("[x, y; 1, x y]")],
    "drazin": [given("[s, K; 0, 0]")],
    "extended_equivalent": [given("s^2", "[s, 0; 0, s]")],
    "divisor_equivalent": [given("[1, s^2; 0, s+1]", "[1, s^3; 0, s+1]")],
    "hermitian_factorization": [given("s^3-2"), given("(s^2+1)(s-1)")],
    # Stability
    "routh": [given("s^3+s^2+s+1")],
    "stable_range": [given("(K-1)s^3+s^2+2s+1")],
    # Transfer matrices and the loop
    "sample": [given("1/s^2", "T"), given("s/(s^2+1)", "0.001")],
    "transfer": [given("[1, 0; 0, -1]", "[0; 1]", "[1, 1]")],
    "feedback": [given("1/(s(s+1)(s+2))", "K"), given("1/(s-1)", "(s-1)/(s+1)")],
    # Design
    "place_poles": [given("1/(s(s+1))", "s+2")],
    # State space
    "sylvester": [given("[1]", "[1]", "[1]")],
}

# Fields that claim nothing, as "Class.field", each with the reason.
EXEMPT = {
    # Normal forms, divisors and structure
    "Verdict.test": "It names the test that is shown. Every test gives the same verdict.",
    # Stability
    # Transfer matrices and the loop
    # Design
    # State space
}

# Fields whose neighbours are right answers too, each with the reason. They are set to zero.
OPEN = {
    # Normal forms, divisors and structure
    "Encoder.endless_input": "Adding a finite input to an endless one gives another.",
    "MinimalPolynomial.vector": "Almost every vector has the minimal polynomial of the matrix.",
    # Stability
    # Transfer matrices and the loop
    # Design
    # State space
}


def calls(method):
    """The example with each value of each option, the named examples, and the further inputs."""
    example = tuple(method.inputs.values())
    field = {"field": method.example_field}
    yield example, field
    for name, values in method.options.items():
        for value in values[1:]:
            yield example, field | {name: value}
    for inputs in list(method.named_examples.values())[1:]:
        yield tuple(inputs.values()), field


def solved(method):
    """Each call with its result. An option may refuse the example, as made for another ring."""
    for inputs, options in calls(method):
        try:
            yield inputs, options, method.function(*inputs, **options)
        except pm.InputError:
            assert set(options) & set(method.options)
    for inputs, options in MORE.get(method.name, ()):
        yield inputs, options, method.function(*inputs, **options)


def repeats_the_question(method, inputs, name, value):
    if not isinstance(value, Value):
        return name in method.options or name in method.settings
    for each in inputs:
        try:
            if pm.matrix(each, field=value.field, var=value.var) == pm.matrix(value):
                return True
        except pm.InputError:
            continue
    return False


def outcome(forgery):
    try:
        return "still verifies" if forgery.verify() else None
    except Exception as error:
        return f"raises {error!r:.80}"


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_tampered_answer_does_not_verify(method):
    cases = list(solved(method))
    forger = Forger([result for _, _, result in cases], method.options, EXEMPT, OPEN)
    faults = {}
    # Another question may have the same answer, so one refusal is enough for such a field.
    questions = {}
    refused = set()
    for inputs, options, result in cases:
        assert result.verify(), (inputs, options)
        for name in claims(result):
            is_question = repeats_the_question(method, inputs, name, getattr(result, name))
            try:
                forgeries = list(forger.of_claim(result, name))
            except NoForgeryError as error:
                faults[f"{error}: add an input to MORE"] = ""
                continue
            for how, forgery in forgeries:
                fault = outcome(forgery)
                line = f"{type(result).__name__}{how} {fault}"
                if fault is None:
                    refused.add(name)
                elif is_question and fault == "still verifies":
                    questions.setdefault(name, line)
                else:
                    faults.setdefault(line, f" on {inputs}, {options}")
    lines = [line + call for line, call in faults.items()]
    lines += [f"{line} on every input" for name, line in questions.items() if name not in refused]
    if lines:
        pytest.fail("\n".join(lines), pytrace=False)
    assert refused
