$(eval $(call program,bonnet-describe,describe,cli/describe_main,solver ringdown/kerr))
$(BUILD)/bin/bonnet-describe: $(call objects,$(wildcard describe/*.c) ringdown/kerr/label.c) \
    $(SOLVER) $(CORE)
	$(call link,$(SOLVER_LIBS) $(call libs,jansson) $(CORE_LIBS))
