# Each test_NAME.c below tests/FOLDER is a cmocka program, linked with TEST_OBJECTS_FOLDER and
# TEST_LIBS_FOLDER, and with core.
C_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c tests/*/*/test_*.c))
top_folder = $(firstword $(subst /, ,$(1)))

.SECONDEXPANSION:
$(C_TESTS): $(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $$(TEST_OBJECTS_$$(call top_folder,$$*)) $(CORE)
	$(call link,$(TEST_LIBS_$(call top_folder,$*)) $(call libs,cmocka) $(CORE_LIBS))

.PHONY: check-c check-sanitize check-threads
check-c: $(C_TESTS)
	@set -e; for test in $^; do $$test; done

check-threads: $(BUILD)/tests/library/test_threads
	valgrind --quiet --tool=helgrind --fair-sched=yes --error-exitcode=1 \
	    --suppressions=tests/library/helgrind.supp $<

SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
check-sanitize:
	$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS="$(SANITIZE)" CXXFLAGS="$(SANITIZE)" all check-c
	tests/one_of_each.sh $(BUILD)/sanitize/bin

$(BUILD)/tests/bench/in_process: $(call objects,tests/bench/in_process.c) $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(CORE_LIBS))

$(BUILD)/tests/bench/metric_loop: $(call objects,tests/bench/metric_loop.c) $(STATIC_LIBRARY)
	$(call link,$(LIBRARY_LIBS))

$(BUILD)/tests/bench/point_loop: $(call objects,tests/bench/point_loop.c) $(STATIC_LIBRARY)
	$(call link,$(LIBRARY_LIBS))

$(BUILD)/tests/bench/measure: $(call objects,tests/bench/measure.c)
	$(call link,)

# BENCH may name some of the parts, which tests/bench/__main__.py lists.
.PHONY: bench
bench: all $(addprefix $(BUILD)/tests/bench/,in_process metric_loop point_loop measure)
	BONNET_BUILD="$(BUILD)" PYTHONPATH=tests "$(PYTHON)" -m bench $(BENCH)

# It needs clang and libFuzzer (Debian's clang and libclang-rt-14-dev), and is no part of `make test`.
FUZZ_SECONDS ?= 120
$(BUILD)/fuzz/formula: tests/core/formula/fuzz.c core/base/status.c $(wildcard core/formula/*)
	@mkdir -p $@.corpus
	clang -std=c11 -I. -D_XOPEN_SOURCE=700 $(SANITIZE) -fsanitize=fuzzer $(filter %.c,$^) -lm -o $@

.PHONY: fuzz
fuzz: $(BUILD)/fuzz/formula
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=1200 -len_control=20 -artifact_prefix=$<. \
	    -dict=tests/core/formula/fuzz.dict $<.corpus
