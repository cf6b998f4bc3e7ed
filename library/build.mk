OBJCOPY ?= objcopy
PREFIX ?= /usr/local

# The number changes only if a program built with an earlier bonnet.h would break.
SONAME := libbonnet.so.1
STATIC_LIBRARY := $(BUILD)/lib/libbonnet.a
LIBRARY_LIBS := $(filter-out %.a,$(SOLVER_LIBS)) $(SHARED_CORE_LIBS) -pthread
LIBRARY := $(STATIC_LIBRARY) $(BUILD)/lib/$(SONAME) $(BUILD)/lib/bonnet.pc.tail
EXTRAS += $(LIBRARY)

LIBRARY_OBJECTS := $(call objects,$(call below,library,c))
$(LIBRARY_OBJECTS): PROJECT_CFLAGS += -fPIC
# A saved hole names the solver's source, as the programs' files do.
$(call objects,library/files.c): $(call stage_source,solver)
$(call objects,library/files.c): PROJECT_CPPFLAGS += -DSOURCE_DIGEST='"$(call stage_digest,solver)"'

# An atlas and its export name their makers' source too.
$(call objects,library/atlas/building.c): $(SOURCE.bonnet-atlas)
$(call objects,library/atlas/building.c): \
    PROJECT_CPPFLAGS += -DSOURCE_DIGEST='"$(call stage_digest,atlas $(ATLAS_FOLDERS))"'
$(call objects,library/atlas/files.c): $(SOURCE.bonnet-export)
$(call objects,library/atlas/files.c): \
    PROJECT_CPPFLAGS += -DSOURCE_DIGEST='"$(call stage_digest,fitting $(EXPORT_FOLDERS))"'

# One object with all that it needs of ours, whose names are made local so that none meets a host's.
LIBRARY_FOLDERS := library solver ringdown observables sensitivities initial_data atlas fitting
LIBRARY_PARTS := $(LIBRARY_OBJECTS) $(ATLAS_READER) $(ATLAS_MAKER) $(ATLAS_EXPORT) \
    $(DERIVED_OBJECTS) $(SENSITIVITY_OBJECTS) $(SLICE_OBJECTS) $(RINGDOWN) $(SOLVER) $(CORE)

$(BUILD)/obj/library/sealed.o: $(LIBRARY_PARTS)
	@$(CC) -r -nostdlib $^ $(filter %.a,$(SOLVER_LIBS)) -o $@ && \
	    $(OBJCOPY) --wildcard --keep-global-symbol='bonnet_*' $@

$(STATIC_LIBRARY): $(BUILD)/obj/library/sealed.o
	$(archive)

# nodelete keeps its exit handler for the exit, should a host unload it. A static SuperLU's names
# stay inside.
SHARED := -shared -z nodelete -Xlinker --exclude-libs=ALL
$(BUILD)/lib/$(SONAME): $(BUILD)/obj/library/sealed.o
	$(call link,$(SHARED) -Xlinker -soname=$(SONAME) $(LIBRARY_LIBS))

$(BUILD)/lib/bonnet.pc.tail: library/bonnet.pc.in core/base/version.h library/build.mk
	@mkdir -p $(@D)
	@sed -e "s|@VERSION@|$$(sed -n 's/.*BONNET_VERSION "\(.*\)"/\1/p' core/base/version.h)|" \
	    -e 's|@LIBS@|$(LIBRARY_LIBS)|' $< > $@

# The paths reach the shell as variables, so that any character in them stays text.
.PHONY: install-library
install-library: export INSTALL_PREFIX = $(PREFIX)
install-library: export INSTALL_ROOT = $(DESTDIR)$(PREFIX)
install-library: $(LIBRARY)
	install -d "$$INSTALL_ROOT/include" "$$INSTALL_ROOT/lib/pkgconfig"
	install -m 644 library/bonnet.h "$$INSTALL_ROOT/include"
	install -m 644 $(STATIC_LIBRARY) $(BUILD)/lib/$(SONAME) "$$INSTALL_ROOT/lib"
	ln -sf $(SONAME) "$$INSTALL_ROOT/lib/libbonnet.so"
	@realpath -ms -- "$${INSTALL_PREFIX:-/}" | sed -e 's/[ \\"#'"'"']/\\&/g' -e 's/^/prefix=/' \
	    | cat - $(BUILD)/lib/bonnet.pc.tail \
	    | install -m 644 /dev/stdin "$$INSTALL_ROOT/lib/pkgconfig/bonnet.pc"

TEST_OBJECTS_library := $(STATIC_LIBRARY) $(call objects,tests/library/kerr_file.c)
TEST_LIBS_library := $(LIBRARY_LIBS)
