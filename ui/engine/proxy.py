"""Hands QGIS's proxy settings to pip."""

from __future__ import annotations

from urllib.parse import quote, urlsplit

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtNetwork import QNetworkProxy


def proxy_variables() -> dict[str, str]:
    """Return environment variables, which unlike arguments keep a password from other users.

    With no proxy of QGIS's own there are none, and pip follows the system's settings.
    """
    manager = QgsNetworkAccessManager.instance()
    proxy = manager.fallbackProxy()
    if not proxy.hostName():
        return {}
    address = _address(proxy)
    variables = {"http_proxy": address, "https_proxy": address}
    direct = [urlsplit(url).hostname or url for url in manager.noProxyList() if url]
    if direct:
        variables["no_proxy"] = ",".join(direct)
    return {**variables, **{name.upper(): value for name, value in variables.items()}}


def _address(proxy: QNetworkProxy) -> str:
    scheme = "socks5h" if proxy.type() == QNetworkProxy.ProxyType.Socks5Proxy else "http"
    login = ""
    if proxy.user():
        login = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@"
    host = proxy.hostName().split("://")[-1].rstrip("/")
    port = f":{proxy.port()}" if proxy.port() else ""
    return f"{scheme}://{login}{host}{port}"
