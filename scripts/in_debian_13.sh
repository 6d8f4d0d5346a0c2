#!/bin/sh
# Runs `make TARGET...` on a copy of the checkout in a Debian 13 chroot, which has QGIS 3.40.
# On Debian 13 itself it just runs make. The chroot is kept in $CHROOT for the next run.
set -eu
cd "$(dirname "$0")/.."

if grep -qs '^VERSION_CODENAME=trixie' /etc/os-release; then
    exec make "$@"
fi
if [ "$(id -u)" != 0 ]; then
    exec sudo --preserve-env=CHROOT,MIRROR "$PWD/scripts/in_debian_13.sh" "$@"
fi

root=${CHROOT:-/var/tmp/harvest-planner-trixie}
if [ ! -e "$root/ready" ]; then
    command -v debootstrap >/dev/null || { apt-get update -qq && apt-get install -qq -y debootstrap; }
    debootstrap --variant=minbase --include=ca-certificates trixie "$root" ${MIRROR:+"$MIRROR"}
    touch "$root/ready"
fi
cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
# pip must trust what the host trusts.
cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/host-certificates.crt"

copy=$root/src/harvest-planner
mkdir -p "$copy"
find "$copy" -mindepth 1 -maxdepth 1 ! -name .build -exec rm -rf {} +
tar -c --exclude=./.build --exclude=./dist --exclude=__pycache__ . | tar -x --no-same-owner -C "$copy"
rm -rf "$root/src/data"
if [ -d "${HARVEST_PLANNER_DATA:-}" ]; then
    cp -rL "$HARVEST_PLANNER_DATA" "$root/src/data"
fi

# The mounts live in a namespace of their own, and so end with the run.
exec unshare --mount sh -euc '
    root=$1 && shift
    mount -t proc proc "$root/proc"
    mount --rbind /dev "$root/dev"
    exec chroot "$root" env -i HARVEST_PLANNER_DATA=/src/data \
        HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
        PIP_CERT=/etc/host-certificates.crt ${http_proxy:+"http_proxy=$http_proxy"} \
        ${https_proxy:+"https_proxy=$https_proxy"} sh -euc "
            cd /src/harvest-planner
            scripts/install_system_packages.sh
            exec make \"\$@\"" make "$@"
' chroot "$root" "$@"
