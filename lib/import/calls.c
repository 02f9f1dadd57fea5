/* Writes as calls in C, Python or an Arduino sketch. The program is read, and never run. */
#include "import/cells.h"
#include "import/forms.h"
#include "import/layout_signs.h"
#include "import/replay.h"

#define BRANCHES "if|else|elif|for|while|do|switch|match|except|catch|lambda|and|or|\\?"
#define JUMPS "return|goto|raise|throw|exit|sys.exit"
#define CASTS "byte|bytes|bytearray|u8|uint8_t|unsigned|char"

enum {
    LONGEST_CALL = 4096, /* in characters; room for every register */
};

enum kind {
    HARMLESS,
    UNKNOWN,   /* a write, if it has the arguments of one */
    PARTIAL,   /* it writes to another kind of bus, or not whole bytes in order */
    WRITES,    /* its numbers are a register and a value, perhaps after the chip's address */
    ADDRESSED, /* ...always after an address */
    WIRE_BEGIN,
    WIRE_END,
};

/* The first row that matches a function's name applies. */
static const struct {
    const char *patterns;
    enum kind kind;
} functions[] = {
    {"digitalWrite|analogWrite|Serial*.*|*gpio*|sys.std*|" BRANCHES "|" JUMPS, HARMLESS},
    {"*beginTransmission", WIRE_BEGIN},
    {"*endTransmission", WIRE_END},
    {"*.write_byte_data|*.write_i2c_block_data|*.writeto|*.writeto_mem", ADDRESSED},
    {"*dsi*|*dcs*|*mipi*|spi*|*[._]spi*|*uart*", PARTIAL},
    {"*bit|*bits*|*mask*|*update*|*modify*|*write*word*|*write*16|*write_block_data", PARTIAL},
    {"*write*|*send*", WRITES},
    {"delay*|?delay|*sleep*|wait*|*print*|*log|*log?|logg*|pr_*|dev_*|*debug|sizeof", HARMLESS},
    {"read*|*[._]read*|*ReadReg*|get*|*[._]get*|*.requestFrom|" CASTS, HARMLESS},
    {"pinMode|Pin|*.Pin|*_PIN|*.begin|*.setClock|*SMBus|I2C|*.I2C|*open|*close", HARMLESS},
};

struct call {
    struct token name;
    enum kind kind;
    struct bus_message numbers;
    uint32_t target; /* a hash of the name and of the arguments before the numbers */
    bool has_comma;
    bool has_list;
    bool has_digits;
    struct token bad_token;
    const char *problem; /* with that token */
    struct tokens after;
};

struct program {
    struct replay replay;
    struct variables variables;
    struct tokens tokens;
    struct token before;
    struct token assigned; /* the variable that the statement sets */
    struct token result;   /* the one that holds the last write's result */
    int braces;
    int brackets;
    size_t indent;
    struct {
        const char *at; /* NULL outside every condition and loop */
        int braces;
        size_t indent;
        bool tests_result;
    } branch;
    const char *jump; /* what may keep the writes after it from running */
    uint32_t target;
    size_t write_indent;
    bool has_written;
    const char *unused_line;
    struct passed_lines passed;
};

static struct tokens tokens_of(const struct source *source)
{
    const bool is_c = source_find_line(source, "*);*|#define *|#include *|#if*def *");

    return (struct tokens){source->text, source->end, is_c ? SYNTAX_C : SYNTAX_PYTHON};
}

static void take_argument(const struct source *source, const struct variables *variables,
                          struct call *call, struct token token)
{
    const struct token next = tokens_peek(call->after);
    const size_t count = call->numbers.count;
    const bool may_be_register =
        !variables_get(variables, token) &&
        (count == 0 || (count == 1 && is_chip_address(source, call->numbers.bytes[0])));
    const int reg = may_be_register ? token_register(token, source->chip) : -1;
    uint8_t byte = (uint8_t)reg;
    const char *problem = reg >= 0 ? NULL : variables_byte(variables, token, &byte);
    /* Such as "client" or "&dev->bus". A name in capitals is a macro, which may be the register. */
    const bool is_handle =
        count == 0 && !token_is(next, "([") && !variables_get(variables, token) &&
        (token_is(token, "&>_abcdefghijklmnopqrstuvwxyz") || text_after(token.at, "->"));

