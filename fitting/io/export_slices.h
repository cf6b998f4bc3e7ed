/* The C export's initial data. */
#ifndef BONNET_EXPORT_SLICES_H
#define BONNET_EXPORT_SLICES_H

#include "core/spacetime/hole.h"

/* Their source or, for a hole that has none, a comment with the reason. Free `*text` whatever the
 * status. */
Status export_slices(const Artifact *fit, char **text);

#endif
