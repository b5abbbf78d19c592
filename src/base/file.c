#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/diagnostics.h"
#include "base/memory.h"
#include "base/text.h"

const char *stream_read(FILE *stream, Buffer *bytes) {
    char block[BUFSIZ];
    size_t total = 0;
    for (size_t size; (size = fread(block, 1, sizeof block, stream)) > 0;) {
        total += size;
        if (total > FILE_LIMIT)
            return FILE_TOO_LARGE;
        buffer_add(bytes, block, size);
    }
    return ferror(stream) ? strerror(errno) : NULL;
}

const char *file_read(const char *path, Buffer *bytes) {
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return strerror(errno);
    const char *cause = stream_read(stream, bytes);
    fclose(stream);
    return cause;
}

const char *file_read_text(const char *path, Buffer *text) {
    Buffer bytes = {0};
    const char *cause = file_read(path, &bytes);
    if (!cause)
        cause = text_decode(buffer_span(&bytes), text);
    buffer_free(&bytes);
    return cause;
}

char *mt_read_text(const char *path, const mt_reporter *reporter) {
    Buffer text = {0};
    const char *cause = file_read_text(path, &text);
    if (!cause)
        return buffer_take(&text);
    report_error(&(Diagnostics){.reporter = reporter}, (Place){.file = path}, "cannot read: %s",
                 cause);
    buffer_free(&text);
    return NULL;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool is_directory(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           same_inode(&first, &second);
}

// Of several matches the first in ASCII order is taken, so that every machine takes the same.
static void match_last_name(const char *path, char *name) {
    char *folder = span_copy(span_between(path, name));
    DIR *directory = opendir(*folder ? folder : ".");
    free(folder);
    if (!directory)
        return;
    bool found = false;
    for (const struct dirent *entry; (entry = readdir(directory));)
        if (span_is(span_of(name), entry->d_name) && (!found || strcmp(entry->d_name, name) < 0)) {
            memcpy(name, entry->d_name, strlen(name));
            found = true;
        }
    closedir(directory);
}

void file_match_case(char *path) {
    for (char *name = path; *name; name += *name == '/') {
        char *end = name + strcspn(name, "/");
        const char separator = *end;
        *end = '\0';
        if (*name && !file_exists(path))
            match_last_name(path, name);
        *end = separator;
        name = end;
    }
}

static bool is_replaceable(const struct stat *file) {
    struct stat output;
    return S_ISREG(file->st_mode) &&
           !(fstat(STDOUT_FILENO, &output) == 0 && same_inode(file, &output));
}

// The draft lies beside the file, since a rename is atomic only within one file system.
static int create_draft(Replacement *replacement) {
    const char *slash = strrchr(replacement->path, '/');
    const int folder_length = slash ? (int)(slash + 1 - replacement->path) : 0;
    for (unsigned attempt = 0;; attempt++) {
        Buffer name = {0};
        buffer_printf(&name, "%.*s.microtty-%ld-%u", folder_length, replacement->path,
                      (long)getpid(), attempt);
        const int descriptor = open(name.bytes, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (descriptor >= 0) {
            replacement->draft = buffer_take(&name);
            return descriptor;
        }
        const int cause = errno;
        buffer_free(&name);
        errno = cause;
        if (cause != EEXIST)
            return -1;
    }
}

static int open_target(Replacement *replacement, const char *path) {
    struct stat old;
    if (stat(path, &old) != 0) {
        if (errno != ENOENT)
            return -1;
        replacement->path = copy_string(path);
        return create_draft(replacement);
    }
    if (!is_replaceable(&old))
        return open(path, O_WRONLY | O_APPEND);
    if (access(path, W_OK) != 0)
        return -1;
    replacement->path = realpath(path, NULL); // a symbolic link stays a link
    const int descriptor = replacement->path ? create_draft(replacement) : -1;
    if (descriptor >= 0)
        fchmod(descriptor, old.st_mode & 0777);
    return descriptor;
}

const char *replacement_open(Replacement *replacement, const char *path) {
    *replacement = (Replacement){0};
    const int descriptor = open_target(replacement, path);
    replacement->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (replacement->stream)
        return NULL;
    const char *cause = strerror(errno);
    replacement_discard(replacement);
    return cause;
}

const char *replacement_commit(Replacement *replacement) {
    FILE *stream = replacement->stream;
    bool done = fflush(stream) == 0 && !ferror(stream);
    if (done && replacement->draft)
        done = fsync(fileno(stream)) == 0 && rename(replacement->draft, replacement->path) == 0;
    const char *cause = done ? NULL : strerror(errno);
    if (done) {
        free(replacement->draft);
        replacement->draft = NULL;
    }
    replacement_discard(replacement);
    return cause;
}

void replacement_discard(Replacement *replacement) {
    if (replacement->stream)
        fclose(replacement->stream);
    if (replacement->draft)
        unlink(replacement->draft);
    free(replacement->draft);
    free(replacement->path);
    *replacement = (Replacement){0};
}

const char *file_write(const char *path, Span bytes) {
    Replacement replacement;
    const char *cause = replacement_open(&replacement, path);
    if (!replacement.stream)
        return cause;
    if (bytes.length)
        fwrite(bytes.start, 1, bytes.length, replacement.stream);
    return replacement_commit(&replacement);
}

const char *file_try_write(const char *path) {
    Replacement trial;
    const char *cause = replacement_open(&trial, path);
    replacement_discard(&trial);
    return cause;
}
