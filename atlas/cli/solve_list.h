/* The list of the solves that have been made. A line has a solve's name, its status, and its file
 * or the reason for none, with tabs between them. The status is ok, no-solution or failed. */
#ifndef BONNET_ATLAS_SOLVE_LIST_H
#define BONNET_ATLAS_SOLVE_LIST_H

#include "atlas/solves/solves.h"

#include <stdio.h>

/* Free the solves whatever the status. */
Status solve_list_read(Solves *solves, const char *path, const Request *request);

/* One to a line, as the list is to name them. */
void solve_list_print_wanted(const Solves *solves, FILE *stream);

#endif
