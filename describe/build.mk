$(eval $(call program,bonnet-describe,describe,cli/describe_main,solver ringdown atlas))
$(BUILD)/bin/bonnet-describe: $(call objects,$(wildcard describe/*.c atlas/settings/*.c)) \
    $(ATLAS_LABELS) $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(call libs,jansson) $(CORE_LIBS))
