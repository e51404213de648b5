"""Widgets for JupyterLab and Voila. They are views, and hold no mathematics."""

from pmteach.widgets._coprimality_lab import CoprimalityLab
from pmteach.widgets._dashboard import Dashboard
from pmteach.widgets._equation_lab import EquationLab
from pmteach.widgets._exercise import Exercise
from pmteach.widgets._explorer import Explorer
from pmteach.widgets._loop_lab import LoopLab
from pmteach.widgets._matrix_input import MatrixInput
from pmteach.widgets._mistake_finder import MistakeFinder
from pmteach.widgets._reduction_lab import ReductionLab
from pmteach.widgets._stability_lab import StabilityLab
from pmteach.widgets._step_player import StepPlayer
from pmteach.widgets._unimodular_lab import UnimodularLab
from pmteach.widgets._workbench import Workbench

__all__ = [
    "CoprimalityLab",
    "Dashboard",
    "EquationLab",
    "Exercise",
    "Explorer",
    "LoopLab",
    "MatrixInput",
    "MistakeFinder",
    "ReductionLab",
    "StabilityLab",
    "StepPlayer",
    "UnimodularLab",
    "Workbench",
]
