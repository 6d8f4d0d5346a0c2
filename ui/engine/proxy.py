"""Which proxy QGIS would use for an address, and how pip is told of one."""

from __future__ import annotations

from urllib.parse import quote
from urllib.request import getproxies

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy, QNetworkProxyFactory, QNetworkProxyQuery

_USUAL_INDEX = "https://pypi.org/simple/"
_USUAL_PORTS = {"http": 80, "https": 443}
_SOCKS_PORT = 1080


def has_proxy() -> bool:
    """Whether pip needs our help. If not, it follows the system's settings and its own."""
    manager = QgsNetworkAccessManager.instance()
    if manager.fallbackProxy().hostName() or _system_socks():
        return True
    return bool(manager.useSystemProxy() and _system_proxy(QUrl(_USUAL_INDEX)).hostName())


def proxy_for(url: QUrl) -> QNetworkProxy:
    """Return a SOCKS proxy, an HTTP proxy or NoProxy, by the settings and exclusions of QGIS."""
    manager = QgsNetworkAccessManager.instance()
    proxy = manager.fallbackProxy()
    if _is_listed(url, manager.noProxyList()):
        return QNetworkProxy(QNetworkProxy.ProxyType.NoProxy)
    if _is_listed(url, manager.excludeList()) or manager.useSystemProxy() or not proxy.hostName():
        own, proxy = proxy, _system_socks() or _system_proxy(url)
        if proxy.hostName() == own.hostName() and not proxy.user():
            proxy.setUser(own.user())
            proxy.setPassword(own.password())
    if not proxy.hostName():
        return QNetworkProxy(QNetworkProxy.ProxyType.NoProxy)
    # Qt would not try a tunnel through a caching proxy, though most of them make one.
    is_socks = proxy.type() == QNetworkProxy.ProxyType.Socks5Proxy
    kind = proxy.type() if is_socks else QNetworkProxy.ProxyType.HttpProxy
    typed = QUrl(f"//{_host(proxy)}")
    port = proxy.port() or typed.port(_SOCKS_PORT if is_socks else _USUAL_PORTS["http"])
    return QNetworkProxy(kind, typed.host() or _host(proxy), port, proxy.user(), proxy.password())


def proxy_variables(proxy: QNetworkProxy | None = None) -> dict[str, str]:
    """Return environment variables, which unlike arguments keep a password from other users.

    They name `proxy`, or else the proxy of QGIS with its exclusions. There are none without either.
    """
    manager = QgsNetworkAccessManager.instance()
    excluded = manager.noProxyList() if proxy is None else []
    proxy = manager.fallbackProxy() if proxy is None else proxy
    if not proxy.hostName():
        return {}
    address = _address(proxy)
    variables = {"http_proxy": address, "https_proxy": address}
    if direct := [QUrl(entry).host() or entry for entry in excluded if entry]:
        variables["no_proxy"] = ",".join(direct)
    return {**variables, **{name.upper(): value for name, value in variables.items()}}


def _is_listed(url: QUrl, entries: list[str]) -> bool:
    """QGIS lists the beginnings of addresses. A tunnel shows no path, so a host counts whole."""
    is_usual = url.port() in (-1, _USUAL_PORTS.get(url.scheme()))
    site = f"{url.scheme()}://{url.host() if is_usual else url.authority()}/"
    return any(
        entry == url.host() or site.startswith(entry) or entry.startswith(site)
        for entry in filter(None, map(str.strip, entries))
    )


def _system_proxy(url: QUrl) -> QNetworkProxy:
    return next(
        iter(QNetworkProxyFactory.systemProxyForQuery(QNetworkProxyQuery(url))), QNetworkProxy()
    )


def _system_socks() -> QNetworkProxy | None:
    """Return the SOCKS proxy that pip would find in the system's settings, and fail on."""
    found = getproxies()
    url = QUrl(found.get("https") or found.get("all", ""))
    if not url.scheme().startswith("socks"):
        return None
    kind = QNetworkProxy.ProxyType.Socks5Proxy
    return QNetworkProxy(kind, url.host(), url.port(_SOCKS_PORT), url.userName(), url.password())


def _host(proxy: QNetworkProxy) -> str:
    return proxy.hostName().strip().split("://")[-1].rstrip("/")


def _address(proxy: QNetworkProxy) -> str:
    scheme = "socks5h" if proxy.type() == QNetworkProxy.ProxyType.Socks5Proxy else "http"
    login = ""
    if proxy.user():
        login = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@"
    port = f":{proxy.port()}" if proxy.port() else ""
    return f"{scheme}://{login}{_host(proxy)}{port}"
