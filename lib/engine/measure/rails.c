#include "engine/measure/rails.h"

#include "engine/measure/voltmeter.h"

enum pmicctl_status rails_check_rig(struct pmicctl *session)
{
    struct rail_list list = {0};
    const enum pmicctl_status status =
        session->op.rig.voltmeter_count ? rail_list_make(session, NULL, &list) : PMICCTL_OK;

    rail_list_release(&list);
    return status;
}

static enum pmicctl_status inspect(struct pmicctl *session, struct rail_list *list,
                                   json_t *measured)
{
    enum pmicctl_status status = PMICCTL_OK;

    TRY(rail_list_make(session, NULL, list));
    TRY(rail_list_read_chips(session, list));
    EACH_RAIL (rail, list) {
        const struct rail_reading *reading = &rail->readings[RAIL_AS_FOUND];

        if (!rail->is_measurable)
            continue;
        TRY(voltmeter_read(session, rail, rig_volts_tolerance(&session->op.rig)));
        if (json_object_set_new(measured, rail->name,
                                json_real((double)reading->measured_uv / UNIT)) != 0)
            return diag_no_memory(&session->diag);
        if (!reading->is_ok)
            status = diag_error(&session->diag, ERROR_RAIL, NULL,
                                "%s measures %s, but is set to %s", rail->name,
                                volts(reading->measured_uv).text, volts(reading->expected_uv).text);
    }
    return status;
}

enum pmicctl_status rails_inspect(struct pmicctl *session, json_t *measured)
{
    struct rail_list list = {0};
    const enum pmicctl_status status =
        session->op.rig.voltmeter_count ? inspect(session, &list, measured) : PMICCTL_OK;

    rail_list_release(&list);
    return status;
}
