/* Greenlets copy the caller's stack away during the progress callback, and put it back later. So no
 * other thread may read or write that stack meanwhile. This callback makes it unreadable. */
#define _DEFAULT_SOURCE
#include <sys/mman.h>
#include <time.h>
#include <ucontext.h>

#include "support/model.h"

enum { STACK = 1 << 20, ROWS = 4000, WIDTH = 40, QUERIES = 64 };

static ucontext_t home, away;
static char *stack;
static unsigned reports;
static int is_over;
static editkit_list *items, *queries;

static int step_aside(void *user, uint64_t done, uint64_t total) {
  (void)user, (void)done, (void)total;
  reports++;
  CHECK(swapcontext(&away, &home) == 0);
  return 0;
}

static uint64_t digest_of_calls(const editkit_config *config) {
  uint8_t cells[QUERIES * ROWS]; /* on the stack too */
  uint64_t digest = 0;
  editkit_matches *matches;
  CHECK_OK(editkit_matrix(config, queries, items, EDITKIT_NO_MAX, cells, 1, COUNT(cells)));
  for (size_t i = 0; i < COUNT(cells); i++) digest = digest * 1009 + cells[i];
  CHECK_OK(editkit_join(config, items, queries, 1, EDITKIT_NO_MAX, &matches));
  for (size_t i = 0; i < QUERIES; i++) digest = digest * 1009 + editkit_matches_data(matches)[i].item;
  editkit_matches_free(matches);
  return digest;
}

static void coroutine(void) {
  editkit_config *config = editkit_config_new();
  CHECK_OK(editkit_config_set_costs(config, 2, 3, 4, 1));
  /* This also builds the index, so that the first report of a later call finds the threads at work. */
  uint64_t right = digest_of_calls(config);
  CHECK_OK(editkit_config_set_threads(config, 4));
  CHECK_OK(editkit_config_set_progress(config, step_aside, NULL));
  for (int round = 0; round < 200 && reports < 8; round++) CHECK_EQ(digest_of_calls(config), right);
  editkit_config_free(config);
  is_over = 1;
}

int main(void) {
  char *data = random_ascii(20, (ROWS + QUERIES) * WIDTH);
  items = list_of_rows(data, ROWS, WIDTH);
  queries = list_of_rows(data + ROWS * WIDTH, QUERIES, WIDTH);
  stack = mmap(NULL, STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK(stack != MAP_FAILED && getcontext(&away) == 0);
  away.uc_stack.ss_sp = stack, away.uc_stack.ss_size = STACK, away.uc_link = &home;
  makecontext(&away, coroutine, 0);
  while (!is_over) {
    CHECK(swapcontext(&home, &away) == 0);
    CHECK(mprotect(stack, STACK, PROT_NONE) == 0);
    nanosleep(&(struct timespec){0, 20000000}, NULL);
    CHECK(mprotect(stack, STACK, PROT_READ | PROT_WRITE) == 0);
  }
  CHECK(reports >= 8);
  munmap(stack, STACK);
  editkit_list_free(items);
  editkit_list_free(queries);
  free(data);
  return 0;
}
