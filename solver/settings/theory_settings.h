/* The keywords that choose a theory, its formulas and its parameters. */
#ifndef BONNET_THEORY_SETTINGS_H
#define BONNET_THEORY_SETTINGS_H

#include "solver/problems/problem.h"
#include "solver/settings/settings.h"

/* Sets a function from a formula or, for the coupling, from a name with its usual constant. */
Status theory_settings_function(const char *text, Function *function);

/* Starts a default problem with the theory, its formulas, its further parameters and, if it is
 * given, its strength. It reads no other keyword. */
Status theory_settings_read(Settings settings, Problem *problem);

/* Whether the text is a 0 for a formula whose default is 0, and so stands for no term. */
bool theory_settings_is_absent(const char *fallback, const char *text);

#endif
