/* A CSV table with a row for each number of a list: that number, results, and then their errors. */
#ifndef BONNET_TABLE_H
#define BONNET_TABLE_H

#include "core/base/arena.h"
#include "core/measure/error_bars.h"

/* Finite numbers with commas between them. `flag` opens an error. */
Status table_read_list(const char *flag, const char *text, double **values, size_t *count,
                       Arena *arena);

void table_print_header(const char *const *names, int columns);

/* An absent number leaves its cells empty. */
void table_print_row(const Measured *row, int columns);

#endif
