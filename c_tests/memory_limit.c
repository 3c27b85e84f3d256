/* Large jobs fit in 256 MiB of address space, and one that cannot fit gets its status. A memory
 * checker needs more than that for itself, so this program runs without one. */
#define _XOPEN_SOURCE 700
#include <sys/resource.h>

#include "support/model.h"

enum { MIB = 1 << 20 };

/* With 0 edits, b is unrelated to a. */
static void check_long_script(Model model, size_t len, size_t edits) {
  note_case("a script of %zu symbols under metric %u", len, model.metric);
  editkit_config *config = config_of(model);
  Text a = random_text(model.encoding, 20, len);
  Text b =
      edits ? edited_text(model.encoding, 20, a, edits, 0) : random_text(model.encoding, 20, len);
  editkit_script *script;
  CHECK_OK(editkit_align(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX, &script));
  check_script(&model, a, b, script);
  uint64_t cost = editkit_script_cost(script);
  CHECK(cost > len / 25);
  CHECK_EQ(editkit_distance(config, UNITS(a), UNITS(b), cost), cost);
  editkit_script_free(script);
  text_free(a);
  text_free(b);
  editkit_config_free(config);
}

static void long_scripts(void) {
  const uint32_t bytes = EDITKIT_ENCODING_BYTES;
  Model weighted = {EDITKIT_METRIC_LEVENSHTEIN, bytes, 2, 3, 4, 1, 0, {{0}}};
  check_long_script(unit_model(EDITKIT_METRIC_LEVENSHTEIN, bytes), 1000000, 50000);
  check_long_script(unit_model(EDITKIT_METRIC_LEVENSHTEIN, bytes), 110000, 0);
  check_long_script(weighted, 40000, 0);
  check_long_script(unit_model(EDITKIT_METRIC_OSA, bytes), 40000, 0);
  check_long_script(unit_model(EDITKIT_METRIC_DAMERAU, bytes), 20000, 0);
}

/* It goes first, since the peak is that of the whole process. */
static void affine_scripts_fit_in_64_mib(void) {
  enum { LEN = 100000 };
  /* The second are too dear for lanes of 16 bits. */
  static const uint32_t costs[][3] = {{4, 6, 2}, {41, 60, 20}};
  Text a = random_text(EDITKIT_ENCODING_BYTES, 4, LEN);
  Text b = edited_text(EDITKIT_ENCODING_BYTES, 4, a, LEN / 10, 0);
  for (size_t i = 0; i < COUNT(costs); i++) {
    note_case("an affine script with a substitution at %u", costs[i][0]);
    editkit_config *config = editkit_config_new();
    editkit_script *script;
    struct rusage usage;
    CHECK_OK(editkit_config_set_encoding(config, EDITKIT_ENCODING_BYTES));
    CHECK_OK(editkit_config_set_costs(config, costs[i][2], costs[i][2], costs[i][0], 1));
    CHECK_OK(editkit_config_set_gap_open(config, costs[i][1], costs[i][1]));
    CHECK_OK(editkit_align(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX, &script));
    CHECK(editkit_script_cost(script) > LEN / 10 * costs[i][0]);
    CHECK(getrusage(RUSAGE_SELF, &usage) == 0 && usage.ru_maxrss <= 64 * MIB / 1024);
    editkit_script_free(script);
    editkit_config_free(config);
  }
  text_free(a);
  text_free(b);
}

static void a_join_holds_no_matrix(void) {
  enum { ROWS = 200000, WIDTH = 12 };
  note_case("the best match of each of %d rows, whose matrix has 40 billion cells", ROWS);
  char *data = random_ascii(26, ROWS * WIDTH);
  for (size_t row = 0; row < ROWS; row += 2) {
    memcpy(data + row * WIDTH, data + (row + 1) * WIDTH, WIDTH - 1);
  }
  editkit_list *list = list_of_rows(data, ROWS, WIDTH);
  editkit_matches *matches;
  CHECK_OK(editkit_join(NULL, list, NULL, 1, 1, &matches));
  CHECK_EQ(editkit_matches_len(matches), ROWS);
  for (size_t row = 0; row < ROWS; row++)
    CHECK_EQ(editkit_matches_data(matches)[row].item, row ^ 1);
  editkit_matches_free(matches);
  editkit_list_free(list);
  free(data);
}

static void too_many_matches_run_out_of_memory(void) {
  enum { ROWS = 10000 };
  note_case("100 million matches");
  char *data = random_ascii(1, ROWS);
  editkit_list *list = list_of_rows(data, ROWS, 1);
  editkit_matches *matches = NULL;
  CHECK_EQ(editkit_join(NULL, list, NULL, EDITKIT_K_ALL, 0, &matches), EDITKIT_OUT_OF_MEMORY);
  CHECK(matches == NULL);
  CHECK_OK(editkit_nearest(NULL, list, TEXT("a"), EDITKIT_K_ALL, 0, &matches));
  CHECK_EQ(editkit_matches_len(matches), ROWS);
  editkit_matches_free(matches);
  editkit_list_free(list);
  free(data);
}

int main(void) {
  const struct rlimit limit = {256 * MIB, 256 * MIB};
  CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
  affine_scripts_fit_in_64_mib();
  long_scripts();
  a_join_holds_no_matrix();
  too_many_matches_run_out_of_memory();
  return 0;
}
