# `make help` lists the targets. Everything built goes under $(BUILD). V=1 shows the commands.
BUILD ?= build
CFLAGS ?= -O2 -g
VERSION := $(shell sed -n 's/^.define EPROUVETTE_VERSION "\(.*\)"/\1/p' lib/eprouvette.h)

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
           -Wformat=2 -Wcast-qual -Wvla
# Without fused multiply-adds, this code rounds alike on every processor; the mathematical library does not, and may
# move the eighth digit of a result. Neither -fno flag changes one.
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -pthread -ffp-contract=off -fno-math-errno -fno-trapping-math \
           -fopenmp-simd -fPIC -fno-semantic-interposition -ffunction-sections -fdata-sections -Ilib
# The x87 unit computes with more digits than a double holds, so that 0.1 no longer equals a stored 0.1.
PLAIN_DOUBLES := $(if $(shell $(CC) $(CFLAGS) -dM -E - </dev/null 2>&1 | grep '__FLT_EVAL_METHOD__ 2'),-msse2 -mfpmath=sse)
# Loading shared libraries takes a good part of a short run, so their archives are linked where there are some.
archive_or_shared = $(if $(wildcard $(shell $(CC) -print-file-name=lib$(1).a)),-l:lib$(1).a,-l$(1))
DEPENDENCIES = gsl gslcblas expat utf8proc nettle
LINKED := $(if $(SHARED),$(DEPENDENCIES:%=-l%),$(foreach name,$(DEPENDENCIES),$(call archive_or_shared,$(name))))
LIBRARIES = $(LINKED) -lcsv -ldl -lm -pthread
QUIETLY = $(if $(V),,@$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,echo "  $@";))
COMPILE = $(QUIETLY)$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(PLAIN_DOUBLES) -MMD -MP -c -o $@ $<
LINK = $(QUIETLY)$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--gc-sections,--as-needed -o $@ $^

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY_SOURCES = $(wildcard lib/*.c lib/*/*.c)
TOOL_NAMES = $(patsubst tools/%.c,%,$(wildcard tools/*.c))
BIN = $(BUILD)/bin
TOOLS = $(TOOL_NAMES:%=$(BIN)/%)
LIBRARY = $(BUILD)/libeprouvette.a
WITH_TOOLS = PATH="$(abspath $(BIN)):$$PATH"

# With `deps` among the goals, whatever needs a package waits for it, also under -j.
AFTER_DEPS = $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps demo clean help
.DELETE_ON_ERROR:
.SECONDARY:

all: $(TOOLS) ## build the tools into build/bin

deps: ## install the Debian packages that are missing
	@sh packaging/install-packages build

demo: $(TOOLS) ## run the main job on Prot's mortar, and look for a floor in simulated steel
	@$(WITH_TOOLS) sh datasets/demo $(BUILD)

clean: ## remove everything built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1	/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 16

$(BUILD)/obj/%.o: %.c Makefile | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE)

# The templates become arrays of bytes, so that the tools need no file at run time.
$(BUILD)/plots.c: $(wildcard plots/*.gp plots/*.html plots/*.css)
	@mkdir -p $(@D)
	$(QUIETLY){ echo '#include "plot/figure.h"'; for file in $^; do \
	    echo "const char ep_plot_$$(basename $${file%.*})[] = {"; \
	    od -An -v -td1 $$file | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; done; } >$@

$(BUILD)/obj/plots.o: $(BUILD)/plots.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE)

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(BUILD)/obj/plots.o
	@rm -f $@
	@$(AR) qcs $@ $^

$(BIN)/%: $(BUILD)/obj/tools/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(LIBRARIES)

include tests/tests.mk packaging/packaging.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
