# What reads and evaluates an atlas, and what makes one. Position-independent, since the public
# library holds them too.
ATLAS_READER := $(call objects,$(wildcard atlas/model/*.c) atlas/io/atlas_read.c)
ATLAS_LABELS := $(call objects,ringdown/kerr/label.c)
ATLAS_FIT := $(call objects,$(wildcard atlas/fit/*.c))
ATLAS_MAKER := $(ATLAS_FIT) \
    $(call objects,$(wildcard atlas/settings/*.c atlas/solves/*.c) atlas/io/atlas_write.c)
$(ATLAS_READER) $(ATLAS_MAKER): PROJECT_CFLAGS += -fPIC -fvisibility=hidden

# It measures each hole itself, tests whether it is hyperbolic and reads the theory's flags as the
# solver does, so the digest covers that code too.
ATLAS_FOLDERS := observables/derived ringdown solver
$(eval $(call program,bonnet-atlas,atlas,cli/atlas_main,$(ATLAS_FOLDERS)))
$(BUILD)/bin/bonnet-atlas: $(call objects,$(wildcard atlas/cli/*.c)) $(ATLAS_MAKER) \
    $(ATLAS_READER) $(DERIVED_OBJECTS) $(RINGDOWN) $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(CORE_LIBS))

TEST_OBJECTS_atlas := $(ATLAS_FIT) $(ATLAS_READER) $(ATLAS_LABELS)
