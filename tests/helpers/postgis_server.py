"""A PostGIS server of the suite's own, on loopback, in a folder that goes when it stops."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

_USER = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None  # it refuses root


class Server:
    def __init__(self, port, log):
        self._log = log
        self.connection = f"host=127.0.0.1 port={port} dbname=postgres user=postgres"

    def has_timed_out(self):
        """Whether anything has waited for a lock until the server gave up, and not hung."""
        return "lock timeout" in self._log.read_text(errors="replace")

    def sql(self, statements):
        """Return the rows of the last statement, each as its cells' texts."""
        command = [_program("psql"), self.connection, "-XAtq", "-v", "ON_ERROR_STOP=1"]
        script = f"SET client_min_messages = error; {statements};"
        done = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        return [line.split("|") for line in done.stdout.splitlines()]


@contextmanager
def running_server():
    folder = Path(tempfile.mkdtemp(prefix="postgis_"))
    if _USER:
        shutil.chown(folder, _USER)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]

    def run(name, *arguments):
        command = [_program(name), "-D", folder / "data", *arguments]
        subprocess.run(command, check=True, cwd=folder, user=_USER, stdout=subprocess.DEVNULL)

    try:
        run("initdb", "--auth=trust", "--username=postgres", "--no-locale", "-E", "UTF8", "-N")
        options = f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off -c lock_timeout=20s"
        run("pg_ctl", "-o", options, "-l", folder / "log", "--wait", "start")
        try:
            server = Server(port, folder / "log")
            server.sql("CREATE EXTENSION postgis")
            yield server
        finally:
            run("pg_ctl", "--mode=immediate", "stop")
    finally:
        shutil.rmtree(folder)


def _program(name):
    """Debian keeps the server's programs off the PATH."""
    versions = sorted(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda p: int(p.parts[-3])
    )
    return versions[-1].with_name(name) if versions else name
