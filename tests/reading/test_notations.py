"""Matrices as other programs write and print them."""

import numpy
import pytest
import sympy

import pmteach as pm

M = "[s + 1, -2; 0, s^2]"
N = "[1, 2; 3, 4]"

MATLAB = [
    ("[1,2;3,4]", N),
    ("[1 2\n 3 4]", N),
    ("[1 2;\n 3 4;\n];", N),
    (">> A = [1 2; 3 4]", N),
    ("[1 ...\n 2; 3 4]", N),
    ("[1 2 % first row\n 3 4]", N),
    ("[1 3; 2 4]'", N),
    ("[1 3; 2 4].'", N),
    ("[[1; 3] [2; 4]]", N),
    ("[[1 2]; [3 4]]", N),
    ("[[1] [2]; [3 4]]", N),
    ("[[1\n3] [2\n4]]", N),
    ("1 2;\n3 4;", N),
    ("(1 2; 3 4)", N),
    ("A =\n\n     1     2\n     3     4\n", N),
    ("A =\n\n  2×2 int32 matrix\n\n   1   2\n   3   4", N),
    ("syms s\nA = [s+1 -2; 0 s^2]", M),
    ("str2sym('[s+1, -2; 0, s^2]')", M),
    ("ans =\n \n[s + 1,  -2]\n[    0, s^2]\n ", M),
    ("A =\n\n     1    -2     3", "[1, -2, 3]"),
    ("A =\n\n     1\n    -2\n     3", "[1; -2; 3]"),
    ("1 -2 3", "[1, -2, 3]"),
    ("ans =\n\n   1.0e+03 *\n\n    1.0000   -0.0020\n         0    2.5000", "[1000, -2; 0, 2500]"),
    ("A =\n   1.0000 + 2.0000i   3.0000 - 1.0000i", "[1 + 2*i, 3 - i]"),
    ("[s -1] % typeset as $A$", "[s, -1]"),
    ("[s -1]", "[s, -1]"),
    ("[s - 1]", "[s - 1]"),
    ("[+1 -1; -1 +1]", "[1, -1; -1, 1]"),
    ("[2 s; 3 s]", "[2, s; 3, s]"),
    ("[1 s   1; 0 s   2]", "[1, s, 1; 0, s, 2]"),
    ("[(s+1) (s+2)]", "[s + 1, s + 2]"),
    ("[2 s, 1]", "[2*s, 1]"),
    ("[s^2 +2s +1, 1; 0, 1]", "[s^2 + 2*s + 1, 1; 0, 1]"),
    ("s*eye(2) - [0 1; -2 -3]", "[s, -1; 2, s + 3]"),
    ("[eye(2) zeros(2,1)]", "[1, 0, 0; 0, 1, 0]"),
    ("diag([1 s])", "[1, 0; 0, s]"),
    ("[1 2; 3 4]^-1", "[-2, 1; 3/2, -1/2]"),
    ("inv([1 s; 0 1])", "[1, -s; 0, 1]"),
    ("[1 2; 3 4]*[0 1; 1 0]", "[2, 1; 4, 3]"),
    ("[1 2; 3 4].*[0 1; 1 0]", "[0, 2; 3, 0]"),
    ("1./[1 s].^2", "[1, 1/s^2]"),
    ("s = tf('s'); G = 1/(s+1)", "[1/(s + 1)]"),
    (
        "G =\n \n      s + 3\n  -------------\n  s^2 + 2 s + 1\n \n"
        "Continuous-time transfer function.\nModel Properties",
        "[(s + 3)/(s^2 + 2*s + 1)]",
    ),
    ("G =\n \n  1\n  -\n  s\n \nContinuous-time transfer function.", "[1/s]"),
    ("G =\n \n  10\n  --\n  s", "[10/s]"),
    ("   2 (s+1)\n  -----------\n  (s+2) (s+3)", "[(2*s + 2)/(s^2 + 5*s + 6)]"),
    ("  z\n-------\nz - 0.5\n\nSample time: 0.1 seconds", "[2*z/(2*z - 1)]"),
]