    if (!problem) {
        message_add(&call->numbers, byte);
    } else if (!call->problem) {
        call->target = call->target * 31 + text_hash(token.at, token.size);
        call->bad_token = token;
        call->problem = is_handle ? NULL : problem;
    }
}

/* tokens stands after the name. Brackets and casts count for nothing, so a list is flattened. */
static struct call parse_call(const struct source *source, const struct variables *variables,
                              struct token name, struct tokens tokens)
{
    struct call call = {
        name, UNKNOWN, {.at = name.at}, text_hash(name.at, name.size), .after = tokens};
    int depth = 0;

    for (size_t i = COUNT(functions); i-- > 0;)
        call.kind = token_matches(name, functions[i].patterns) ? functions[i].kind : call.kind;
    while (call.kind != HARMLESS) {
        const struct token token = tokens_next(&call.after);

        depth += token_is(token, "(") - token_is(token, ")");
        if (depth == 0)
            break;
        if (token.size == 0 || token.at - name.at > LONGEST_CALL) {
            call.bad_token = name;
            call.problem = "has no closing bracket; copy all of the call";
            break;
        }
        call.has_comma |= token_is(token, ",");
        call.has_list |= token_is(token, "[");
        call.has_digits |= token_is(token, DIGITS);
        if (!token_is(token, "()[],") && !token_matches(token, CASTS))
            take_argument(source, variables, &call, token);
    }
    return call;
}

static bool starts_call(struct token token, struct tokens tokens)
{
    return token_is(token, NAME_LETTERS ".") && token_is(tokens_peek(tokens), "(");
}

/* Beside an array, a call that takes its bytes from elsewhere is taken to send that array. */
enum confidence calls_recognise(const struct source *source)
{
    struct tokens tokens = tokens_of(source);

    for (struct token token; (token = tokens_next(&tokens)).size > 0;) {
        if (!starts_call(token, tokens))
            continue;
        const struct call call = parse_call(source, &source->cells->macros, token, tokens);
        const bool is_code = token.at[token.size] == '(' || token_is(tokens_peek(call.after), ";");

        if (source->cells->in_array ? call.kind == WRITES && !call.problem && call.numbers.count > 1
                                    : call.kind == WIRE_BEGIN || (is_code && call.has_comma))
            return CERTAIN;
        tokens = call.after;
    }
    return RULED_OUT;
}

static enum pmicctl_status refuse_token(const struct program *program, struct token token,
                                        const char *phrase)
{
    return source_refuse(program->replay.source, token.at, "\"%.*s\" %s", quoted_size(token.size),
                         token.at, phrase);
}

/* The object whose method is called, as in "Wire1.write". 0 for a plain function. */
static uint32_t bus_of(struct token name)
{
    const char *point = memrchr(name.at, '.', name.size);

    return point ? text_hash(name.at, (size_t)(point - name.at)) : 0;
}

static enum pmicctl_status send_wire(struct program *program, const struct call *call)
{
    struct replay *replay = &program->replay;

    if (call->kind == WIRE_END)
        return replay_end_message(replay);
    if (call->numbers.count != 1 || (call->kind == WIRE_BEGIN && replay->message.at) ||
        call->bad_token.at)
        return refuse_token(program, call->name,
                            "is not one plain step of a transmission; " GIVE_A_TRACE);
    if (call->kind == WIRE_BEGIN)
        replay->message = (struct bus_message){call->name.at, bus_of(call->name),
                                               .address = call->numbers.bytes[0]};
    else
        message_add(&replay->message, call->numbers.bytes[0]);
    return PMICCTL_OK;
}

static enum pmicctl_status send(struct program *program, const struct call *call)
{
    const struct source *source = program->replay.source;
    const uint8_t first = call->numbers.bytes[0];
    const bool has_address =
        call->kind == ADDRESSED || (call->numbers.count > 2 && is_chip_address(source, first) &&
                                    !(call->has_list && chip_is_readable(source->chip, first)));
    struct bus_message message = {call->name.at, bus_of(call->name),
                                  .address =
                                      call->kind == ADDRESSED ? first : source->request->address};

