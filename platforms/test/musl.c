/* The tests that stand in for the allocator reach the real one under glibc's inner names. This gives
 * musl those names. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define REAL(name)                \
  static __typeof__(name) *real; \
  if (!real) *(void **)&real = dlsym(RTLD_NEXT, #name)

void *__libc_malloc(size_t size) {
  REAL(malloc);
  return real(size);
}

/* musl's own calloc would call the stand-in for malloc. */
void *__libc_calloc(size_t count, size_t size) {
  void *memory = __builtin_mul_overflow(count, size, &size) ? NULL : __libc_malloc(size);
  return memory ? memset(memory, 0, size) : NULL;
}

void *__libc_realloc(void *memory, size_t size) {
  REAL(realloc);
  return memory ? real(memory, size) : __libc_malloc(size);
}

void __libc_free(void *memory) {
  REAL(free);
  real(memory);
}

void *__libc_memalign(size_t alignment, size_t size) {
  REAL(aligned_alloc);
  return real(alignment, size);
}

/* Once malloc is replaced, musl refuses aligned memory unless this is replaced too. */
void *aligned_alloc(size_t alignment, size_t size) { return __libc_memalign(alignment, size); }
