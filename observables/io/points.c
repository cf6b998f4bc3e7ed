#include "observables/io/points.h"

#include <string.h>

/* π as it is usually rounded. The fields are even about the axis, so they hold there too. */
static const double LARGEST_THETA = 3.1416;
static const int LONGEST_TITLE = 100; /* in lines */
static const Header NO_HEADER = {.count = COORDINATES, .column = {0, 1}};

static bool leads_with_point(Header header) {
    return header.column[COLUMN_X] < COORDINATES && header.column[COLUMN_THETA] < COORDINATES;
}

static Status check_width(Cells *cells, Header header) {
    const char *last = cells->cell[cells->count - 1];
    if (*last == '"' && !strchr(last + 1, '"'))
        return FAIL(STATUS_BAD_INPUT, "a quote is not closed: keep each row on one line");
    if (cells->filled > header.count)
        cells_close_gaps(cells);
    /* Notes may be left off the end of a row, if that cannot shift the point's columns. */
    const int least = leads_with_point(header) ? COORDINATES : header.count;
    if (cells->filled <= header.count && cells->count >= least)
        return STATUS_OK;
    const char *hint = "";
    if (cells->filled > header.count && cells->separator == ',')
        hint = ": use a decimal point, and a header to name any other columns";
    else if (cells->filled > header.count)
        hint = ": name any other columns in a header";
    return FAIL(STATUS_BAD_INPUT, "%d column%s where %s %d%s", cells->filled,
                cells->filled == 1 ? "" : "s",
                header.separator ? "the header has" : "x and theta make", header.count, hint);
}

static Status read_number(const char *name, const char *cell, double *value) {
    if (!*cell)
        return FAIL(STATUS_BAD_INPUT, "%s is missing", name);
    if (!cell_to_real(cell, value))
        return FAIL(STATUS_BAD_INPUT, "%s is '%.60s', which is not a finite number", name, cell);
    return STATUS_OK;
}

static Status read_row(Points *points, Header header, Point *point) {
    Cells *cells = &points->cells;
    TRY(check_width(cells, header));
    const char *x = cells->cell[header.column[COLUMN_X]];
    const char *theta = cells->cell[header.column[COLUMN_THETA]];
    TRY(read_number("x", x, &point->x));
    TRY(read_number("theta", theta, &point->theta));
    const char *comma = strchr(points->lines.text, ',');
    if (points->ambiguous_commas && cells->separator == ',' && !strchr(x, '.') &&
        !strchr(theta, '.') && comma[1] != ' ')
        return FAIL(STATUS_BAD_INPUT,
                    "'%.30s,%.30s' may be one number or two: separate all lines alike",
                    cells->cell[0], cells->cell[1]);
    if (point->x < 0)
        return FAIL(STATUS_BAD_INPUT, "x = %.60s is inside the horizon, which is at x = 0", x);
    if (point->x > 1)
        return FAIL(STATUS_BAD_INPUT, "x = %.60s is past infinity: x = 1 - rho_H/rho is at most 1",
                    x);
    if (point->theta < 0 || point->theta > LARGEST_THETA)
        return FAIL(STATUS_BAD_INPUT, "theta = %.60s is not between 0 and pi (it is in radians)",
                    theta);
    return STATUS_OK;
}

static Status adopt(Points *points, Header header) {
    if (header.repeats)
        return FAIL(STATUS_BAD_INPUT, "the header names x or theta twice");
    points->header = header;
    points->possible_header.count = 0;
    points->ambiguous_commas = header.separator != ',' && header.separator != ' ';
    points->faulty_line = 0;
    return STATUS_OK;
}

/* NumPy and gnuplot put the header in a comment, at times after "columns:". */
static void read_comment(Points *points, const char *comment) {
    if (points->started || (points->possible_header.count && !points->possible_in_comment))
        return;
    const char *colon = strrchr(comment, ':');
    const char *names = colon ? colon + 1 : comment + strspn(comment, "#%/!");
    if (!cells_split(&points->cells, names, 0))
        return;
    const Header header = header_from(&points->cells);
    if (header.count && !points->header.count) {
        points->possible_header = header;
        points->possible_in_comment = true;
    }
}

