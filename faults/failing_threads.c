/* What can go wrong on the library's own threads: they cannot start, their memory runs out, or they
 * panic. The program stands in for pthread_create, and for the clock, whose failure is a panic in
 * Rust's standard library. So the library under test is the one that ships. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "support/heap.h"
#include "support/jobs.h"

enum { THREADS = 4, ROWS = 1500, WIDTH = 100 };
typedef enum { NOWHERE, ON_THE_CALLER, ON_A_WORKER } Place;

static _Atomic Place broken_clock;
static atomic_int may_start = -1, started, open_to_signals;

int clock_gettime(clockid_t clock, struct timespec *time) {
  Place here = gettid() == getpid() ? ON_THE_CALLER : ON_A_WORKER;
  if (here == ON_A_WORKER) {
    sigset_t blocked;
    pthread_sigmask(SIG_SETMASK, NULL, &blocked);
    open_to_signals |= !sigismember(&blocked, SIGINT) || !sigismember(&blocked, SIGALRM);
  }
  if (here == broken_clock) return errno = EINVAL, -1;
  return (int)syscall(SYS_clock_gettime, clock, time);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
  static __typeof__(pthread_create) *real;
  if (!real) *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
  if (started == may_start) return EAGAIN;
  started++;
  return real(thread, attributes, run, argument);
}

static editkit_config *config;
static editkit_list *list;

/* Long enough that each thread looks at the clock. */
static editkit_status run(int is_join, uint64_t *answer) {
  static uint8_t cells[ROWS * ROWS];
  editkit_matches *matches = NULL;
  started = 0;
  editkit_status status =
      is_join ? editkit_join(config, list, NULL, 3, EDITKIT_NO_MAX, &matches)
              : editkit_matrix(config, list, list, EDITKIT_NO_MAX, cells, 1, sizeof cells);
  *answer = 0;
  for (size_t i = 0; !is_join && !status && i < sizeof cells; i++) *answer += (i + 1) * cells[i];
  for (size_t i = 0; i < editkit_matches_len(matches); i++) {
    *answer = *answer * 1009 + editkit_matches_data(matches)[i].item;
  }
  editkit_matches_free(matches);
  return status;
}

static void check_list_call(int is_join) {
  uint64_t right, answer;
  note_case("a call on %d threads, join %d", THREADS, is_join);
  CHECK_OK(run(is_join, &right));
  CHECK_EQ(started, THREADS - 1);
  size_t blocks = heap_blocks();

  for (may_start = 0; may_start < THREADS - 1; may_start++) {
    note_case("only %d threads start, join %d", may_start, is_join);
    CHECK_OK(run(is_join, &answer));
    CHECK(answer == right && started == may_start);
  }
  may_start = -1;

  for (size_t granted = 0, refused = 1; refused; granted += 1 + granted / 8) {
    note_case("memory runs out after %zu allocations, join %d", granted, is_join);
    heap_refuse(granted, SIZE_MAX);
    editkit_status status = run(is_join, &answer);
    refused = heap_relent();
    CHECK(status == EDITKIT_OK ? answer == right : status == EDITKIT_OUT_OF_MEMORY);
  }

  for (Place place = ON_THE_CALLER; place <= ON_A_WORKER; place++) {
    note_case("a panic in place %d, join %d", place, is_join);
    broken_clock = place;
    CHECK_EQ(run(is_join, &answer), EDITKIT_INTERNAL);
    broken_clock = NOWHERE;
  }
  CHECK_OK(run(is_join, &answer));
  CHECK_EQ(answer, right);
  CHECK_EQ(heap_blocks(), blocks);
}

static int go_on(void *user, uint64_t done, uint64_t total) { return (void)user, done > total; }

static void every_long_call_catches_a_panic(const char *a, const char *b) {
  CHECK_OK(editkit_config_set_progress(config, go_on, NULL));
  size_t blocks = heap_blocks();
  broken_clock = ON_THE_CALLER;
  for (const Call *call = NULL; (call = next_call(call));) {
    /* Git's rule has a small limit built in. */
    if (call->meaning == SUGGESTIONS) continue;
    size_t len = strcmp(call->name, "table") == 0 ? 2000 : ROWS * WIDTH;
    CHECK_EQ(status_of_call(call, "a panic", (Question){config, a, len / 2, b, len}),
             EDITKIT_INTERNAL);
    CHECK_EQ(heap_blocks(), blocks);
  }
  broken_clock = NOWHERE;
}

int main(void) {
  char *a = random_ascii(20, ROWS * WIDTH), *b = random_ascii(20, ROWS * WIDTH);
  list = list_of_rows(a, ROWS, WIDTH);
  config = editkit_config_new();
  CHECK_OK(editkit_config_set_threads(config, THREADS));
  check_list_call(0);
  check_list_call(1);
  every_long_call_catches_a_panic(a, b);

  note_case("the host's signals stay on its own threads");
  sigset_t blocked;
  pthread_sigmask(SIG_SETMASK, NULL, &blocked);
  CHECK(!open_to_signals && !sigismember(&blocked, SIGINT));
  return 0;
}
