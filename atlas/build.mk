# What reads and evaluates an atlas. Position-independent, since the public library holds it too.
ATLAS_READER := $(call objects,$(wildcard atlas/model/*.c) atlas/io/atlas_read.c)
ATLAS_LABELS := $(call objects,ringdown/kerr/label.c)
ATLAS_FIT := $(call objects,$(wildcard atlas/fit/*.c))
$(ATLAS_READER): PROJECT_CFLAGS += -fPIC -fvisibility=hidden

# It measures each hole itself and reads the theory's flags as the solver does,
# so the digest covers that code too.
$(eval $(call program,bonnet-atlas,atlas,cli/atlas_main,observables/derived ringdown/kerr solver))
$(BUILD)/bin/bonnet-atlas: $(call objects,$(wildcard atlas/cli/*.c atlas/settings/*.c) atlas/io/atlas_write.c) \
    $(ATLAS_FIT) $(ATLAS_READER) $(ATLAS_LABELS) $(DERIVED_OBJECTS) $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(CORE_LIBS))

TEST_OBJECTS_atlas := $(ATLAS_FIT) $(ATLAS_READER) $(ATLAS_LABELS)
