/* Which adapters there are, and which known chips a bus may hold. Nothing here writes. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "bus/adapter.h"
#include "bus/i2cdev.h"
#include "chips/catalogue.h"
#include "device/identity.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"

enum {
    ADDRESS_COUNT = 0x80,
};

/* Adapters */

struct listing {
    struct pmicctl *session;
    const struct pmicctl_adapter **link;
    bool out_of_memory;
};

static void list_adapter(void *user, unsigned number, const char *name)
{
    struct listing *listing = user;
    struct pool *pool = &listing->session->op.pool;
    char abilities[96];

    i2cdev_abilities(number, abilities, sizeof abilities);
    const struct pmicctl_adapter row = {.number = number,
                                        .name = pool_keep_text(pool, name),
                                        .abilities = pool_keep_text(pool, abilities),
                                        .is_pc_smbus = adapter_is_pc_smbus(name)};
    struct pmicctl_adapter *kept = pool_keep(pool, &row, sizeof row);

    if (!kept || !row.name || !row.abilities) {
        listing->out_of_memory = true;
        return;
    }
    *listing->link = kept;
    listing->link = &kept->next;
}

static enum pmicctl_status list_adapters(struct pmicctl *session)
{
    struct listing listing = {session, &session->op.adapters, false};
    const bool driver_loaded = adapter_each(list_adapter, &listing);

    if (listing.out_of_memory)
        return diag_no_memory(&session->diag);
    if (!session->op.adapters)
        diag_note(&session->diag, NULL, "%s", adapter_advice_for_none(driver_loaded));
    return PMICCTL_OK;
}

/* Chips */

/* What has been read at one address. Each register is read once, and alone. */
struct probe {
    struct pmicctl *session;
    const struct chip *const *chips; /* all that are known */
    uint8_t address;
    struct image image;
    int error; /* of the first read, after which there are no more */
};

static bool may_be_at(const struct chip *chip, uint8_t address)
{
    return address && memchr(chip->addresses, address, sizeof chip->addresses);
}

static bool is_harmless(const struct probe *probe, unsigned reg)
{
    for (const struct chip *const *chip = probe->chips; *chip; chip++) {
        const enum access access = chip_span(*chip, reg)->access;

        if (may_be_at(*chip, probe->address) && (access == REG_CLEARS || access == REG_COMMAND))
            return false;
    }
    return true;
}

static void look(struct probe *probe, const struct reg_set *wanted)
{
    for (unsigned reg = 0; reg < SECOND_PORT && !probe->error; reg++) {
        if (!wanted->has[reg] || probe->image.known[reg] || !is_harmless(probe, reg))
            continue;
        const int error = bus_read(probe->session->op.bus, &probe->session->diag, probe->address,
                                   (uint8_t)reg, &probe->image.bytes[reg], 1);

        probe->error = image_is_empty(&probe->image) ? error : 0;
        probe->image.known[reg] = !error;
    }
}

/* A wrong ID spares a stranger the other reads. */
static void look_for(struct probe *probe, const struct chip *chip)
{
    struct reg_set wanted = {{false}};

    for (unsigned reg = chip->identity_regs.first; reg <= chip->identity_regs.last; reg++)
        wanted.has[reg] = true;
    look(probe, &wanted);
    if (chip->has_id && identity_fails_id(chip, &probe->image, &(struct message){""}))
        return;
    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        wanted.has[reg] = chip_is_writable(chip, reg) || chip_span(chip, reg)->access == REG_STATUS;
    look(probe, &wanted);
}

/* The first in the list of the back ends that nothing on the bus can tell from this one. */
static const struct chip *base_of(const struct probe *probe, const struct chip *chip)
{
    for (const struct chip *const *base = probe->chips; *base && !chip->is_found_at; base++)
        if ((*base)->settings == chip->settings && may_be_at(*base, probe->address))
            return *base;
    return chip;
}

