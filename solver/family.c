#include "solver/family.h"

#include "solver/regularity.h"

const char *const END_NAMES[] = {"reached", "singular", "turning-point", "extremal", "solver"};

/* M/ρ_H diverges at extremality. Beyond the first mass the limit can be extrapolated, and the walk
 * goes beyond the second only if it started there. */
static const double NEARLY_EXTREMAL_MASS = 30, LARGEST_MASS = 400;

/* The present hole's quantities, carried `length` further along the tangent. */
static End extrapolate(const Walk *walk, EndKind kind, double length, double share_uncertain) {
    const Bearing *bearing = &walk->station.bearing;
    End end = {.kind = kind, .error = share_uncertain * fabs(length * walk_slope(walk))};
    for (int i = 0; i < QUANTITIES; i++)
        end.at.value[i] = bearing->at.value[i] + length * bearing->rate.value[i];
    end.error += 1e-6 * fabs(walk_position(walk));
    return end;
}

/* The slope is linear across so short a step. */
static End turning_point(const Walk *walk) {
    const double slope = walk_slope(walk), before = walk->previous.rate.value[walk->station.quantity];
    const double back = -walk->last_length * slope / (slope - before);
    End end = extrapolate(walk, END_TURNING, back, 0.1);
    end.at.value[walk->station.quantity] -= back * slope / 2;
    return end;
}

/* Where the family would end if the walk went no further than this. */
static End foreseen_end(const Walk *walk) {
    const Bearing *bearing = &walk->station.bearing;
    const double now = bearing->regularity, before = walk->previous.regularity;
    if (now <= 0)
        return extrapolate(walk, END_SINGULAR, 0, 0);
    if (now < REGULARITY_NEAR_END && now < before) {
        /* The regularity's square is linear in the length, exactly so for static holes. */
        const double length = walk->last_length * now * now / (before * before - now * now);
        return extrapolate(walk, END_SINGULAR, length, station_is_static(&walk->station) ? 0.3 : 2);
    }
    const double inverse_mass = bearing->at.value[QUANTITY_INVERSE_MASS];
    const double rate = bearing->rate.value[QUANTITY_INVERSE_MASS];
    if (inverse_mass < 1 / NEARLY_EXTREMAL_MASS && rate < 0) {
        /* Everything that stays finite is linear in 1/M². */
        const End end = extrapolate(walk, END_EXTREMAL, -inverse_mass / (2 * rate), 1);
        if (end.error < 0.05 * fabs(walk_position(walk)))
            return end;
    }
    return extrapolate(walk, END_SOLVER, 0, 0);
}

static bool end_is_settled(const Walk *walk, const End *end, double target) {
    const double position = end->at.value[walk->station.quantity];
    if (fabs(target - position) < 3 * end->error || (target - position) * walk_slope(walk) < 0)
        return false;
    if (end->kind == END_EXTREMAL)
        return end->error < 1e-3 * fabs(position);
    return end->kind == END_SINGULAR && walk->station.bearing.regularity > 0 &&
           end->error < (station_is_static(&walk->station) ? 2e-5 : 2e-4) * fabs(position);
}

/* Once it heads away from the target, a family can still turn again, unless it is about to end or
 * has come back to Kerr. */
static bool cannot_return(const Walk *walk) {
    const Bearing *bearing = &walk->station.bearing;
    return bearing->regularity < REGULARITY_NEAR_END ||
           bearing->at.value[QUANTITY_CHARGE_M] * walk->previous.at.value[QUANTITY_CHARGE_M] < 0;
}

static void note_elliptic_limit(const Walk *walk, double *limit) {
    const double now = walk->station.bearing.regularity, before = walk->previous.regularity;
    const double earlier = walk->previous.at.value[walk->station.quantity];
    if (isnan(*limit) && now <= 0 && before > 0)
        *limit = earlier + (walk_position(walk) - earlier) * before / (before - now);
}

