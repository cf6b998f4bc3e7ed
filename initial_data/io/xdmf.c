#include "initial_data/io/xdmf.h"

#include "core/io/output.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

Status xdmf_name(const char *data_path, char *path, size_t size) {
    if (strchr(base_name(data_path), ':'))
        return FAIL(STATUS_BAD_INPUT, "XDMF cannot refer to %s, since its name has a colon",
                    data_path);
    const char *dot = strrchr(data_path, '.');
    const bool replaced = dot && (strcmp(dot, ".h5") == 0 || strcmp(dot, ".hdf5") == 0);
    const int stem = (int)(replaced ? (size_t)(dot - data_path) : strlen(data_path));
    if ((size_t)snprintf(path, size, "%.*s.xdmf", stem, data_path) >= size)
        return FAIL(STATUS_BAD_INPUT, "the output's name is too long");
    return STATUS_OK;
}

static void write_escaped(FILE *stream, const char *text) {
    for (const char *c = text; *c; c++)
        if (strchr("&<>", *c))
            (void)fprintf(stream, "&#%d;", *c);
        else
            (void)fputc(*c, stream);
}

static void write_triple(FILE *stream, double value) {
    (void)fprintf(stream,
                  "        <DataItem Dimensions=\"3\" NumberType=\"Float\" Precision=\"8\" "
                  "Format=\"XML\">%.17g %.17g %.17g</DataItem>\n",
                  value, value, value);
}

static void write_attribute(FILE *stream, const char *data_path, int n, const Variable *variable) {
    static const char *const types[] = {"Scalar", "Vector", "Tensor"};
    /* VTK takes a tensor only as one index. */
    static const char *const components[] = {"", " 3", " 9"};
    (void)fprintf(stream,
                  "      <Attribute Name=\"%s\" AttributeType=\"%s\" Center=\"Node\">\n"
                  "        <DataItem Dimensions=\"%d %d %d%s\" NumberType=\"Float\" "
                  "Precision=\"8\" Format=\"HDF\">",
                  variable->name, types[variable->rank], n, n, n, components[variable->rank]);
    write_escaped(stream, base_name(data_path));
    (void)fprintf(stream, ":/%s</DataItem>\n      </Attribute>\n", variable->name);
}

static void write_document(FILE *stream, const char *data_path, const Cube *cube) {
    const int n = cube->points;
    (void)fprintf(stream,
                  "<?xml version=\"1.0\"?>\n<Xdmf Version=\"2.0\">\n  <Domain>\n"
                  "    <Grid Name=\"slice\" GridType=\"Uniform\">\n"
                  "      <Topology TopologyType=\"3DCoRectMesh\" Dimensions=\"%d %d %d\"/>\n"
                  "      <Geometry GeometryType=\"ORIGIN_DXDYDZ\">\n",
                  n, n, n);
    write_triple(stream, cube_coordinate(cube, 0));
    write_triple(stream, cube->extent / n * 2);
    (void)fputs("      </Geometry>\n", stream);
    for (int k = 0; cube_variable(cube, k); k++)
        write_attribute(stream, data_path, n, cube_variable(cube, k));
    (void)fputs("    </Grid>\n  </Domain>\n</Xdmf>\n", stream);
}

Status xdmf_write(const char *path, const char *data_path, const Cube *cube) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return FAIL(STATUS_SYSTEM, "out of memory");
    write_document(stream, data_path, cube);
    const bool failed = ferror(stream);
    const Status status = fclose(stream) != 0 || failed ? FAIL(STATUS_SYSTEM, "out of memory")
                                                        : output_write(path, text, size);
    free(text);
    return status;
}