PYTHON = [
    ("[[1,2],[3,4]]", N),
    ("[[1,2,],[3,4,],]", N),
    ("((1, 2), (3, 4))", N),
    ("[(1,2), (3,4)]", N),
    ("np.array([[1, 3], [2, 4]]).T", N),
    ("array([[1, 2],\n       [3, 4]], dtype=int32)", N),
    ("np.matrix('1 2; 3 4')", N),
    ("Matrix(2, 2, [1, 2, 3, 4])", N),
    ("[\n  [s + 1, -2],  # first row\n  [0, s**2],\n]", M),
    ("[['s+1', '-2'], ['0', \"s**2\"]]", M),
    ("Out[3]: \nMatrix([\n[s + 1,   -2],\n[    0, s**2]])", M),
    (">>> M = Matrix([[s + 1, -2],\n...             [0, s**2]])", M),
    ("import sympy as sp\ns = sp.Symbol('s')\nM = sp.Matrix([[s + 1, -2], [0, s**2]])", M),
    ("s, K = symbols('s K')\nM = Matrix([[s, K]])", "[s, K]"),
    ("[sp.Rational(1, 2)*s, S(1)/3, sp.S(2)/3, sp.sqrt(2)*sp.I]", "[1/2*s, 1/3, 2/3, sqrt(2)*i]"),
    ("[Fraction(1, 2), Decimal('0.1'), np.float64(0.25)]", "[1/2, 1/10, 1/4]"),
    ("[(1+2j), -1j]", "[1 + 2*i, -i]"),
    ("np.zeros((1, 2)) + np.ones(2)", "[1, 1]"),
    ("np.array([[1, 2]]) @ np.array([[3], [4]])", "[11]"),
    ("Poly(t**2 + x, t, domain='ZZ[x]')", "[t^2 + x]"),
    ("2**3**2", "[512]"),
]

MATHEMATICA = [
    ("{{1,2},{3,4}}", N),
    ("Out[1]= {{1 + s, -2}, {0, s^2}}", M),
    ("{\n {1 + s, -2},\n {0, s^2}\n} // MatrixForm", M),
    ("{{1 + s, -2}, {0, s^2}} (* the plant *)", M),
    ("{{2 s, s (1 + s)}, {s -1, 1.5*^-1}}", "[2*s, s^2 + s; s - 1, 3/20]"),
    ("{{1, 2}, {3, 4}}.{{1, 0}, {1, 1}}", "[3, 2; 7, 4]"),
    ("s IdentityMatrix[2] - DiagonalMatrix[{1, Sqrt[4]}]", "[s - 1, 0; 0, s - 2]"),
    (r"{{\[Lambda]^2, I}}", "[lambda^2, i]"),
]

SAGE_MAPLE_MAXIMA = [
    ("[  s + 1 1/2*s]\n[      0    -s]", "[s + 1, 1/2*s; 0, -s]"),
    ("[s + 2 s]\n[s + 3 s]", "[s + 2, s; s + 3, s]"),
    ("[1]\n[s]", "[1; s]"),
    ("[ 2]\n[-s]", "[2; -s]"),
    ("matrix(QQ['s'], 2, 2, [s+1, -2, 0, s^2])", M),
    ("R.<s> = QQ[]\nM = matrix(R, [[s+1, -2], [0, s^2]])", M),
    ("A := Matrix([[s+1, -2], [0, s^2]]):", M),
    ("Matrix(2, 2, [[1, 2], [3, 4]])", N),
    ("<<1,3>|<2,4>>", N),
    ("<<1|2>,<3|4>>", N),
    ("<1,2;3,4>", N),
    ("matrix([1,2],[3,4])", N),
]

