#!/bin/sh
# Installs whichever of the Debian packages for the tests and the demo are missing.
set -eu

packages="make git python3 python3-venv python3-pip qgis python3-qgis xvfb xauth fonts-dejavu-core
    poppler-utils openssl xdotool postgis postgresql-postgis"

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Make sure that you have the equivalents of: $packages" >&2
    exit 0
fi

missing=""
for package in $packages; do
    status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
    [ "$status" = installed ] || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=""
[ "$(id -u)" = 0 ] || as_root=sudo
echo "Installing:$missing"
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
