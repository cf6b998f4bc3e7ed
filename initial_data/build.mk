# Position-independent, since the public library holds them too.
SLICE_OBJECTS := $(call objects,$(wildcard initial_data/slice/*.c))
$(SLICE_OBJECTS): PROJECT_CFLAGS += -fPIC -fvisibility=hidden

$(eval $(call program,bonnet-initial-data,initial_data,cli/initial_data_main,solver))
$(BUILD)/bin/bonnet-initial-data: $(SLICE_OBJECTS) $(call objects,$(wildcard initial_data/io/*.c)) \
    $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(CORE_LIBS))
