/* Whether the linearised equations describe waves everywhere outside a hole.
 *
 * Where they do not, short wavelengths grow without bound and modes mean nothing. The complex path
 * would pass around such a region and still converge, so this is tested on the real line. */
#ifndef BONNET_RINGDOWN_HYPERBOLICITY_H
#define BONNET_RINGDOWN_HYPERBOLICITY_H

#include "ringdown/equations/background.h"

/* STATUS_FAILED if a characteristic speed is complex, or cannot be computed. The message says
 * which. */
Status hyperbolicity_check(const Background *background);

#endif
