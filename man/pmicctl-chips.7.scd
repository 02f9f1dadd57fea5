pmicctl-chips(7)

# NAME

pmicctl-chips - the chips that pmicctl programs, and their settings

# DESCRIPTION

*None of these chips has been tried on silicon.* Each back end is written from
its datasheet or, where it says so, from public drivers. For each chip, this page
says what wiring it needs, where its sources disagree and what is assumed. To add
another chip, see *pmicctl-chip*(5).

Drivers seldom give a chip's factory settings. Where a setting below has no
default, *export* needs its value from the profile. Start from a *dump* of a board,
which also carries the bits that no setting holds.

The settings follow, under the profile sections that they belong to; those under
_status_ can only be read. They are made from the tables that *pmicctl describe*
prints. A range that depends on other settings is given at their defaults, and
one that needs a board value is given in codes. Bits are written as
_REGISTER_[_HIGH_:_LOW_], with the more significant part first, and with an
address in front when they lie behind the chip's second one.

; The chips go here.

# SEE ALSO

*pmicctl*(1), *pmicctl-profile*(5), *pmicctl-chip*(5), *pmicctl-rig*(5)