/* Keeps the complaint about a line that only a later header could show to be a title. */
static void hold_fault(Points *points) {
    if (points->faulty_line)
        return;
    points->faulty_line = points->lines.number;
    Point unused;
    const bool words = header_is_words(&points->cells);
    (void)read_row(points, NO_HEADER, &unused);
    (void)snprintf(points->fault, sizeof points->fault,
                   "'%.60s' is neither a point nor a header that names x and theta (%s%s)",
                   points->lines.text, words ? "" : status_message(),
                   words ? "if it is a title, start it with #" : "; start a title with #");
}

static Status raise_fault(Points *points) {
    points->lines.number = points->faulty_line;
    return FAIL(STATUS_BAD_INPUT, "%s", points->fault);
}

static Status settle_header(Points *points) {
    const Header possible = points->possible_header;
    if (possible.count && (possible.count == points->cells.filled || leads_with_point(possible))) {
        const long long faulty_line = points->possible_in_comment ? points->faulty_line : 0;
        TRY(adopt(points, possible));
        points->faulty_line = faulty_line;
    }
    if (points->faulty_line)
        return raise_fault(points);
    if (!points->header.count)
        points->header = NO_HEADER;
    points->started = true;
    return STATUS_OK;
}

/* Under a header there are no more titles, so any line there is meant as a row. */
static bool is_first_row(const Points *points) {
    if (points->header.count)
        return true;
    const Cells *cells = &points->cells;
    const Header possible = points->possible_header;
    int used = 0, numbers = 0;
    for (int i = 0; i < cells->filled; i++) {
        double value = 0;
        used += *cells->cell[i] != '\0';
        numbers += cell_to_real(cells->cell[i], &value);
    }
    if (possible.count && (!points->possible_in_comment || numbers >= COORDINATES))
        return cells->filled == possible.count || !header_is_title(cells);
    return numbers == COORDINATES && used == COORDINATES;
}

/* Sets `started` if this line is the first row. */
static Status read_preamble(Points *points) {
    Cells *cells = &points->cells;
    if (points->faulty_line && points->lines.number > points->faulty_line + LONGEST_TITLE)
        return raise_fault(points);
    const Header header = header_from(cells);
    if (header.count > COORDINATES && header.separator == ' ') {
        points->possible_header = header;
        points->possible_in_comment = false;
    } else if (header.count) {
        return adopt(points, header);
    } else if (is_first_row(points)) {
        return settle_header(points);
    } else if (!header_is_title(cells)) {
        hold_fault(points);
    }
    if (!points->title_line)
        points->title_line = points->lines.number;
    return STATUS_OK;
}

static Status read_line(Points *points, Point *point, bool *is_point) {
    const char *text = points->lines.text, *start = text + strspn(text, " \t");
    if (starts_comment(start) || *start == '%' || strncmp(start, "//", 2) == 0) {
        read_comment(points, start);
        return STATUS_OK;
    }
    /* Other columns can hold any text, so only the header's separator counts among them. */
    const Header *header = &points->header;
    Cells *cells = &points->cells;
    if (!cells_split(cells, text, (char)(header->count > COORDINATES ? header->separator : 0)))
        return FAIL(STATUS_BAD_INPUT, "more than %d columns", MAX_CELLS);
    if (!cells->filled)
        return STATUS_OK;
    if (!points->started)
        TRY(read_preamble(points));
    if (!points->started)
        return STATUS_OK;
    const Status status = read_row(points, *header, point);
    points->ambiguous_commas |= cells->separator != ',';
    *is_point = status == STATUS_OK;
    if (*is_point)
        return STATUS_OK;
    /* Lists that were joined end to end repeat their header. */
    const Header again = header_from(cells);
    return again.count == header->count ? adopt(points, again) : status;
}

static Status finish(Points *points) {
    if (points->faulty_line)
        return raise_fault(points);
    if (!points->title_line || points->header.count)
        return STATUS_OK;
    points->lines.number = points->title_line;
    return FAIL(STATUS_BAD_INPUT, "text with no points after it: give rows of x,theta");
}

static Status advance(Points *points, Point *point, bool *found) {
    for (*found = false; !*found;) {
        bool more = false;
        TRY(lines_next(&points->lines, &more));
        if (!more)
            return finish(points);
        TRY(read_line(points, point, found));
    }
    return STATUS_OK;
}

Status points_next(Points *points, Point *point, bool *found) {
    const Status status = advance(points, point, found);
    return status == STATUS_OK
               ? status
               : FAIL(status, "line %lld: %s", points->lines.number, status_message());
}
