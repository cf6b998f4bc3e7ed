/* From keywords to a problem. */
#ifndef BONNET_PROBLEM_SETTINGS_H
#define BONNET_PROBLEM_SETTINGS_H

#include "solver/problems/problem.h"
#include "solver/settings/settings.h"

/* STATUS_BAD_INPUT for a keyword that is neither a hole's nor `extra`. */
Status problem_settings_check_keywords(Settings settings, const char *extra);

/* Sets which branch is meant, once the theory is set. */
Status problem_settings_read_branch(Settings settings, Problem *problem);

/* Sets the rotation and the accuracy, and checks the problem. */
Status problem_settings_read(Settings settings, Problem *problem);

/* The whole problem for solve_hole, but for `start`, which the caller opens. It refuses any other
 * keyword. */
Status problem_from_settings(Settings settings, Problem *problem);

#endif
