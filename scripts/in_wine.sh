#!/usr/bin/env bash
# Runs `python ARGUMENT...` in the checkout with 64-bit Python for Windows, under Wine.
# That Python has the engine's libraries and pytest. It is kept in $WINDOWS for the next run.
set -euo pipefail
cd "$(dirname "$0")/.."

version=3.12
root=$(realpath -m "${WINDOWS:-/var/tmp/harvest-planner-windows}")
python=$root/python
packages=$python/Lib/site-packages
wine=/usr/lib/wine/wine64
host_python=${PYTHON:-/usr/bin/python3}

export WINEPREFIX=$root/wine WINEDEBUG=-all WINEPATH=$python/Library/bin
# numpy calls functions that Wine's C runtime lacks, so the one beside python.exe is preferred.
# Without the other two, Wine offers to download .NET and a browser.
export WINEDLLOVERRIDES="ucrtbase=n,b;mscoree=;mshtml="
# Wine reads file names in this encoding.
export LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY PYTHONHOME PYTHONPATH

fail() {
    echo "$0: $*" >&2
    exit 1
}

install_system_packages() {
    [ -x "$wine" ] && "$host_python" -m pip --version >/dev/null 2>&1 && return
    command -v apt-get >/dev/null || fail "This needs Debian's wine, wine64 and python3-pip."
    local as_root=""
    [ "$(id -u)" = 0 ] || as_root=sudo
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        wine wine64 python3-pip ca-certificates
}

# pip judges a marker by the system that it runs on, so those for Windows are taken off here.
# pandas and pytest ask for the last two by such markers.
requirements() {
    sed 's/; *sys_platform == "win32".*//' engine/requirements.txt
    grep -E '^(pytest|hypothesis|highspy)' scripts/requirements-engine-dev.txt
    printf '%s\n' tzdata colorama
}

set_up() {
    echo "Setting up Python $version for Windows in $root" >&2
    mkdir -p "$root"
    rm -rf "$python" "$root/ready"
    micromamba create --quiet --yes --prefix "$python" --platform win-64 \
        --override-channels --channel conda-forge "python=$version" pip
    # micromamba files pure Python packages, such as pip, where Linux would look for them.
    if [ -d "$python/lib" ]; then
        cp -r "$python"/lib/python*/site-packages/. "$packages"
        rm -r "${python:?}/lib"
    fi
    # Wine 8 cannot answer the queries of this module, which is optional.
    rm -f "$python/DLLs/_wmi.pyd"
    # Wine 8 ends a program that calls CopyFile2. shutil copies by itself where that is missing.
    echo 'import _winapi; del _winapi.CopyFile2' >"$packages/wine.pth"
    requirements >"$root/requirements.txt"
    PIP_ROOT_USER_ACTION=ignore "$host_python" -m pip install --quiet --upgrade --no-compile \
        --no-warn-conflicts --target "$packages" \
        --platform win_amd64 --python-version "$version" \
        --only-binary :all: --requirement "$root/requirements.txt"
    "$wine" winecfg -v win10
    echo "$wanted" >"$root/ready"
}

wanted=$(echo "$version" && requirements && declare -f set_up)
if [ "$(cat "$root/ready" 2>/dev/null)" != "$wanted" ]; then
    command -v micromamba >/dev/null ||
        fail "micromamba is not on PATH. Install it: it fetches Python for Windows from conda-forge."
    install_system_packages
    set_up
fi
install_system_packages

# Under Wine, Python cannot start if a standard stream is a file, so each is a pipe.
true | "$wine" "$python/python.exe" "$@" 2>&1 | cat
