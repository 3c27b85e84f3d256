# make test-released    programs that were written against release 0.1.0 (commit cccaca0) are built
#                       with today's library, and must print what they printed with that release
# make test-released-c  only one language: also -cpp, -rust, -java, -go and -python
#
# Together the programs use every public name of the release. They and their .expected files are
# never edited, which SHA256SUMS checks: when one fails, the library is at fault. Later names get
# programs of their own. None prints the wording of a message, the version or the CPU.

RELEASED_TESTS := $(addprefix test-released-,c cpp rust java go python)
.PHONY: test-released $(RELEASED_TESTS) released-is-frozen lint-released

RUSTC ?= rustc
RELEASED := $(abspath $(TARGET_DIR))/released
# A name may be deprecated, as long as it works.
RELEASED_FLAGS := -O1 -Wall -Wextra -Werror -pedantic -Wno-deprecated-declarations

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

test-released-cpp: stage
	$(CXX) -std=c++17 $(RELEASED_FLAGS) -I$(STAGE)/include released/cpp/program.cpp \
	  -o $(RELEASED)/cpp -L$(STAGE)/lib -leditkit -Wl,-rpath,$(STAGE)/lib
	$(call prints,cpp/program,$(RELEASED)/cpp)

# The crate is built in the profile of `make test`, which has then done the work already.
test-released-rust:
	$(AS_TESTED) $(CARGO) build --locked
	$(RUSTC) --edition 2024 -D warnings -A deprecated released/rust/program.rs -o $(RELEASED)/rust \
	  --extern editkit=$(TARGET_DIR)/debug/libeditkit.rlib -L dependency=$(TARGET_DIR)/debug/deps
	$(call prints,rust/program,$(RELEASED)/rust)

RELEASED_JAVAC = $(call with-jdk,22) "$$JAVA_HOME/bin/javac" -encoding UTF-8 -Xlint:all,-deprecation -Werror \
  -d $(RELEASED)/java
RELEASED_JAVA = $(call with-jdk,22) "$$JAVA_HOME/bin/java"
AS_MODULE := --module-path $(JAR) --add-modules editkit

# One program takes the jar from the class path, and the other as a module.
test-released-java: $(JAR)
	$(RELEASED_JAVAC) --release 17 -cp $(JAR) released/java/Program.java
	$(call prints,java/Program,$(RELEASED_JAVA) --enable-native-access=ALL-UNNAMED \
	  -cp $(JAR):$(RELEASED)/java Program)
	$(RELEASED_JAVAC) --release 22 $(AS_MODULE) released/java/NativeMemory.java
	$(call prints,java/NativeMemory,$(RELEASED_JAVA) --enable-native-access=editkit $(AS_MODULE) \
	  -cp $(RELEASED)/java NativeMemory)

# The environment is the one that the released manual asks for.
RELEASED_GO = PKG_CONFIG_PATH="$(STAGE)/lib/pkgconfig" LD_LIBRARY_PATH="$(STAGE)/lib" \
  $(GO) -C released/go

test-released-go: stage
	$(call prints,go/program,$(RELEASED_GO) run .)

test-released-python: $(PYTHON_PACKAGE)
	$(call prints,python/program,$(PYTHON_BIN)/python -I -X utf8 released/python/program.py)

# The other languages are linted by their compilers above, and Python by lint-python.
lint-released: stage
	$(RELEASED_GO) vet .

TEST_ALL += test-released
LINT += lint-released
