#include "core/io/h5_fault.h"

#include <errno.h>
#include <fcntl.h>
#include <hdf5.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* No HDF5 file is shorter than its superblock. */
enum { LEAST_FILE_SIZE = 48, REASON_SIZE = 160 };

/* What HDF5's stack of errors says. Its codes are too coarse for some causes, so those go by the
 * words, which are the same from 1.10 to 2.0. */
typedef struct {
    bool no_memory, no_signature, truncated, marked_open, checksum, version, absent, link;
    int system_error;
    char innermost[REASON_SIZE];
} Reasons;

void h5_reject(H5File *file, const char *name, const char *fault) {
    if (file->status == STATUS_OK)
        file->status = FAIL(STATUS_BAD_INPUT, "%s: %s %s", file->path, name, fault);
}

static herr_t add_reason(unsigned depth, const H5E_error2_t *error, void *found) {
    Reasons *reasons = found;
    const char *words = error->desc ? error->desc : "", *number = strstr(words, "errno = ");
    if (depth == 0) {
        (void)snprintf(reasons->innermost, REASON_SIZE, "%s", words);
        reasons->no_memory = error->min_num == H5E_NOSPACE || error->min_num == H5E_CANTALLOC;
        reasons->absent = error->min_num == H5E_NOTFOUND;
    }
    if (number)
        reasons->system_error = (int)strtol(number + strlen("errno = "), NULL, 10);
    reasons->no_signature |= error->min_num == H5E_NOTHDF5;
    reasons->truncated |= error->min_num == H5E_TRUNCATED;
    reasons->marked_open |= strstr(words, "already open for write") != NULL;
    reasons->checksum |= strstr(words, "checksum") != NULL;
    reasons->version |= strstr(words, "version") != NULL;
    reasons->link |= strstr(words, "external") || strstr(words, "symbolic link");
    return 0;
}

static Reasons read_reasons(void) {
    Reasons reasons = {0};
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, add_reason, &reasons);
    return reasons;
}

/* `subject` is the file's path, or that and an entry's name. */
static Status common_cause(const Reasons *reasons, const char *subject) {
    if (reasons->no_memory)
        return FAIL(STATUS_SYSTEM, "%s cannot be read: out of memory", subject);
    if (reasons->system_error)
        return FAIL(STATUS_SYSTEM, "%s cannot be read: %s", subject,
                    strerror(reasons->system_error));
    if (reasons->checksum)
        return FAIL(STATUS_BAD_INPUT, "%s is damaged: it fails its checksum", subject);
    if (reasons->version)
        return FAIL(STATUS_BAD_INPUT,
                    "%s is in a layout too new for this HDF5 %d.%d, or is damaged: if h5py saved "
                    "it, leave out libver",
                    subject, H5_VERS_MAJOR, H5_VERS_MINOR);
    return FAIL(STATUS_BAD_INPUT, "%s is damaged: HDF5 says '%s'", subject, reasons->innermost);
}

/* A writer holds HDF5's lock, unless it has turned that off or runs on another machine. */
static bool is_locked(const char *path) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const bool locked = flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    (void)close(descriptor);
    return locked;
}

static Status why_not_open(const char *path) {
    const Reasons reasons = read_reasons();
    struct stat found;
    if (is_locked(path))
        return FAIL(STATUS_BAD_INPUT,
                    "%s is open for writing elsewhere, such as in a notebook: close it there, or "
                    "open it there in mode \"r\"",
                    path);
    if (reasons.marked_open)
        return FAIL(STATUS_BAD_INPUT,
                    "%s is marked as open for writing: close it in the program that has it. If "
                    "that has ended, or this is a copy, h5clear -s removes the mark",
                    path);
    if (stat(path, &found) == 0 && found.st_size < LEAST_FILE_SIZE)
        return FAIL(STATUS_BAD_INPUT, "%s has only %d bytes: it is truncated, or not an HDF5 file",
                    path, (int)found.st_size);
    if (reasons.truncated)
        return FAIL(STATUS_BAD_INPUT, "%s is truncated: its end is missing", path);
    if (reasons.no_signature && !reasons.system_error)
        return FAIL(STATUS_BAD_INPUT, "%s is not an HDF5 file", path);
    return common_cause(&reasons, path);
}

void h5_explain_open(H5File *file) {
    file->status = why_not_open(file->path);
}

static void explain(H5File *file, const char *name, const Reasons *reasons) {
    char subject[768];
    (void)snprintf(subject, sizeof subject, "%s: %s", file->path, name);
    if (file->status == STATUS_OK)
        file->status = common_cause(reasons, subject);
}

void h5_explain_entry(H5File *file, const char *name) {
    const Reasons reasons = read_reasons();
    if (reasons.link)
        h5_reject(file, name, "is a link whose target cannot be found");
    else if (reasons.absent)
        h5_reject(file, name, "is missing");
    else
        explain(file, name, &reasons);
}

static void reject_missing_filter(H5File *file, const char *name, hid_t creation) {
    const int count = H5Pget_nfilters(creation);
    for (int i = 0; i < count; i++) {
        char label[32] = "", fault[REASON_SIZE];
        const H5Z_filter_t filter =
            H5Pget_filter2(creation, (unsigned)i, NULL, NULL, NULL, sizeof label, label, NULL);
        if (filter < 0 || H5Zfilter_avail(filter) > 0)
            continue;
        (void)snprintf(fault, sizeof fault,
                       "needs the filter '%s' (number %d), which this HDF5 lacks: save it with "
                       "gzip, or with no compression",
                       label, (int)filter);
        h5_reject(file, name, fault);
    }
}

void h5_explain_values(H5File *file, const char *name, int64_t dataset) {
    const Reasons reasons = read_reasons();
    const hid_t creation = H5Dget_create_plist(dataset);
    reject_missing_filter(file, name, creation);
    if (H5Pget_external_count(creation) > 0)
        h5_reject(file, name, "keeps its values in another file, which cannot be read");
    H5Pclose(creation);
    explain(file, name, &reasons);
}