    for (size_t i = has_address; i < call->numbers.count; i++)
        message_add(&message, call->numbers.bytes[i]);
    if (call->bad_token.at && (message.count < 2 || call->kind == ADDRESSED))
        return refuse_token(program, call->bad_token, "has no known value; " GIVE_A_TRACE);
    if (call->kind == PARTIAL || message.count < 2 || (message.count > 2 && !call->has_list))
        return refuse_token(program, call->name,
                            "is not a plain write of a register and its value; remove it if it "
                            "is not for this chip, or import a trace of the bus");
    if (call->kind != ADDRESSED && program->target && call->target != program->target)
        return refuse_token(program, call->name,
                            "differs from the write above in its function or its device; keep "
                            "only this chip's writes, or import a trace of the bus");
    program->target = call->kind == ADDRESSED ? program->target : call->target;
    return replay_message(&program->replay, &message);
}

static enum pmicctl_status take_call(struct program *program, struct token name)
{
    const struct source *source = program->replay.source;
    const struct call call = parse_call(source, &program->variables, name, program->tokens);
    const bool is_declared = token_is(program->before, NAME_LETTERS) && !name.starts_line &&
                             !token_matches(program->before, BRANCHES "|" JUMPS "|await|not");
    const char *condition = program->branch.at ? program->branch.at : program->jump;

    if (call.kind == HARMLESS || (!call.has_digits && call.numbers.count == 0 &&
                                  (is_declared || (call.kind == UNKNOWN && !call.has_comma))))
        return PMICCTL_OK;
    if (program->variables.if_depth > 0)
        return refuse_token(
            program, name,
            "is under #if, so it may not be compiled; keep only the writes that are sent");
    /* A write that is returned runs before the jump. */
    if (program->branch.at || (condition && condition != program->before.at))
        return source_refuse(source, name.at,
                             "line %u decides whether this runs, and the program is never run; "
                             "keep only the writes that are sent, or import a trace of the bus",
                             source_place(source, condition).line);
    if (variables_get(&program->variables, name))
        return refuse_token(program, name, "is a macro, which may change the bytes; " GIVE_A_TRACE);
    if (call.problem)
        return refuse_token(program, call.bad_token, call.problem);
    program->tokens = call.after;
    program->result = program->assigned;
    program->write_indent = program->indent;
    program->has_written = true;
    program->unused_line = NULL;
    return call.kind >= WIRE_BEGIN || program->replay.message.at ? send_wire(program, &call)
                                                                 : send(program, &call);
}

/* "NAME = NUMBER" sets a variable. Any other use but as an argument may change it. */
static void take_name(struct program *program, struct token name)
{
    struct tokens ahead = program->tokens;
    const struct token next = tokens_next(&ahead);
    const struct token value = tokens_next(&ahead);
    const struct token end = tokens_peek(ahead);
    const bool ends =
        ahead.syntax == SYNTAX_C ? token_is(end, ";,}") : end.starts_line || !end.size;
    const char *alias = variables_get(&program->variables, value);

    if (token_is(next, "=") && !token_is(value, "="))
        program->assigned = name;
    if (token_is(next, "=") && ends && program->brackets == 0 && !program->branch.at &&
        !token_is(program->before, "*>")) {
        variables_set(&program->variables, name, alias ? token_of(alias) : value);
        program->tokens = ahead;
        program->unused_line = NULL;
    } else if (variables_get(&program->variables, name)
                   ? program->brackets == 0 || !token_is(next, ",)") ||
                         token_is(program->before, "&+-")
                   : token_is(next, "=") && (program->branch.at || token_is(value, DIGITS))) {
        variables_set(&program->variables, name, (struct token){0});
    }
}

/* Of two functions that write, such as one for on and one for off, either may run last. */
static void leave_function(struct program *program, const char *at)
{
    program->jump = program->has_written ? at : NULL;
}

