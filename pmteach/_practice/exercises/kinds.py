"""Every kind of exercise, in the order of a course."""

from pmteach._practice.exercises import (
    design,
    division,
    divisors,
    forms,
    inverses,
    kalman,
    lyapunov,
    normal,
    ranges,
    spectral,
    structure,
    systems,
    tables,
)
from pmteach._practice.exercises.kind import Kind

_ALL: tuple[Kind, ...] = (
    forms.Smith(),
    forms.Hermite(),
    forms.Reduced(),
    forms.Popov(),
    forms.Unimodular(),
    division.Euclid(),
    division.Divide(),
    divisors.CommonDivisor(),
    divisors.Coprime(),
    divisors.Diophantine(),
    tables.Routh(),
    tables.Jury(),
    ranges.GainRange(),
    spectral.SpectralFactor(),
    systems.SmithMcMillan(),
    systems.Fraction(),
    systems.Realize(),
    design.PlacePoles(),
    design.Deadbeat(),
    structure.ElementaryDivisors(),
    structure.MinimalBasis(),
    structure.KroneckerStructure(),
    inverses.MoorePenrose(),
    inverses.Drazin(),
    kalman.Kalman(),
    lyapunov.Lyapunov(),
    normal.Normal(),
)
KINDS = {kind.name: kind for kind in _ALL}
LEVELS = (1, 2, 3)
