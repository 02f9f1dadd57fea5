# MT6370

The display bias of MediaTek's phone PMIC, at 0x34. It stores nothing. Its other
registers run a battery charger, and are never touched. The top four bits of 00h
are Eh, and on Richtek's RT5081 they are 8 or Ah.

*This chip file follows Linux alone, and has not been tried on silicon.*