enum verdict {
    MISFIT,
    POSSIBLE,
    CERTAIN,
};

static enum verdict weigh(const struct probe *probe, const struct chip *chip, struct message *why)
{
    const struct image *image = &probe->image;
    const struct reg_set needed = identity_evidence(chip);
    const unsigned id = chip->identity_regs.first;
    unsigned count = 0;

    if (chip->is_found_at && !chip->is_found_at(image, probe->address)) {
        explain(why, "its ID is not one that it has at this address");
        return MISFIT;
    }
    if (identity_mismatch(chip, image, why))
        return identity_nearly_fits(chip, image) ? POSSIBLE : MISFIT;
    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        if (needed.has[reg] && !image->known[reg] && is_harmless(probe, reg)) {
            explain(why, "register 0x%02x does not answer", reg);
            return MISFIT;
        }
        count += image->known[reg] && chip_is_writable(chip, reg);
    }
    if (identity_is_all_zeros(chip, image, why))
        return POSSIBLE;
    if (base_of(probe, chip) != chip) {
        explain(why, "it reads as the %s does; only the marking tells them apart",
                base_of(probe, chip)->part);
        return POSSIBLE;
    }
    struct message fit = {"one register of settings fits"};

    if (count != 1)
        explain(&fit, "%u registers of settings fit", count);
    if (chip->has_id)
        explain(why, "its ID register 0x%02x is 0x%02x, and its %s", id, image->bytes[id],
                fit.text);
    else
        explain(why, "it has no ID, and its %s", fit.text);
    return chip->has_id ? CERTAIN : POSSIBLE;
}

static const char *next_command(struct pmicctl *session, const struct entry *entry)
{
    const char *bus = session->op.bus->name;
    const bool is_plain = !strpbrk(bus, " \t\n!\"#$&'()*;<>?[\\]^`{|}~");
    char address[16] = "";
    char text[PATH_MAX + 96];

    if (entry->address != entry->chip->addresses[0])
        snprintf(address, sizeof address, " -a 0x%02x", entry->address);
    snprintf(text, sizeof text, "pmicctl -b %s -c %s%s read", is_plain ? bus : "BUS",
             entry->chip->name, address);
    return pool_keep_text(&session->op.pool, text);
}

/* Chip files have many variants, so one is only mentioned when the chip that it is like fits. */
static struct pmicctl_result *result_of_like(const struct probe *probe, const struct chip *chip)
{
    EACH_JOB (job, probe->session)
        if (chip->like && job->entry.address == probe->address &&
            strcmp(job->entry.chip->name, chip->like) == 0)
            return &job->result.public;
    return NULL;
}

static enum pmicctl_status mention(struct pmicctl *session, struct pmicctl_result *result,
                                   const struct chip *chip)
{
    static const char lead[] = "; also possible: ";
    struct message text;

    explain(&text, "%s%s%s", result->evidence, strstr(result->evidence, lead) ? ", " : lead,
            chip->name);
    result->evidence = pool_keep_text(&session->op.pool, text.text);
    return result->evidence ? PMICCTL_OK : diag_no_memory(&session->diag);
}

static enum pmicctl_status add_candidate(const struct probe *probe, const struct chip *chip,
                                         enum verdict verdict, const struct message *why)
{
    struct pmicctl *session = probe->session;

    if (result_of_like(probe, chip))
        return mention(session, result_of_like(probe, chip), chip);
    struct job *job =
        selection_add(session, &(struct entry){.chip = chip, .address = probe->address});

    if (!job)
        return diag_no_memory(&session->diag);
    struct pmicctl_result *result = &job->result.public;

    job->device.live.image = probe->image;
    result->is_certain = verdict == CERTAIN;
    result->evidence = pool_keep_text(&session->op.pool, why->text);
    result->next_command = next_command(session, &job->entry);
    job->reported = result->evidence && result->next_command;
    return job->reported ? PMICCTL_OK : diag_no_memory(&session->diag);
}

