# The package as it is installed, in $(BUILD)/python. Its C is the library with native/ and the
# atlas's reader added.
PYTHON_PACKAGE := $(BUILD)/python/bonnet
PYTHON_NATIVE := $(PYTHON_PACKAGE)/libnative.so
PYTHON_OBJECTS := $(call objects,$(wildcard python/native/*.c))
PYTHON_MODULES := $(patsubst %,$(BUILD)/%,$(wildcard python/bonnet/*.py))
EXTRAS += $(PYTHON_NATIVE)

$(PYTHON_OBJECTS): PROJECT_CFLAGS += -fPIC

$(BUILD)/obj/python/sealed.o: $(PYTHON_OBJECTS) $(ATLAS_READER) $(LIBRARY_PARTS)
	$(seal)

$(eval $(call track,package,$(PYTHON_NATIVE),python $(LIBRARY_FOLDERS)))
$(PYTHON_NATIVE): $(BUILD)/obj/python/sealed.o $(PYTHON_MODULES)
	$(call link,$(SHARED) $(LIBRARY_LIBS))

$(PYTHON_PACKAGE)/%.py: python/bonnet/%.py
	@mkdir -p $(@D) && cp $< $@
