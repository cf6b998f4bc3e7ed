/* A fixture for cmocka: a file that holds closed-form Kerr on a grid. */
#ifndef BONNET_TESTS_KERR_FILE_H
#define BONNET_TESTS_KERR_FILE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* At ρ_H = 1 this spin gives M = 2.5 and a = 1.5. */
#define KERR_FILE_SPIN 0.6

/* The state is the file's path. */
int kerr_file_make(void **path);
int kerr_file_remove(void **path);

#endif
