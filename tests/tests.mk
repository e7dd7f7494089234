.PHONY: test quick-test study generated fuzz bench lint

export LSAN_OPTIONS = suppressions=$(abspath tests/known-leaks):print_suppressions=0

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

# tests/cli needs both.
$(BUILD)/generate/campaigns: | $(BUILD)/generate/library_limit

test: quick-test $(BUILD)/tests/study ## run the tests, the manual's commands and a quick study
	$(BUILD)/tests/study --quick >$(BUILD)/quick-study.md || { grep -F '**' $(BUILD)/quick-study.md; exit 1; }
	@tail -n 1 $(BUILD)/quick-study.md

quick-test: $(TOOLS) $(BUILD)/tests/unit $(BUILD)/generate/campaigns ## the same without the study
	$(BUILD)/tests/unit
	$(WITH_TOOLS) CAMPAIGNS=$(abspath $(BUILD))/generate/campaigns bash tests/cli/run
	$(WITH_TOOLS) bash tests/release/run
	$(WITH_TOOLS) bash tests/manual

study: $(BUILD)/tests/study ## measure error rates by simulation (minutes); PART names one of tests/study
	$< $(PART)

generated: $(BUILD)/generate/anderson_table $(BUILD)/generate/campaigns $(TOOLS) ## write the generated files again; the workbooks need openpyxl and LibreOffice
	$(BUILD)/generate/anderson_table | clang-format --assume-filename=lib/table.c >$(BUILD)/anderson_table.c
	mv $(BUILD)/anderson_table.c lib/fit/
	for kind in steel needle composite cubes welds; do $(BUILD)/generate/campaigns $$kind >datasets/$$kind-simulated.csv || exit; done
	for n in 1 2 3 4 5 6; do for kind in crossing tension; do \
	    $(BUILD)/generate/campaigns $$kind $$n >datasets/$$kind-simulated-$$n.csv || exit; done; done
	$(BUILD)/generate/campaigns mortar datasets/prot-1948-mortar-series.csv >datasets/mortar-simulated.csv
	/usr/bin/python3 tests/generate/workbooks.py tests/workbooks
	$(WITH_TOOLS) sh plots/draw

bench: $(TOOLS) ## time the tools beside SciPy, R and OpenTURNS, which it installs; PART names one table
	@sh packaging/install-packages bench
	$(WITH_TOOLS) /usr/bin/python3 -B tests/bench/run.py $(BUILD)/bench $(PART)

FUZZ_SECONDS ?= 600
FUZZERS = $(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/*.c))

fuzz: ## fuzz the readers of text, workbooks and formulas, for FUZZ_SECONDS each
	@sh packaging/install-packages fuzz
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined \
	    -fno-sanitize-recover=all' $(FUZZERS:%=fuzz-%)

$(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer -lzip $(LIBRARIES)

fuzz-%: $(BUILD)/fuzzers/%
	@mkdir -p $(BUILD)/corpus/$*
	sh tests/fuzz/seed $* $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=$(if $(filter workbook,$*),16384,2048) -timeout=10 -artifact_prefix=$(BUILD)/ $(BUILD)/corpus/$*

ALL_SOURCES = $(LIBRARY_SOURCES) $(wildcard tools/*.c tests/*/*.c)

lint: $(ALL_SOURCES:%.c=$(BUILD)/tidy/%) ## check the format, the folders' order, and run the analysers
	clang-format --dry-run --Werror $(ALL_SOURCES) $(wildcard lib/*.h lib/*/*.h tests/*/*.h)
	sh tests/layers
	cppcheck --quiet --error-exitcode=1 --enable=warning,style,performance,portability --inline-suppr \
	    --std=c11 -D_GNU_SOURCE -D__SIZEOF_INT128__ -Ilib -j 2 lib tools

$(BUILD)/tidy/%: %.c .clang-tidy $(wildcard lib/*.h lib/*/*.h tests/*/*.h)
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE) -Itests >$@ 2>&1 || { cat $@; exit 1; }