LATEX = [
    (r"\begin{pmatrix} s+1 & -2 \\ 0 & s^2 \\ \end{pmatrix}", M),
    (r"\[ \mathbf{A}(s) = \begin{bmatrix} s+1 & -2 \\[2pt] 0 & s^2 \end{bmatrix}. \]", M),
    (r"\left[\begin{array}{c|c} s+1 & -2 \\ \hline 0 & s^2 \end{array}\right]", M),
    (r"\left[ {\begin{array}{*{20}{c}}{s + 1}&{ - 2}\\0&{{s^2}}\end{array}} \right]", M),
    (r"\begin{array}{@{}rr@{}} s+1 & -2 \\ 0 & s^2 \end{array}", M),
    (r"\left[ \begin {array}{cc} s+1&-2\\ \noalign{\medskip}0&{s}^{2}\end {array} \right]", M),
    ("\\begin{equation}\\begin{bmatrix}\n\t1 & 2 \\\\\n\t3 & 4\n\\end{bmatrix},\\end{equation}", N),
    (r"\begin{bmatrix} 1 & 3 \\ 2 & 4 \end{bmatrix}^{\top}", N),
    (r"\begin{bmatrix} 1 \quad & 2 \\ \quad 3 & 4 \end{bmatrix} \quad", N),
    (r"1 & 2 \\ 3 & 4", N),
    (r"\frac{1}{s}\begin{bmatrix} 1 & s \end{bmatrix}", "[1/s, 1]"),
    (r"\begin{bmatrix} 1\\\frac12 \end{bmatrix}", "[1; 1/2]"),
    (r"\begin{bmatrix} 1{,}5 & 2,5 \end{bmatrix}", "[3/2, 5/2]"),
    (r"\left[ s \quad s+1 \quad -1 \right]", "[s, s + 1, -1]"),
    (r"\left[ 2 \;\; s \right]", "[2, s]"),
    (r"\operatorname{diag}(1, s)", "[1, 0; 0, s]"),
    (r"\frac12 s + \dfrac s2 + \sqrt2\,\mathrm{j}", "[s + sqrt(2)*i]"),
    (r"{s+1 \over s+2}", "[(s + 1)/(s + 2)]"),
    (r"$2\ s\left(s+1\right)^{2}$", "[2*s^3 + 4*s^2 + 2*s]"),
    (r"\omega^2_n + \omega_n^2", "[2*omega_n^2]"),
    (r"$a_{1,2} + a_{1,12} + a_{11,2}$", "[a12 + a_11_2 + a_1_12]"),
]

SPREADSHEETS = [
    ("\t1\t2\t\n\t3\t4\t\n", N),
    ("1;2\n3;4", N),
    ("1,2\n3,4", N),
    ("1,2,\n3,4,\n", N),
    ("1,\t2\n3,\t4", N),
    ('"s + 1"\t-2\n0\t"s^2"', M),
    ("2 s\t- 1\n3 s\t1", "[2*s, -1; 3*s, 1]"),
    ("0,5\t1\n2\t1,5E-03", "[1/2, 1; 2, 3/2000]"),
    ("0,5;1\n2;1,5s", "[1/2, 1; 2, 3/2*s]"),
    ("0,5\t1,125", "[1/2, 9/8]"),
    ("a\tb\n1\t2", "[a, b; 1, 2]"),
]


@pytest.mark.parametrize(
    ("text", "value"), MATLAB + PYTHON + MATHEMATICA + SAGE_MAPLE_MAXIMA + LATEX + SPREADSHEETS
)
def test_reads(text, value):
    assert str(pm.matrix(text)) == value


@pytest.mark.parametrize("show", [str, repr])
@pytest.mark.parametrize(
    "rows",
    [
        [[1, -2], [30, 4]],
        [[1.0, -2.5], [0.125, 400.0]],
        [[1e-5, 2.0], [-3e8, 0.0]],
        [[1 + 2j, 0.5 - 1j], [0, 10 - 0.25j]],
        [[1], [-2]],
        [[1, -2]],
        [list(range(100, 130)), list(range(-130, -100))],
        [["s + 1", "-2"], ["0", "s"]],
    ],
)
def test_reads_what_numpy_prints(rows, show):
    assert pm.matrix(show(numpy.array(rows))) == pm.matrix(rows)


@pytest.mark.parametrize("show", [str, sympy.latex, sympy.mathematica_code, sympy.octave_code])
def test_reads_what_sympy_prints(show):
    s, K = sympy.symbols("s K")
    A = sympy.Matrix([[s**12 / 2 - 1, -K / (s + 1) ** 2], [sympy.sqrt(2) * s, K * s * (s - 3)]])
    assert pm.matrix(show(A)) == pm.matrix("[s^12/2-1, -K/(s+1)^2; sqrt(2)*s, K*s*(s-3)]")
