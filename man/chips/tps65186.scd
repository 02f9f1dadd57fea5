# TPS65186

The TPS65185's registers at 0x48, with a revision that ends in 6. All that is said
of the TPS65185 holds, and so *this back end too follows public drivers and not a
datasheet*.
