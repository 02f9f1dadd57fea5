#include "text/document.h"
#include "each.h"
#include "support.h"

#include <stdio.h>

static struct heard heard;
static struct diag diag;
static struct document *document;
static char big[1 << 20];

static void forget(void)
{
    document_free(document);
    document = NULL;
}

TestSuite(document, .fini = forget);

static enum pmicctl_status parse_bytes(const char *bytes, size_t size)
{
    forget();
    diag = listen_to(&heard);
    return document_parse("f", &(struct text){(char *)bytes, size}, &diag, &document);
}

static const struct node *parse(const char *text)
{
    cr_assert_eq(parse_bytes(text, strlen(text)), PMICCTL_OK, "%s", heard.messages);
    return document_root(document);
}

static void draw(const struct node *node, FILE *out)
{
    static const char *const opening[] = {"~", "", "[", "{"};
    static const char *const closing[] = {"", "", "]", "}"};

    fprintf(out, "%s%s%s%s", node->key ? node->key : "", node->key ? "=" : "", opening[node->kind],
            node->text);
    for (const struct node *member = node->first; member; member = member->next) {
        draw(member, out);
        fputs(member->next ? "|" : "", out);
    }
    fputs(closing[node->kind], out);
}

static void assert_drawn(const char *expected)
{
    char tree[1024] = "";
    FILE *out = fmemopen(tree, sizeof tree, "w");

    draw(document_root(document), out);
    fclose(out);
    cr_assert(strcmp(tree, expected) == 0, "got %s, not %s", tree, expected);
}

static void assert_tree(const char *text, const char *expected)
{
    parse(text);
    cr_assert_str_empty(heard.messages, "%s", heard.messages);
    assert_drawn(expected);
}

static unsigned messages(void)
{
    unsigned count = 0;

    for (const char *at = heard.messages; *at; at++)
        count += *at == '\n';
    return count;
}

static void assert_error(const char *text, const char *place, const char *cause)
{
    cr_assert_eq(parse_bytes(text, strlen(text)), PMICCTL_INVALID, "%.200s", text);
    assert_contains(heard.messages, place);
    assert_contains(heard.messages, cause);
    cr_assert_eq(messages(), 1, "%s", heard.messages);
}

/* Fills big with the head, the numbered pattern so many times, and the tail. */
static const char *repeat(const char *head, const char *pattern, int times, const char *tail)
{
    char *at = stpcpy(big, head);

    for (int i = 0; i < times; i++)
        at += sprintf(at, pattern, i);
    stpcpy(at, tail);
    return big;
}

Test(document, keeps_order_kinds_and_text)
{
    assert_tree("b: 010\na: [x, '', {c: on}]\nd:\ne: ~\nf: [null]\ng: 'null'\n",
                "{b=010|a=[x||{c=on}]|d=~|e=~|f=[null]|g=null}");
    assert_tree("# nothing\n", "~");
    assert_tree("%YAML 1.1\n---\na: !!str 1\n...\n", "{a=1}");
}

Test(document, is_the_same_however_it_was_saved)
{
    for (EACH (text, "\xef\xbb\xbfv:\n  a: 18 V\n  b: 2\n", "v:\r\n  a: 18 V\r\n  b: 2\r\n",
               "v:\r  a: 18 V\r  b: 2", "v:\n\t\n  a: 18 V\t\n \t# note\n  b:\t2\t# note\n\t",
               "v:\n\u00a0\u00a0a:\u00a018\u202fV\u00a0\n  b: 2\u3000# note\n",
               "v: # 25 \xb0"
               "C \x96 caf\xe9\n  a: 18 V # \x85\n  b: 2 # \xe9",
               "v: # \xb5\xe7\xd1\xb9\n  a: 18 V # \xc2\x85 c: 3\n  b: 2 # \xe2\x80\xa8\xa1\n",
               "v: # \x93\x64\x88\xb3 \x95\x5c\n  a: 18 V # \x83\x7b\n  b: 2\n"))
        assert_tree(text, "{v={a=18 V|b=2}}");
}

Test(document, reads_utf16_in_either_order_with_or_without_a_mark)
{
    static const uint_least16_t text[] = u"\ufeffa: \u22126 \U0001f600\r\nb: 2\r\n";

    for (size_t form = 0; form < 4; form++) {
        size_t size = 0;

        for (size_t i = form / 2; text[i]; i++, size += 2) {
            big[size + form % 2] = (char)text[i];
            big[size + 1 - form % 2] = (char)(text[i] >> 8);
        }
        cr_assert_eq(parse_bytes(big, size), PMICCTL_OK, "%s", heard.messages);
        assert_drawn("{a=\u22126 \U0001f600|b=2}");
        cr_assert_eq(parse_bytes(big, size - 1), PMICCTL_INVALID);
        assert_contains(heard.messages, "half a character");
    }
}

