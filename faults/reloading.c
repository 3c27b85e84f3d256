/* The library really goes at dlclose, and leaves nothing behind: no memory, and no destructor for a
 * thread that has used it. This program does not link to it. */
#define _DEFAULT_SOURCE
#include <dlfcn.h>
#include <editkit.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/heap.h"

#define REQUIRE(condition) \
  ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), exit(EXIT_FAILURE)))
#define LOADED(name) (__extension__(__typeof__(name) *) dlsym(library, #name))

enum { ROUNDS = 100, WARM_UP = 3, ROWS = 500, WIDTH = 40 };

static void use(void *library) {
  static char data[ROWS * WIDTH];
  uint32_t offsets[ROWS + 1];
  for (int i = 0; i < ROWS * WIDTH; i++) data[i] = "abc "[rand() % 4];
  for (int i = 0; i <= ROWS; i++) offsets[i] = i * WIDTH;
  editkit_config *config = LOADED(editkit_config_new)();
  editkit_list *list;
  editkit_matches *matches;
  REQUIRE(LOADED(editkit_levenshtein_utf8)("kitten", 6, "sitting", 7) == 3);
  REQUIRE(!LOADED(editkit_config_set_threads)(config, 2));
  REQUIRE(!LOADED(editkit_config_set_text_rules)(config, EDITKIT_TEXT_WORDS));
  REQUIRE(!LOADED(editkit_list_from_offsets)(config, data, sizeof data, offsets, 4, ROWS, &list, 0));
  REQUIRE(!LOADED(editkit_join)(config, list, NULL, 1, EDITKIT_NO_MAX, &matches));
  REQUIRE(LOADED(editkit_matches_len)(matches) == ROWS);
  LOADED(editkit_matches_free)(matches);
  LOADED(editkit_list_free)(list);
  LOADED(editkit_config_free)(config);
}

/* Its thread ends after the library has gone. */
static void *load_use_and_unload(void *path) {
  void *library = dlopen(path, RTLD_NOW);
  REQUIRE(library);
  use(library);
  REQUIRE(dlclose(library) == 0);
  REQUIRE(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
  return NULL;
}

int main(int argc, char **argv) {
  REQUIRE(argc == 2);
  size_t blocks = 0;
  for (int round = 0; round < ROUNDS; round++) {
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, load_use_and_unload, argv[1]) == 0);
    REQUIRE(pthread_join(thread, NULL) == 0);
    /* The loader keeps a little from its first rounds. */
    if (round < WARM_UP) blocks = heap_blocks();
    REQUIRE(heap_blocks() == blocks);
  }
  return 0;
}
