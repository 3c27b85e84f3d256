/* Under a real limit on address space, which also keeps threads from starting, a call gives its
 * answer or EDITKIT_OUT_OF_MEMORY. Input past a limit is refused without being read. */
#define _DEFAULT_SOURCE
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/jobs.h"

static size_t failures;

/* Allows `spare` bytes beyond those in use. */
static void limit_to(rlim_t spare) {
  struct rlimit limit;
  CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
  limit.rlim_cur = limit.rlim_max;
  if (spare != RLIM_INFINITY) {
    unsigned long pages;
    FILE *file = fopen("/proc/self/statm", "r");
    malloc_trim(0);
    CHECK(file && fscanf(file, "%lu", &pages) == 1);
    fclose(file);
    limit.rlim_cur = pages * (rlim_t)sysconf(_SC_PAGESIZE) + spare;
  }
  CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static void squeeze(Job *job) {
  uint64_t right = answer_of_job(job), answer;
  editkit_status status = EDITKIT_OUT_OF_MEMORY;
  for (rlim_t spare = 0; status != EDITKIT_OK; spare += 8192 + spare / 2) {
    CHECK_EQ(status, EDITKIT_OUT_OF_MEMORY);
    reopen(job);
    limit_to(spare);
    status = run_job(job, &answer);
    limit_to(RLIM_INFINITY);
    failures += status != EDITKIT_OK;
    if (job->items) CHECK_EQ(answer_of_job(job), right);
  }
  CHECK_EQ(answer, right);
}

static void too_long_is_refused_unread(size_t max_length) {
  static const uint32_t letter = 'a';
  void *unreadable = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  for (size_t number = 0; number < SETTING_COUNT; number++) {
    editkit_config *config = config_for(&SETTINGS[number]);
    if (max_length != 1 << 30) CHECK_OK(editkit_config_set_max_length(config, max_length));
    limit_to(1 << 20);
    for (const Call *call = NULL; (call = next_call(call));) {
      if (!serves(&SETTINGS[number], call)) continue;
      Question first = {config, unreadable, max_length + 1, &letter, 1};
      Question second = {config, &letter, 1, unreadable, max_length + 1};
      CHECK_EQ(status_of_call(call, "a long first text", first), EDITKIT_TOO_LONG);
      CHECK_EQ(status_of_call(call, "a long second text", second), EDITKIT_TOO_LONG);
    }
    limit_to(RLIM_INFINITY);
    editkit_config_free(config);
  }
}

int main(void) {
  /* So that glibc keeps no spare memory that the limit would not reach. */
  mallopt(M_MMAP_THRESHOLD, 4096);
  mallopt(M_TOP_PAD, 0);
  mallopt(M_ARENA_MAX, 1);
  /* More threads than glibc keeps stacks for. */
  each_job(16, squeeze);
  note_case("the limit is felt");
  CHECK(failures > 100);
  too_long_is_refused_unread(10);
  too_long_is_refused_unread(1 << 30);
  return 0;
}
