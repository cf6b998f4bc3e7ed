# Position-independent, since the public library holds them too.
SENSITIVITY_OBJECTS := $(call objects,$(wildcard sensitivities/response/*.c))
$(SENSITIVITY_OBJECTS): PROJECT_CFLAGS += -fPIC -fvisibility=hidden

$(eval $(call program,bonnet-sensitivities,sensitivities,cli/sensitivities_main,solver observables))
$(BUILD)/bin/bonnet-sensitivities: $(SENSITIVITY_OBJECTS) $(REPORT_OBJECTS) $(TABLE_OBJECTS) \
    $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(call libs,jansson) $(CORE_LIBS))
