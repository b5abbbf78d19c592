#include "support/shell.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

// It holds the folder that the test works in, and beside that, the files that catch output.
static char scratch[256];

static void put_program_on_path(void) {
    static bool is_done;
    Buffer path = {0};
    buffer_printf(&path, "%s:%s", BUILD_DIR, getenv("PATH"));
    if (!is_done)
        setenv("PATH", buffer_string(&path), 1);
    is_done = true;
    buffer_free(&path);
}

int enter_scratch(void **state) {
    (void)state;
    const char *temporary = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/microtty-test-XXXXXX", temporary ? temporary : "/tmp");
    put_program_on_path();
    unsetenv("SOURCE_DATE_EPOCH");
    setenv("ASAN_OPTIONS", "exitcode=99", 1); // the default, 1, would pass for a user's fault
    setenv("UBSAN_OPTIONS", "exitcode=99", 1);
    return !mkdtemp(scratch) || setenv("SCRATCH", scratch, 1) || chdir(scratch) ||
           system("mkdir work") || chdir("work");
}

int leave_scratch(void **state) {
    (void)state;
    return chdir("/") || system("rm -rf \"$SCRATCH\"");
}

static const char *caught(Buffer *text, const char *name) {
    char path[sizeof scratch + 8];
    snprintf(path, sizeof path, "%s/%s", scratch, name);
    buffer_truncate(text, 0);
    assert_null(file_read(path, text));
    return buffer_string(text);
}

Result shell(const char *format, ...) {
    static Buffer out;
    static Buffer err;
    Buffer command = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_add_string(&command, "exec </dev/null >\"$SCRATCH/out\" 2>\"$SCRATCH/err\"\n");
    buffer_vprintf(&command, format, arguments);
    va_end(arguments);
    const int status = system(buffer_string(&command));
    buffer_free(&command);
    return (Result){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                    caught(&out, "out"), caught(&err, "err")};
}

Result teletype(const char *answers) {
    char path[sizeof scratch + 8];
    snprintf(path, sizeof path, "%s/answers", scratch);
    put_file(path, answers);
    return shell("cat \"$SCRATCH/answers\" | microtty");
}

void put_file(const char *path, const char *text) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

const char *file_text(const char *path) {
    static Buffer text;
    buffer_truncate(&text, 0);
    assert_null(file_read(path, &text));
    return buffer_string(&text);
}
