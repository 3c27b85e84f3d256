# make fuzz        run each fuzz target for FUZZ_SECONDS, with libFuzzer and AddressSanitizer
#
# An input that fails is kept in fuzz/artifacts, under the name of its back end. To see it again, give
# it to the target in target/fuzz/release, with that name as EDITKIT_CPU. With FUZZ_TELL=1, `calls` prints
# its settings and texts.

.PHONY: fuzz fuzzers lint-fuzz

FUZZ_SECONDS ?= 1200
FUZZ_TARGETS ?= $(basename $(notdir $(wildcard fuzz/targets/*)))

LINT += lint-fuzz
SCRIPTS += fuzz/run fuzz/instrument

# The library is fuzzed with the versions that it ships with.
fuzz/Cargo.lock: Cargo.lock
	cp $< $@

# RUSTC_BOOTSTRAP lets a stable compiler use the sanitizer.
fuzzers: fuzz/Cargo.lock
	RUSTC_BOOTSTRAP=1 RUSTC_WRAPPER="$(abspath fuzz/instrument)" $(CARGO) build --release \
	  --manifest-path fuzz/Cargo.toml --target-dir $(TARGET_DIR)/fuzz

fuzz: fuzzers
	for target in $(FUZZ_TARGETS); do \
	  fuzz/run $(TARGET_DIR)/fuzz/release/$$target $(FUZZ_SECONDS) || exit; \
	done

# This also keeps the targets compiling.
lint-fuzz: fuzz/Cargo.lock
	$(CARGO) fmt --manifest-path fuzz/Cargo.toml --check
	$(CARGO) clippy --manifest-path fuzz/Cargo.toml --no-default-features --target-dir $(TARGET_DIR) \
	  -- -D warnings
