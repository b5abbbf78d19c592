// The exit statuses, from best to worst.
#ifndef BASE_STATUS_H
#define BASE_STATUS_H

typedef enum {
    STATUS_OK,
    STATUS_FAULT,   // the user's program has errors, or faulted
    STATUS_TROUBLE, // wrong usage, a bad piped answer, or a file that cannot be read or written
} Status;

static inline Status worse(Status a, Status b) {
    return a > b ? a : b;
}

#endif
