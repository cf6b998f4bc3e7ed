$(eval $(call program,bonnet-observables,observables,observables_main))
$(BUILD)/bin/bonnet-observables: $(call objects,observables/report.c observables/digits.c) $(CORE)
	$(call link,$(call libs,jansson) $(CORE_LIBS))
