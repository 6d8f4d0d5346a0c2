"""The set-up's download, by real pips, from an index and through proxies on loopback."""

import os
import select
import shutil
import socket
import subprocess
import sys
import zipfile
from base64 import b64encode
from contextlib import ExitStack, suppress
from urllib.parse import quote

import pytest
from download_servers import HOST, HttpProxy, Index, SocksProxy, serving
from qgis.core import QgsNetworkAccessManager, QgsSettings
from qgis.PyQt.QtNetwork import QNetworkProxyFactory

from harvest_planner.ui.engine import pip_command
from harvest_planner.ui.engine.installation import REQUIREMENTS
from harvest_planner.ui.engine.installer import Installer
from harvest_planner.ui.engine.interpreters import Interpreter
from harvest_planner.ui.engine.relay import Relay

LOGIN = ("ana", "p@ss:1/2")
FETCHED = "Testing the engine on a small forest…"
# The first two came with Python 3.9 and 3.12. The system's is found without a folder.
PIPS = {"21.2.4": "pip==21.2.4", "25.0.1": "pip==25.0.1", "system": None, "newest": "pip"}
PROXIES = {"Socks5Proxy": SocksProxy, "HttpProxy": HttpProxy, "HttpCachingProxy": HttpProxy}
every_pip = pytest.mark.parametrize("pip", PIPS)


@pytest.fixture(scope="session")
def pips(repository):
    """A folder with a folder for each pip. `make clean` has the newest fetched again."""
    folder = repository / ".build" / "pips"
    for name, requirement in PIPS.items():
        if requirement and not (folder / name).is_dir():
            draft = folder / f"{name}.{os.getpid()}"
            command = [sys.executable, "-m", "pip", "install", "--target", draft]
            subprocess.run([*command, "--quiet", requirement], check=True)
            with suppress(OSError):  # another of the tests' processes was quicker
                draft.rename(folder / name)
    return folder


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    path = tmp_path_factory.mktemp("index") / "localhost.pem"
    command = "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=localhost -addext"
    files = ["subjectAltName=DNS:localhost", "-keyout", path.with_suffix(".key"), "-out", path]
    subprocess.run([*command.split(), *files], capture_output=True, check=True)
    path.write_text(path.read_text() + path.with_suffix(".key").read_text())
    return path


@pytest.fixture(scope="session")
def small_wheels(tmp_path_factory):
    """One for each requirement, with no code in it, and larger than a socket's buffer."""
    folder = tmp_path_factory.mktemp("wheels")
    for line in REQUIREMENTS.read_text().splitlines():
        name, version = line.split(",")[0].replace("-", "_").split(">=")
        with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
            info = f"{name}-{version}.dist-info"
            metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
            wheel.writestr(f"{info}/METADATA", metadata)
            wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
            wheel.writestr(f"{info}/RECORD", "")
            wheel.writestr(f"{info}/filling", bytes(1_000_000))
    return folder


@pytest.fixture
def serve():
    with ExitStack() as stack:
        yield lambda *arguments, **more: stack.enter_context(serving(*arguments, **more))


@pytest.fixture
def closed_port():
    with socket.socket() as held:
        held.bind((HOST, 0))
        yield held.getsockname()[1]


