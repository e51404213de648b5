"""Files as editors and spreadsheets save them."""

import codecs

import pytest

import pmteach as pm

VALUE = "[s^2 + 1/2, -2; 0, s]"

LAYOUTS = [
    "s²+0.5,–2\n0,s\n",
    "s²+0,5;-2\n0;s",
    "s²+0,5\t-2\n0\ts\n",
    '"s² + 0,5","-2"\n"0","s"\n',
    "s²+0.5   -2\n0   s\n",
    "\n\ns²+0.5, -2\n\n0, s\n\n",
    ";;\n;s²+0.5;-2\n;;\n;0;s\n",
    "sep=;\ns²+0,5;-2\n0;s\n",
    "% Résumé\nA = [s²+0.5 -2\n     0 s];\n",
    "```csv\ns²+0.5,-2\n0,s\n```\n",
    "Matrice de Bézout\ns²+0.5,-2\n0,s\n",
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_layout_in_every_encoding(encoding, line_end):
    for layout in LAYOUTS:
        assert str(pm.matrix(layout.replace("\n", line_end).encode(encoding))) == VALUE


def test_a_path_is_read_but_text_is_never_a_file_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "K").write_bytes(codecs.BOM_UTF16_BE + LAYOUTS[0].encode("utf-16-be"))
    assert str(pm.matrix(tmp_path / "K")) == VALUE
    assert str(pm.matrix("K")) == "[K]"


@pytest.mark.parametrize("body", ["s,1\n0,s", "s;1\n0;s", "s 1\n0 s", "[s, 1; 0, s]"])
@pytest.mark.parametrize(
    "title",
    [
        "Example 1.1",
        "Matrix A",
        "Matrix A(s)",
        "A(s)",
        "Plant,",
        "My first plant;;",
        "2x2 plant",
        "Plant: G(s), 2x2",
        '"Homework 3, part b"',
        "Exported 2024-01-31 by the lab",
    ],
)
def test_a_title_is_passed_over(title, body):
    assert str(pm.matrix(f"{title}\n\n{body}\n".encode())) == "[s, 1; 0, s]"


@pytest.mark.parametrize(
    ("data", "value"),
    [
        (b"gain - 1\n2", "[gain - 1; 2]"),
        (b"mass/gain\n2", "[mass/gain; 2]"),
        (b"gain,1\n2,3", "[gain, 1; 2, 3]"),
        (b"gain s\n1 2", "[gain, s; 1, 2]"),
    ],
)
def test_a_row_with_long_names_is_not_taken_for_a_title(data, value):
    assert str(pm.matrix(data)) == value


def test_a_declared_separator_settles_what_a_comma_is():
    assert str(pm.matrix(b"sep=;\n1,5\n2,5")) == "[3/2; 5/2]"
    assert str(pm.matrix(b"sep=,\n1,5")) == "[1, 5]"


def test_semicolons_separate_entries_in_a_csv_file(tmp_path):
    (tmp_path / "row.csv").write_text("1,5;s\n")
    assert str(pm.matrix(tmp_path / "row.csv")) == "[3/2, s]"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (codecs.BOM_UTF8, "Nothing was entered"),
        (b"1,5", "decimal comma or a separator"),
        (b"1;s", "rows or entries"),
        (b"c1,c2\n1,2\n3,4", "headings or parameters"),
        (b"r1,1,2\nr2,3,4", "headings or parameters"),
        (b"Demo\n1\n2", "headings or parameters"),
        (b"Demo 1\ns 1", "caption or a parameter"),
        (b"gain,\n1,2", "entry is empty"),
        (b"My title\n\n1,2\n3,s+", "row 2, column 2, at line 4, character 4"),
        (b"PK\x03\x04", "workbook"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\x01", "not text"),
    ],
)
def test_is_refused(data, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.matrix(data)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(pm.InputError, match=r"There is no file plant\.csv"):
        pm.matrix(tmp_path / "plant.csv")
    with pytest.raises(pm.InputError, match="is not a file"):
        pm.matrix(tmp_path)


@pytest.mark.parametrize("name", ["plant.csv", "A.TXT", "data/my matrix.xlsx", r"C:\work\G.m"])
def test_a_file_name_given_as_text_is_not_read_as_a_product(name):
    with pytest.raises(pm.InputError, match="name of a file"):
        pm.matrix(name)
