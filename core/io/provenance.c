#include "core/io/provenance.h"

#include "core/base/version.h"

#include <errno.h>
#include <gsl/gsl_version.h>
#include <hdf5.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <stdio.h>
#include <string.h>

static void finish_sha256(struct sha256_ctx *context, char text[SHA256_TEXT_SIZE]) {
    uint8_t digest[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(context, digest);
#else
    sha256_digest(context, sizeof digest, digest);
#endif
    base16_encode_update(text, sizeof digest, digest);
    text[SHA256_TEXT_SIZE - 1] = '\0';
}

void bytes_sha256(const void *bytes, size_t size, char text[SHA256_TEXT_SIZE]) {
    struct sha256_ctx context;
    sha256_init(&context);
    sha256_update(&context, size, bytes);
    finish_sha256(&context, text);
}

Status file_sha256(const char *path, char text[SHA256_TEXT_SIZE]) {
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    struct sha256_ctx context;
    sha256_init(&context);
    uint8_t block[1 << 14];
    size_t count = sizeof block;
    while (count == sizeof block) {
        count = fread(block, 1, sizeof block, stream);
        sha256_update(&context, count, block);
    }
    const bool failed = ferror(stream);
    (void)fclose(stream);
    if (failed)
        return FAIL(STATUS_SYSTEM, "cannot read %s to its end", path);
    finish_sha256(&context, text);
    return STATUS_OK;
}

static void write_conventions(H5File *file) {
    h5_put_text(file, "conventions/metric",
                "ds^2 = -f dt^2 + (m/f)(drho^2 + rho^2 dtheta^2)"
                " + (l/f) rho^2 sin^2(theta) (dphi - (omega/rho) dt)^2");
    h5_put_text(file, "conventions/coordinates",
                "x = 1 - rho_H/rho; theta = 0 on the axis and pi/2 on the equator");
    h5_put_text(file, "conventions/units",
                "G = c = 1 and rho_H = 1, unless a group's attribute 'units' is 'mass'");
}

void provenance_write(H5File *file, const char *program, const char *source_digest,
                      const char *input) {
    write_conventions(file);
    h5_put_text(file, "provenance/program", program);
    h5_put_text(file, "provenance/version", BONNET_VERSION);
    h5_put_text(file, "provenance/source_digest", source_digest);
    char text[SHA256_TEXT_SIZE] = "";
    if (input && file->status == STATUS_OK) {
        file->status = file_sha256(input, text);
        h5_put_text(file, "provenance/input_sha256", text);
    }
    unsigned major = 0, minor = 0, release = 0;
    H5get_libversion(&major, &minor, &release);
    (void)snprintf(text, sizeof text, "%u.%u.%u", major, minor, release);
    h5_put_text(file, "provenance/hdf5_version", text);
    h5_put_text(file, "provenance/gsl_version", gsl_version);
    h5_put_text(file, "provenance/compiler_version", __VERSION__);
}
