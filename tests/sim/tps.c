/* TI's simulated parts, driven with the transfers of their public drivers. */
#include "bench.h"

TestSuite(tps, .fini = bench_clear);

Test(tps, coreboots_store_survives_the_enable_pins_and_a_live_change_does_not)
{
    bench_fit("tps65132", 0x3e);
    put(0x3e, 0x00, "14");
    put(0x3e, 0xff, "80");
    cr_assert(is_busy_for(0x3e, 0x00, 60 * MILLI));
    put(0x3e, 0x01, "14");
    put(0x3e, 0xff, "01");
    assert_reads(0x3e, 0x00, "14 0e 00 03");
    put(0x3e, 0xff, "00");
    assert_reads(0x3e, 0x00, "14 14 00 03");
    toggle_enable(5 * MILLI);
    pass_us(10 * MILLI);
    assert_reads(0x3e, 0x00, "14 0e 00 03");
    put(0x3e, 0x00, "15");
    assert_hazards(2, "above 6 V");
}

Test(tps, rockchips_store_keeps_only_vcom_and_its_flag_clears_on_reading)
{
    bench_fit("tps65185", 0x68);
    put(0x68, 0x09, "e1");
    put(0x68, 0x03, "2c");
    put(0x68, 0x04, "01");
    put(0x68, 0x04, "41");
    assert_reads(0x68, 0x07, "00");
    pass_us(UNIT);
    assert_reads(0x68, 0x07, "01");
    assert_reads(0x68, 0x07, "00");
    put(0x68, 0x03, "00");
    toggle_enable(110 * MILLI);
    pass_us(50 * MILLI);
    assert_reads(0x68, 0x00, "00 00 23 2c 05 7f ff 00 00 e4 55 1e e0 20 78 00 65");
    assert_no_hazard();
    put(0x68, 0x04, "40");
    toggle_enable(110 * MILLI);
    assert_hazards(1, "during a store");
    cr_assert_eq(sim_peek(board, 0x68, SIM_STORED, 0x04), 0x05);
}

Test(tps, rockchips_power_up_waits_for_a_fault_to_be_read)
{
    bench_fit("tps65186", 0x48);
    act("fault", "vpos_uv");
    put(0x48, 0x01, "20");
    put(0x48, 0x01, "bf");
    pass_us(500 * MILLI);
    assert_reads(0x48, 0x0f, "00 66");
    assert_reads(0x48, 0x01, "20");
    assert_reads(0x48, 0x07, "00 10");
    put(0x48, 0x01, "bf");
    assert_reads(0x48, 0x0f, "00");
    pass_us(500 * MILLI);
    assert_reads(0x48, 0x01, "3f");
    assert_reads(0x48, 0x0f, "fa");
    assert_no_hazard();
    put(0x48, 0x01, "20");
    assert_hazards(1, "no power-down sequence");
}

Test(tps, a_tps65185_at_0x48_is_the_first_revision)
{
    bench_fit("tps65185", 0x48);
    assert_reads(0x48, 0x10, "45");
}
