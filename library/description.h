/* A hole, a family or an atlas in one line, with the keywords that would solve it. */
#ifndef BONNET_DESCRIPTION_H
#define BONNET_DESCRIPTION_H

#include "atlas/model/atlas.h"
#include "core/spacetime/hole.h"
#include "solver/families/family_table.h"

enum { DESCRIPTION_SIZE = 4096 };

void describe_hole(const Artifact *artifact, double mass, double spin, char text[DESCRIPTION_SIZE]);
void describe_family(const Physics *physics, const FamilyTable *table, char text[DESCRIPTION_SIZE]);
void describe_atlas(const Atlas *atlas, char text[DESCRIPTION_SIZE]);

#endif
