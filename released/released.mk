# make test-released    programs that were written against release 0.1.0 (commit cccaca0) are built
#                       with today's library, and must print what they printed with that release
# make test-released-c  only one language: also -cpp, -rust, -java, -go and -python
#
# Together the programs use every public name of the release. They and their .expected files are
# never edited, which SHA256SUMS checks: when one fails, the library is at fault. Later names get
# programs of their own. None prints the wording of a message, the version or the CPU.

RELEASED_TESTS := $(addprefix test-released-,c rust)
.PHONY: test-released $(RELEASED_TESTS) released-is-frozen

RUSTC ?= rustc
RELEASED := $(abspath $(TARGET_DIR))/released
# A name may be deprecated, as long as it works.
RELEASED_FLAGS := -O2 -Wall -Wextra -Werror -pedantic -Wno-deprecated-declarations

# $(call prints,NAME,COMMAND): the command succeeds, and prints released/NAME.expected.
prints = $(2) >$(RELEASED)/$(subst /,-,$(1)).out && \
  diff -u released/$(1).expected $(RELEASED)/$(subst /,-,$(1)).out

test-released: $(RELEASED_TESTS)
$(RELEASED_TESTS): released-is-frozen

released-is-frozen:
	@mkdir -p $(RELEASED)
	cd released && sha256sum --check --quiet SHA256SUMS

# These take the released header from their own folder, and ask for the released SONAME.
test-released-c: stage
	for name in program digest; do \
	  $(CC) -std=c99 $(RELEASED_FLAGS) released/c/$$name.c -o $(RELEASED)/c-$$name \
	    $(STAGE)/lib/libeditkit.so.0 -Wl,-rpath,$(STAGE)/lib || exit; \
	done
	$(call prints,c/program,$(RELEASED)/c-program)
	$(call prints,c/digest,$(RELEASED)/c-digest)
	$(call prints,c/digest,EDITKIT_CPU=avx2 $(RELEASED)/c-digest)

# The crate is built in the profile of `make test`, which has then done the work already.
test-released-rust:
	$(CARGO) build --locked
	$(RUSTC) --edition 2024 -D warnings -A deprecated released/rust/program.rs -o $(RELEASED)/rust \
	  --extern editkit=$(TARGET_DIR)/debug/libeditkit.rlib -L dependency=$(TARGET_DIR)/debug/deps
	$(call prints,rust/program,$(RELEASED)/rust)

TEST_ALL += test-released
