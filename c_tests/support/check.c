#include "check.h"

#include <inttypes.h>
#include <stdarg.h>

static char current_case[512];

void note_case(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(current_case, sizeof current_case, format, arguments);
  va_end(arguments);
}

void check_true(int holds, const char *code, const char *file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: failed: %s\n  on %s, case: %s\n", file, line, code, editkit_cpu(),
          current_case);
  exit(EXIT_FAILURE);
}

void check_equal(uint64_t got, uint64_t wanted, const char *code, const char *file, int line) {
  if (got != wanted) fprintf(stderr, "got %" PRIu64 ", wanted %" PRIu64 "\n", got, wanted);
  check_true(got == wanted, code, file, line);
}

void *allocate(size_t count, size_t size) {
  void *memory = calloc(count ? count : 1, size);
  CHECK(memory);
  return memory;
}
