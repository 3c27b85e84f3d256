# make            build target/release/libeditkit.so and libeditkit.a
# make demo       compare A=kitten B=sitting, or FILES="x y"; or look A up in WORDS=file
# make test       the Rust, C and C++ tests
# make test-all   those, the bindings, and the installed packages
# make lint       formatters and linters
# make header     refresh include/editkit.h from src/ffi
# make install    with PREFIX, LIBDIR, INCLUDEDIR and DESTDIR; make uninstall takes the same
# make stage      install into target/stage, for the tests of the bindings
# make dist       a relocatable tarball in target/dist
#
# PREBUILT=folder takes libeditkit.a and libeditkit.so from there instead of building them.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all header test test-emulated test-all lint lint-rust lint-shell install uninstall stage dist clean

CARGO ?= cargo
OBJCOPY ?= objcopy
PREFIX ?= /usr/local
LIBDIR ?= lib
INCLUDEDIR ?= include

TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
RELEASE := $(or $(PREBUILT),$(TARGET_DIR)/release)
STAGE := $(abspath $(TARGET_DIR)/stage)
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
DIST_NAME := editkit-$(VERSION)-$(shell uname -m)-$(shell uname -s | tr A-Z a-z)
DIST := $(TARGET_DIR)/dist/$(DIST_NAME).tar.gz
# What Rust's standard library needs beside libc.
SYSTEM_LIBS := -lpthread -ldl -lm

STATIC_LIB := $(RELEASE)/libeditkit.a
SONAME := libeditkit.so.$(firstword $(subst ., ,$(VERSION)))
SEALED_LIB := $(TARGET_DIR)/install/libeditkit.a
SILENCE := $(TARGET_DIR)/install/silence.o
VERSIONED_LIB := $(TARGET_DIR)/install/libeditkit.so.$(VERSION)

all: $(STATIC_LIB)

# Make judges by itself whether to run cargo, so that `sudo make install` needs no Rust after `make`.
ifndef PREBUILT
$(STATIC_LIB): Cargo.toml Cargo.lock build.rs $(shell find src)
	$(CARGO) build --release --locked
	@touch $@
endif

header:
	$(CARGO) check --locked --message-format=json-render-diagnostics \
	  | sed -n 's|.*"out_dir":"\([^"]*/editkit-[^"]*\)".*|\1/editkit.h|p' \
	  | { read -r generated && cp "$$generated" include/editkit.h; }

# ---- Installing

$(SILENCE): packaging/silence.c
	@mkdir -p $(@D)
	$(CC) -O2 -fPIC -Wall -Wextra -c $< -o $@

# Cargo's own libeditkit.so has no SONAME, so programs that link to it run without further links.
# The installed one is the same objects, linked again under its lasting name.
$(VERSIONED_LIB): $(STATIC_LIB) $(SILENCE) packaging/exports.map
	@mkdir -p $(@D)
	$(CC) -shared -o $@ -Wl,-soname,$(SONAME),--version-script,packaging/exports.map \
	  -Wl,--gc-sections,--strip-debug,--as-needed,-z,defs,-z,relro,-z,now,-z,noexecstack $(LDFLAGS) \
	  $(SILENCE) -Wl,--whole-archive $< -Wl,--no-whole-archive $(SYSTEM_LIBS)

# Cargo's archive holds all of Rust's standard library under global names, which can clash with
# another Rust library in a program. The installed one holds what editkit uses, and hides it.
# It keeps the name that silence.c needs, so that it can serve as PREBUILT.
$(SEALED_LIB): $(STATIC_LIB) $(SILENCE)
	@mkdir -p $(@D)
	@$(LD) -r --gc-sections --strip-debug --force-group-allocation -o $(@D)/editkit.o \
	  $$(grep -o 'editkit_[a-z0-9_]*(' include/editkit.h | sed 's/\(.*\)(/-u \1/') $(SILENCE) $<
	$(OBJCOPY) --wildcard --keep-global-symbol='editkit_*' --keep-global-symbol=silence_editkit_panics \
	  --strip-unneeded -R .llvmbc -R .llvmcmd $(@D)/editkit.o
	$(AR) rcsD $@ $(@D)/editkit.o

INSTALLER = VERSION=$(VERSION) SONAME=$(SONAME) SYSTEM_LIBS="$(SYSTEM_LIBS)" \
  STATIC_LIB="$(SEALED_LIB)" SHARED_LIB="$(VERSIONED_LIB)" packaging/install

install stage dist: $(VERSIONED_LIB) $(SEALED_LIB)

install uninstall:
	@$(INSTALLER) $@ "$(DESTDIR)" "$(PREFIX)" "$(LIBDIR)" "$(INCLUDEDIR)"

stage:
	@$(INSTALLER) install "" "$(STAGE)" lib include >/dev/null

dist:
	@rm -rf $(TARGET_DIR)/dist/$(DIST_NAME)
	@$(INSTALLER) relocatable $(TARGET_DIR)/dist "/$(DIST_NAME)" lib include >/dev/null
	tar -C $(TARGET_DIR)/dist --owner=0 --group=0 --sort=name -czf $(DIST) $(DIST_NAME)

clean:
	$(CARGO) clean

# ---- Checking

test:
	$(CARGO) test --locked

# The ways of 64-byte vectors, on any CPU with AVX2.
test-emulated:
	EDITKIT_BACK_ENDS=emulated $(CARGO) test --locked --lib --target-dir $(TARGET_DIR)/emulated

lint-rust:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings

lint-shell:
	shellcheck $(SCRIPTS)

# Each part adds its own targets to TEST_ALL and LINT, and its shell scripts to SCRIPTS.
TEST_ALL := $(if $(filter x86_64,$(shell uname -m)),test-emulated)
LINT := lint-rust lint-shell
SCRIPTS := .ci/run packaging/install
include $(wildcard examples/*.mk packaging/*.mk bindings/*/*.mk faults/*.mk fuzz/*.mk benches/*.mk released/*.mk)

lint: $(LINT)
test-all: test $(TEST_ALL)