Test(document, counts_lines_and_columns_as_an_editor_does)
{
    const struct node *b = node_find(parse("\ufeff# \xe9\r\n\r\n{\u7535: 1,\u00a0B: 2}"), "b");

    cr_assert(b->key_place.line == 3 && b->key_place.column == 8);
    cr_assert(b->place.line == 3 && b->place.column == 11);
}

Test(document, guesses_no_encoding_outside_a_comment)
{
    assert_error("a: 1\nb: 30 \xb5s\n", "f:2:7:", "not UTF-8");
    assert_error("a: 'no # comment \xe9'\n", "f:1:18:", "not UTF-8");
    assert_error("a: \"\x95\x5c\"\nb: 1\n", "f:1:5:", "not UTF-8");
    assert_error("a: 1\nb:\n\xa0 c: 2\n", "f:3:1:", "not UTF-8");
    assert_error("a: |\n  # text \xe9\n", "f:2:10:", "not UTF-8");
}

Test(document, points_at_characters_that_cannot_be_seen)
{
    assert_error("a: 1\nv\u200bgh: 2\n", "f:2:2:", "invisible");
    assert_error("a: \"1\\08\"\n", "f:1:4:", "NUL");
    cr_assert_eq(parse_bytes("a: 1\nb: 1\0008\n", 12), PMICCTL_INVALID);
    assert_contains(heard.messages, "f:2:5: error: there is a NUL");
}

Test(document, names_a_tab_or_a_wide_space_used_as_indentation)
{
    assert_error("a:\n\tb: 1\n", "f:2:1:", "indented with a tab");
    assert_error("a:\n  b: 1\n\tc: 2\n", "f:3:1:", "indented with a tab");
    assert_error("a:\n  b: 1\n   \tc: 2\n", "f:3:4:", "indented with a tab");
    assert_error("a:\n-\tb: 1\n", "f:2:2:", "indented with a tab");
    assert_error("a:\n\u3000b: 1\n", "f:2:1:", "full-width space");
}

Test(document, refuses_a_comma_that_may_be_decimal_between_brackets)
{
    assert_error("a: {max: 18,4}\n", "f:1:12:", "\"18,4\" is ambiguous");
    assert_drawn("{a={max=18}}");
    assert_error("a: [\u22126,5 V]\n", "f:1:7:", "ambiguous");
    assert_error("a: [9.9,8,7]\n", "f:1:10:", "ambiguous");
    assert_tree("[9.9,8.9,8,7.6,7, 6, 5V,x]", "[9.9|8.9|8|7.6|7|6|5V|x]");
    assert_tree("a: 18,4\nb: ['9,9', \"8,9\"]\n", "{a=18,4|b=[9,9|8,9]}");
}

Test(document, names_a_full_width_colon_wherever_it_stands)
{
    assert_error("a: 1\nb\uff1a2\nc: 3\n", "f:2:2:", "full-width colon");
    assert_error("v:\n  a\uff1a 1\n  b: 2\n", "f:2:4:", "full-width colon");
    assert_error("v: {a\uff1a1}\n", "f:1:6:", "full-width colon");
    assert_error("v:\n  - chip\uff1ax\n    b: 2\n", "f:2:9:", "full-width colon");
    assert_tree("panel: model\uff1aX\n", "{panel=model\uff1aX}");
}

Test(document, names_a_colon_that_lacks_its_space)
{
    assert_error("a: 1\nb:2\nc: 3\n", "f:2:2:", "no plain space");
    assert_error("format:1\nb: 2\n", "f:1:7:", "no plain space");
    assert_error("v: {max:18}\n", "f:1:8:", "no plain space");
    assert_error("panel: text\n  vgh:18\n", "f:2:6:", "no plain space");
    assert_tree("a: code:0x22\nb:\n  - code:1\nc: two\n  lines\n",
                "{a=code:0x22|b=[code:1]|c=two lines}");

    const struct node *lone = node_find(parse("v:\n  vgh:18\n"), "v");

    cr_assert_eq(node_expect(lone, NODE_MAP, &diag), PMICCTL_INVALID);
    assert_contains(heard.messages, "f:2:6: error: this colon has no plain space");
}

Test(document, warns_when_a_hash_cuts_a_name_short)
{
    parse("panel: Sample #3\na: 18 V #2\nb: x # 4\n");
    assert_contains(heard.messages, "f:1:8: warning: '#' starts a comment");
    cr_assert_eq(messages(), 1);
}

Test(document, refuses_what_yaml_would_drop_or_misread)
{
    assert_error("a: 1\n---\nb: 2\n", "f:2:1:", "second document");
    assert_error("a: !GPIO17\n", "f:1:4:", "tag");
    assert_error("a: !include [x]\n", "f:1:4:", "tag");
    assert_error("#\n%TAG !a! b\n---\n", "f:2:1:", "tag");
    assert_error("[a]: 1\n", "f:1:1:", "must be a name");
}

