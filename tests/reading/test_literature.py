"""The arguments of the worked examples and of public bug reports, read as SymPy reads them."""

import re

import pytest
import sympy
from sympy.parsing import sympy_parser as parser

import pmteach as pm

ARGUMENTS = [
    "[z^3-z, 0; 1-z^3, 1-z^2; z^5+z^3-z^2, z+z^4]",
    "[1-z, 0; 0, 1+z]",
    "[1, 1; z^-1, -z^-1+z^-2; 1, 1+2z^-1-z^-2]",
    "[z+1, 1; z+1, z+1]",
    "[z+1, z, z+2; z^2-1, z^2-z, z^2+z-2]",
    "[z+1, z-1; z+4, z-1]",
    "[z^2-z, z; z, z^2; 2z^2, 2z^2-3]",
    "[z^2-1, 3z^2; z, 1; z^2-z, 3z^2-2]",
    "s^3-3s^2+3s-1",
    "s^2+s+1",
    "[1,0,1; 0,z-1,0; 1,0,1]",
    "[0, z-1]",
    "[1,0; 0,z-1; 1,z-1]",
    "[z^2, z, z^2; z, z, z]",
    "[1]",
    "[z^2+z-1; z+1]",
    "1-0.5z^-1",
    "z^-1-0.5z^-2",
    "1",
    "[z+1, z-1; z^2+2z+1, -1; 1, z-1]/z^2",
    "z/(z^2-z-1)",
    "[1, z+1, z; z, 0, z; z+1, z+1, z^2+z]/(z(z+1))",
    "[z^2, z^2; z^2, z^2-1]/(z^3(z-1))",
    "[(z-1)/(z-0.5), 0; 0, (z-0.5)/(z-1)]",
    "1-2z^-1-z^-2",
    "[1; sqrt(2)(1-z^-1)]",
    "[1, z^-2; 2, z^-3]",
    "(2-z^-1)/(1-2z^-1)",
    "-2z^2+2z-0.5",
    "z^3-z+1",
    "4-4z^-1+z^-2",
    "z^-1",
    "z-0.5",
    "z^4",
    "i z+1-i",
    "z^2+3z",
    "z-1/w",
    "[(s+2)^2(s+3), 0; 0, (s+2)^2(s+3); -(3s+8), -(s^2+6s+2); -(2s^2+6s+2), -(3s^2+7s+8)]",
    "[-1,0,0; s^2,-1,0; 0,s^2,-1; 0,0,s^2]",
    "[1, s^2; 0, s+1]",
    "[1, s^3; 0, s+1]",
    "[s,0,-1,0; 0,s,0,-1; 1,0,0,s; 0,1,0,1]",
    "[s^2, 1; 0, s^3]",
    "[s^2,1,0; 0,s,1; 0,0,s^2]",
    "[s^4+1, 2s^2; 2s^2, s^4+1]",
    "1/(s(s+1))",
    "(s+2)^3",
    "(z+1)/(2(z-1)^2)",
    "z^3",
    "z^-1(1-2z^-1)",
    "z^-1(1-2z^-1-z^-2)",
    "s^6+s^5+3s^4+3s^3+3s^2+2s+1",
    "[49x+8, 93x+28, 83x+84; 3x+18, 68x+42, 8x+18; 92x+83, 14x+51, 79x+89]",
    "[x^3+1; x^2+1]",
    "[1,2,3,x; x,2x,3x,x^2; x,x^2+1,x^3+x^2,x^4+x^2+1]",
    "[-3,1,2; 1,-1,0; 1,0,-2]",
    "K/(T1*s+1)",
    "(s+2)/(s^2+s/2+3)",
    "2",
    "[1/s, 0; 0, 1/s]",
    "[12.8/(16.7s+1), -18.9/(21s+1); 6.6/(10.9s+1), -19.4/(14.4s+1)]",
    "[1,0,0; 0,1,0; 0,0,1]/(s+1)",
    "[1,0,0; 0,1,0; 0,0,1]",
    "[(s+1)/(s+5), 1; 1, 1]",
    "[250000/(50s+250001); (50s^2+2750001s+50000)/(2e11(50s+250001))]",
    "(5.3998s^4+10.7161216s^3+27.6062153s^2+8.4159075s)/"
    "(5.684s^6+22.079728s^5+55.8912172s^4+74.7874022s^3+44.4380303s^2+8.4159075s)",
    "1/(z-1/2)",
    "s^6+s^5-6s^4+s^2+s-6",
    "s^4+3s^3+30s^2+30s+200",
    "(z-1)*(z-0.3)*(z+0.4)",
]

RULES = (
    parser.auto_symbol,
    parser.auto_number,
    parser.rationalize,
    parser.convert_xor,
    parser.implicit_multiplication,
)


def sympy_formula(text):
    return parser.parse_expr(text, {"i": sympy.I}, RULES)


def sympy_matrix(text):
    table, divisor = re.fullmatch(r"\[?([^\]]*)\]?/?(.*)", text).groups()
    rows = [[sympy_formula(entry) for entry in row.split(",")] for row in table.split(";")]
    return sympy.Matrix(rows) / sympy_formula(divisor or "1")


@pytest.mark.parametrize("text", ARGUMENTS)
def test_agrees_with_sympy(text):
    difference = pm.matrix(text).to_sympy() - sympy_matrix(text)
    assert difference.applyfunc(sympy.cancel).is_zero_matrix


@pytest.mark.parametrize("text", ARGUMENTS)
def test_reads_back(text):
    M = pm.matrix(text)
    assert pm.matrix(str(M)) == pm.matrix(M.to_latex()) == M
