"""A package index and two kinds of proxy. All listen on loopback, and connect nowhere else."""

import hashlib
import select
import socket
import socketserver
import ssl
from base64 import b64encode
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler
from threading import Thread
from urllib.parse import urlsplit

HOST = "127.0.0.1"


@contextmanager
def serving(handler, certificate=None, **attributes):
    """The server has `attributes`, its `port`, and in `seen` what it was asked for."""
    with socketserver.ThreadingTCPServer((HOST, 0), handler) as server:
        vars(server).update(attributes, seen=[], port=server.server_address[1], daemon_threads=True)
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def _join(client, port, first=b""):
    with socket.create_connection((HOST, port)) as remote, suppress(OSError):
        remote.sendall(first)
        while True:
            source = select.select([client, remote], [], [])[0][0]
            if not (data := source.recv(65536)):
                return
            (remote if source is client else client).sendall(data)


class _Http(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def log_message(self, *_):
        pass

    def answer(self, status, body=b"", headers=()):
        self.send_response(status)
        for name, value in (*headers, ("Content-Type", "text/html"), ("Content-Length", len(body))):
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)


class Index(_Http):
    """Offers the wheels in the server's `folder`, with their checksums."""

    def do_GET(self):
        self.server.seen.append(str(self.headers))
        kind, name = self.path.split("/")[1:3]
        if kind == "files":
            self.answer(200, (self.server.folder / name).read_bytes())
            return
        links = [
            f'<a href="/files/{w.name}#sha256={hashlib.sha256(w.read_bytes()).hexdigest()}">x</a>'
            for w in self.server.folder.glob(f"{name.replace('-', '_')}-*.whl")
        ]
        self.answer(200 if links else 404, f"<!DOCTYPE html>{''.join(links)}".encode())


class HttpProxy(_Http):
    """Wants the server's `login`, a name and a password, unless that is None."""

    def admits(self):
        given = self.headers["Proxy-Authorization"]
        self.server.seen.append(given)
        login = self.server.login
        if login is None or given == f"Basic {b64encode(':'.join(login).encode()).decode()}":
            self.close_connection = True
            return True
        self.answer(407, headers=[("Proxy-Authenticate", 'Basic realm="office"')])
        return False

    def do_CONNECT(self):
        if self.admits():
            self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            _join(self.connection, int(self.path.rpartition(":")[2]))

    def do_GET(self):
        if self.admits():
            url = urlsplit(self.path)
            request = f"GET {url.path} HTTP/1.1\r\nConnection: close\r\n\r\n"
            _join(self.connection, url.port, request.encode())


class SocksProxy(socketserver.StreamRequestHandler):
    """SOCKS 5, by RFC 1928 and RFC 1929. Its `login` is as that of `HttpProxy`."""

    def counted(self):
        return self.rfile.read(self.rfile.read(1)[0])

    def handle(self):
        if self.rfile.read(1) != b"\5":
            return
        method = 2 if self.server.login else 0
        if method not in self.counted():
            self.wfile.write(b"\5\xff")
            return
        self.wfile.write(bytes([5, method]))
        if self.server.login:
            self.rfile.read(1)
            is_right = (self.counted().decode(), self.counted().decode()) == self.server.login
            self.wfile.write(bytes([1, not is_right]))
            if not is_right:
                self.server.seen.append("wrong login")
                return
        is_name = self.rfile.read(4)[3] == 3
        host = self.counted().decode() if is_name else socket.inet_ntoa(self.rfile.read(4))
        self.server.seen.append(host)
        port = int.from_bytes(self.rfile.read(2), "big")
        self.wfile.write(b"\5\0\0\1" + bytes(6))
        _join(self.connection, port)
