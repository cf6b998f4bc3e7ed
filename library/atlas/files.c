/* Saving an atlas, as its own file or as source code. */
#include "core/io/output.h"
#include "core/io/provenance.h"
#include "fitting/io/export_atlas.h"
#include "library/atlas/atlas.h"
#include "library/host/host.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const bonnet_atlas *atlas;
    const char *path, *language;
} Saving;

static Status save(void *context) {
    const Saving *saving = context;
    return output_write(saving->path, saving->atlas->file.bytes, saving->atlas->file.size);
}

int bonnet_atlas_save(const bonnet_atlas *atlas, const char *path) {
    if (!atlas || !path || !*path)
        return FAIL(STATUS_BAD_INPUT, "it needs an atlas and a file name");
    return host_call(save, &(Saving){atlas, path, NULL});
}

static Status export(void *context) {
    const Saving *saving = context;
    const bonnet_atlas *atlas = saving->atlas;
    char sha256[SHA256_TEXT_SIZE], *text = NULL;
    bytes_sha256(atlas->file.bytes, atlas->file.size, sha256);
    Status status = export_atlas(&atlas->model, saving->language, sha256, SOURCE_DIGEST, &text);
    if (status == STATUS_OK)
        status = output_write(saving->path, text, strlen(text));
    free(text);
    return status;
}

int bonnet_atlas_export(const bonnet_atlas *atlas, const char *language, const char *path) {
    if (!atlas || !language || !path || !*path)
        return FAIL(STATUS_BAD_INPUT, "it needs an atlas, a language and a file name");
    return host_call(export, &(Saving){atlas, path, language});
}