@pytest.fixture
def index(bare_client, serve, certificate, small_wheels, monkeypatch):
    """Starts the only index that pip knows of."""
    for name in [name for name in os.environ if name.lower().endswith(("_proxy", "_ca_bundle"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CERT", str(certificate))
    monkeypatch.setenv("PIP_NO_CACHE_DIR", "1")

    def start(scheme="https", folder=small_wheels, port=None):
        server = serve(Index, certificate if scheme == "https" else None, folder=folder)
        monkeypatch.setenv("PIP_INDEX_URL", f"{scheme}://localhost:{port or server.port}/simple")
        return server

    return start


@pytest.fixture
def use_proxy(qgis_app):
    """Stores a proxy as QGIS's Options do."""
    settings, manager = QgsSettings(), QgsNetworkAccessManager.instance()

    def use(kind, port, login=None, **more):
        user, password = login or ("", "")
        values = {"proxyEnabled": True, "proxyType": kind, "proxyHost": HOST}
        values.update(proxyPort=str(port), proxyUser=user, proxyPassword=password, **more)
        for name, value in values.items():
            settings.setValue(f"proxy/{name}", value)
        manager.setupDefaultProxyAndCache()

    yield use
    settings.remove("proxy")
    manager.setupDefaultProxyAndCache()
    QNetworkProxyFactory.setUseSystemConfiguration(False)


@pytest.fixture
def set_up(pips, bare_client, tmp_path, wait_until):
    """Returns FETCHED once pip has succeeded, or else the message and the details."""

    def run(pip="newest", prelude=""):
        python = tmp_path / "python"
        (tmp_path / "sitecustomize.py").write_text(prelude)
        path = f"{pips / pip}:{tmp_path}"
        python.write_text(f'#!/bin/sh\nPYTHONPATH="{path}" exec {sys.executable} "$@"\n')
        python.chmod(0o755)
        installer, said = Installer(bare_client.folder, [Interpreter(str(python))]), []
        installer.progressed.connect(lambda step: step == FETCHED and said.append(step))
        installer.failed.connect(lambda error: said.append(f"{error.message}\n{error.details}"))
        installer.start()
        try:
            return wait_until(lambda: said, 200)[0]
        finally:
            installer.cancel()

    return run


@every_pip
def test_a_closed_port_is_reported_as_no_connection(index, closed_port, set_up, pip):
    index(port=closed_port)
    assert "Check the internet connection" in set_up(pip)


@every_pip
def test_no_name_service_is_reported_as_no_connection(index, set_up, pip):
    index()
    prelude = (
        "import socket\n"
        "def fail(*_): raise socket.gaierror(11001, 'getaddrinfo failed')\n"
        "socket.getaddrinfo = fail"
    )
    assert "Check the internet connection" in set_up(pip, prelude)


def test_no_connection_is_told_whatever_pip_says(index, closed_port, set_up):
    index(port=closed_port)
    message, details = set_up(prelude="import logging; logging.disable()").split("\n", 1)
    assert "Check the internet connection" in message
    assert pip_command.obstacle(details) is None


@every_pip
def test_a_missing_wheel_is_blamed_on_the_python(index, small_wheels, tmp_path, set_up, pip):
    ignore = shutil.ignore_patterns("ortools*")
    index(folder=shutil.copytree(small_wheels, tmp_path / "fewer", ignore=ignore))
    assert "choose another Python" in set_up(pip)


@every_pip
def test_a_system_proxy_that_wants_a_login_is_named(index, serve, set_up, monkeypatch, pip):
    index()
    monkeypatch.setenv("https_proxy", f"http://{HOST}:{serve(HttpProxy, login=LOGIN).port}")
    assert "wants a user name and password" in set_up(pip)


@pytest.mark.parametrize(
    ("kind", "scheme", "login", "pip"),
    [
        *(("Socks5Proxy", "https", LOGIN, pip) for pip in PIPS),
        ("Socks5Proxy", "https", None, "newest"),
        ("Socks5Proxy", "http", LOGIN, "newest"),
        ("HttpProxy", "https", LOGIN, "newest"),
        ("HttpProxy", "http", LOGIN, "21.2.4"),
        ("HttpCachingProxy", "https", None, "newest"),
    ],
)
def test_packages_come_through_the_proxy_of_qgis(
    index, serve, use_proxy, set_up, kind, scheme, login, pip
):
    packages, proxy = index(scheme), serve(PROXIES[kind], login=login)
    use_proxy(kind, proxy.port, login)
    assert set_up(pip) == FETCHED
    assert proxy.seen
    # Old pips send their proxy's login on to the index.
    assert b64encode(":".join(LOGIN).encode()).decode() not in "".join(packages.seen)


def test_the_real_packages_come_whole_through_socks(index, wheels, serve, use_proxy, set_up):
    index(folder=wheels)
    proxy = serve(SocksProxy, login=LOGIN)
    use_proxy("Socks5Proxy", proxy.port, LOGIN)
    assert set_up() == FETCHED
    assert set(proxy.seen) == {"localhost"}  # it is the proxy that looks the name up


@pytest.mark.parametrize("in_qgis", [False, True])
@pytest.mark.parametrize(("scheme", "kind"), [("socks5", SocksProxy), ("http", HttpProxy)])
def test_a_proxy_of_the_system_is_used(
    index, serve, use_proxy, set_up, monkeypatch, scheme, kind, in_qgis
):
    index()
    proxy = serve(kind, login=LOGIN)
    monkeypatch.setenv("https_proxy", f"{scheme}://ana:{quote(LOGIN[1], '')}@{HOST}:{proxy.port}")
    if in_qgis:
        use_proxy("DefaultProxy", "")
    assert (set_up(), bool(proxy.seen)) == (FETCHED, True)


@pytest.mark.parametrize("login", [None, ("ana", "mistyped")])
@pytest.mark.parametrize(
    ("kind", "scheme"), [("Socks5Proxy", "https"), ("HttpProxy", "https"), ("HttpProxy", "http")]
)
def test_a_refused_login_is_named_and_not_repeated_or_shown(
    index, serve, use_proxy, set_up, kind, scheme, login
):
    index(scheme)
    proxy = serve(PROXIES[kind], login=LOGIN)
    use_proxy(kind, proxy.port, login)
    said = set_up()
    assert "wants a user name and password" in said
    assert "mistyped" not in said
    assert len(list(filter(None, proxy.seen))) == (1 if login else 0)


@pytest.mark.parametrize("kind", ["Socks5Proxy", "HttpProxy"])
def test_a_proxy_that_is_not_there_is_named(index, closed_port, use_proxy, set_up, kind):
    index()
    use_proxy(kind, closed_port, LOGIN)
    assert "the proxy does not answer" in set_up()


def test_a_proxy_of_the_wrong_type_is_named(index, serve, use_proxy, set_up):
    index()
    use_proxy("HttpProxy", serve(SocksProxy, login=None).port)
    assert "Check its type" in set_up()


@pytest.mark.parametrize(
    ("entry", "is_direct"),
    [("https://local", True), ("https://localhost:{}/simple", True), ("http://localhost", False)],
)
def test_an_excluded_address_is_reached_without_the_proxy(
    index, serve, use_proxy, set_up, entry, is_direct
):
    proxy = serve(SocksProxy, login=None)
    use_proxy("Socks5Proxy", proxy.port, noProxyUrls=["", entry.format(index().port)])
    assert (set_up(), not proxy.seen) == (FETCHED, is_direct)


def test_the_relay_keeps_the_password_and_serves_nobody_else(serve, use_proxy, wait_until):
    proxy, relay = serve(SocksProxy, login=LOGIN), Relay()
    use_proxy("Socks5Proxy", proxy.port, LOGIN)
    address = relay.variables()["https_proxy"]
    assert quote(LOGIN[1], "") not in address
    with socket.create_connection((HOST, int(address.rpartition(":")[2]))) as other:
        other.sendall(f"CONNECT localhost:{proxy.port} HTTP/1.1\r\n\r\n".encode())
        wait_until(lambda: select.select([other], [], [], 0)[0])
        assert (other.recv(12), proxy.seen) == (b"HTTP/1.1 403", [])
    relay.close()
