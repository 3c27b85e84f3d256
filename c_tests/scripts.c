/* Tables and scripts: the worked examples, then random ones against the plain recurrence. It prints
 * a digest of the scripts, which must be the same on every back end. */
#include <inttypes.h>

#include "support/model.h"

static void check_table(const char *a, const char *b, const char *wanted) {
  uint64_t cells[64];
  size_t rows, columns, len = 0;
  char drawn[128];
  note_case("the table of %s -> %s", a, b);
  CHECK_OK(editkit_table(NULL, TEXT(a), TEXT(b), cells, COUNT(cells), &rows, &columns));
  for (size_t i = 0; i < rows * columns; i++) {
    len += (size_t)sprintf(drawn + len, i && i % columns == 0 ? " %d" : "%d", (int)cells[i]);
  }
  CHECK(strcmp(drawn, wanted) == 0);
}

/* Writes each edit as its kind's sign, the stretch of a, a slash and the stretch of b. */
static void check_worked_script(uint32_t metric, const char *a, const char *b, const char *wanted) {
  editkit_config *config = config_of(unit_model(metric, EDITKIT_ENCODING_UTF8));
  editkit_script *script;
  char drawn[128] = "";
  size_t len = 0;
  CHECK_OK(editkit_align(config, TEXT(a), TEXT(b), EDITKIT_NO_MAX, &script));
  for (size_t i = 0; i < editkit_script_len(script); i++) {
    editkit_edit e = editkit_script_data(script)[i];
    len += (size_t)sprintf(drawn + len, "%s%c%.*s/%.*s", i ? " " : "", "=~+-x"[e.kind],
                           (int)(e.a_end - e.a_start), a + e.a_start, (int)(e.b_end - e.b_start),
                           b + e.b_start);
  }
  note_case("%s -> %s gave %s", a, b, drawn);
  CHECK(strcmp(drawn, wanted) == 0);
  editkit_script_free(script);
  editkit_config_free(config);
}

static void worked_examples(void) {
  check_table("xxc", "xyz", "0123 1012 2112 3222");
  check_table("store", "shop", "01234 10123 21123 32212 43322 54433");
  check_table("kitten", "sitting",
              "01234567 11234567 22123456 33212345 44321234 55432234 66543323");
  check_table("", "", "0");

  const uint32_t levenshtein = EDITKIT_METRIC_LEVENSHTEIN;
  check_worked_script(levenshtein, "kitten", "sitting", "~k/s =itt/itt ~e/i =n/n +/g");
  check_worked_script(levenshtein, "acat", "gate", "~a/g -c/ =at/at +/e");
  check_worked_script(levenshtein, "编辑距离", "编程距离!", "=编/编 ~辑/程 =距离/距离 +/!");
  check_worked_script(levenshtein, "", "", "");
  check_worked_script(EDITKIT_METRIC_OSA, "abcd", "badc", "xab/ba xcd/dc");
  check_worked_script(EDITKIT_METRIC_DAMERAU, "CA", "ABC", "xCA/ABC");
  check_worked_script(EDITKIT_METRIC_INDEL, "cat", "cut", "=c/c -a/ +/u =t/t");
  check_worked_script(EDITKIT_METRIC_HAMMING, "abcd", "bcdd", "~abc/bcd =d/d");
}

static void check_random_table(const editkit_config *config, const uint64_t *wanted, Text a,
                               Text b) {
  size_t size = (a.count + 1) * (b.count + 1), rows, columns;
  uint64_t *cells = allocate(size, sizeof *cells);
  CHECK_OK(editkit_table(config, UNITS(a), UNITS(b), cells, size, &rows, &columns));
  CHECK(rows == a.count + 1 && columns == b.count + 1);
  CHECK(memcmp(cells, wanted, size * sizeof *cells) == 0);
  free(cells);
}

static uint64_t digest;

static void check_random_script(uint32_t metric, size_t longest) {
  Model model = random_model(metric);
  editkit_config *config = config_of(model);
  Text a, b;
  random_pair(&model, longest, &a, &b);
  uint64_t *table = full_table(&model, a, b, 0);
  uint64_t distance = table[(a.count + 1) * (b.count + 1) - 1];
  if (metric != EDITKIT_METRIC_HAMMING) check_random_table(config, table, a, b);

  editkit_script *script = NULL;
  if (distance)
    CHECK_EQ(editkit_align(config, UNITS(a), UNITS(b), distance - 1, &script), EDITKIT_OVER_MAX);
  uint64_t max = random_below(2) ? distance : EDITKIT_NO_MAX;
  CHECK_OK(editkit_align(config, UNITS(a), UNITS(b), max, &script));
  CHECK_EQ(editkit_script_cost(script), distance);
  check_script(&model, a, b, script);
  for (size_t i = 0; i < editkit_script_len(script); i++) {
    editkit_edit edit = editkit_script_data(script)[i];
    digest = ((digest * 1009 + edit.kind) * 1009 + edit.a_end) * 1009 + edit.b_end;
  }

  editkit_script_free(script);
  free(table);
  text_free(a);
  text_free(b);
  editkit_config_free(config);
}

int main(void) {
  worked_examples();
  for (uint32_t metric = 0; metric < METRICS; metric++) {
    for (int round = 0; round < 600; round++) check_random_script(metric, round % 2 ? 10 : 80);
    for (int round = 0; round < 40; round++) check_random_script(metric, round % 8 ? 250 : 900);
  }
  printf("%" PRIx64 "\n", digest);
  return 0;
}
