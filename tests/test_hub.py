"""hub/jupyterhub_config.py in a real JupyterHub on loopback, with two students."""

import os
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil
import pytest
import requests
import yaml

from servers import PATIENCE, require_program, wait_for
from visitor import Visitor, new_session

FOLDER = Path(__file__).parents[1] / "hub"
PASSWORD = "only-for-this-test"
# The tests may create no accounts, so the sign-in and the change of user are stood in for.
CHANGES = """
load_subconfig({shipped!r})
c.JupyterHub.bind_url = "http://127.0.0.1:{0}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{1}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{2}"
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = {password!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args.append("--allow-root")
"""


def free_ports(count):
    with ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in held]


def is_up(url):
    with suppress(requests.ConnectionError):
        return new_session().get(f"{url}hub/health", timeout=PATIENCE).ok
    return False


@pytest.fixture
def hub(tmp_path):
    require_program("configurable-http-proxy")
    ports, shipped = free_ports(3), str(FOLDER / "jupyterhub_config.py")
    changes = {"shipped": shipped, "password": PASSWORD, "homes": f"{tmp_path}/{{username}}"}
    (tmp_path / "jupyterhub_config.py").write_text(CHANGES.format(*ports, **changes))
    local = {name: value for name, value in os.environ.items() if "proxy" not in name.lower()}
    process = subprocess.Popen([sys.executable, "-m", "jupyterhub"], cwd=tmp_path, env=local)
    try:
        url = f"http://127.0.0.1:{ports[0]}/"
        wait_for(lambda: process.poll() is not None or is_up(url))
        yield url
    finally:
        children = psutil.Process(process.pid).children(recursive=True)
        for each in (process, *children):
            with suppress(psutil.NoSuchProcess):
                each.kill()
        process.wait(PATIENCE)


def sign_in(hub, name):
    """Signing in starts the student's server."""
    http = new_session()
    http.get(f"{hub}hub/login")
    form = {"username": name, "password": PASSWORD, "_xsrf": http.cookies["_xsrf"]}
    http.post(f"{hub}hub/login", data=form, timeout=PATIENCE).raise_for_status()
    return http


def dashboard_of(hub, name, http):
    progress = {"params": {"_xsrf": http.cookies.get("_xsrf", path="/hub/")}, "timeout": PATIENCE}
    assert (
        '"ready": true' in http.get(f"{hub}hub/api/users/{name}/server/progress", **progress).text
    )
    return Visitor(hub, http)


def test_two_students_each_land_on_a_dashboard_of_their_own(hub, tmp_path):
    signed_in = {name: sign_in(hub, name) for name in ("first", "second")}
    first, second = (dashboard_of(hub, name, http) for name, http in signed_in.items())
    assert (first.base, second.base) == (f"{hub}user/first/", f"{hub}user/second/")
    first.do("cell", "0,0", "z + 4711")
    second.do("move", 1)
    assert "4711" in first.text
    assert "4711" not in second.text
    assert "Step 2 of 8" in second.text
    assert "pmteach-loading" in first.page  # our template
    assert (tmp_path / "second/pmteach-notebooks/start.ipynb").is_file()

    kernel = f"{first.base}api/kernels/{first.kernel}"
    assert first.http.get(kernel, params={"_xsrf": first.xsrf}).status_code == 200
    assert second.http.get(f"{first.base}voila/render/dashboard.ipynb").status_code == 403
    first.leave()
    assert first.http.get(kernel, params={"_xsrf": first.xsrf}).status_code == 404


def test_the_values_for_kubernetes_name_a_command_and_a_notebook_that_exist(tmp_path):
    values = yaml.safe_load((FOLDER / "z2jh-values.yaml").read_text())["singleuser"]
    *shell, script = values["cmd"]
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    home = os.environ | {"HOME": str(tmp_path), "PATH": path}
    subprocess.run([*shell, script.partition("&&")[0]], env=home, check=True)
    assert (tmp_path / values["defaultUrl"].removeprefix("/voila/render/")).is_file()