Test(document, places_a_syntax_error_where_it_can_be_mended)
{
    assert_error("a: 1\nb: 'open\nc: 2\n", "f:2:4:", "close the quotes");
    assert_error("a: 1\nb = 2\n\nc: 2\n", "f:2:1:", "name: value");
    assert_error("a:\n    b: 1\n  c: 2\n", "f:3:3:", "line this up");
    cr_assert_null(document);
}

Test(document, reports_every_duplicate_and_keeps_the_first)
{
    const char *text = "a_b: 1\nc: 2\nA-B: 3\nc: 4\n";

    cr_assert_eq(parse_bytes(text, strlen(text)), PMICCTL_INVALID);
    assert_contains(heard.messages, "f:3:1: error: duplicate key A-B, first given on line 1");
    assert_contains(heard.messages, "f:4:1: error: duplicate key c, first given on line 2");
    assert_drawn("{a_b=1|c=2}");
}

Test(document, resolves_aliases_to_the_latest_anchor)
{
    assert_tree("[&a 1, *a, &a [2], *a]", "[1|1|[2]|[2]]");
    assert_error("a: *b\n", "f:1:4:", "no anchor");
    assert_error("a: &a [1, *a]\n", "f:1:11:", "inside its own anchor");
}

Test(document, merges_under_explicit_keys_and_earlier_merges)
{
    assert_tree("- &x {a: 1, b: 1}\n- &y {b: 2, c: 2}\n- {<<: [*x, *y], A: 3}\n- {c: 4, <<: *y}\n",
                "[{a=1|b=1}|{b=2|c=2}|{A=3|b=1|c=2}|{c=4|b=2}]");
    assert_error("<<: 1\n", "f:1:5:", "can be merged");
    assert_error("<<: {a: 1}\n<<: {b: 1}\n", "f:2:1:", "<<: [*one, *two]");
}

Test(document, takes_32_levels_and_no_more_even_through_an_alias)
{
    char text[128];

    snprintf(text, sizeof text, "%.32s", repeat("", "[", 32, ""));
    parse(repeat(text, "]", 32, ""));
    assert_error(repeat("", "[", 100000, ""), "f:1:33:", "32 levels");
    snprintf(text, sizeof text, "- &a %.31s", repeat("", "[", 31, ""));
    assert_error(repeat(text, "]", 31, "\n- *a\n- [*a]\n"), "f:3:4:", "32 levels");
}

Test(document, bounds_what_aliases_repeat)
{
    assert_error(repeat("- &a [x, x]\n", "- &b [*a, *a]\n- &a [*b, *b]\n", 14, ""),
                 "f:", "100000 keys and values");
    repeat("- &a ", "x", 500000, "\n");
    for (char *at = strchr(big, '\0'); at < big + 501000;)
        at = stpcpy(at, "- *a\n");
    assert_error(big, "f:", "100000 keys and values");
}

Test(document, reads_a_map_of_many_keys)
{
    cr_assert_not_null(node_find(parse(repeat("", "key%d: 1\n", 40000, "")), "KEY39999"));
}

Test(document, stops_reporting_after_fifty_errors)
{
    repeat("", "a: %d\n", 1000, "");
    cr_assert_eq(parse_bytes(big, strlen(big)), PMICCTL_INVALID);
    cr_assert_eq(messages(), 51);
    assert_contains(heard.messages, "more errors");
}

Test(document, suggests_a_key_or_lists_them)
{
    const struct node *root = parse("BUS: 1\nmetre: 2\nzzz: 3\n");

    cr_assert_eq(node_expect_keys(root, (const char *[]){"bus", "meter", NULL}, &diag),
                 PMICCTL_INVALID);
    cr_assert_str_eq(heard.messages,
                     "f:2:1: error: unknown key \"metre\"; did you mean meter?\n"
                     "f:3:1: error: unknown key \"zzz\"; the keys here are bus, meter\n");
}

Test(document, must_state_format_1)
{
    static const char *const rows[][2] = {
        {"", "empty"},
        {"- a\n", "a profile starts with"},
        {"a: 1\n", "add the line \"format: 1\""},
        {"format: 2\n", "upgrade"},
        {"format: one\n", "not a format number"},
        {"format: 0\n", "not a format number"},
    };

    cr_assert_eq(node_expect_format(parse("FORMAT: 1\n"), "profile", &diag), PMICCTL_OK);
    for (size_t i = 0; i < COUNT(rows); i++) {
        cr_assert_eq(node_expect_format(parse(rows[i][0]), "profile", &diag), PMICCTL_INVALID);
        assert_contains(heard.messages, rows[i][1]);
    }
}
