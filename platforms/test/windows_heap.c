/* What faults/failing_allocations.c needs of faults/support/heap.h, for the library's own memory. */
#include <stdatomic.h>

#include "support/heap.h"
#include "windows_imports.h"

static atomic_size_t blocks, asked, first_refused, refusals;

static int grants(void) {
  size_t number = asked++;
  return number < first_refused || number - first_refused >= refusals;
}

static void *WINAPI take(HANDLE heap, DWORD flags, SIZE_T size) {
  void *memory = grants() ? HeapAlloc(heap, flags, size) : NULL;
  blocks += memory != NULL;
  return memory;
}

static void *WINAPI resize(HANDLE heap, DWORD flags, void *memory, SIZE_T size) {
  return grants() ? HeapReAlloc(heap, flags, memory, size) : NULL;
}

static BOOL WINAPI give_back(HANDLE heap, DWORD flags, void *memory) {
  blocks--;
  return HeapFree(heap, flags, memory);
}

__attribute__((constructor)) static void stand_in(void) {
  REPLACE_IMPORT(HeapAlloc, take);
  REPLACE_IMPORT(HeapReAlloc, resize);
  REPLACE_IMPORT(HeapFree, give_back);
}

size_t heap_blocks(void) { return blocks; }

size_t heap_asked(void) { return asked; }

void heap_refuse(size_t granted, size_t refused) {
  asked = 0;
  first_refused = granted;
  refusals = refused;
}

int heap_relent(void) {
  refusals = 0;
  return asked > first_refused;
}
