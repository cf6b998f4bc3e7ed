/* The XDMF file that describes a cube's HDF5 file to ParaView and VisIt. */
#ifndef BONNET_XDMF_H
#define BONNET_XDMF_H

#include "initial_data/io/grid_file.h"

/* `data_path` with .xdmf in place of any .h5 or .hdf5. It refuses a name that XDMF cannot hold. */
Status xdmf_name(const char *data_path, char *path, size_t size);

Status xdmf_write(const char *path, const char *data_path, const Cube *cube);

#endif
