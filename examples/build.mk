# The example sees what an installed Bonnet offers: bonnet.h and the library.
SHADOW_OBJECTS := $(call objects,$(wildcard examples/*.c))
EXTRAS += $(BUILD)/bin/shadow
TIDY_FLAGS += -Ilibrary

$(SHADOW_OBJECTS): PROJECT_CPPFLAGS += -Ilibrary

$(eval $(call track,shadow,$(BUILD)/bin/shadow,examples $(LIBRARY_FOLDERS)))
$(BUILD)/bin/shadow: $(SHADOW_OBJECTS) $(STATIC_LIBRARY)
	$(call link,$(LIBRARY_LIBS))

# Not part of `make`, since it needs Gyoto. Its .pc file also has flags of its own build.
GYOTO_PLUGIN := $(BUILD)/lib/libgyoto-bonnet.so
GYOTO_CPPFLAGS = -Ilibrary -DGYOTO_NO_DEPRECATED \
    $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I gyoto))

$(BUILD)/obj/examples/gyoto/metric.o: examples/gyoto/metric.cc library/bonnet.h Makefile
	@mkdir -p $(@D) && echo "compile $<" && \
	    $(CXX) $(GYOTO_CPPFLAGS) $(CPPFLAGS) -std=c++17 -fPIC $(COMMON_FLAGS) $(CXXFLAGS) -c $< -o $@

$(GYOTO_PLUGIN): $(BUILD)/obj/examples/gyoto/metric.o $(STATIC_LIBRARY)
	$(call link,$(SHARED) -lgyoto $(LIBRARY_LIBS),$(CXX))

.PHONY: gyoto-plugin lint-gyoto
gyoto-plugin: $(GYOTO_PLUGIN)

lint-gyoto:
	clang-tidy --quiet examples/gyoto/metric.cc -- -std=c++17 $(GYOTO_CPPFLAGS) -Wall -Wextra
