/* The tuning constants of a family's table. */
#ifndef BONNET_FAMILIES_TUNING_H
#define BONNET_FAMILIES_TUNING_H

/* A table is for pictures, so its steps are short and its default tolerance is loose. */
static const double FAMILY_LONGEST_STEP = 0.04, FAMILY_TOLERANCE = 1e-5;
/* Steps crowd together near the end, where most add nothing. Holes are kept this far apart in spin,
 * or this share apart in strength. */
static const double FAMILY_SPIN_SPACING = 0.002, FAMILY_STRENGTH_SPACING = 0.05;

#endif
