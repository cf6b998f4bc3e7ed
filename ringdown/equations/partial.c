#include "ringdown/equations/partial.h"

static void add_scaled(Complex *restrict sum, Complex factor, const Complex *restrict term) {
    if (factor == 0)
        return;
    for (int k = 0; k < COMPONENTS; k++)
        sum[k] += factor * term[k];
}

typedef struct {
    int row, column;
    Complex value;
} Entry;

/* How a connection mixes the components, as a list of the entries that are not zero. */
typedef struct {
    int count;
    Entry entry[COMPONENTS * COMPONENTS];
} Mixing;

/* ∇_k u = e_k u + along[k] u, and slope[c][k] is the derivative of along[k] along e_c. */
typedef struct {
    Mixing along[4], slope[4][4];
} Connection;

static void add_turn(Complex gamma, int e, int a, Complex matrix[COMPONENTS][COMPONENTS]) {
    for (int row = 0; row < COMPONENTS; row++)
        for (int b = 0; b < 4; b++) {
            if (COMPONENT[row].tensor[a][b] == 0)
                continue;
            const Complex factor = -2 * eta(e) * gamma * COMPONENT[row].tensor[a][b];
            for (int column = 0; column < COMPONENTS; column++)
                matrix[row][column] += factor * COMPONENT[column].tensor[e][b];
        }
}

static void set_mixing(const Complex gamma[4][4][4], int k, Mixing *mixing) {
    Complex matrix[COMPONENTS][COMPONENTS] = {0};
    for (int e = 0; e < 4; e++)
        for (int a = 0; a < 4; a++)
            if (gamma[e][a][k] != 0)
                add_turn(gamma[e][a][k], e, a, matrix);
    mixing->count = 0;
    for (int row = 0; row < COMPONENTS; row++)
        for (int column = 0; column < COMPONENTS; column++)
            if (matrix[row][column] != 0)
                mixing->entry[mixing->count++] = (Entry){row, column, matrix[row][column]};
}

static void add_mixed(Complex *restrict sum, const Complex *restrict slot, const Mixing *mixing) {
    for (int i = 0; i < mixing->count; i++)
        sum[mixing->entry[i].column] += slot[mixing->entry[i].row] * mixing->entry[i].value;
}

/* The gauge condition has no second derivatives, and the scalar's equation often few. */
static bool is_zero(const Complex slot[COMPONENTS]) {
    for (int k = 0; k < COMPONENTS; k++)
        if (slot[k] != 0)
            return false;
    return true;
}

/* Afterwards the derivatives are those of the components along the frame's vectors. */
static void expand_connection(const Frame *frame, const Connection *connection, Form *form) {
    for (int c = 0; c < 4; c++)
        for (int d = 0; d < 4; d++) {
            if (is_zero(form->second[c][d]))
                continue;
            add_mixed(form->first[d], form->second[c][d], &connection->along[c]);
            for (int e = 0; e < 4; e++)
                add_scaled(form->first[e], -eta(e) * frame->connection[e][d][c],
                           form->second[c][d]);
        }
    for (int d = 0; d < 4; d++)
        add_mixed(form->value, form->first[d], &connection->along[d]);
    for (int c = 0; c < 4; c++)
        for (int d = 0; d < 4; d++) {
            if (is_zero(form->second[c][d]))
                continue;
            add_mixed(form->first[c], form->second[c][d], &connection->along[d]);
            add_mixed(form->value, form->second[c][d], &connection->slope[c][d]);
        }
}

static void add_second(const Frame *frame, int c, int d, const Complex slot[COMPONENTS],
                       Form *sum) {
    for (int mu = 0; mu < 4; mu++) {
        add_scaled(sum->first[mu], frame->d_vector[c][d][mu], slot);
        for (int nu = 0; nu < 4 && frame->vector[c][mu] != 0; nu++)
            add_scaled(sum->second[mu][nu], frame->vector[c][mu] * frame->vector[d][nu], slot);
    }
}

static void expand_vectors(const Frame *frame, Form *form) {
    Form sum = {0};
    add_scaled(sum.value, 1, form->value);
    for (int c = 0; c < 4; c++)
        for (int d = 0; d < 4; d++) {
            add_scaled(sum.first[d], frame->vector[c][d], form->first[c]);
            if (!is_zero(form->second[c][d]))
                add_second(frame, c, d, form->second[c][d], &sum);
        }
    *form = sum;
}

void partial_rows(const Frame *frame, int count, Form *rows) {
    Connection connection;
    for (int k = 0; k < 4; k++) {
        set_mixing(frame->connection, k, &connection.along[k]);
        for (int c = 0; c < 4; c++)
            set_mixing(frame->d_connection[c], k, &connection.slope[c][k]);
    }
    for (int row = 0; row < count; row++) {
        expand_connection(frame, &connection, &rows[row]);
        expand_vectors(frame, &rows[row]);
    }
}
