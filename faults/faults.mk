# make test-faults     failing memory and threads, guard pages, panics, forks, valgrind and old CPUs
# make test-arm        the Rust, C and fault tests for 64-bit ARM and NEON, under qemu
# make bench-cancel    how long a call on SYMBOLS symbols goes without asking whether to stop
#
# faults/ci-setup installs what test-faults needs, and `faults/ci-setup arm` what test-arm needs too.

.PHONY: test-faults test-arm bench-cancel fault-programs

SYMBOLS ?= 100000000
ARM_MINUTES ?= 20

# test-arm sets these two, and CC.
FAULTS_DIR := $(TARGET_DIR)/faults
FAULTS_LIB := $(STAGE)/lib/libeditkit.so

FAULTS_CC = $(CC) -std=c11 -O1 -Wall -Wextra -Wshadow -Werror -Iinclude -Ic_tests
FAULTS_HEADERS := include/editkit.h $(wildcard c_tests/support/*.h faults/support/*.h)
FAULTS_SUPPORT := $(patsubst %.c,$(FAULTS_DIR)/%.o,$(wildcard c_tests/support/*.c) \
  faults/support/jobs.c faults/support/more_calls.c)
FAULTS_HEAP := $(FAULTS_DIR)/faults/support/heap.o
FAULTS_PROGRAMS := $(patsubst %.c,$(FAULTS_DIR)/%,$(wildcard c_tests/*.c faults/*.c))
FAULTS_RELOADING := $(FAULTS_DIR)/faults/reloading

TEST_ALL += test-faults
SCRIPTS += faults/ci-setup faults/coverage faults/run

$(FAULTS_DIR)/%.o: %.c $(FAULTS_HEADERS)
	@mkdir -p $(@D)
	@$(FAULTS_CC) -c $< -o $@

$(filter-out $(FAULTS_RELOADING),$(FAULTS_PROGRAMS)): %: %.o $(FAULTS_SUPPORT)
	@$(CC) $^ $(FAULTS_LIB) -Wl,-rpath,$(dir $(FAULTS_LIB)) $(SYSTEM_LIBS) -o $@

$(FAULTS_RELOADING): %: %.o
	@$(CC) $^ $(SYSTEM_LIBS) -o $@

$(addprefix $(FAULTS_DIR)/faults/,failing_allocations failing_threads reloading searching unkind): $(FAULTS_HEAP)

fault-programs: $(FAULTS_PROGRAMS)

test-faults: stage
	@$(MAKE) -s -j2 fault-programs
	faults/run native $(FAULTS_DIR) $(FAULTS_LIB)

bench-cancel: stage
	@$(MAKE) -s $(FAULTS_DIR)/faults/unkind
	$(FAULTS_DIR)/faults/unkind $(SYMBOLS)

ARM := aarch64-unknown-linux-gnu
ARM_DIR := $(abspath $(TARGET_DIR))/arm
ARM_CARGO := CARGO="$(CARGO)" CARGO_TARGET_DIR=$(ARM_DIR) QEMU_LD_PREFIX=/usr/aarch64-linux-gnu \
  CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
  CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 timeout $(ARM_MINUTES)m platforms/cargo $(ARM)

test-arm:
	$(ARM_CARGO) test --lib
	$(ARM_CARGO) build
	@$(MAKE) -s -j2 fault-programs CC=aarch64-linux-gnu-gcc FAULTS_DIR=$(ARM_DIR)/faults \
	  FAULTS_LIB=$(ARM_DIR)/$(ARM)/debug/libeditkit.so
	timeout $(ARM_MINUTES)m faults/run arm $(ARM_DIR)/faults
