// Each transcripts/NAME.in must print NAME.out. It exits with 0, unless it has a line that says
// "# exit status N".
#include "support/each_file.h"

static int expected_status(const char *answers) {
    static const char MARK[] = "# exit status ";
    const char *found = strstr(answers, MARK);
    return found ? found[sizeof MARK - 1] - '0' : 0;
}

static void prints_its_paper(void **state) {
    const char *path = *state;
    const int stem = (int)(strlen(path) - strlen(".in"));
    const int folder = (int)(strrchr(path, '/') - path);
    const int status =
        shell("cp -R '%.*s'/. . && microtty <'%s' >\"$SCRATCH/paper\"", folder, path, path).status;
    assert_string_equal(shell("diff '%.*s.out' \"$SCRATCH/paper\" 2>&1", stem, path).out, "");
    assert_int_equal(status, expected_status(file_text(path)));
}

int main(void) {
    return test_each_file((const char *[]){"transcripts/*.in", "transcripts/*/*.in", NULL},
                          prints_its_paper);
}
