"""`pmteach solve` runs every method of the catalogue."""

import pytest

import pmteach as pm
from pmteach._catalogue import METHODS
from pmteach._cli import main


@pytest.fixture
def solve(capsys):
    def run(*arguments):
        code = main(["solve", *map(str, arguments)])
        return code, *capsys.readouterr()

    return run


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
@pytest.mark.parametrize("form", ["text", "latex", "beamer", "html"])
def test_every_example_in_every_format(solve, method, form):
    result = getattr(pm, method.name)(*method.inputs.values(), field=method.example_field)
    assert result.verify()
    field = ["--field", method.example_field] * bool(method.example_field)
    expected = getattr(result, f"to_{form}")()
    assert solve(method.name, *method.inputs.values(), *field, "--format", form) == (
        0,
        expected,
        "",
    )


def test_options(solve):
    M = "[z+3, 1; z, z+1]"
    expected = pm.hermite(M, by="columns", strategy="short", field="GF(2)").to_latex()
    options = ["--by", "columns", "--strategy", "short", "--field", "GF(2)"]
    assert solve("--format", "latex", "hermite", M, *options) == (0, expected, "")


def test_the_parameter_of_a_range_may_be_named(solve):
    assert solve("stable_range", "s+K", "K") == solve("stable_range", "s+K")
    assert "T is not a parameter" in solve("stable_range", "s+K", "T")[2]


def test_options_that_take_any_value(solve):
    expected = pm.least_squares("1/z", weight="1/2", reference="z/(z-0.5)").to_text()
    assert (
        solve("least_squares", "1/z", "--weight", "1/2", "--reference", "z/(z-0.5)")[1] == expected
    )
    assert solve("markov", "1/s", "--count", "2")[1] == pm.markov("1/s", count=2).to_text()


def test_a_polynomial_may_start_with_a_minus(solve):
    assert solve("smith", "-s+1")[1] == pm.smith("1-s").to_text()


def test_files_in_and_out(solve, tmp_path):
    source, target = tmp_path / "my matrix.csv", tmp_path / "out.html"
    source.write_text("s;1\r\n0;s\r\n", encoding="utf-16")
    assert solve("smith", source, "--output", target) == (0, "", "")
    assert "is an input" in solve("smith", source, "--output", source)[2]
    assert target.read_text(encoding="utf-8") == pm.smith("[s, 1; 0, s]").to_html()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["smith", "[s, 1; 0]"], "Row 2"),
        (["smith", "data/missing.csv"], "data/missing.csv"),
        (["smith", "s^99999999"], "limit"),
        (["smith", "s", "--field", "GF(6)"], "GF(6)"),
        (["smith", "s", "--output", "no/such/folder"], "Cannot write"),
    ],
)
def test_bad_input_gets_one_line_and_exit_code_2(solve, arguments, cause):
    code, out, err = solve(*arguments)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_numbers_are_decimals_unless_fractions_are_asked_for(capsys):
    assert main(["solve", "smith", "0.3s+0.1"]) == 0
    assert "s + 0.3333" in capsys.readouterr().out
    assert main(["solve", "smith", "0.3s+0.1", "--numbers", "exact"]) == 0
    assert "s + 1/3" in capsys.readouterr().out
