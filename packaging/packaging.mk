.PHONY: install uninstall dist deb

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)
RELEASE = eprouvette-$(VERSION)
MANUALS = $(TOOL_NAMES:%=$(BUILD)/man/%.1)
COMPLETIONS = share/bash-completion/completions

# The number changes only if a program linked with an earlier release would break, which it must not.
SONAME = libeprouvette.so.1
PUBLIC = $(BUILD)/public/libeprouvette.a $(BUILD)/public/libeprouvette.so.$(VERSION)
EXPORTS = $(filter-out eprouvette_fit,$(sort $(shell grep -o 'eprouvette_[a-z_]*' lib/eprouvette.h)))

# Only what the header's functions reach, with no other name to be seen.
$(BUILD)/public/eprouvette.o: $(LIBRARY)
	@mkdir -p $(@D)
	$(QUIETLY)$(CC) $(CFLAGS) -r -nostdlib -Wl,--gc-sections $(EXPORTS:%=-u %) -o $@ $<
	@objcopy --strip-unneeded $(EXPORTS:%=--keep-global-symbol=%) $@

$(BUILD)/public/libeprouvette.a: $(BUILD)/public/eprouvette.o
	@$(AR) rcs $@ $<

$(BUILD)/public/libeprouvette.so.$(VERSION): $(BUILD)/public/eprouvette.o
	$(LINK) -shared -Wl,-soname,$(SONAME),-z,defs -lgsl -lgslcblas -lm -pthread

$(BUILD)/man/%.1: $(BIN)/%
	@mkdir -p $(@D)
	$< --man >$@

install: $(TOOLS) $(PUBLIC) $(MANUALS) ## install under PREFIX (/usr/local), within DESTDIR
	install -D -t "$(ROOT)/bin" $(TOOLS)
	install -D -m 644 -t "$(ROOT)/lib" $(PUBLIC)
	ln -sf libeprouvette.so.$(VERSION) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/libeprouvette.so"
	[ -n "$(DESTDIR)" ] || [ "$(PREFIX)" != /usr/local ] || ldconfig || true
	install -D -m 644 -t "$(ROOT)/include" lib/eprouvette.h
	install -D -m 644 -t "$(ROOT)/share/man/man1" $(MANUALS)
	install -D -m 644 -t "$(ROOT)/share/eprouvette/datasets" $(wildcard datasets/*.*)
	install -D -m 644 -t "$(ROOT)/share/doc/eprouvette" README.md LICENSE
	install -D -m 644 -t "$(ROOT)/share/doc/eprouvette/docs" $(wildcard docs/*.md)
	install -D -m 644 -t "$(ROOT)/share/doc/eprouvette/plots" $(wildcard plots/*.png)
	for tool in $(TOOL_NAMES); do install -D -m 644 packaging/completion.bash "$(ROOT)/$(COMPLETIONS)/$$tool" || exit; done
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' packaging/eprouvette.pc.in | \
	    install -D -m 644 /dev/stdin "$(ROOT)/lib/pkgconfig/eprouvette.pc"

uninstall: ## remove what install put there
	for tool in $(TOOL_NAMES); do \
	    rm -f "$(ROOT)/bin/$$tool" "$(ROOT)/share/man/man1/$$tool.1" "$(ROOT)/$(COMPLETIONS)/$$tool"; done
	rm -f "$(ROOT)"/lib/libeprouvette.* "$(ROOT)/include/eprouvette.h" "$(ROOT)/lib/pkgconfig/eprouvette.pc"
	rm -rf "$(ROOT)/share/eprouvette" "$(ROOT)/share/doc/eprouvette"

dist: ## make a tarball of the sources in build/
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(RELEASE).tar.gz --sort=name --owner=0 --group=0 --transform 's,^,$(RELEASE)/,' \
	    Makefile README.md LICENSE .ci .clang-format .clang-tidy .gitattributes .gitignore \
	    datasets docs lib packaging plots tests tools

# The package uses the system's libraries, so that it gets the system's updates.
deb: $(PUBLIC) $(call objects,$(wildcard tools/*.c)) ## make a Debian package in build/
	rm -rf $(BUILD)/deb
	$(MAKE) install BIN=$(BUILD)/deb/bin SHARED=1 PREFIX=/usr DESTDIR=$(BUILD)/deb/root
	sh packaging/make-deb $(BUILD)/deb $(VERSION)
