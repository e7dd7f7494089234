.PHONY: test quick-test study generated fuzz bench lint

SUPPORT = $(call objects,tests/support/simulate.c)
UNIT_SOURCES = $(wildcard tests/unit/*.c)
$(BUILD)/obj/tests/%.o: LANGUAGE += -Itests

$(BUILD)/tests/unit: $(call objects,$(UNIT_SOURCES)) $(SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -lcunit $(LIBRARIES)

$(BUILD)/tests/study: $(call objects,$(wildcard tests/study/*.c)) $(SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(LIBRARIES)

$(BUILD)/generate/%: $(BUILD)/obj/tests/generate/%.o $(SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(LIBRARIES)
