#include "core/io/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

static Status cannot_write(const char *path) {
    return FAIL(STATUS_SYSTEM, "cannot write %s: %s", path, strerror(errno));
}

/* The file that a symbolic link stands for, so that the rename does not replace the link. */
static const char *destination(const char *path, char resolved[PATH_MAX]) {
    return realpath(path, resolved) ? resolved : path;
}

static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

static const char *folder_of(const char *path, char folder[PATH_MAX + 2]) {
    char resolved[PATH_MAX];
    const char *target = destination(path, resolved);
    (void)snprintf(folder, PATH_MAX + 2, "%.*s.", folder_length(target), target);
    return folder;
}

Status output_check(const char *path) {
    struct stat existing;
    if (stat(path, &existing) == 0 && !S_ISREG(existing.st_mode))
        return FAIL(STATUS_SYSTEM, "cannot write %s: it is %s", path,
                    S_ISDIR(existing.st_mode) ? "a folder" : "not a regular file");
    char folder[PATH_MAX + 2];
    return access(folder_of(path, folder), W_OK | X_OK) == 0 ? STATUS_OK : cannot_write(path);
}

/* Some file systems state no size. */
Status output_check_room(const char *path, double bytes) {
    char folder[PATH_MAX + 2];
    struct statvfs disk;
    if (statvfs(folder_of(path, folder), &disk) != 0 || disk.f_blocks == 0)
        return STATUS_OK;
    const double room = (double)disk.f_bavail * (double)disk.f_frsize;
    return bytes <= room
               ? STATUS_OK
               : FAIL(STATUS_SYSTEM, "cannot write %s: it needs %.3g GB, and %.3g GB are free",
                      path, bytes / 1e9, room / 1e9);
}

bool output_is_same_file(const char *path, const char *other) {
    struct stat a, b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* O_EXCL keeps apart the runs of different hosts, whose process ids may be equal. */
static int open_temporary(const char *target, char *name, size_t size) {
    for (int attempt = 0; attempt < 1000; attempt++) {
        (void)snprintf(name, size, "%.*s.bonnet-%ld-%d.part", folder_length(target), target,
                       (long)getpid(), attempt);
        const int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0 || errno != EEXIST)
            return file;
    }
    return -1;
}

Status output_write_with(const char *path, OutputWriter *write, void *context) {
    TRY(output_check(path));
    char resolved[PATH_MAX], temporary[PATH_MAX + 64];
    const char *target = destination(path, resolved);
    const int file = open_temporary(target, temporary, sizeof temporary);
    if (file < 0)
        return cannot_write(path);
    Status status = write(file, temporary, context);
    if (status == STATUS_OK && fsync(file) != 0 && errno != EINVAL && errno != ENOTSUP)
        status = cannot_write(path);
    if (close(file) != 0 && status == STATUS_OK)
        status = cannot_write(path);
    if (status == STATUS_OK && rename(temporary, target) != 0)
        status = cannot_write(path);
    if (status != STATUS_OK)
        (void)unlink(temporary);
    return status;
}

typedef struct {
    const char *path, *bytes;
    size_t size;
} Unwritten;

static Status write_bytes(int file, const char *temporary, void *context) {
    (void)temporary;
    for (Unwritten *left = context; left->size > 0;) {
        const ssize_t written = write(file, left->bytes, left->size);
        if (written < 0 && errno != EINTR)
            return cannot_write(left->path);
        if (written > 0) {
            left->bytes += written;
            left->size -= (size_t)written;
        }
    }
    return STATUS_OK;
}

Status output_write(const char *path, const void *bytes, size_t size) {
    return output_write_with(path, write_bytes, &(Unwritten){path, bytes, size});
}
