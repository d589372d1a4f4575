/* Preloaded, it makes every file system like those of some clusters: no locks, and no sync of a folder. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/stat.h>

static int refuse(int reason) {
    errno = reason;
    return -1;
}

int fsync(int descriptor) {
    struct stat status;
    int (*real)(int) = dlsym(RTLD_NEXT, "fsync");
    return fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode) ? refuse(EINVAL) : real(descriptor);
}

int fcntl(int descriptor, int command, ...) {
    va_list rest;
    va_start(rest, command);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    int (*real)(int, int, ...) = dlsym(RTLD_NEXT, "fcntl");
    return command == F_SETLK || command == F_SETLKW ? refuse(ENOLCK) : real(descriptor, command, argument);
}

int fcntl64(int descriptor, int command, ...) __attribute__((alias("fcntl")));
