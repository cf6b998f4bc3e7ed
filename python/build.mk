# The package as it is installed, in $(BUILD)/python. Its C is the sealed library, so the loops of
# native/ can call only what bonnet.h declares.
PYTHON_PACKAGE := $(BUILD)/python/bonnet
PYTHON_NATIVE := $(PYTHON_PACKAGE)/libnative.so
PYTHON_OBJECTS := $(call objects,$(wildcard python/native/*.c))
PYTHON_MODULES := $(patsubst %,$(BUILD)/%,$(call below,python/bonnet,py))
EXTRAS += $(PYTHON_NATIVE)

$(PYTHON_OBJECTS): PROJECT_CFLAGS += -fPIC

$(eval $(call track,package,$(PYTHON_NATIVE),python $(LIBRARY_FOLDERS)))
$(PYTHON_NATIVE): $(PYTHON_OBJECTS) $(BUILD)/obj/library/sealed.o $(PYTHON_MODULES)
	$(call link,$(SHARED) $(LIBRARY_LIBS))

$(PYTHON_PACKAGE)/%.py: python/bonnet/%.py
	@mkdir -p $(@D) && cp $< $@
