/* What a bonnet_atlas is inside. Only the library may look. */
#ifndef BONNET_LIBRARY_ATLAS_H
#define BONNET_LIBRARY_ATLAS_H

#include "core/io/h5.h"
#include "library/description.h"
#include "library/result.h"

struct bonnet_atlas {
    Atlas model;
    H5Image file;
    bonnet_result *errors; /* the observables', then the modes', then the metric's */
    char description[DESCRIPTION_SIZE];
};

#endif
