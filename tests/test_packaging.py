"""The wheel is complete and works away from the checkout; the pins and binder/ are sound."""

import os
import re
import site
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import pmteach
from servers import running

ROOT = Path(__file__).parents[1]
TEMPLATE = "share/jupyter/voila/templates/pmteach"


def output_of(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout.strip()


def files_under(folder):
    names = (p.relative_to(ROOT / folder) for p in (ROOT / folder).rglob("*") if p.is_file())
    return {n.as_posix() for n in names if not any(re.match(r"\.|__pycache__", p) for p in n.parts)}


def pins():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    return [line for line in lines if line and not line.startswith("#")]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """The wheel, built by way of the source archive so that both are tested."""
    folder = tmp_path_factory.mktemp("dist")
    output_of(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT, cwd=folder)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """The scripts folder of a new environment that has the wheel and borrows its dependencies."""
    prefix = tmp_path_factory.mktemp("environment")
    venv.create(prefix, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": prefix, "platbase": prefix})
    scripts = Path(paths["scripts"])
    pip = (sys.executable, "-m", "pip", "--python", prefix)
    output_of(*pip, "install", "--no-deps", "--no-index", wheel, cwd=prefix)
    # Python does not follow the .pth files of a folder added so: the checkout stays out of reach.
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    return scripts


def test_the_wheel_holds_the_package_the_notebooks_and_the_template(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
    data = f"pmteach-{pmteach.__version__}.data/data"
    assert {name for name in names if ".dist-info/" not in name} == {
        *(f"pmteach/{name}" for name in files_under("pmteach")),  # The widgets' .js and .css too.
        *(f"pmteach/_notebooks/{name}" for name in files_under("notebooks")),
        *(f"{data}/{TEMPLATE}/{name}" for name in files_under(TEMPLATE)),
    }


def test_the_installed_command_runs_the_installed_package(installed, tmp_path):
    version = output_of(installed / "pmteach", "--version", cwd=tmp_path)
    assert version == f"pmteach {pmteach.__version__}"
    solved = output_of(installed / "pmteach", "solve", "smith", "s", "--format=html", cwd=tmp_path)
    assert solved == pmteach.smith("s").to_html().strip()
    program = "import pmteach; print(pmteach.__file__)"
    location = output_of(installed / "python", "-c", program, cwd=tmp_path)
    assert Path(location).is_relative_to(installed.parent)


@pytest.mark.parametrize(
    ("command", "path", "expected"),
    [("serve", "", "pmteach-loading"), ("lab", "files/dashboard.ipynb", "Dashboard()")],
)
def test_the_installed_servers_find_their_files(installed, tmp_path, command, path, expected):
    shared = Path(sys.prefix, "share/jupyter")  # Jupyter's own assets are borrowed as well.
    environment = {
        "JUPYTER_PATH": os.pathsep.join([str(installed.parent / "share/jupyter"), str(shared)]),
        "JUPYTERLAB_DIR": str(shared / "lab"),
    }
    with running(
        command, home=tmp_path, command=[installed / "pmteach"], environment=environment
    ) as server:
        status, text = server.fetch(path)
    assert status == 200
    assert expected in text


def test_the_pins_are_names_and_versions_only():
    assert [pin for pin in pins() if not re.fullmatch(r"[\w.-]+==[\w.]+", pin)] == []


def test_every_dependency_has_a_lower_bound_and_a_pin_that_meets_it():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    pinned = {canonicalize_name(n): version for n, version in (p.split("==") for p in pins())}
    for text in project["dependencies"] + project["optional-dependencies"]["dev"]:
        requirement = Requirement(text)
        assert ">=" in text
        assert pinned[canonicalize_name(requirement.name)] in requirement.specifier
