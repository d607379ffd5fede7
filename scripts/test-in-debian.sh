#!/bin/sh
# Runs `make test` on the working tree inside a Debian root of the given suite. Needs root.
set -eu
suite=${1:?name a Debian suite: bookworm, trixie or sid}
root=${DEBIAN_ROOTS:-/var/tmp/canevas-roots}/$suite
[ "$(id -u)" = 0 ] || { echo "debootstrap and chroot need root: run this with sudo." >&2; exit 1; }

if [ ! -e "$root/.ready" ]; then
  command -v debootstrap >/dev/null || { apt-get update -qq && apt-get install -y -qq debootstrap; }
  mkdir -p "$root"
  debootstrap --variant=minbase --include=make,ca-certificates "$suite" "$root"
  touch "$root/.ready"
fi

# Packages must not start their servers.
printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
chmod +x "$root/usr/sbin/policy-rc.d"

# The root reaches the package registries as the host does.
cp /etc/resolv.conf /etc/hosts "$root/etc/"
cp /etc/ssl/certs/ca-certificates.crt "$root/etc/host-certificates.crt"
apt-config dump Acquire::Check-Valid-Until Acquire::Check-Date >"$root/etc/apt/apt.conf.d/90host"

mkdir -p "$root/canevas"
find "$root/canevas" -mindepth 1 -maxdepth 1 ! -name '.venv*' -exec rm -rf {} +
git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cT - | tar -xC "$root/canevas"
reference=
if [ -n "${CANEVAS_REFERENCE_DATA:-}" ]; then
  reference=/reference
  rm -rf "$root$reference"
  cp -r "$CANEVAS_REFERENCE_DATA" "$root$reference"
fi

# A mount namespace of its own, so that /proc is gone however the run ends.
unshare --mount sh -c 'mount -t proc proc "$0/proc" && exec chroot "$0" "$@"' "$root" \
  env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/host-certificates.crt \
  CANEVAS_REFERENCE_DATA="$reference" make -C /canevas "${2:-test}"
