#include "base/names.h"
#include "support.h"

Test(names, ignore_case_and_take_a_dash_for_an_underscore)
{
    cr_assert(name_equal("VGH-Delay", "vgh_delay"));
    cr_assert(!name_equal("vgh", "vgh_delay"));
    cr_assert(!name_equal("vgh_delay", "vgh"));
}

static const char *hint_for(const char *typed)
{
    static struct guess guess;

    guess = (struct guess){.typed = typed};
    guess_offer(&guess, "vgl");
    guess_offer(&guess, "vgh");
    guess_offer(&guess, "switching_frequency");
    return guess_hint(&guess, "");
}

Test(names, suggest_the_nearest_known_name)
{
    cr_assert_str_eq(hint_for("vhg"), "; did you mean vgh?");
    cr_assert_str_eq(hint_for("switching"), "; did you mean switching_frequency?");
    cr_assert_str_eq(hint_for("brightness"), "");
}
