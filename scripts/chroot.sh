# shellcheck shell=sh
# Throwaway Debian systems, for the scripts beside this file. They need root.
#
#   DEBIAN_MIRROR  the archive to install from; by default the one that this machine's apt uses
#   CHROOT_CACHE   where pristine systems and downloaded packages stay between runs; it may be deleted
#
# Mounts exist only in the namespace of one command, so nothing is mounted when a system is removed.

checkout=$(cd "$(dirname "$0")/.." && pwd)
cache=${CHROOT_CACHE:-/var/cache/pmicctl}

fail() {
    echo "$0: $*" >&2
    exit 1
}

[ "$(id -u)" -eq 0 ] || fail "a chroot needs root; run this through sudo"
command -v debootstrap > /dev/null || fail "install debootstrap and debian-archive-keyring"
mkdir -p "$cache"
scratch=$(mktemp -d "$cache/run.XXXXXX")
trap 'rm -rf --one-file-system "$scratch"' EXIT
trap 'exit 130' HUP INT TERM
root=$scratch/root

# quietly COMMAND...: keeps its output in $scratch/log, and shows the end of that if it fails.
quietly() {
    "$@" > "$scratch/log" 2>&1 || fail "failed: $*
$(tail -n 60 "$scratch/log")"
}

mirror() {
    # shellcheck disable=SC2016 # a field of apt's, not a command
    echo "${DEBIAN_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)}" |
        grep . || fail "apt knows no Debian mirror; run apt-get update, or set DEBIAN_MIRROR"
}

# as_root COMMAND...: runs it in the system, which sees none of this machine's buses or GPIO lines.
as_root() {
    # shellcheck disable=SC2016 # for the inner shell
    unshare --mount --pid --fork --kill-child sh -ec '
        root=$1 downloads=$2
        shift 2
        mount --bind "$root" "$root"
        mount -t proc proc "$root/proc"
        mount -t tmpfs tmpfs "$root/dev/shm"
        mount -t devpts -o newinstance,ptmxmode=666 devpts "$root/dev/pts"
        mkdir -p "$root/var/cache/downloads"
        mount --bind "$downloads" "$root/var/cache/downloads"
        chroot "$root" env -i HOME=/root LC_ALL=C.UTF-8 PATH=/usr/sbin:/usr/bin \
            ${http_proxy:+"http_proxy=$http_proxy"} "$@"' sh "$root" "$downloads" "$@" < /dev/null
}

# as_user SCRIPT: runs it in the home of an ordinary user.
as_user() {
    as_root runuser --login --whitelist-environment=http_proxy,LC_ALL tester --command "set -e; $1"
}

# install_packages PACKAGE...
install_packages() {
    as_root apt-get update -qq
    quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

make_minimal() {
    from=$(mirror)
    quietly unshare --mount debootstrap --variant=minbase "$suite" "$root" "$from"
    as_root useradd --create-home tester
    # Like a new image, it has no package lists.
    rm -f "$root"/var/lib/apt/lists/*_* "$root"/var/cache/apt/archives/*.deb
    echo force-unsafe-io > "$root/etc/dpkg/dpkg.cfg.d/throwaway"
    echo 'Dir::Cache::archives "/var/cache/downloads";' > "$root/etc/apt/apt.conf.d/downloads"
}

make_equipped() {
    restore "$suite" make_minimal
    for package; do
        case $package in *:*) as_root dpkg --add-architecture "${package#*:}" ;; esac
    done
    install_packages "$@"
}

# restore NAME COMMAND...: copies the system from the cache, or makes it and leaves a copy there.
restore() {
    if [ -d "$cache/$1" ]; then
        cp -a "$cache/$1" "$root"
        cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
    else
        echo "Making the system $1"
        (shift; "$@")
        cp -a "$root" "$scratch/copy"
        mv -T "$scratch/copy" "$cache/$1"
    fi
}

# new_system SUITE [PACKAGE...]: a minimal system with these packages, in place of the last one.
new_system() {
    suite=$1
    shift
    downloads=$cache/downloads-$suite-$(basename "$0")
    mkdir -p "$downloads"
    rm -rf --one-file-system "$root"
    if [ $# -eq 0 ]; then
        restore "$suite" make_minimal
    else
        restore "$suite-$(echo "$@" | cksum | cut -d ' ' -f 1)" make_equipped "$@"
    fi
}

# Puts the tracked files, as they are now, in the user's ~/pmicctl.
copy_checkout() {
    mkdir "$root/home/tester/pmicctl"
    git -C "$checkout" ls-files -z | tar -C "$checkout" --null -T - -cf - |
        tar -C "$root/home/tester/pmicctl" -xf -
    as_root chown -R tester: /home/tester
}

# bootstrap_packages LIST: one of bootstrap's lists, so that it alone says what a build needs.
bootstrap_packages() {
    tr '\n' ' ' < "$checkout/bootstrap" | sed "s/.* $1_PACKAGES='\([^']*\)'.*/\1/"
}
