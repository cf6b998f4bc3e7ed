#include "observables/io/points_lines.h"

#include <errno.h>
#include <string.h>

enum { END = -1, BROKEN = -2, DOS_END_MARK = 0x1a };

/* A byte-order mark tells the encoding, and so do the zero bytes of a first ASCII character. */
static void detect_encoding(Lines *lines) {
    lines->start_size = fread(lines->start, 1, sizeof lines->start, lines->stream);
    const unsigned char *b = lines->start;
    const bool little_mark = b[0] == 0xff && b[1] == 0xfe, big_mark = b[0] == 0xfe && b[1] == 0xff;
    lines->big_endian = big_mark || !b[0];
    if (lines->start_size == 4 && ((!b[0] && !b[1]) || (!b[2] && !b[3])))
        lines->unit_size = 4;
    else if (lines->start_size >= 2 && (little_mark || big_mark || !b[0] || !b[1] || b[1] == 3))
        lines->unit_size = 2; /* 3 is the high byte of θ */
    else
        lines->unit_size = 1;
}

static int next_byte(Lines *lines) {
    return lines->start_used < lines->start_size ? lines->start[lines->start_used++]
                                                 : getc_unlocked(lines->stream);
}

static long long next_unit(Lines *lines) {
    long long unit = 0;
    for (int i = 0; i < lines->unit_size; i++) {
        const long long byte = next_byte(lines);
        if (byte == EOF)
            return i ? BROKEN : END;
        unit |= byte << 8 * (lines->big_endian ? lines->unit_size - 1 - i : i);
    }
    return unit;
}

/* Characters past the basic plane can only be part of a comment or a label, and become '?'. */
static char *put_utf8(char *to, long long code) {
    if (code > 0xffff || (code >= 0xd800 && code <= 0xdfff)) {
        *to++ = '?';
        return to;
    }
    if (code >= 0x800) {
        *to++ = (char)(0xe0 | code >> 12);
        *to++ = (char)(0x80 | (code >> 6 & 0x3f));
    } else {
        *to++ = (char)(0xc0 | code >> 6);
    }
    *to++ = (char)(0x80 | (code & 0x3f));
    return to;
}

static void make_plain(char *text) {
    static const struct {
        const char *typeset;
        char plain;
    } signs[] = {{u8"\ufeff", ' '}, {u8"\u200b", ' '},  {u8"\u00a0", ' '},  {u8"\u2009", ' '},
                 {u8"\u202f", ' '}, {u8"\u2212", '-'},  {u8"\u201c", '"'},  {u8"\u201d", '"'},
                 {u8"\u3000", ' '}, {u8"\u2018", '\''}, {u8"\u2019", '\''}, {NULL, 0}};
    char *to = text;
    for (const char *from = text; *from; to++) {
        size_t length = 1;
        char plain = *from;
        for (int i = 0; (unsigned char)*from >= 0x80 && signs[i].typeset; i++)
            if (strncmp(from, signs[i].typeset, strlen(signs[i].typeset)) == 0) {
                length = strlen(signs[i].typeset);
                plain = signs[i].plain;
            }
        *to = plain;
        from += length;
    }
    *to = '\0';
}

static bool is_text(long long unit) {
    return unit >= ' ' || unit == '\t' || unit == '\f' || unit == DOS_END_MARK;
}

Status lines_next(Lines *lines, bool *found) {
    if (!lines->unit_size)
        detect_encoding(lines);
    lines->number++;
    char *to = lines->text;
    long long unit = next_unit(lines);
    if (unit == '\n' && lines->after_return)
        unit = next_unit(lines);
    *found = unit != END;
    for (; unit != END && unit != '\n' && unit != '\r'; unit = next_unit(lines)) {
        if (!is_text(unit))
            return FAIL(STATUS_BAD_INPUT, "this is not text in UTF-8 or UTF-16");
        if (to - lines->text > LINE_SIZE - 4)
            return FAIL(STATUS_BAD_INPUT, "the line is longer than %d kB", LINE_SIZE / 1024);
        if (lines->unit_size > 1 && unit >= 0x80)
            to = put_utf8(to, unit);
        else
            *to++ = (char)(unit < ' ' && unit != '\t' ? ' ' : unit);
    }
    if (unit == END && ferror(lines->stream))
        return FAIL(errno == EISDIR ? STATUS_BAD_INPUT : STATUS_SYSTEM, "cannot read: %s",
                    strerror(errno));
    lines->after_return = unit == '\r';
    *to = '\0';
    make_plain(lines->text);
    return STATUS_OK;
}
