# make examples   builds each program into target/examples
# make demo       builds and runs the one that these choose:
#   A=kitten B=sitting     two texts (the default)
#   FILES="x y"            two files
#   WORDS=file A=statsu    "did you mean"
#   DUPLICATES=file        near-duplicate lines
#   NAMES="x y"            for each name in x, the best match in y

.PHONY: examples demo

EXAMPLES := $(TARGET_DIR)/examples
CFLAGS ?= -O2

examples: $(patsubst examples/%.c,$(EXAMPLES)/%,$(wildcard examples/*.c))

$(EXAMPLES)/%: examples/%.c $(wildcard examples/*.h) include/editkit.h $(STATIC_LIB)
	@mkdir -p $(@D)
	$(CC) -std=c99 -Wall -Wextra $(CFLAGS) -Iinclude $< $(STATIC_LIB) $(LDFLAGS) $(SYSTEM_LIBS) -o $@

# The values reach the shell as its own variables and unexpanded, so that neither make nor the shell
# reads anything in them as code.
A ?= kitten
B ?= sitting
override export A := $(value A)
override export B := $(value B)
override export FILES := $(value FILES)
override export WORDS := $(value WORDS)
override export DUPLICATES := $(value DUPLICATES)
override export NAMES := $(value NAMES)

# Runs the program on the two files that a variable names.
on_two_files = set -f; set -- $$$1; test $$\# = 2 || { \
  echo '$1 takes two names. For names with spaces, run: $< "X" "Y"' >&2; exit 1; }; $< "$$1" "$$2"

ifneq ($(FILES),)
demo: $(EXAMPLES)/compare_files
	@$(call on_two_files,FILES)
else ifneq ($(NAMES),)
demo: $(EXAMPLES)/match_names
	@$(call on_two_files,NAMES)
else ifneq ($(WORDS),)
demo: $(EXAMPLES)/did_you_mean
	@$< "$$WORDS" "$$A"
else ifneq ($(DUPLICATES),)
demo: $(EXAMPLES)/near_duplicates
	@$< "$$DUPLICATES"
else
demo: $(EXAMPLES)/compare
	@$< "$$A" "$$B"
endif
