# make test-platforms   the C tests for musl, for ARM64 under qemu and for Windows under Wine, and a
#                       link for macOS, each against its tarball; TARGET=triple takes one alone
#
# platforms/setup installs what this needs.

.PHONY: test-platforms

TESTED_TARGETS := x86_64-unknown-linux-musl aarch64-unknown-linux-gnu x86_64-pc-windows-gnu aarch64-apple-darwin

SCRIPTS += $(addprefix platforms/,setup cargo zig-cc tools.sh test/run test/windows-cmake)

ifdef CROSS
test-platforms: dist
	TARGET_CC="$(TARGET_CC)" STATIC_LIBS="$(SYSTEM_LIBS) $(UNWINDER)" \
	  platforms/test/run $(CROSS) $(DIST) $(abspath $(OUT)/tests)
else
# A platform that fails does not hide how the others do.
test-platforms:
	@failed=; for target in $(filter-out $(HOST),$(TESTED_TARGETS)); do \
	  started=$$(date +%s); \
	  $(MAKE) --no-print-directory $@ TARGET=$$target PREBUILT= || failed="$$failed $$target"; \
	  echo "==== $$target: $$(($$(date +%s) - started)) s"; \
	done; \
	[ -z "$$failed" ] || { echo "FAILED:$$failed" >&2; exit 1; }
endif