static void take_line_start(struct program *program, struct token token)
{
    pass_over(&program->passed, program->unused_line);
    program->unused_line = token_is(token, "{}#") || !token.size ? NULL : token.at;
    program->indent = strspn(line_start(program->replay.source, token.at), BLANKS);
    if (program->tokens.syntax == SYNTAX_C || program->brackets > 0)
        return;
    program->assigned = (struct token){0};
    if (program->indent <= program->branch.indent && !token_is(program->before, ":\\"))
        program->branch.at = NULL;
    if (program->indent < program->write_indent || token_matches(token, "def"))
        leave_function(program, token.at);
}

/* To give up when a write has failed is no condition on the writes after it. */
static bool tests_result(const struct program *program)
{
    struct tokens ahead = program->tokens;
    struct token token = tokens_next(&ahead);

    while (token_is(token, "(!"))
        token = tokens_next(&ahead);
    return token.size > 0 && token.size == program->result.size &&
           memcmp(token.at, program->result.at, token.size) == 0;
}

static void follow_flow(struct program *program, struct token token)
{
    program->braces += token_is(token, "{") - token_is(token, "}");
    program->brackets += token_is(token, "([") - token_is(token, ")]");
    if (!program->branch.at && (token_matches(token, BRANCHES) || text_after(token.at, "&&") ||
                                text_after(token.at, "||"))) {
        program->branch.at = token.at;
        program->branch.braces = program->braces;
        program->branch.indent = program->indent;
        program->branch.tests_result = tests_result(program);
    }
    /* A fragment may start below its switch. */
    if (!program->branch.at && !program->jump && token_matches(token, "case|default"))
        program->jump = token.at;
    if (token_matches(token, JUMPS) && !(program->branch.at && program->branch.tests_result) &&
        !program->jump)
        program->jump = token.at;
    if (token_is(token, "}") && program->braces <= 0 && !program->branch.at)
        leave_function(program, token.at);
    if (token_is(token, ";}") && program->brackets == 0 && program->tokens.syntax == SYNTAX_C) {
        program->assigned = (struct token){0};
        program->branch.at = program->braces > program->branch.braces ? program->branch.at : NULL;
    }
}

/* "lcm.c:120:", or a removed line of a patch that has lost its "@@". */
static bool is_excerpt(const struct program *program, struct token token)
{
    const bool starts_line = token.starts_line || !program->before.at;

    if (token_is(token, "-") && starts_line && program->brackets == 0)
        return token.at[1] != '-';
    return token.at[token.size] == ':' && token_matches(token, "*.[ch]|*.cpp|*.ino|*.py");
}

static enum pmicctl_status take_token(struct program *program, struct token token)
{
    follow_flow(program, token);
    if (token_is(token, "#")) {
        variables_take_directive(&program->variables, &program->tokens);
    } else if (is_excerpt(program, token)) {
        return refuse_token(program, token,
                            "starts a line of grep's or diff's output; copy the code itself");
    } else if (starts_call(token, program->tokens)) {
        return take_call(program, token);
    } else if (text_after(token.at, "0x") && program->brackets == 0 && !program->branch.at) {
        return refuse_token(program, token,
                            "is in no call and no plain assignment; remove its line if it is not "
                            "sent, or import a trace of the bus");
    } else if (token_is(token, NAME_LETTERS) && !token_is(token, DIGITS)) {
        take_name(program, token);
    }
    return PMICCTL_OK;
}

enum pmicctl_status calls_read(const struct source *source)
{
    struct program program = {replay_new(source), .tokens = tokens_of(source)};
    const char *failure = source_find_line(source, "Traceback (*|OSError:*|IOError:*");
    struct token token;

    if (failure)
        return source_refuse(source, failure,
                             "a call has failed here; remove that call, and its error message");
    do {
        token = tokens_next(&program.tokens);
        if (token.starts_line || !program.before.at || !token.size)
            take_line_start(&program, token);
        TRY(take_token(&program, token));
        program.before = token;
    } while (token.size > 0);
    if (program.replay.message.at)
        return source_refuse(source, program.replay.message.at,
                             "this transmission is never ended, so it is not sent; copy all of it");
    source_note_passed(source, &program.passed);
    return replay_finish(&program.replay);
}
