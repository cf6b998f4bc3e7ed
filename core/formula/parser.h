/* From text to steps, by recursive descent with Python's precedence:
 *
 *     sum     = product {(+ | -) product}
 *     product = signed {(* | /) signed}
 *     signed  = (+ | -) signed | atom [** signed]
 *     atom    = psi | number | [function] ( sum )                                   */
#ifndef BONNET_PARSER_H
#define BONNET_PARSER_H

#include "core/formula/formula.h"
#include "core/formula/tokens.h"

/* Fills the steps and the tidy text of a formula that has none yet. */
Status parser_read(Source source, Formula *formula);

#endif
