# make            build target/release/libeditkit.so and libeditkit.a
# make demo       compare A=kitten B=sitting, or FILES="x y"; match NAMES="x y"; or look A up in WORDS=file
# make test       the Rust, C and C++ tests
# make test-all   those, the bindings, and the installed packages
# make lint       formatters and linters
# make header     refresh include/editkit.h from src/ffi
# make install    with PREFIX, LIBDIR, INCLUDEDIR and DESTDIR; make uninstall takes the same
# make stage      install into target/stage, for the tests of the bindings
# make dist       a relocatable tarball in target/dist
#
# PREBUILT=folder takes libeditkit.a and libeditkit.so from there instead of building them.
# TARGET=triple builds for another platform, in target/TRIPLE. See docs/platforms.md.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all header test test-emulated test-all lint lint-rust lint-shell install uninstall stage dist clean

CARGO ?= cargo
PREFIX ?= /usr/local
LIBDIR ?= lib
INCLUDEDIR ?= include

# Not from the environment, where other tools set a TARGET of their own.
ASKED_FOR := $(if $(filter command,$(origin TARGET)),$(TARGET))
# The C compiler tells, since `sudo make install` may have no Rust.
HOST := $(shell { cc -dumpmachine || $(CC) -dumpmachine; } 2>/dev/null | sed -e 's/^arm64/aarch64/' \
  -e 's/-.*linux-/-unknown-linux-/; s/-.*linux$$/-unknown-linux-gnu/' \
  -e 's/-apple-.*/-apple-darwin/; s/-w64-.*/-pc-windows-gnu/')
CROSS := $(filter-out $(HOST),$(ASKED_FOR))
PLATFORM := $(or $(CROSS),$(HOST))
ARCH := $(firstword $(subst -, ,$(PLATFORM)))
SYSTEM := $(if $(findstring -windows-,$(PLATFORM)),windows,$(if $(findstring -apple-,$(PLATFORM)),macos,linux))

TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
OUT := $(TARGET_DIR)$(CROSS:%=/%)
RELEASE := $(or $(PREBUILT),$(OUT)/release)
STAGE := $(abspath $(OUT)/stage)
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

# Cargo's archive, from which platforms/SYSTEM.mk makes the two libraries that are installed:
# SHARED_LIB and SEALED_LIB. It also sets SONAME, DIST_SYSTEM and TARGET_CC.
STATIC_LIB := $(RELEASE)/libeditkit.a
SEALED_LIB := $(OUT)/install/libeditkit.a
# What Rust's standard library needs beside libc.
SYSTEM_LIBS := -lpthread -ldl -lm
ifndef CROSS
TARGET_CC := $(CC)
endif
include $(wildcard platforms/$(SYSTEM).mk)

DIST_NAME := editkit-$(VERSION)-$(ARCH)-$(DIST_SYSTEM)
DIST := $(TARGET_DIR)/dist/$(DIST_NAME).tar.gz
BUILT_TARGETS := $(sort $(patsubst $(TARGET_DIR)/%/install/libeditkit.a,%, \
  $(wildcard $(TARGET_DIR)/*-*-*/install/libeditkit.a)))

all: $(STATIC_LIB)

# Make judges by itself whether to run cargo, so that `sudo make install` needs no Rust after `make`.
# For another platform cargo makes the archive alone, and so needs no linker.
ifndef PREBUILT
$(STATIC_LIB): Cargo.toml Cargo.lock build.rs $(shell find src)
ifdef CROSS
	CARGO="$(CARGO)" platforms/cargo $(CROSS) rustc --release --lib --crate-type staticlib
else
	$(CARGO) build --release --locked
endif
	@touch $@
endif

header:
	$(CARGO) check --locked --message-format=json-render-diagnostics \
	  | sed -n 's|.*"out_dir":"\([^"]*/editkit-[^"]*\)".*|\1/editkit.h|p' \
	  | { read -r generated && cp "$$generated" include/editkit.h; }

# ---- Installing

INSTALLER = VERSION=$(VERSION) SYSTEM=$(SYSTEM) SONAME=$(SONAME) SYSTEM_LIBS="$(SYSTEM_LIBS)" \
  STATIC_LIB="$(SEALED_LIB)" SHARED_LIB="$(SHARED_LIB)" packaging/install

install stage dist: $(SHARED_LIB) $(SEALED_LIB)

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

# A back end that this CPU cannot run is not worth compiling for a test.
TESTED_BACK_ENDS ?= runnable
AS_TESTED := EDITKIT_BACK_ENDS=$${EDITKIT_BACK_ENDS:-$(TESTED_BACK_ENDS)}

test:
	$(AS_TESTED) $(CARGO) test --locked

# The ways of 64-byte vectors, on any CPU with AVX2.
test-emulated:
	EDITKIT_BACK_ENDS=emulated $(CARGO) test --locked --lib --target-dir $(TARGET_DIR)/emulated

lint-rust:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings

lint-shell:
	shellcheck --external-sources --source-path=SCRIPTDIR $(SCRIPTS)

# Each part adds its own targets to TEST_ALL and LINT, and its shell scripts to SCRIPTS.
TEST_ALL := $(if $(filter x86_64,$(shell uname -m)),test-emulated)
LINT := lint-rust lint-shell
SCRIPTS := .ci/run packaging/install packaging/functions packaging/seal
include $(wildcard examples/*.mk packaging/*.mk platforms/platforms.mk bindings/*/*.mk faults/*.mk fuzz/*.mk benches/*.mk released/*.mk)

lint: $(LINT)
test-all: test $(TEST_ALL)
