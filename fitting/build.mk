FIT_OBJECTS := $(call objects,$(call below,fitting/fit,c cc))
# Ceres is slow to load, so only bonnet-fit links it.
CERES_CPPFLAGS := $(call includes,eigen3 libglog)
CERES_LIBS := $(call libs,ceres libglog) -lstdc++
TIDY_FLAGS += $(CERES_CPPFLAGS)

$(BUILD)/obj/fitting/%.o: fitting/%.cc Makefile
	@mkdir -p $(@D) && echo "compile $<" && $(CXX) $(PROJECT_CPPFLAGS) $(CERES_CPPFLAGS) \
	    $(CPPFLAGS) -std=c++17 $(COMMON_FLAGS) $(CXXFLAGS) -c $< -o $@ $(or_explain)

$(eval $(call program,bonnet-fit,fitting,cli/fit_main))
$(BUILD)/bin/bonnet-fit: $(FIT_OBJECTS) $(call objects,fitting/io/input) $(CORE)
	$(call link,$(CERES_LIBS) $(CORE_LIBS))

# Each template, and each header of formulas that the exports share, becomes the C string
# TEMPLATE_NAME.
$(BUILD)/generated/templates.c: $(sort $(wildcard fitting/templates/*.in)) \
    core/spacetime/line_element.h atlas/model/domain_formulas.h initial_data/slice/slice_formulas.h
	@mkdir -p $(@D) && for template in $^; do \
	    echo "const char TEMPLATE_$$(basename $${template%.*})[] = {"; \
	    od -An -v -tu1 $$template | sed 's/[0-9][0-9]*/&,/g'; echo "0};"; done > $@

$(BUILD)/obj/generated/templates.o: $(BUILD)/generated/templates.c
	$(compile)

# Position-independent, since the public library exports atlases too.
ATLAS_EXPORT := $(call objects,generated/templates $(call below,fitting/languages,c) \
    fitting/io/template fitting/io/export_atlas)
$(ATLAS_EXPORT): PROJECT_CFLAGS += -fPIC -fvisibility=hidden

# The C export's initial data solve their hole again.
EXPORT_FOLDERS := atlas ringdown/kerr initial_data/slice solver
$(eval $(call program,bonnet-export,fitting,cli/export_main,$(EXPORT_FOLDERS)))
$(BUILD)/bin/bonnet-export: $(ATLAS_READER) $(ATLAS_LABELS) $(SLICE_OBJECTS) $(SOLVER) $(CORE) \
    $(ATLAS_EXPORT) $(call objects,fitting/io/export fitting/io/export_slices fitting/io/input)
	$(call link,$(SOLVER_LIBS) $(CORE_LIBS))

TEST_OBJECTS_fitting := $(FIT_OBJECTS) $(call objects,$(call below,fitting/languages,c))
TEST_LIBS_fitting := $(CERES_LIBS)
