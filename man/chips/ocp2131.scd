# OCP2131

One of several pairs of source-driver supplies that have the TPS65132's voltage
codes, and for the most part its address, 0x3e. They have no ID, so *detect* cannot
tell them from each other or from a TPS65132.

*These chip files follow Linux and Android vendors' kernels, and have not been
tried on silicon.* Only the two voltages are established. Some of the parts take the
TPS65132's store, but no source gives its time or a way to read it back, so it is
left out. The times of the *enable* pin are assumed to be the TPS65132's.
