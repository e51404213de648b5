"""The table that suits the time domain."""

from pmteach._methods.stability.jury import jury_table
from pmteach._methods.stability.routh import routh_table
from pmteach._methods.stability.subject import Subject
from pmteach._methods.stability.table import StabilityTable


def table_of(subject: Subject) -> StabilityTable:
    return jury_table(subject) if subject.domain.discrete else routh_table(subject)
