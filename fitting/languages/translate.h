/* Formulas in C, written out in an exported language. They keep to this much of C:
 *
 *   static const double NAME = VALUE;
 *   typedef struct { TYPE member, member; } Name;
 *   static inline TYPE name(TYPE a, TYPE b);         a function that the template gives
 *   static inline TYPE name(TYPE a, TYPE b) {
 *       (void)a;
 *       const TYPE name = VALUE;
 *       return VALUE;   or   return (Name){.member = VALUE, .member = VALUE};
 *   }
 *
 * A VALUE is arithmetic on numbers, names, members and calls, or `A < B ? VALUE : VALUE`. A
 * parameter may point to a structure. Integers divide as reals in the other languages. Comments are
 * in ASCII, and stand between statements. The one that opens the text is left out. */
#ifndef BONNET_TRANSLATE_H
#define BONNET_TRANSLATE_H

#include "fitting/languages/syntax.h"

/* C has no namespaces, so there `scope` joins each global name: "fit" gives bonnet_fit_name,
 * BonnetFitName and BONNET_FIT_NAME. */
Status translate(FILE *stream, Language language, const char *scope, const char *formulas);

#endif