Status family_follow(Walk *walk, double target, Visitor visitor, End *end) {
    const Quantity steered = walk->station.quantity;
    const double towards = target > walk_position(walk) ? 1 : -1;
    const double least_inverse_mass =
        fmin(1 / LARGEST_MASS, walk->station.bearing.at.value[QUANTITY_INVERSE_MASS] / 2);
    /* A walk that sets out away from the target has its farthest point at the start. */
    End farthest = extrapolate(walk, towards * walk_slope(walk) < 0 ? END_TURNING : END_SOLVER, 0, 0);
    double elliptic_limit = NAN;
    for (bool going = true; going;) {
        const Status status = walk_on(walk, target);
        if (status == STATUS_SYSTEM)
            return status;
        if (status == STATUS_OK && visitor.visit)
            TRY(visitor.visit(visitor.context, &walk->station));
        note_elliptic_limit(walk, &elliptic_limit);
        const bool away = towards * walk_slope(walk) < 0;
        *end = walk->landed ? extrapolate(walk, END_REACHED, 0, 0)
                            : (away && walk->turned ? turning_point(walk) : foreseen_end(walk));
        if (end->kind == END_TURNING && (farthest.kind != END_TURNING ||
                                         towards * (end->at.value[steered] - farthest.at.value[steered]) > 0))
            farthest = *end;
        going = status == STATUS_OK && !walk->landed &&
                walk->station.bearing.at.value[QUANTITY_INVERSE_MASS] > least_inverse_mass &&
                !(away ? cannot_return(walk) : end_is_settled(walk, end, target));
    }
    /* If the solver gave up while heading for the target, nothing is known. */
    const bool gave_up = end->kind == END_SOLVER && towards * walk_slope(walk) > 0;
    if (!walk->landed && !gave_up && farthest.kind == END_TURNING &&
        towards * (farthest.at.value[steered] - end->at.value[steered]) >= 0)
        *end = farthest;
    end->heading = towards;
    end->elliptic_limit = elliptic_limit;
    return STATUS_OK;
}

/* F″/F′ is γ for the exponential coupling, whose second branch lengthens with it. */
static double coupling_curvature(const Station *station) {
    double F[COUPLING_DERIVATIVES];
    physics_coupling(&station->solver->system.theory->physics, 0, F);
    return F[1] != 0 ? fabs(F[2] / F[1]) : 0;
}

static Status look_ahead(Walk *walk, double horizon, bool *twin) {
    const double start = walk_position(walk);
    Status status = STATUS_OK;
    while (status == STATUS_OK && !walk->turned) {
        if (fabs(walk_position(walk) / start - 1) > horizon ||
            walk->station.bearing.regularity < 1.5 * REGULARITY_NEAR_END)
            return STATUS_OK;
        status = walk_on(walk, NAN);
    }
    End end = {.kind = END_SOLVER};
    if (status == STATUS_OK)
        status = family_follow(walk, start, (Visitor){0}, &end);
    *twin = end.kind == END_REACHED;
    return status == STATUS_SYSTEM ? status : STATUS_OK;
}

Status family_has_twin(const Station *station, bool *twin) {
    *twin = false;
    const double curvature = coupling_curvature(station);
    if (fabs(station_elasticity(station)) > 0.35 + 0.1 * curvature)
        return STATUS_OK;
    Solver *solver = NULL;
    TRY(solver_copy(station->solver, station->solver->system.state.series.grid, &solver));
    solver->observer = (Observer){0};
    Station copy;
    const Quantity steered = station->quantity;
    Status status = station_start(&copy, solver, steered,
                                  quantities_along(steered, station->bearing.rate.value[steered]));
    Walk walk = walk_from(copy);
    if (status == STATUS_OK)
        status = look_ahead(&walk, fmax(0.15, curvature / 10), twin);
    station_free(&walk.station);
    return status == STATUS_SYSTEM ? status : STATUS_OK;
}
