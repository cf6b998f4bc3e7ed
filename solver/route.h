/* From a request to its hole, roughly resolved: which families lead there from Kerr. */
#ifndef BONNET_ROUTE_H
#define BONNET_ROUTE_H

#include "solver/run.h"
#include "solver/station.h"

/* The station's solver then has the request's two conditions. Call station_free whatever the
 * status. */
Status route_to_hole(Run *run, Station *station);

/* Turns at the station: holds `strength` from here on, and steers `rotation` away from zero. */
Status route_turn(Station *station, Input strength, Quantity rotation);

#endif
