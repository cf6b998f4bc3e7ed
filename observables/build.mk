# Position-independent, since the public library holds them too.
DERIVED_OBJECTS := $(call objects,$(wildcard observables/derived/*.c))
$(DERIVED_OBJECTS): PROJECT_CFLAGS += -fPIC -fvisibility=hidden

REPORT_OBJECTS := $(call objects,observables/cli/report.c observables/io/digits.c)
$(eval $(call program,bonnet-observables,observables,cli/observables_main))
$(BUILD)/bin/bonnet-observables: $(REPORT_OBJECTS) $(DERIVED_OBJECTS) $(CORE)
	$(call link,$(call libs,jansson) $(CORE_LIBS))

POINTS_OBJECTS := $(call objects,$(wildcard observables/io/points*.c))
$(eval $(call program,bonnet-eval,observables,cli/eval_main))
$(BUILD)/bin/bonnet-eval: $(POINTS_OBJECTS) $(CORE)
	$(call link,$(CORE_LIBS))

TABLE_OBJECTS := $(call objects,observables/io/table.c observables/io/points_print.c)
$(eval $(call program,bonnet-orbits,observables,cli/orbits_main))
$(BUILD)/bin/bonnet-orbits: $(TABLE_OBJECTS) $(DERIVED_OBJECTS) $(CORE)
	$(call link,$(CORE_LIBS))

TEST_OBJECTS_observables += $(POINTS_OBJECTS) $(DERIVED_OBJECTS) $(call objects,observables/io/digits.c) \
    $(SOLVER)
TEST_LIBS_observables := $(SOLVER_LIBS)
