"""Polynomial-matrix methods in control, exact and step by step.

>>> import pmteach as pm
>>> pm.smith("[s, 1; 0, s]").form
[1, 0; 0, s^2]

The public names are listed in __init__.pyi. Whatever starts with an underscore is private.
"""

import lazy_loader as _lazy

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = _lazy.attach_stub(__name__, __file__)
