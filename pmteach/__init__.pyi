"""The public names. Each is loaded on first use, so that `import pmteach` is quick."""

from . import widgets as widgets
from ._algebra.matrices import Matrix as Matrix
from ._algebra.polynomials import Polynomial as Polynomial
from ._algebra.polynomials import RationalFunction as RationalFunction
from ._budget import budget as budget
from ._errors import InputError as InputError
from ._errors import LimitError as LimitError
from ._errors import PmteachError as PmteachError
from ._explain.operation_reader import operation as operation
from ._explain.operations import Operation as Operation
from ._explain.results import Result as Result
from ._methods.forms.hermite import hermite as hermite
from ._methods.forms.invariants import determinantal_divisors as determinantal_divisors
from ._methods.forms.invariants import invariant_polynomials as invariant_polynomials
from ._methods.forms.popov import popov as popov
from ._methods.forms.predicates import is_hermite as is_hermite
from ._methods.forms.predicates import is_popov as is_popov
from ._methods.forms.predicates import is_reduced as is_reduced
from ._methods.forms.predicates import is_smith as is_smith
from ._methods.forms.predicates import is_unimodular as is_unimodular
from ._methods.forms.reduced import reduced as reduced
from ._methods.forms.smith import smith as smith
from ._methods.forms.unimodular import unimodular as unimodular
from ._practice.hand_reduction import HandReduction as HandReduction
from ._reading import matrix as matrix
from ._reading import poly as poly

__version__: str
