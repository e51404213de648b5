"""The table that suits the time domain and the field."""

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.order import is_real
from pmteach._algebra.value import ring_of
from pmteach._methods.stability.criterion import Criterion
from pmteach._methods.stability.jury import jury_table
from pmteach._methods.stability.routh import routh_table
from pmteach._methods.stability.schur_cohn import schur_cohn
from pmteach._methods.stability.subject import Subject, read_subject
from pmteach._methods.stability.table import StabilityTable


def table_of(subject: Subject) -> StabilityTable:
    """For real coefficients."""
    return jury_table(subject) if subject.domain.discrete else routh_table(subject)


def suitable_test(M: Matrix, time: str) -> Criterion:
    """Routh's or Jury's table, or Kučera's where the coefficients have no signs."""
    subject = read_subject(M, time, None, None)
    if subject.domain.discrete and (ring_of(M).field.characteristic or not is_real(subject.p)):
        return schur_cohn(M, time=time)
    subject.require_real("The Routh table")
    return table_of(subject)
