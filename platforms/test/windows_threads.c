/* The library's threads on Windows: there is one for each core, they cannot start, their memory runs
 * out, or they panic. A clock that fails is a panic in Rust's standard library. */
#include "windows_imports.h"
/* These come second, since they take the name TEXT from windows.h. */
#include "support/heap.h"
#include "support/texts.h"

enum { THREADS = 4, ROWS = 1500, WIDTH = 100 };
typedef enum { NOWHERE, ON_THE_CALLER, ON_A_WORKER } Place;

static _Atomic Place broken_clock;
static DWORD caller;
static int may_start = -1, started;

static BOOL WINAPI read_clock(LARGE_INTEGER *time) {
  Place here = GetCurrentThreadId() == caller ? ON_THE_CALLER : ON_A_WORKER;
  return here != broken_clock && QueryPerformanceCounter(time);
}

static HANDLE WINAPI start(SECURITY_ATTRIBUTES *security, SIZE_T stack, LPTHREAD_START_ROUTINE run,
                           void *argument, DWORD flags, DWORD *id) {
  if (started == may_start) return NULL;
  started++;
  return CreateThread(security, stack, run, argument, flags, id);
}

static editkit_config *config;
static editkit_list *list;

/* Long enough that each thread looks at the clock. */
static editkit_status join(uint64_t *answer) {
  editkit_matches *matches = NULL;
  started = 0;
  editkit_status status = editkit_join(config, list, NULL, 3, EDITKIT_NO_MAX, &matches);
  *answer = 0;
  for (size_t i = 0; i < editkit_matches_len(matches); i++) {
    *answer = *answer * 1009 + editkit_matches_data(matches)[i].item;
  }
  editkit_matches_free(matches);
  return status;
}

int main(void) {
  caller = GetCurrentThreadId();
  REPLACE_IMPORT(CreateThread, start);
  REPLACE_IMPORT(QueryPerformanceCounter, read_clock);
  list = list_of_rows(random_ascii(20, ROWS * WIDTH), ROWS, WIDTH);
  config = editkit_config_new();
  uint64_t right, answer;

  note_case("a thread for each core");
  DWORD_PTR cores, all_cores;
  CHECK(GetProcessAffinityMask(GetCurrentProcess(), &cores, &all_cores));
  CHECK_OK(editkit_config_set_threads(config, 0));
  CHECK_OK(join(&right));
  CHECK_EQ(started + 1, __builtin_popcountll(cores));
  size_t blocks = heap_blocks();

  CHECK_OK(editkit_config_set_threads(config, THREADS));
  for (may_start = 0; may_start < THREADS; may_start++) {
    note_case("only %d threads start", may_start);
    CHECK_OK(join(&answer));
    CHECK(answer == right && started == may_start);
  }

  for (size_t granted = 0, refused = 1; refused; granted += 1 + granted / 8) {
    note_case("memory runs out after %zu allocations", granted);
    heap_refuse(granted, SIZE_MAX);
    editkit_status status = join(&answer);
    refused = heap_relent();
    CHECK(status == EDITKIT_OK ? answer == right : status == EDITKIT_OUT_OF_MEMORY);
  }
  CHECK_EQ(heap_blocks(), blocks);

  for (Place place = ON_THE_CALLER; place <= ON_A_WORKER; place++) {
    note_case("a panic in place %d", place);
    broken_clock = place;
    CHECK_EQ(join(&answer), EDITKIT_INTERNAL);
    broken_clock = NOWHERE;
  }
  CHECK_OK(join(&answer));
  CHECK_EQ(answer, right);
  return 0;
}
