ifneq ($(wildcard solver/theories/*.py),)
$(error a theory's file belongs in solver/equations/theories, and imports from solver.equations.codegen)
endif

# $(eval $(call generate,NAME,PACKAGE,FOLDERS)) has a Python package, whose source is in those
# folders, print $(BUILD)/generated/NAME.c. A release tarball ships that file, so that it builds
# without Python until a theory is changed.
generator_stamp = /* source $(shell cat $(call below,$(1),py) | sha256sum | cut -c1-64) */
define generate
GENERATED += $(BUILD)/generated/$(1).c
$(BUILD)/generated/$(1).c: $(call below,$(3),py)
	@mkdir -p $$(@D) && stamp='$$(call generator_stamp,$(3))' && \
	    if [ "$$$$(tail -n 1 solver/generated/$(1).c 2>/dev/null)" = "$$$$stamp" ]; \
	    then cp solver/generated/$(1).c $$@; else echo "derive $$(@F)" && \
	    "$$(PYTHON)" -B -m $(2) > $$@.new && echo "$$$$stamp" >> $$@.new && mv $$@.new $$@; fi
$(BUILD)/obj/$(1).o: $(BUILD)/generated/$(1).c Makefile
	$$(compile)
endef

GENERATED :=
$(eval $(call generate,theories,solver.equations.codegen,solver/equations))

SOLVER := $(BUILD)/lib/libsolver.a
# OpenBLAS comes before GSL, whose own CBLAS would otherwise serve the same calls slowly.
SOLVER_LIBS := $(LAPACKE) $(call libs,superlu openblas)

SOLVER_OBJECTS := $(BUILD)/obj/theories.o \
    $(call objects,$(filter-out %_main.c solver/generated/%,$(call below,solver,c)))
$(SOLVER): $(SOLVER_OBJECTS)
	$(archive)

# Position-independent, since the public library is made from the same objects.
$(SOLVER_OBJECTS): PROJECT_CFLAGS += -fPIC -fvisibility=hidden

SOLVER_STAGES := gr perturbative nonlinear
$(foreach stage,$(SOLVER_STAGES),$(eval $(call program,bonnet-solve-$(stage),solver,cli/$(stage)_main)))
$(SOLVER_STAGES:%=$(BUILD)/bin/bonnet-solve-%): $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(CORE_LIBS))

TEST_OBJECTS_solver := $(SOLVER)
TEST_LIBS_solver := $(SOLVER_LIBS)

.PHONY: solver
solver: $(SOLVER)
