"""A proxy on this computer that carries pip's connections through the proxy of QGIS.

pip speaks no SOCKS, and knows only one kind of login. Qt speaks to every proxy that QGIS can use,
and says by a code why it failed. The user's password also stays inside QGIS in this way.
"""

from __future__ import annotations

import re
import secrets
from base64 import b64encode

from qgis.PyQt.QtCore import QObject, QUrl, pyqtSignal
from qgis.PyQt.QtNetwork import (
    QAbstractSocket,
    QHostAddress,
    QNetworkProxy,
    QTcpServer,
    QTcpSocket,
)

from . import pip_command
from .proxy import proxy_for, proxy_variables

_HOST = "127.0.0.1"
_LONGEST_HEAD = 65_536
_OWN_HEADERS = (b"proxy-", b"connection:")
_LOGIN_REFUSED = QAbstractSocket.SocketError.ProxyAuthenticationRequiredError
_NO_PROXY_THERE = (
    QAbstractSocket.SocketError.ProxyConnectionClosedError,
    QAbstractSocket.SocketError.ProxyConnectionRefusedError,
    QAbstractSocket.SocketError.ProxyConnectionTimeoutError,
    QAbstractSocket.SocketError.ProxyNotFoundError,
    QAbstractSocket.SocketError.ProxyProtocolError,
)


class Relay(QObject):
    """Listens until `close`, and serves only a program that was given its `variables`."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.details = ""  # Qt's words for the last failure
        self._error: QAbstractSocket.SocketError | None = None
        self._server = QTcpServer(self)
        self._server.setProxy(QNetworkProxy(QNetworkProxy.ProxyType.NoProxy))
        self._server.newConnection.connect(self._accept)
        self._server.listen(QHostAddress(_HOST))
        kind, port = QNetworkProxy.ProxyType.HttpProxy, self._server.serverPort()
        self._address = QNetworkProxy(kind, _HOST, port, "pip", secrets.token_hex(16))

    def variables(self) -> dict[str, str]:
        """Return pip's environment variables. If no port could be opened, they name the proxy."""
        return proxy_variables(self._address if self._server.isListening() else None)

    def obstacle(self) -> str | None:
        """Explain why the last connection failed, if it did."""
        if self._error is None:
            return None
        if self._error == _LOGIN_REFUSED:
            return pip_command.proxy_login_message()
        if self._error in _NO_PROXY_THERE:
            return pip_command.no_proxy_message()
        return pip_command.offline_message()

    def close(self) -> None:
        self._server.close()
        for connection in self.findChildren(_Connection):
            connection.abort()
        self.deleteLater()

    def _accept(self) -> None:
        while self._server.hasPendingConnections():
            client = self._server.nextPendingConnection()
            connection = _Connection(client, _login(self._address), self)
            connection.settled.connect(self._on_settled)
            if self._error == _LOGIN_REFUSED:  # more tries could lock the user's account
                connection.abort()

    def _on_settled(self, error: QAbstractSocket.SocketError | None, details: str) -> None:
        self._error, self.details = error, details


class _Connection(QObject):
    """One connection of pip's: a tunnel for https, or a single request for plain http."""

    settled = pyqtSignal(object, str)  # Qt's error and its words, or None once connected

    def __init__(self, client: QTcpSocket, login: bytes, parent: QObject) -> None:
        super().__init__(parent)
        self._client, self._login = client, login
        self._head = b""
        self._request = b""  # stays empty for a tunnel
        self._is_open = self._has_answered = False
        self._remote = QTcpSocket(self)
        self._remote.connected.connect(self._on_connected)
        self._remote.readyRead.connect(self._pass_answer)
        self._remote.errorOccurred.connect(self._on_error)
        self._remote.disconnected.connect(self._on_remote_closed)
        client.setParent(self)
        client.readyRead.connect(self._read_client)
        client.disconnected.connect(self.abort)

    def abort(self) -> None:
        for socket in (self._remote, self._client):
            socket.blockSignals(True)
            socket.abort()
        self.deleteLater()

    def _read_client(self) -> None:
        if self._is_open:
            self._remote.write(self._client.readAll())
            return
        while not self._head.endswith(b"\r\n\r\n") and self._client.canReadLine():
            self._head += bytes(self._client.readLine())
            if self._head.endswith(b"\r\n\r\n"):
                self._connect(*self._head.strip().split(b"\r\n"))
        if len(self._head) + self._client.bytesAvailable() > _LONGEST_HEAD:
            self.abort()

    def _connect(self, first_line: bytes, *headers: bytes) -> None:
        method, _, rest = first_line.partition(b" ")
        target = rest.partition(b" ")[0]
        is_tunnel = method == b"CONNECT"
        url = QUrl.fromEncoded(b"https://" + target if is_tunnel else target)
        if not (url.host() and any(secrets.compare_digest(h, self._login) for h in headers)):
            self._refuse(b"403 Forbidden")
            return
        proxy, host, port = proxy_for(url), url.host(), url.port(80)
        if not is_tunnel:
            kept = [header for header in headers if not header.lower().startswith(_OWN_HEADERS)]
            if proxy.type() == QNetworkProxy.ProxyType.HttpProxy:  # few allow a tunnel for http
                kept += [_login(proxy)] if proxy.user() else []
                host, port = proxy.hostName(), proxy.port()
                proxy = QNetworkProxy(QNetworkProxy.ProxyType.NoProxy)
            else:
                target = re.sub(rb"^\w+://[^/]*/?", b"/", target)
            lines = [b"%s %s HTTP/1.1" % (method, target), *kept, b"Connection: close"]
            self._request = b"\r\n".join(lines) + b"\r\n\r\n"
        self._remote.setProxy(proxy)
        self._remote.connectToHost(host, port)

    def _on_connected(self) -> None:
        self._is_open = True
        self.settled.emit(None, "")
        if self._request:
            self._remote.write(self._request)
        else:
            self._client.write(b"HTTP/1.1 200 OK\r\n\r\n")
        self._read_client()

    def _pass_answer(self) -> None:
        if not (self._is_open and self._remote.bytesAvailable()):
            return
        answer = bytes(self._remote.readAll())
        if self._request and not self._has_answered:
            if re.match(rb"HTTP/\S+ 407", answer):
                self.settled.emit(_LOGIN_REFUSED, "HTTP 407")
            # Or pip might send its next request, for any host, down this connection.
            answer = answer.replace(b"\r\n", b"\r\nConnection: close\r\n", 1)
        self._has_answered = True
        self._client.write(answer)

    def _on_error(self, error: QAbstractSocket.SocketError) -> None:
        if self._is_open:
            self._on_remote_closed()
        else:
            self.settled.emit(error, self._remote.errorString())
            self._refuse(b"502 Bad Gateway")

    def _on_remote_closed(self) -> None:
        if self._is_open:
            self._pass_answer()
            self._client.disconnectFromHost()

    def _refuse(self, status: bytes) -> None:
        self._client.write(b"HTTP/1.1 %s\r\nConnection: close\r\n\r\n" % status)
        self._client.disconnectFromHost()


def _login(proxy: QNetworkProxy) -> bytes:
    pair = f"{proxy.user()}:{proxy.password()}".encode("latin-1", "replace")  # as Qt does
    return b"Proxy-Authorization: Basic " + b64encode(pair)
