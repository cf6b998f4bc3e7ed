/* The group /iterations. */
#ifndef BONNET_KERR_RECOVERY_FILE_H
#define BONNET_KERR_RECOVERY_FILE_H

#include "core/io/h5.h"
#include "solver/kerr/kerr_recovery.h"

void kerr_recovery_write(H5File *file, const KerrRecovery *recovery, double kerr_spin,
                         Arena *arena);

#endif
