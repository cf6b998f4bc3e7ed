#ifndef BONNET_VERSION_H
#define BONNET_VERSION_H

#define BONNET_VERSION "1.2.0"

/* Raise it only together with a reader for every earlier version: see docs/format.md. */
enum { FORMAT_VERSION = 1 };

#endif
