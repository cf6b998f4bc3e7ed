#include "ringdown/kerr/label.h"

#include "core/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const MODE_TYPE_NAMES[] = {"polar", "axial", "scalar", NULL};

/* Reads ",number" with any blanks about it. NULL if that is not what follows. */
static const char *read_index(const char *text, int *index) {
    enum { MOST_DIGITS = 6 };
    if (!text || text[strspn(text, " ")] != ',')
        return NULL;
    text = strchr(text, ',') + 1;
    text += strspn(text, " ");
    const size_t sign = *text == '-' || *text == '+', digits = strspn(text + sign, "0123456789");
    if (digits == 0 || digits > MOST_DIGITS)
        return NULL;
    *index = (int)strtol(text, NULL, 10);
    return text + sign + digits;
}

Status label_parse(const char *text, Label *label) {
    const char *start = text + strspn(text, " ");
    const size_t length = strcspn(start, ", ");
    const char *end = read_index(start + length, &label->l);
    end = read_index(read_index(end, &label->m), &label->n);
    if (!end || end[strspn(end, " ")])
        return FAIL(STATUS_BAD_INPUT, "the mode '%.60s' is not family,l,m,n, as in polar,2,2,0",
                    text);
    char name[LABEL_TEXT_SIZE];
    (void)snprintf(name, sizeof name, "%.*s", (int)length, start);
    int type = 0;
    TRY(text_choose("a mode's family", name, MODE_TYPE_NAMES, &type));
    label->type = (ModeType)type;
    return label_check(*label);
}

Status label_check(Label label) {
    if ((unsigned)label.type >= MODE_TYPES)
        return FAIL(STATUS_BAD_INPUT, "a mode's family is polar, axial or scalar");
    const char *text = LABEL_TEXT(label, ',');
    const int least_l = label.type == MODE_SCALAR ? 0 : 2;
    if (label.l < least_l)
        return FAIL(STATUS_BAD_INPUT, "there is no mode %s: %s modes begin at l = %d", text,
                    MODE_TYPE_NAMES[label.type], least_l);
    if (label.m > label.l || label.m < -label.l)
        return FAIL(STATUS_BAD_INPUT, "there is no mode %s: m lies between -l and l", text);
    if (label.n < 0)
        return FAIL(STATUS_BAD_INPUT, "there is no mode %s: overtones count from n = 0", text);
    if (label.l > LABEL_MOST_L || label.n > LABEL_MOST_N)
        return FAIL(STATUS_BAD_INPUT, "the mode %s is beyond the limits, l = %d and n = %d", text,
                    LABEL_MOST_L, LABEL_MOST_N);
    return STATUS_OK;
}

const char *label_text(Label label, char separator, char text[LABEL_TEXT_SIZE]) {
    (void)snprintf(text, LABEL_TEXT_SIZE, "%s%c%d%c%d%c%d", MODE_TYPE_NAMES[label.type], separator,
                   label.l, separator, label.m, separator, label.n);
    return text;
}

int label_parity(Label label) {
    return (label.l + label.m + (label.type == MODE_AXIAL)) % 2 ? -1 : 1;
}
