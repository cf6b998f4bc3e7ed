#include "fitting/languages/dialects.h"

#include <string.h>

static const Dialect PYTHON = {
    .form =
        {
            [FORM_CONSTANT] = "$v1 = $v2\n\n",
            [FORM_TYPE] = "$v3 = namedtuple(\"$t3\", \"$t2\")\n\n",
            [FORM_DECLARATION] = "",
            [FORM_FUNCTION] = "def $f2($p3):\n$s4\n\n",
            [FORM_UNUSED] = "",
            [FORM_LOCAL] = "    $v2 = $v3\n",
            [FORM_RETURN_STRUCT] = "    return $v1(\n$m2,\n    )\n",
            [FORM_RETURN] = "    return $v1\n",
            [FORM_COMMENT] = "# $t1\n",
            [FORM_PARAMETER] = "$v2",
            [FORM_SET_MEMBER] = "        $t1=$v2",
            [FORM_GET_MEMBER] = ".$t1",
            [FORM_ADDRESS] = "",
            [FORM_CHOICE] = "_where($v1, lambda: $v2, lambda: $v3)",
            [FORM_CALL] = "$f1($v2)",
        },
    .between_members = ",\n",
    .exponent = "e",
    .global_prefix = "_",
};

/* C++ has no compound literals, so a structure is filled member by member. */
static const Dialect C = {
    .form =
        {
            [FORM_CONSTANT] = "static const double $v1 = $v2;\n\n",
            [FORM_TYPE] = "typedef struct {\n    $v1 $t2;\n} $v3;\n\n",
            [FORM_DECLARATION] = "static inline $v1 $f2($p3);\n\n",
            [FORM_FUNCTION] = "static inline $v1 $f2($p3) {\n$s4}\n\n",
            [FORM_UNUSED] = "    (void)$v1;\n",
            [FORM_LOCAL] = "    const $v1 $v2 = $v3;\n",
            [FORM_RETURN_STRUCT] = "    $v1 result;\n$m2;\n    return result;\n",
            [FORM_RETURN] = "    return $v1;\n",
            [FORM_COMMENT] = "// $t1\n",
            [FORM_PARAMETER] = "$v1",
            [FORM_SET_MEMBER] = "    result.$t1 = $v2",
            [FORM_GET_MEMBER] = "$t2$t1",
            [FORM_ADDRESS] = "&",
            [FORM_CHOICE] = "$v1 ? $v2 : $v3",
            [FORM_CALL] = "$f1($v2)",
        },
    .between_members = ";\n",
    .exponent = "e",
    .free_form = true,
};

/* A condition on symbols counts as false. */
static const Dialect MATHEMATICA = {
    .form =
        {
            [FORM_CONSTANT] = "$v1 = $v2;\n\n",
            [FORM_TYPE] = "(* $t3 is an association of $t2. *)\n\n",
            [FORM_DECLARATION] = "",
            [FORM_FUNCTION] = "$f2[$p3] := Module[{$l4},\n$s4];\n\n",
            [FORM_UNUSED] = "",
            [FORM_LOCAL] = "    $v2 = $v3;\n",
            [FORM_RETURN_STRUCT] = "    <|$m2|>",
            [FORM_RETURN] = "    $v1",
            [FORM_COMMENT] = "(* $t1 *)\n",
            [FORM_PARAMETER] = "$v2_",
            [FORM_SET_MEMBER] = "\"$t1\" -> $v2",
            [FORM_GET_MEMBER] = "[\"$t1\"]",
            [FORM_ADDRESS] = "",
            [FORM_CHOICE] = "If[TrueQ[$v1], $v2, $v3]",
            [FORM_CALL] = "$f1[$v2]",
        },
    .between_members = ",\n      ",
    .exponent = "`*^",
    .global_prefix = "",
    .camel_case = true,
    .free_form = true,
};

static const Dialect JULIA = {
    .form =
        {
            [FORM_CONSTANT] = "const $v1 = $v2\n\n",
            [FORM_TYPE] = "# $t3 is a named tuple of $t2.\n\n",
            [FORM_DECLARATION] = "",
            [FORM_FUNCTION] = "function $f2($p3)\n$s4end\n\n",
            [FORM_UNUSED] = "",
            [FORM_LOCAL] = "    $v2 = $v3\n",
            [FORM_RETURN_STRUCT] = "    return (\n$m2,\n    )\n",
            [FORM_RETURN] = "    return $v1\n",
            [FORM_COMMENT] = "# $t1\n",
            [FORM_PARAMETER] = "$v2",
            [FORM_SET_MEMBER] = "        $t1 = $v2",
            [FORM_GET_MEMBER] = ".$t1",
            [FORM_ADDRESS] = "",
            [FORM_CHOICE] = "$v1 ? $v2 : $v3",
            [FORM_CALL] = "$f1($v2)",
        },
    .between_members = ",\n",
    .exponent = "e",
    .global_prefix = "",
};

const Dialect *dialect_of(Language language) {
    static const Dialect *const dialects[] = {
        [TO_PYTHON] = &PYTHON, [TO_C] = &C, [TO_MATHEMATICA] = &MATHEMATICA, [TO_JULIA] = &JULIA};
    return dialects[language];
}

const char *dialect_word(Language language, const char *name, size_t length) {
    /* By Language. */
    static const char *const words[][TO_JULIA + 1] = {
        {"np.sin", "sin", "Sin", "sin"},           {"np.cos", "cos", "Cos", "cos"},
        {"np.sqrt", "sqrt", "Sqrt", "sqrt"},       {"np.exp", "exp", "Exp", "exp"},
        {"np.abs", "fabs", "Abs", "abs"},          {"np.arcsin", "asin", "ArcSin", "asin"},
        {"np.fmin", "fmin", "Min", "min"},         {"np.fmax", "fmax", "Max", "max"},
        {"np.nan", "NAN", "Indeterminate", "NaN"}, {"False", "false", "False", "false"},
        {"np.cbrt", "cbrt", "CubeRoot", "cbrt"},   {"np.hypot", "hypot", "Norm@*List", "hypot"},
    };
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strlen(words[i][TO_C]) == length && !strncmp(words[i][TO_C], name, length))
            return words[i][language];
    return NULL;
}
