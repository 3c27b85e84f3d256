/* Threads are opt-in, change no result and end with their call, and one list serves many. */
#define _XOPEN_SOURCE 700
#include <pthread.h>
#include <time.h>

#include "support/texts.h"
#include "support/thread_count.h"

enum { ROWS = 3000, WIDTH = 8, READERS = 6 };

/* An emulator has threads of its own. */
static size_t foreign_threads;

static size_t live_threads(void) { return thread_count() - foreign_threads; }

static void check_only_this_thread_lives(void) {
  /* The kernel lists a thread for a moment after it has been joined. */
  const struct timespec pause = {0, 10000000};
  for (int tries = 0; tries < 500 && live_threads() > 1; tries++) nanosleep(&pause, NULL);
  CHECK_EQ(live_threads(), 1);
}

static uint64_t digest_of(editkit_matches *matches) {
  uint64_t digest = editkit_matches_len(matches);
  for (size_t i = 0; i < editkit_matches_len(matches); i++) {
    editkit_match match = editkit_matches_data(matches)[i];
    digest = ((digest * 1009 + match.query) * 1009 + match.item) * 1009 + match.distance;
  }
  editkit_matches_free(matches);
  return digest;
}

typedef struct {
  const editkit_config *config;
  const editkit_list *a, *b;
  const char *queries;
  uint64_t digest;
} Job;

static void *run_every_list_call(void *argument) {
  Job *job = argument;
  editkit_matches *matches;
  uint64_t digest = 0;
  for (size_t i = 0; i < 300; i++) {
    CHECK_OK(editkit_nearest(job->config, job->a, job->queries + i * WIDTH, WIDTH, 3, 2, &matches));
    digest = digest * 1009 + digest_of(matches);
  }
  CHECK_OK(editkit_join(job->config, job->a, NULL, EDITKIT_K_ALL, 1, &matches));
  digest = digest * 1009 + digest_of(matches);
  CHECK_OK(editkit_join(job->config, job->a, job->b, 2, EDITKIT_NO_MAX, &matches));
  digest = digest * 1009 + digest_of(matches);
  CHECK_OK(editkit_join_similar(job->config, job->a, job->b, EDITKIT_K_BEST_TIES, 0.7, &matches));
  digest = digest * 1009 + digest_of(matches);

  uint64_t distances[ROWS];
  uint8_t *cells = allocate(ROWS, ROWS);
  CHECK_OK(editkit_pairs(job->config, job->a, job->b, EDITKIT_NO_MAX, distances, ROWS));
  CHECK_OK(editkit_matrix(job->config, job->a, job->b, EDITKIT_NO_MAX, cells, 1, ROWS * ROWS));
  for (size_t i = 0; i < ROWS; i++) CHECK_EQ(cells[i * ROWS + i], distances[i]);
  for (size_t i = 0; i < ROWS * ROWS; i++) digest = digest * 1009 + cells[i];
  free(cells);
  job->digest = digest;
  return NULL;
}

static int count_threads_and_cancel(void *count, uint64_t done, uint64_t total) {
  (void)done, (void)total;
  *(size_t *)count = live_threads();
  return 1;
}

/* How many threads live in the middle of a join that would take minutes. */
static size_t threads_at_work(editkit_config *config) {
  char *data = random_ascii(4, 4000 * 1000);
  editkit_list *list = list_of_rows(data, 4000, 1000);
  editkit_matches *matches;
  size_t count = 0;
  CHECK_OK(editkit_config_set_progress(config, count_threads_and_cancel, &count));
  CHECK_EQ(editkit_join(config, list, NULL, 1, EDITKIT_NO_MAX, &matches), EDITKIT_CANCELLED);
  CHECK_OK(editkit_config_set_progress(config, NULL, NULL));
  check_only_this_thread_lives();
  editkit_list_free(list);
  free(data);
  return count;
}

int main(void) {
  CHECK(thread_count() > 0);
  foreign_threads = thread_count() - 1;
  char *a_data = random_ascii(4, ROWS * WIDTH), *b_data = random_ascii(4, ROWS * WIDTH);
  editkit_list *a = list_of_rows(a_data, ROWS, WIDTH), *b = list_of_rows(b_data, ROWS, WIDTH);
  editkit_config *config = editkit_config_new();
  note_case("threads are opt-in");
  CHECK_EQ(threads_at_work(config), 1);
  Job alone = {config, a, b, b_data, 0};
  run_every_list_call(&alone);

  static const uint32_t counts[] = {0, 7, 2};
  for (size_t i = 0; i < COUNT(counts); i++) {
    note_case("%u threads", counts[i]);
    Job job = {config, a, b, b_data, 0};
    CHECK_OK(editkit_config_set_threads(config, counts[i]));
    run_every_list_call(&job);
    CHECK_EQ(job.digest, alone.digest);
    check_only_this_thread_lives();
  }

  note_case("many readers of one config and of a list that has no index yet");
  editkit_list *fresh = list_of_rows(a_data, ROWS, WIDTH);
  pthread_t readers[READERS];
  Job jobs[READERS];
  for (int i = 0; i < READERS; i++) {
    jobs[i] = (Job){config, fresh, b, b_data, 0};
    CHECK(pthread_create(&readers[i], NULL, run_every_list_call, &jobs[i]) == 0);
  }
  for (int i = 0; i < READERS; i++) {
    CHECK(pthread_join(readers[i], NULL) == 0);
    CHECK_EQ(jobs[i].digest, alone.digest);
  }

  editkit_list_free(fresh);
  editkit_list_free(a);
  editkit_list_free(b);
  editkit_config_free(config);
  free(a_data);
  free(b_data);
  return 0;
}
