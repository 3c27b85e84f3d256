#include "heap.h"

#include <errno.h>
#include <malloc.h>
#include <stdatomic.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *memory);

static atomic_size_t blocks, bytes, most_bytes, base_bytes, asked, first_refused, refusals;

static int grants(void) {
  size_t number = asked++;
  return number < first_refused || number - first_refused >= refusals;
}

static void *taken(void *memory) {
  if (!memory) return errno = ENOMEM, NULL;
  size_t now = bytes += malloc_usable_size(memory);
  if (now > most_bytes) most_bytes = now;
  blocks++;
  return memory;
}

static void given_back(size_t size) {
  blocks--;
  bytes -= size;
}

void *malloc(size_t size) { return taken(grants() ? __libc_malloc(size) : NULL); }
void *calloc(size_t count, size_t size) {
  return taken(grants() ? __libc_calloc(count, size) : NULL);
}

int posix_memalign(void **memory, size_t alignment, size_t size) {
  return (*memory = taken(grants() ? __libc_memalign(alignment, size) : NULL)) ? 0 : ENOMEM;
}

void *realloc(void *memory, size_t size) {
  size_t old_size = malloc_usable_size(memory);
  void *moved = grants() ? __libc_realloc(memory, size) : NULL;
  if (moved && memory) given_back(old_size);
  return taken(moved);
}

void free(void *memory) {
  if (memory) given_back(malloc_usable_size(memory));
  __libc_free(memory);
}

size_t heap_blocks(void) { return blocks; }

size_t heap_peak(void) {
  size_t peak = most_bytes - base_bytes;
  most_bytes = base_bytes = bytes;
  return peak;
}

void heap_refuse(size_t granted, size_t refused) {
  asked = 0;
  first_refused = granted;
  refusals = refused;
}

size_t heap_asked(void) { return asked; }

int heap_relent(void) {
  refusals = 0;
  return asked > first_refused;
}
