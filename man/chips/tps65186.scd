# TPS65186

This part has the TPS65185's registers. It answers at 0x48, and its revision ID ends
in 6. This name also takes the first TPS65185, which has the same address.

Everything in the section on the TPS65185 holds for it. *This back end too follows
public drivers and not a datasheet.*
