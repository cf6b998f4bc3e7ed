# This folder is no Python package, lest it hide the `ringdown` of PyPI, which bounds use.
$(eval $(call generate,linearised,codegen,solver/equations ringdown/equations))
$(BUILD)/generated/linearised.c: export PYTHONPATH := ringdown/equations$(if $(PYTHONPATH),:$(PYTHONPATH))
RINGDOWN_OBJECTS := $(BUILD)/obj/linearised.o \
    $(call objects,$(filter-out ringdown/cli/%,$(call below,ringdown,c)))
RINGDOWN := $(BUILD)/lib/libringdown.a

# Complex products without the rescue of infinities, which halves their cost, where the compiler
# offers that.
PLAIN_COMPLEX := $(shell $(CC) -Werror -fcx-limited-range -E -x c /dev/null >/dev/null 2>&1 && \
    echo -fcx-limited-range)
$(RINGDOWN_OBJECTS): PROJECT_CFLAGS += -fPIC -fvisibility=hidden $(PLAIN_COMPLEX)

$(RINGDOWN): $(RINGDOWN_OBJECTS)
	$(archive)

# Labels follow a family that the solver finds, and the equations are generated from its own, so the
# digest covers solver/ too.
$(eval $(call program,bonnet-ringdown,ringdown,cli/ringdown_main,solver))
$(BUILD)/bin/bonnet-ringdown: $(call objects,$(wildcard ringdown/cli/*.c)) $(RINGDOWN) $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(call libs,jansson) $(CORE_LIBS))

TEST_OBJECTS_ringdown := $(RINGDOWN) $(SOLVER)
TEST_LIBS_ringdown := $(SOLVER_LIBS) -pthread
