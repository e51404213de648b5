"""Steps as students take them, and the slips that they make in them."""

from random import Random

import pmteach as pm


def steps(seed, at_once):
    """Pairs of matrices along a worked reduction, so many operations apart."""
    kind = ("smith", "smith", "hermite")[seed % 3]
    task = pm.exercise(kind, seed=seed, level=1 + seed // 3 % 3)
    M, operations = task.data["M"], task.solution.operations
    for start in range(0, len(operations), at_once):
        taken, before = operations[start : start + at_once], M
        for operation in taken:
            M = operation.apply(M)
        yield before, taken, M


def with_entry(M, cell, value):
    rows = [list(row) for row in M]
    rows[cell[0]][cell[1]] = value
    return pm.matrix(rows)


def slips(before, taken, after):
    """The wrong matrix, its cell and the slip. They spare the zero that the step was aimed at."""
    last = taken[-1]
    middle = last.inverse().apply(after)
    if not hasattr(last, "source") or not hasattr(last, "factor"):
        return
    m, n = after.shape
    changed = [(i, j) for i in range(m) for j in range(n) if middle[i, j] != after[i, j]]
    aimed = min(
        changed,
        key=lambda cell: after[cell].degree() - middle[cell].degree() - 9 * (not after[cell]),
    )
    for cell in changed:
        if cell != aimed:
            yield with_entry(after, cell, middle[cell]), cell, "forgotten-entry"
            yield with_entry(after, cell, last.inverse().apply(middle)[cell]), cell, "sign"
            yield with_entry(after, cell, after[cell] + 7), cell, "arithmetic"


def sign_slips(before, taken, after):
    """With one wrong sign in the last operation: of a multiple, an entry or its constant term."""
    wrong = [M for M, _, code in slips(before, taken, after) if code == "sign"]
    middle, (m, n) = taken[-1].inverse().apply(after), after.shape
    changed = [(i, j) for i in range(m) for j in range(n) if middle[i, j] != after[i, j]]
    for cell in changed if hasattr(taken[-1], "source") and hasattr(taken[-1], "factor") else ():
        entry = after[cell]
        wrong += [with_entry(after, cell, e) for e in (-entry, entry - 2 * entry.coefficient(0))]
    return [M for M in dict.fromkeys(wrong) if after != M]


def aimless_step(seed, count):
    """A sound step of so many operations that nobody would choose."""
    chance = Random(seed)
    before = after = next(steps(seed, 1))[2]
    for _ in range(count):
        letter = chance.choice("RC")
        i, k = (f"{letter}{n + 1}" for n in chance.sample(range(after.shape[letter == "C"]), 2))
        factor = chance.choice(("-1", "2", "0.5", "s", "1-s"))
        moves = (f"{i} += ({factor}) {k}", f"{i} -> -{i}", f"{i} -> 2 {i}", f"{i} <-> {k}")
        after = pm.operation(chance.choice(moves)).apply(after)
    return before, after
