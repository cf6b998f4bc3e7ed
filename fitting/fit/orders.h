/* The search for one field's orders. */
#ifndef BONNET_ORDERS_H
#define BONNET_ORDERS_H

#include "fitting/fit/samples.h"

typedef struct {
    Samples fitted, checked;
    int most_radial; /* terms */
    double enough;   /* a weighted residual that ends the search */
} OrderSearch;

/* Sets the model's expansion and history for this field. */
Status orders_search(const OrderSearch *search, int field, Model *model, Arena *arena);

#endif
