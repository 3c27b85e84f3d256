# make fuzz        run each fuzz target for FUZZ_SECONDS, under AddressSanitizer; needs `cargo install cargo-fuzz`
#
# An input that fails is kept in fuzz/artifacts, under the name of its back end. To see it again, give
# it to the target in target/fuzz, with that name as EDITKIT_CPU.

.PHONY: fuzz lint-fuzz

FUZZ_SECONDS ?= 1200
FUZZ_TARGETS ?= $(basename $(notdir $(wildcard fuzz/targets/*.rs)))

LINT += lint-fuzz
SCRIPTS += fuzz/run

# The library is fuzzed with the versions that it ships with.
fuzz/Cargo.lock: Cargo.lock
	cp $< $@

# RUSTC_BOOTSTRAP lets a stable compiler use the sanitizer.
fuzz: fuzz/Cargo.lock
	RUSTC_BOOTSTRAP=1 $(CARGO) fuzz build --no-trace-compares --codegen-units 16 \
	  --target-dir $(TARGET_DIR)/fuzz
	for target in $(FUZZ_TARGETS); do \
	  fuzz/run $(TARGET_DIR)/fuzz/*-*/release/$$target $(FUZZ_SECONDS) || exit; \
	done

lint-fuzz: fuzz/Cargo.lock
	$(CARGO) fmt --manifest-path fuzz/Cargo.toml --check
	$(CARGO) clippy --manifest-path fuzz/Cargo.toml --no-default-features --target-dir $(TARGET_DIR) \
	  -- -D warnings
