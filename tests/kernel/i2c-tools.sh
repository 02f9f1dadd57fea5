#!/bin/sh
# Holds the stand-in for the kernel against stock i2c-tools.
# usage: i2c-tools.sh MODULE FOLDER-OF-I2CSET
set -eu

module=$(realpath "$1")
PATH=$2:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The loader only warns of a module that it cannot load, and the tools would then use a real bus.
if [ -n "$(LD_PRELOAD=$module env true 2>&1)" ]; then
    echo "cannot preload $module" >&2
    exit 1
fi

# Runs a tool on the board. What it says on either stream is the result.
on() {
    env LD_PRELOAD="$module" KERNEL_BOARD="$scratch/board" KERNEL_JOURNAL="$scratch/journal" \
        KERNEL_CHIPS=bm81028@0x40 "$@" 2>&1 || true
}

# expect BEHAVIOUR PART TEXT
expect() {
    case $3 in
    *"$2"*) ;;
    *)
        printf '%s: expected "%s" in:\n%s\n' "$1" "$2" "$3" >&2
        exit 1
        ;;
    esac
}

expect 'a dump shows the defaults' '9e a6 4e 84 22 00 86 42' "$(on i2cdump -y -r 1-8 1 0x40 b)"
expect 'a word comes low byte first' 0xa69e "$(on i2cget -y 1 0x40 0x01 w)"
expect 'a write reads back' 'readback matched' "$(on i2cset -y -r 1 0x40 0x09 0x55)"
expect 'the board outlives a process' '0x42 0x55' "$(on i2ctransfer -y 1 w1@0x40 0x08 r2)"
expect 'the journal is in order' 'w2@0x40 0x09 0x55
w1@0x40 0x09 r1
w1@0x40 0x08 r2' "$(cat "$scratch/journal")"

on i2cset -y 1 0x40 0x19 0x55
expect 'a storing chip is silent' 'Read failed' "$(on i2cget -y 1 0x40 0x09)"
on sleep 3600
expect "a script's sleep passes on the board" 0x55 "$(on i2cget -y 1 0x40 0x09)"

expect 'other buses are empty' 'Read failed' "$(on i2cget -y 0 0x40 0x09)"
expect 'or absent' 'No such file' "$(on i2cget -y 2 0x40 0x09)"
expect 'with no board there is no bus' 'No such file' "$(on KERNEL_BOARD= i2cget -y 1 0x40 0x09)"
expect 'a driver owns its address' busy "$(on KERNEL_DRIVER=0x40 i2cget -y 1 0x40 0x09)"
expect 'an SMBus adapter has no plain I2C' 'does not have I2C transfers' \
    "$(on KERNEL_ADAPTER=piix4 i2ctransfer -y 1 w1@0x40 0x08 r2)"
expect 'a Pi 4 reads only last' 'not supported' "$(on i2ctransfer -y 1 r1@0x40 r1)"
expect 'an FT260 takes two bytes before a read' 'not supported' \
    "$(on KERNEL_ADAPTER=ft260 i2ctransfer -y 1 w3@0x40 1 2 3 r1)"
expect 'virtio gives a short count' 'only 0/1' \
    "$(on KERNEL_ADAPTER=virtio i2ctransfer -y 1 w2@0x41 0 0)"

: >"$scratch/journal"
on KERNEL_ADAPTER=cp2112 KERNEL_SIGNAL=28 KERNEL_SIGNAL_AFTER=w2@0x40 i2cset -y 1 0x40 0x09 0x56
expect 'a signal makes a CP2112 write twice' 2 "$(grep -c 0x56 "$scratch/journal")"
