/* From keywords to a family. They are those of a hole, whose strength may be left out, and
 * `points`. */
#ifndef BONNET_FAMILY_SETTINGS_H
#define BONNET_FAMILY_SETTINGS_H

#include "solver/families/family_table.h"
#include "solver/settings/settings.h"

/* The whole problem for family_tabulate. It refuses any other keyword. */
Status family_problem_from_settings(Settings settings, Problem *problem);

/* That problem, and its table. */
Status family_from_settings(Settings settings, Observer observer, Problem *problem,
                            FamilyTable *table);

#endif
