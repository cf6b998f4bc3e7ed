/* An atlas's observables and modes as source code, from the templates in fitting/templates. */
#ifndef BONNET_EXPORT_ATLAS_H
#define BONNET_EXPORT_ATLAS_H

#include "atlas/model/atlas.h"

/* `language` is python, jax or c. `sha256` is the digest of the atlas's file, and `own_source` that
 * of the exporter's source. Free `*text` whatever the status. */
Status export_atlas(const Atlas *atlas, const char *language, const char *sha256,
                    const char *own_source, char **text);

#endif
