/* Every call runs on a thread with a stack of 64 KiB, and leaves half of that to its caller. */
#define _DEFAULT_SOURCE
#include <limits.h>
#include <pthread.h>
#include <sys/mman.h>

#include "support/jobs.h"

enum { STACK = 64 << 10, MOST_USED = 32 << 10, PAINT = 0xA5 };
/* ARM's glibc refuses a stack as small as STACK. */
enum { MAPPED = 256 << 10 };

static unsigned char *stack, *entry;
static size_t deepest;

static void *run(void *job) {
  entry = __builtin_frame_address(0);
  answer_of_job(job);
  return NULL;
}

static void on_a_small_stack(Job *job) {
  size_t size = PTHREAD_STACK_MIN > STACK ? PTHREAD_STACK_MIN : STACK, untouched = 0;
  pthread_attr_t attributes;
  pthread_t thread;
  memset(stack, PAINT, size);
  CHECK(pthread_attr_init(&attributes) == 0);
  CHECK(pthread_attr_setstack(&attributes, stack, size) == 0);
  CHECK(pthread_create(&thread, &attributes, run, job) == 0 && pthread_join(thread, NULL) == 0);
  pthread_attr_destroy(&attributes);
  while (stack[untouched] == PAINT) untouched++;
  size_t used = (size_t)(entry - stack) - untouched;
  note_case("%s, which used %zu bytes", job->name, used);
  CHECK(used <= MOST_USED);
  if (used > deepest) deepest = used;
}

int main(void) {
  stack = mmap(NULL, 2 * MAPPED, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK(stack != MAP_FAILED && mprotect(stack += MAPPED, MAPPED, PROT_READ | PROT_WRITE) == 0);
  each_job(2, on_a_small_stack);
  printf("%s: at most %zu bytes of stack\n", editkit_cpu(), deepest);
  return 0;
}