static const struct job *owner_of_port(struct pmicctl *session, uint8_t address)
{
    EACH_JOB (job, session)
        if (job->entry.chip->second_address &&
            device_address_of(&job->device, SECOND_PORT) == address)
            return job;
    return NULL;
}

struct survey {
    const struct chip **chips;              /* in the order of likelihood */
    const struct chip *ones[ADDRESS_COUNT]; /* the first chip at an address that gave only ones */
    bool has_silence;                       /* some address was not acknowledged */
    bool has_answer;
    bool failed;
};

static void suggest_repair(struct pmicctl *session, const struct chip *chip, unsigned address)
{
    diag_note(&session->diag, NULL,
              "something answers at 0x%02x with every setting all ones; if it is an erased %s, "
              "'pmicctl burn-mtp --force' with a profile repairs it",
              address, chip->part);
}

static void explain_nothing(const struct probe *probe, const struct chip *chip,
                            const struct message *why, struct survey *survey)
{
    const struct diag *diag = &probe->session->diag;

    if (probe->error == -ENXIO) {
        survey->has_silence = true;
        return;
    }
    if (!probe->error && image_is_all_ones(&probe->image)) {
        survey->ones[probe->address] = chip;
        return;
    }
    survey->has_answer = true;
    if (probe->error == -EBUSY) {
        diag_note(diag, NULL, "a kernel driver owns 0x%02x, so it was left alone", probe->address);
    } else if (probe->error) {
        diag_warn(diag, NULL, "0x%02x cannot be read: %s", probe->address, strerror(-probe->error));
        survey->failed = true;
    } else if (identity_is_erased(chip, &probe->image)) {
        suggest_repair(probe->session, chip, probe->address);
    } else {
        diag_note(diag, NULL, "something answers at 0x%02x, but not as the %s: %s", probe->address,
                  chip->part, why->text);
    }
}

/* An adapter that reports silence at one address is to be believed when it reports an answer. */
static void explain_ones(struct pmicctl *session, struct survey *survey)
{
    unsigned floating = 0;

    for (unsigned address = 0; address < ADDRESS_COUNT; address++) {
        const struct chip *chip = survey->ones[address];

        if (chip && survey->has_silence && chip->memory) {
            suggest_repair(session, chip, address);
            survey->has_answer = true;
        } else if (chip) {
            floating++;
        }
    }
    if (floating > 0)
        diag_note(&session->diag, NULL,
                  "%u address%s read as 0xff, as an empty bus does behind some adapters", floating,
                  floating > 1 ? "es" : "");
}

/* Nothing is written here, so a chip that needs a key before a read is not looked for. */
static bool needs_key(const struct chip *chip)
{
    for (const struct bus_step *step = chip->before_read; step && step->kind; step++)
        if (step->kind != BUS_STEP_WAIT && step->reg < SECOND_PORT)
            return true;
    return false;
}

/* Which chip a stranger is compared with: one that might be erased, and is usually here. */
static int claim_on(const struct chip *chip, uint8_t address)
{
    return 2 * (chip->memory != NULL) + (chip->addresses[0] == address);
}

static enum pmicctl_status examine(struct pmicctl *session, uint8_t address, struct survey *survey)
{
    const struct job *owner = owner_of_port(session, address);
    const size_t earlier = session->op.job_count;
    struct probe probe = {.session = session, .chips = survey->chips, .address = address};
    const struct chip *likeliest = NULL;
    struct message why_not = {""};
    bool is_identified = false;

