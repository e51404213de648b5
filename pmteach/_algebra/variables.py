"""The indeterminates, and how the delay variable relates to z."""

DEFAULT = "s"

# Each spelling of the delay variable, and the variable that it is the reciprocal of.
DELAYS = {"z^-1": "z", "q^-1": "q", "d": "z"}


def same(a: str, b: str) -> bool:
    """Whether two names spell one indeterminate."""
    return a == b or (a in DELAYS and b in DELAYS)


def reciprocal(a: str, b: str) -> bool:
    """Whether one is a delay variable and the other its forward shift."""
    return (a in DELAYS and b in DELAYS.values()) or (b in DELAYS and a in DELAYS.values())


def is_discrete(var: str) -> bool:
    """Whether the name itself says that time is discrete."""
    return var in DELAYS or var in DELAYS.values()
