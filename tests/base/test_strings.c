#include "base/diagnostics.h"
#include "base/spelling.h"
#include "base/table.h"
#include "support/test.h"

TEST(a_number_too_large_saturates) {
    uint64_t value;
    assert_true(span_number(span_of("18446744073709551617"), 10, &value));
    assert_true(value == UINT64_MAX);
    assert_true(span_c_number(span_of("0xfF"), &value));
    assert_int_equal(value, 255);
    assert_false(span_number(span_of("8"), 8, &value));
    assert_false(span_c_number(span_of("0x"), &value));
}

TEST(control_characters_are_spelt_out) {
    Buffer safe = {0};
    assert_int_equal(buffer_add_printable(&safe, span_of("\xC3\xA9\t\033[\xC2\x9B\177")), 17);
    assert_string_equal(buffer_string(&safe), "\xC3\xA9       ^[[<9B>^?");
    buffer_free(&safe);
}

TEST(lines_fold_at_blanks) {
    Buffer folded = {0};
    buffer_add_folded(&folded, span_of("one two three\n\nunbreakable x"), 7);
    assert_string_equal(buffer_string(&folded), "one two\nthree\n\nunbreakable\nx\n");
    buffer_free(&folded);
}

TEST(a_table_finds_all_that_was_put) {
    Table table = {.ignores_case = true};
    char name[16];
    size_t value;
    for (size_t i = 0; i < 1000; i++) {
        snprintf(name, sizeof name, "n%zu", i);
        table_put(&table, span_of(name), i);
    }
    assert_true(table_get(&table, span_of("N737"), &value));
    assert_int_equal(value, 737);
    assert_false(table_get(&table, span_of("n1000"), &value));
    table_free(&table);
}

TEST(swapped_letters_are_one_slip) {
    Nearest nearest = {.typed = span_of("xtq")};
    nearest_offer(&nearest, "ELT");
    nearest_offer(&nearest, "XQT");
    assert_string_equal(nearest.word, "XQT");
    assert_true(nearest_is_close(&nearest));
}

static void check_excerpt(void *seen, const mt_diagnostic *diagnostic) {
    assert_int_equal(diagnostic->line, 2);
    assert_int_equal(diagnostic->column, 501);
    assert_in_range(strlen(diagnostic->excerpt), 10, 72);
    assert_int_equal(diagnostic->excerpt[diagnostic->caret], '!');
    *(bool *)seen = true;
}

TEST(a_long_line_is_cut_down_around_its_fault) {
    Buffer text = {0};
    bool seen = false;
    buffer_printf(&text, "first\n%500s!%500s", "x", "y");
    const mt_source source = {"long", buffer_string(&text)};
    report_error(&(Diagnostics){.reporter = &(mt_reporter){check_excerpt, &seen}},
                 place_in(&source, strchr(source.text, '!')), "here");
    assert_true(seen);
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_number_too_large_saturates),
        cmocka_unit_test(control_characters_are_spelt_out),
        cmocka_unit_test(lines_fold_at_blanks),
        cmocka_unit_test(a_table_finds_all_that_was_put),
        cmocka_unit_test(swapped_letters_are_one_slip),
        cmocka_unit_test(a_long_line_is_cut_down_around_its_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
