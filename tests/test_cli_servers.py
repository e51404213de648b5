"""`pmteach serve` and `pmteach lab` as real processes, reached over HTTP."""

import json
import re
import signal
import sys

import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from pmteach._cli.notebooks import shipped_folder
from servers import kernels_of, running, wait_for


def plant_foreign_setup(home):
    """Give the user a "python3" kernel from elsewhere, and careless Jupyter settings."""
    careless = {"ip": "localhost", "token": ""}
    files = {
        "data/kernels/python3/kernel.json": {
            "argv": ["another-python", "{connection_file}"],
            "display_name": "Another",
            "language": "python",
        },
        "config/jupyter_server_config.json": {"ServerApp": careless},
        "voila.json": {"Voila": {"base_url": "/elsewhere/"}},
    }
    for name, content in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(json.dumps(content))
    return home


def start_kernel(server):
    """Have a page rendered, which leaves a kernel running, and return the kernel's process."""
    page = ""
    if server.token:
        notebook = {"type": "notebook", "content": new_notebook(cells=[new_code_cell("1")])}
        server.fetch("api/contents/one.ipynb", method="PUT", body=json.dumps(notebook).encode())
        page = "voila/render/one.ipynb"
    assert server.fetch(page)[0] == 200
    return kernels_of(server).pop()


def fake_browser(home):
    """Return an environment whose browser only writes its address to the file "opened"."""
    browser = home / "browser"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{home / "opened"}"\n')
    browser.chmod(0o755)
    return {"BROWSER": str(browser)}


@pytest.fixture(scope="module")
def serve(tmp_path_factory):
    home = plant_foreign_setup(tmp_path_factory.mktemp("serve"))
    options = {"environment": fake_browser(home), "browser": True}
    with running("serve", "--theme", "dark", "--pool", "0", home=home, **options) as server:
        yield server


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    home = plant_foreign_setup(tmp_path_factory.mktemp("lab"))
    (home / "pmteach-notebooks").mkdir()
    (home / "pmteach-notebooks/dashboard.ipynb").write_text("my changes")
    # Jupyter's own switch for letting the user's kernels outrank the environment's.
    environment = fake_browser(home) | {"JUPYTER_PREFER_ENV_PATH": "0"}
    with running("lab", home=home, environment=environment, browser=True) as server:
        yield server


@pytest.fixture(params=["serve", "lab"])
def server(request):
    return request.getfixturevalue(request.param)


def test_it_listens_on_loopback_only(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}


def test_a_request_under_another_host_name_is_refused(server):
    assert server.fetch(headers={"Host": "elsewhere.invalid"})[0] == 403


def test_kernels_run_our_python(server):
    assert start_kernel(server).cmdline()[0] == sys.executable


@pytest.mark.parametrize(
    ("query", "theme"), [("", "dark"), ("?theme=light", "light"), ("?template=lab", "dark")]
)
def test_the_dashboard_is_at_the_root_in_our_template(serve, query, theme):
    status, html = serve.fetch(query)
    assert status == 200
    assert f'<html lang="en" data-theme="{theme}">' in html
    assert not re.search(r'(src|href)="(https?:)?//', html)


@pytest.mark.parametrize(
    "path",
    [
        "dashboard.ipynb",
        "voila/files/dashboard.ipynb",
        "voila/render/start.ipynb",
        "voila/tree",
        "api/contents",
        "server.log",
    ],
)
def test_no_other_file_is_served(serve, path):
    status, html = serve.fetch(path)
    assert status == 404
    assert "There is no page at this address" in html
    assert "//" not in html


def test_lab_needs_its_token(lab):
    assert lab.fetch("api/contents", headers={})[0] == 403
    assert lab.fetch("api/contents")[0] == 200


def test_lab_opens_the_start_page_among_the_students_copies(lab):
    assert "/lab/tree/start.ipynb?token=" in lab.announced
    listing = json.loads(lab.fetch("api/contents")[1])["content"]
    assert {f["name"] for f in listing} >= {p.name for p in shipped_folder().glob("*.ipynb")}
    assert lab.fetch("files/dashboard.ipynb") == (200, "my changes")


def test_lab_has_no_news_and_no_extension_store(lab):
    found = re.search(r'id="jupyter-config-data"[^>]*>(.*?)</script>', lab.fetch("lab")[1], re.S)
    config = json.loads(found[1])
    assert config["news"] == {"disabled": True}
    assert config["extensionManager"]["can_install"] is False


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM], ids=["Ctrl-C", "SIGTERM"])
@pytest.mark.parametrize("command", ["serve", "lab"])
def test_stopping_is_clean_and_takes_the_kernels_along(command, how, tmp_path):
    with running(command, home=tmp_path) as server:
        kernel = start_kernel(server)
        said_before = len(server.log.read_text())
        assert server.stop(how) == 0
    assert not kernel.is_running()
    assert "Traceback" not in server.log.read_text()[said_before:]


def test_a_browser_is_opened(server):
    home = server.log.parent
    opened = home / "opened"
    address = wait_for(lambda: opened.exists() and opened.read_text().strip())
    if server.token:  # JupyterLab opens a private file, which keeps the token out of `ps`.
        address = (home / "runtime" / address.rpartition("/")[2]).read_text()
    assert server.announced in address
