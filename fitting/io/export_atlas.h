/* An atlas's observables and modes as source code, from the templates in fitting/templates. */
#ifndef BONNET_EXPORT_ATLAS_H
#define BONNET_EXPORT_ATLAS_H

#include "fitting/languages/syntax.h"

/* `own_source` is the digest of this program's source. */
Status export_atlas(const char *input, Language language, const char *own_source,
                    const char *output);

#endif
