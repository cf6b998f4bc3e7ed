/* A black hole's shadow, as a distant observer sees it. The screen's x points right and its y up,
 * along the projected axis. Both are impact parameters in units of M. */
#ifndef SHADOW_H
#define SHADOW_H

#include <bonnet.h>
#include <stdbool.h>
#include <stdio.h>

enum { MOST_POINTS = 3600 };

typedef struct {
    const bonnet_hole *hole;
    double inclination; /* from the axis, in radians */
} View;

typedef enum { ESCAPES, FALLS_IN, LOST } Fate;

/* Follows back the light that reaches the screen at (x, y), through the hole's metric. */
Fate traced_fate(const View *view, double x, double y);

/* The same in closed form, for Kerr at the hole's mass and spin. */
Fate kerr_fate(const View *view, double x, double y);

/* Closed curves of `count` points each. Kerr's is NaN above spin 1. */
typedef struct {
    int count;
    double hole[MOST_POINTS][2], kerr[MOST_POINTS][2];
} Outlines;

bool write_picture(const char *path, const View *view, const Outlines *outlines);

#endif
