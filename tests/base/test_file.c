#include "base/file.h"
#include "support/shell.h"

TEST(a_discarded_replacement_leaves_no_trace) {
    Replacement replacement;
    put_file("kept", "old");
    assert_null(replacement_open(&replacement, "kept"));
    fputs("half of the new", replacement.stream);
    fflush(replacement.stream);
    assert_string_equal(file_text("kept"), "old");
    replacement_discard(&replacement);
    assert_string_equal(shell("ls -A; cat kept").out, "kept\nold");
}

TEST(a_replaced_file_keeps_its_mode_and_its_link) {
    shell("echo old >real; chmod 640 real; ln -s real link");
    assert_null(file_write("link", span_of("new")));
    assert_string_equal(shell("readlink link; stat -c %%a real; cat real").out, "real\n640\nnew");
}

TEST(a_failure_names_its_cause) {
    Buffer bytes = {0};
    assert_contains(file_write("/dev/full", span_of("x")), "No space");
    assert_contains(file_write("no/folder", span_of("x")), "No such file");
    assert_contains(file_read(".", &bytes), "directory");
    assert_contains(file_read("/dev/zero", &bytes), "16 MiB");
    buffer_free(&bytes);
    assert_null(mt_read_text("absent", new_log()));
    assert_contains(logged(), "absent:0:0: error: cannot read: No such file");
}

TEST(a_path_is_matched_in_either_case_only_if_it_must_be) {
    char other[] = "LIB/MAIN.TL";
    char exact[] = "lib/twin";
    shell("mkdir lib; touch lib/Main.tl lib/twin lib/TWIN");
    file_match_case(other);
    file_match_case(exact);
    assert_string_equal(other, "lib/Main.tl");
    assert_string_equal(exact, "lib/twin");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_discarded_replacement_leaves_no_trace),
        scratch_test(a_replaced_file_keeps_its_mode_and_its_link),
        scratch_test(a_failure_names_its_cause),
        scratch_test(a_path_is_matched_in_either_case_only_if_it_must_be),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
