#include "shadow.h"

#include <math.h>

/* In pixels. The frame spans 16 M each way. */
enum { PER_MASS = 25, CENTRE_X = 260, CENTRE_Y = 220, HALF = 8 * PER_MASS, TICK = 4 };

static const char HOLE_STYLE[] = "fill='#1b2440' stroke='none'";
static const char KERR_STYLE[] =
    "fill='none' stroke='#e8590c' stroke-width='2' stroke-dasharray='7 5'";

static void draw_outline(FILE *svg, const double points[][2], int count, const char *style) {
    (void)fprintf(svg, "<polygon %s points='", style);
    for (int i = 0; i < count; i++)
        (void)fprintf(svg, "%.2f,%.2f ", CENTRE_X + PER_MASS * points[i][0],
                      CENTRE_Y - PER_MASS * points[i][1]);
    (void)fputs("'/>\n", svg);
}

static void draw_text(FILE *svg, int x, int y, const char *anchor, const char *text) {
    (void)fprintf(svg, "<text x='%d' y='%d' text-anchor='%s'>%s</text>\n", x, y, anchor, text);
}

static void draw_axes(FILE *svg) {
    const int left = CENTRE_X - HALF, bottom = CENTRE_Y + HALF;
    (void)fprintf(svg, "<path d='M%d %dh%dv%dH%dz' fill='none' stroke='black'/>\n", left, bottom,
                  2 * HALF, -2 * HALF, left);
    for (int value = -8; value <= 8; value += TICK) {
        const int x = CENTRE_X + PER_MASS * value, y = CENTRE_Y - PER_MASS * value;
        char label[16];
        (void)snprintf(label, sizeof label, "%d", value);
        (void)fprintf(svg, "<path d='M%d %dv5M%d %dh-5' stroke='black'/>\n", x, bottom, left, y);
        draw_text(svg, x, bottom + 20, "middle", label);
        draw_text(svg, left - 9, y + 5, "end", label);
    }
    draw_text(svg, CENTRE_X, bottom + 40, "middle", "x/M");
    draw_text(svg, left - 28, CENTRE_Y + 5, "end", "y/M");
}

static void draw_key(FILE *svg, int x, const char *style, const char *label) {
    const int y = CENTRE_Y - HALF + 14;
    (void)fprintf(svg, "<rect x='%d' y='%d' width='24' height='12' %s/>\n", x, y, style);
    draw_text(svg, x + 32, y + 11, "start", label);
}

bool write_picture(const char *path, const View *view, const Outlines *outlines) {
    FILE *svg = fopen(path, "w");
    if (!svg)
        return false;
    (void)fputs("<svg xmlns='http://www.w3.org/2000/svg' width='480' height='470' "
                "font-family='sans-serif' font-size='14'>\n"
                "<rect width='480' height='470' fill='white'/>\n",
                svg);
    draw_axes(svg);
    draw_outline(svg, outlines->hole, outlines->count, HOLE_STYLE);
    draw_key(svg, CENTRE_X - HALF + 14, HOLE_STYLE, "Shadow");
    if (!isnan(outlines->kerr[0][0])) {
        draw_outline(svg, outlines->kerr, outlines->count, KERR_STYLE);
        draw_key(svg, CENTRE_X - 60, KERR_STYLE, "Kerr at equal mass and spin");
    }
    char caption[96];
    (void)snprintf(caption, sizeof caption, "Spin %.4g, seen %.4g degrees from the axis",
                   round(1e4 * bonnet_spin(view->hole)) / 1e4 + 0.0,
                   view->inclination * 180 / acos(-1));
    draw_text(svg, CENTRE_X, CENTRE_Y + HALF - 14, "middle", caption);
    (void)fputs("</svg>\n", svg);
    const bool written = !ferror(svg);
    return fclose(svg) == 0 && written;
}
