# The example sees what an installed Bonnet offers: bonnet.h and the library.
SHADOW_OBJECTS := $(call objects,$(wildcard examples/*.c))
EXTRAS += $(BUILD)/bin/shadow
TIDY_FLAGS += -Ilibrary

$(SHADOW_OBJECTS): PROJECT_CPPFLAGS += -Ilibrary

$(BUILD)/bin/shadow: $(SHADOW_OBJECTS) $(STATIC_LIBRARY)
	$(call link,$(LIBRARY_LIBS))
