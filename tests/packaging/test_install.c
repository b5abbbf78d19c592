#include "support/shell.h"

// From the manual's page on the library.
static void put_example_program(void) {
    shell("sed -n '/^```c$/,/^```$/p' '" PROJECT_DIR "/docs/library.md' | grep -v '```' >answer.c");
}

static void install(void) {
    assert_int_equal(shell("cmake --install '" BUILD_DIR "' --prefix \"$PWD/usr\"").status, 0);
}

TEST(the_installed_program_runs_an_installed_example) {
    install();
    assert_int_equal(shell("top=$PWD; cd usr/share/microtty/examples && "
                           "\"$top/usr/bin/microtty\" <sort.in | cmp - sort.out")
                         .status,
                     0);
}

TEST(a_program_links_through_pkg_config_and_meets_only_mt_names) {
#ifdef __SANITIZE_ADDRESS__
    setenv("CFLAGS", "-fsanitize=address,undefined", 1);
#endif
    install();
    put_example_program();
    const Result result =
        shell("export PKG_CONFIG_PATH=$(dirname $(find usr -name microtty.pc)) && "
              "cc $CFLAGS answer.c $(pkg-config --cflags --libs microtty) && ./a.out");
    assert_string_equal(result.err, "");
    assert_string_equal(result.out, "42\n");
    assert_string_equal(shell("nm -g --defined-only $(find usr -name libmicrotty.a) | "
                              "awk 'NF == 3 && $3 !~ /^mt_/'")
                            .out,
                        "");
}

TEST(each_public_header_stands_alone) {
    install();
    assert_string_equal(
        shell("for header in usr/include/microtty/*.h; do "
              "cc -std=c11 -Wall -pedantic -Iusr/include -fsyntax-only -xc $header; done")
            .err,
        "");
}

TEST(the_manual_page_names_every_option) {
    const Result result = shell(
        "sed 's/\\\\-/-/g' '" PROJECT_DIR "/packaging/microtty.1' >page; "
        "(echo; microtty --help | sed '1,/^commands/d' | cut -c 3-14) | while read -r c; do "
        "microtty $c --help | grep -oe '--[a-z][-a-z0-9]*'; done | sort -u | while read -r o; do "
        "grep -qe \"$o\" page && echo \"has $o\" || echo \"lacks $o\"; done");
    assert_contains(result.out, "has --baud\n");
    assert_lacks(result.out, "lacks");
}

static const char *completions(const char *line) {
    return shell("bash -c '. \"" PROJECT_DIR "/packaging/microtty.bash\"; COMP_WORDS=(%s); "
                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _microtty; echo \"${COMPREPLY[*]}\"'",
                 line)
        .out;
}

TEST(bash_completes_commands_and_their_options) {
    assert_string_equal(completions("microtty tr"), "translate\n");
    assert_string_equal(completions("microtty --b"), "--baud\n");
    assert_string_equal(completions("microtty run p.tl --j"), "--json\n");
    assert_string_equal(completions("microtty run p"), "\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(the_installed_program_runs_an_installed_example),
        scratch_test(a_program_links_through_pkg_config_and_meets_only_mt_names),
        scratch_test(each_public_header_stands_alone),
        scratch_test(the_manual_page_names_every_option),
        scratch_test(bash_completes_commands_and_their_options),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
