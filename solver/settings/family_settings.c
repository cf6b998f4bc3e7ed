#include "solver/settings/family_settings.h"

#include "solver/families/tuning.h"
#include "solver/settings/problem_settings.h"
#include "solver/settings/theory_settings.h"

Status family_problem_from_settings(Settings settings, Problem *problem) {
    TRY(problem_settings_check_keywords(settings, "points"));
    TRY(theory_settings_read(settings, problem));
    TRY(problem_settings_read_branch(settings, problem));
    TRY(settings_whole(settings, "points", 1, FAMILY_MOST_HOLES, &problem->points));
    problem->accuracy.tolerance = FAMILY_TOLERANCE;
    TRY(problem_settings_read(settings, problem));
    return problem_check_family(problem);
}

Status family_from_settings(Settings settings, Observer observer, Problem *problem,
                            FamilyTable *table) {
    table->limits = (Limits){0};
    TRY(family_problem_from_settings(settings, problem));
    return family_tabulate(problem, observer, table);
}
