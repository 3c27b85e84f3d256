/* A child can use its parent's handles, though the fork came while other threads were searching them
 * and building their indexes. */
#define _DEFAULT_SOURCE
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/jobs.h"

enum { READERS = 3, SECONDS_UNTIL_STUCK = 60 };

static uint64_t right;
static pthread_barrier_t start;

static void *search(void *job) {
  pthread_barrier_wait(&start);
  for (int round = 0; round < 2; round++) CHECK_EQ(answer_of_job(job), right);
  return NULL;
}

static void fork_meanwhile(Job *job) {
  if (!job->items) return;
  right = answer_of_job(job);
  reopen(job);
  pthread_t readers[READERS];
  for (int i = 0; i < READERS; i++) CHECK(pthread_create(&readers[i], NULL, search, job) == 0);
  pthread_barrier_wait(&start);
  usleep((useconds_t)random_below(200));
  pid_t child = fork();
  if (child == 0) {
    alarm(SECONDS_UNTIL_STUCK);
    _exit(answer_of_job(job) != right);
  }
  int status;
  CHECK(child > 0 && waitpid(child, &status, 0) == child);
  CHECK_EQ(status, 0);
  for (int i = 0; i < READERS; i++) CHECK(pthread_join(readers[i], NULL) == 0);
}

int main(void) {
  CHECK(pthread_barrier_init(&start, NULL, READERS + 1) == 0);
  each_job(2, fork_meanwhile);
  return 0;
}
