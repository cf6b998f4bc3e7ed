# `make` builds the programs. Each folder's build.mk says how, and tools/tasks.mk has the rest:
# setup, reproduce, test, lint, install and dist.
BUILD ?= build
PYTHON ?= .venv/bin/python
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O3 -g
CXXFLAGS ?= -O2 -g

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:

# Each library, by its pkg-config name: a header, then its link flags and the usual folders of its
# headers, for a system with no .pc file for it.
LIBRARY.hdf5 := hdf5.h $(if $(wildcard /usr/include/hdf5/serial),-lhdf5_serial,-lhdf5) hdf5/serial/
LIBRARY.gsl := gsl/gsl_version.h -lgsl -lgslcblas
LIBRARY.nettle := nettle/sha2.h -lnettle
LIBRARY.jansson := jansson.h -ljansson
LIBRARY.superlu := slu_ddefs.h -lsuperlu superlu/ SuperLU/
LIBRARY.openblas := cblas.h -lopenblas openblas/
LIBRARY.lapacke := lapacke.h -llapacke lapacke/
LIBRARY.eigen3 := Eigen/Core eigen3/
LIBRARY.libglog := glog/logging.h -lglog
LIBRARY.ceres := ceres/version.h -lceres
LIBRARY.cmocka := cmocka.h -lcmocka
INCLUDE_ROOTS ?= /usr/local/include /usr/include

# pkg-config prints nothing if it lacks any one of several libraries, so each is asked for alone.
look_up = $(shell $(PKG_CONFIG) $(1) $(2) 2>/dev/null || echo ' $(3)')
usual_folders = $(wildcard $(foreach root,$(INCLUDE_ROOTS), \
    $(addprefix $(root)/,$(filter %/,$(LIBRARY.$(1))))))
libs = $(strip $(foreach name,$(1),$(call look_up,--libs,$(name),$(filter -l%,$(LIBRARY.$(name))))))
includes = $(patsubst -I%,-isystem %,$(foreach name,$(1), \
    $(call look_up,--cflags,$(name),$(addprefix -I,$(call usual_folders,$(name))))))

# The shared LAPACKE loads a second LAPACK, which slows every start. The static one calls OpenBLAS.
LAPACKE := $(or $(wildcard $(filter /%,$(shell $(CC) -print-file-name=liblapacke.a))), \
    $(call libs,lapacke))

objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))
# $(call below,FOLDERS,SUFFIXES): the files of those kinds, at any depth.
tree = $(foreach entry,$(wildcard $(addsuffix /*,$(1))),$(entry) $(call tree,$(entry)))
below = $(sort $(filter $(addprefix %.,$(2)),$(call tree,$(1))))

PROJECT_CPPFLAGS := -I. -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE \
    $(call includes,hdf5 gsl nettle jansson superlu openblas lapacke)
# No -march, so one build runs on every node of a cluster; OpenBLAS picks its kernels at run time.
# The prefix map keeps the checkout's path out of the programs.
COMMON_FLAGS := -Wall -Wextra -ffp-contract=off "-ffile-prefix-map=$(CURDIR)=." -MMD -MP
PROJECT_CFLAGS := -std=c11 $(COMMON_FLAGS) -fno-math-errno
PROJECT_LDFLAGS := -Wl,--as-needed

# Ends a recipe, so that a failure names any library that is missing.
or_explain = || { $(MAKE) -s check-libraries 2>&1 | grep '^missing' >&2; false; }
compile = @mkdir -p $(@D) && echo "compile $<" && \
    $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -c $< -o $@ $(or_explain)
archive = @mkdir -p $(@D) && rm -f $@ && $(AR) rcsD $@ $^
# $(call link,LIBRARIES[,DRIVER]). The rename lets a running program be rebuilt.
link = @mkdir -p $(@D) && echo "link $@" && \
    $(or $(2),$(CC)) $(CFLAGS) $(PROJECT_LDFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) \
    $(1) -o $@.new && mv $@.new $@ $(or_explain)

$(BUILD)/obj/%.o: %.c Makefile
	$(compile)

# What a stage's results depend on: this file, core/ and the stage's own folders, at any depth.
# Help text changes no result, so the files that hold it are left out.
stage_source = Makefile \
    $(filter-out solver/generated/% %/help.c %/help.h,$(call below,core $(1),c h cc py mk in))
stage_digest = $(shell sha256sum $(call stage_source,$(1)) | sha256sum | cut -c1-64)

# $(eval $(call track,NAME,FILE,FOLDERS)) keeps the digest of FILE's source in build/digests/NAME.
# The workflow depends on that and not on FILE, which is also linked again for its help text.
define track
TRACKED += $(1)
FILE.$(1) := $(2)
SOURCE.$(1) := $(call stage_source,$(3))
$(BUILD)/digests/$(1): $$(SOURCE.$(1)) | $(2)
	@mkdir -p $$(@D) && echo $$(call stage_digest,$(3)) > $$@
endef

# $(eval $(call program,NAME,FOLDER,MAIN[,MORE])) makes FOLDER/MAIN.c the main of build/bin/NAME,
# and compiles into it the digest of the stage's source, with that of any MORE folders that it links.
# The folder's build.mk adds the link recipe.
define program
PROGRAMS += $(BUILD)/bin/$(1)
$(call track,$(1),$(BUILD)/bin/$(1),$(2) $(4))
$(BUILD)/bin/$(1): $(call objects,$(2)/$(3))
$(call objects,$(2)/$(3)): $$(SOURCE.$(1))
$(call objects,$(2)/$(3)): PROJECT_CPPFLAGS += -DSOURCE_DIGEST='"$$(call stage_digest,$(2) $(4))"'
endef

PROGRAMS :=
EXTRAS :=
TRACKED :=
include core/build.mk
include $(wildcard $(addsuffix /build.mk,solver ringdown observables sensitivities initial_data atlas fitting describe library python examples tests))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

.PHONY: all clean check-libraries print-sources print-tidy-flags
all: $(PROGRAMS) $(EXTRAS) $(addprefix $(BUILD)/digests/,$(TRACKED))

clean:
	rm -rf $(BUILD)

# Tries each of LIBRARIES as the build would use it.
LIBRARIES ?= $(sort $(patsubst LIBRARY.%,%,$(filter LIBRARY.%,$(.VARIABLES))))
probe = printf '\043if __has_include(<%s>)\nint main(void) { return 0; }\n\043endif\n' \
    $(firstword $(LIBRARY.$(1))) | $(CC) $(call includes,$(1)) $(CPPFLAGS) -x c - -o /dev/null \
    $(PROJECT_LDFLAGS) $(LDFLAGS) $(call libs,$(1)) 2>/dev/null
check-libraries:
	@status=0; $(foreach name,$(LIBRARIES),$(call probe,$(name)) || { status=1; echo "missing \
	$(name) ($(filter-out %/,$(LIBRARY.$(name)))): install it, or give its place in \
	PKG_CONFIG_PATH, or in CPPFLAGS and LDFLAGS" >&2; };) exit $$status

# For the workflow: a line for each digest, with its name, what is built, and the source.
print-sources:
	@:$(foreach name,$(TRACKED),$(info $(name) $(FILE.$(name):$(BUILD)/%=%) $(SOURCE.$(name))))

print-tidy-flags:
	@echo $(PROJECT_CPPFLAGS) $(TIDY_FLAGS) -DSOURCE_DIGEST=__FILE__ -Wall -Wextra

include $(wildcard tools/tasks.mk)
