/* cmocka, with a comparison of doubles that shows both. */
#ifndef BONNET_TESTS_UNIT_H
#define BONNET_TESTS_UNIT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(found, expected, tolerance)                                                    \
    do {                                                                                           \
        const double found_value = (found), expected_value = (expected);                           \
        if (!(fabs(found_value - expected_value) <= (tolerance)))                                  \
            fail_msg("%s is %.17g, not %.17g", #found, found_value, expected_value);               \
    } while (0)

#define assert_ok(call) assert_int_equal(call, STATUS_OK)

#define UNIT_TEST(name) static void name(void **unused __attribute__((unused)))

#endif