    for (const struct chip *const *chip = survey->chips; *chip; chip++) {
        struct message why = {""};

        if (!may_be_at(*chip, address) || needs_key(*chip) || (is_identified && !(*chip)->has_id))
            continue;
        if (owner) {
            diag_note(&session->diag, NULL, "0x%02x was left alone, as the %s's second address",
                      address, owner->entry.chip->part);
            return PMICCTL_OK;
        }
        look_for(&probe, *chip);
        const enum verdict verdict =
            probe.error || image_is_all_ones(&probe.image) ? MISFIT : weigh(&probe, *chip, &why);

        if (!likeliest || claim_on(*chip, address) > claim_on(likeliest, address)) {
            likeliest = *chip;
            why_not = why;
        }
        if (verdict != MISFIT)
            TRY(add_candidate(&probe, *chip, verdict, &why));
        is_identified |= verdict == CERTAIN;
    }
    if (likeliest && session->op.job_count == earlier)
        explain_nothing(&probe, likeliest, &why_not, survey);
    return PMICCTL_OK;
}

static int count_writable(const struct chip *chip)
{
    int count = 0;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        count += chip_is_writable(chip, reg);
    return count;
}

/* An ID is the best evidence, and then the number of registers that must fit. Variants follow. */
static int by_likelihood(const void *left, const void *right)
{
    const struct chip *a = *(const struct chip *const *)left;
    const struct chip *b = *(const struct chip *const *)right;
    const int orders[] = {b->has_id - a->has_id, count_writable(b) - count_writable(a),
                          (int)a->like_depth - (int)b->like_depth};

    for (size_t i = 0; i < COUNT(orders); i++)
        if (orders[i])
            return orders[i];
    return strcmp(a->name, b->name);
}

static enum pmicctl_status order_chips(struct pmicctl *session, struct survey *survey)
{
    const struct chip *const *all = catalogue_all(&session->catalogue, &session->diag);
    size_t count = 0;

    while (all[count])
        count++;
    survey->chips = pool_keep(&session->op.pool, all, (count + 1) * sizeof(const struct chip *));
    if (!survey->chips)
        return diag_no_memory(&session->diag);
    qsort(survey->chips, count, sizeof(const struct chip *), by_likelihood);
    return PMICCTL_OK;
}

static enum pmicctl_status spare_the_pc(struct pmicctl *session)
{
    struct adapter adapter;

    TRY(adapter_find(session->op.bus->name, &session->diag, &adapter));
    if (!adapter_is_pc_smbus(adapter.name))
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_ADAPTER, NULL,
                      "%s (%s) is this computer's own SMBus, where even a read can upset the "
                      "memory, battery or regulators; use --force if the chip really is on it",
                      adapter.path, adapter.name);
}

static enum pmicctl_status detect(struct pmicctl *session, bool forced)
{
    struct survey survey = {0};

    TRY(session_load_rig(session));
    if (!session_bus_name(session))
        return list_adapters(session);
    TRY(session_connect(session));
    if (!forced && !session_is_simulated(session))
        TRY(spare_the_pc(session));
    TRY(order_chips(session, &survey));
    for (unsigned address = 0; address < ADDRESS_COUNT; address++)
        TRY(examine(session, (uint8_t)address, &survey));
    explain_ones(session, &survey);
    if (session->op.job_count > 0)
        return PMICCTL_OK;
    if (survey.failed)
        return diag_error(&session->diag, ERROR_BUS, NULL,
                          "%s could not be searched; check the wiring and the pull-ups",
                          session->op.bus->name);
    if (!survey.has_answer)
        diag_note(&session->diag, NULL, "check the chip's power, wiring and enable pin");
    return PMICCTL_NO;
}

/* As a dry run, so that no pin moves, and unforced, so that no kernel driver is overruled. */
enum pmicctl_status pmicctl_detect(struct pmicctl *session, unsigned flags)
{
    TRY(session_begin(session, (flags & PMICCTL_TRACE) | PMICCTL_DRY_RUN));
    return session_end_answer(session, detect(session, flags & PMICCTL_FORCE), ERROR_NOT_FOUND);
}

const struct pmicctl_adapter *pmicctl_adapters(const struct pmicctl *session)
{
    return session->op.adapters;
}
