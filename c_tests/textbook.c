/* The library agrees with each textbook way to the Levenshtein distance, and with the full table
 * for every metric, encoding and set of costs. */
#include "support/model.h"

static uint64_t least(uint64_t x, uint64_t y, uint64_t z) {
  return x < y ? (x < z ? x : z) : (y < z ? y : z);
}

static uint64_t by_recursion(const char *a, const char *b) {
  if (!*a || !*b) return strlen(a) + strlen(b);
  return least(by_recursion(a + 1, b) + 1, by_recursion(a, b + 1) + 1,
               by_recursion(a + 1, b + 1) + (*a != *b));
}

/* Tries every script, and turns back from one that cannot beat the best so far. */
static void backtrack(const char *a, const char *b, uint64_t spent, uint64_t *best) {
  if (spent >= *best) return;
  if (!*a && !*b) *best = spent;
  if (*a && *b) backtrack(a + 1, b + 1, spent + (*a != *b), best);
  if (*a) backtrack(a + 1, b, spent + 1, best);
  if (*b) backtrack(a, b + 1, spent + 1, best);
}

static uint64_t by_backtracking(const char *a, const char *b) {
  uint64_t best = UINT64_MAX;
  backtrack(a, b, 0, &best);
  return best;
}

static uint64_t by_full_table(const char *a, const char *b) {
  Model model = unit_model(EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_BYTES);
  Text x = text_from_utf8(model.encoding, a), y = text_from_utf8(model.encoding, b);
  uint64_t distance = true_distance(&model, x, y);
  text_free(x);
  text_free(y);
  return distance;
}

enum { LONGEST = 300 };

static uint64_t by_two_rows(const char *a, const char *b) {
  uint64_t rows[2][LONGEST + 1];
  size_t m = strlen(a), n = strlen(b);
  for (size_t j = 0; j <= n; j++) rows[0][j] = j;
  for (size_t i = 1; i <= m; i++) {
    uint64_t *above = rows[(i - 1) % 2], *row = rows[i % 2];
    row[0] = i;
    for (size_t j = 1; j <= n; j++) {
      row[j] = least(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
    }
  }
  return rows[m % 2][n];
}

static uint64_t by_one_row(const char *a, const char *b) {
  uint64_t row[LONGEST + 1];
  size_t n = strlen(b);
  for (size_t j = 0; j <= n; j++) row[j] = j;
  for (; *a; a++) {
    uint64_t corner = row[0]++;
    for (size_t j = 1; j <= n; j++) {
      uint64_t above = row[j];
      row[j] = least(above + 1, row[j - 1] + 1, corner + (*a != b[j - 1]));
      corner = above;
    }
  }
  return row[n];
}

static void check_method(const char *name, uint64_t method(const char *, const char *),
                         size_t longest) {
  for (size_t round = 0; round < 200; round++) {
    char *a = random_ascii(2 + round % 5, random_below(longest + 1));
    char *b = random_ascii(2 + round % 5, random_below(longest + 1));
    note_case("%s: %s -> %s", name, a, b);
    CHECK_EQ(editkit_levenshtein_utf8(TEXT(a), TEXT(b)), method(a, b));
    free(a);
    free(b);
  }
}

/* The distance between texts of these lengths that share no symbol. */
static uint64_t worst_distance(const Model *model, size_t m, size_t n) {
  uint32_t *symbols = allocate(m + n, sizeof *symbols);
  for (size_t j = 0; j < n; j++) symbols[m + j] = 1;
  Text both = {symbols, m + n, NULL, 0, NULL};
  uint64_t worst = true_distance(model, text_slice(both, 0, m), text_slice(both, m, m + n));
  free(symbols);
  return worst;
}

static void check_similarity(const Model *model, const editkit_config *config, Text a, Text b,
                             uint64_t distance) {
  double score, again;
  CHECK_OK(editkit_similarity(config, UNITS(a), UNITS(b), 0, &score));
  CHECK(score >= 0 && score <= 1 && (score == 1) == (distance == 0));
  if (model->own_count == 0) {
    uint64_t worst = worst_distance(model, a.count, b.count);
    CHECK(score == (worst ? (double)(worst - distance) / (double)worst : 1));
  }
  CHECK_OK(editkit_similarity(config, UNITS(a), UNITS(b), score, &again));
  CHECK(again == score);
  if (score == 1) return;
  CHECK_OK(editkit_similarity(config, UNITS(a), UNITS(b), score + (1 - score) / 1024, &again));
  CHECK(again == 0 || score + (1 - score) / 1024 == score);
}

static void check_random_pair(uint32_t metric, size_t longest) {
  Model model = random_model(metric);
  editkit_config *config = config_of(model);
  Text a, b;
  random_pair(&model, longest, &a, &b);

  uint64_t distance = true_distance(&model, a, b);
  const uint64_t limits[] = {EDITKIT_NO_MAX, 0, distance / 2, distance - 1, distance, distance + 1};
  for (size_t i = 0; i < COUNT(limits); i++) {
    uint64_t max = limits[i];
    CHECK_EQ(editkit_distance(config, UNITS(a), UNITS(b), max),
             distance > max ? max + 1 : distance);
  }
  check_similarity(&model, config, a, b, distance);

  Model indel = unit_model(EDITKIT_METRIC_INDEL, model.encoding);
  CHECK_EQ(2 * editkit_lcs_length(config, UNITS(a), UNITS(b)),
           a.count + b.count - true_distance(&indel, a, b));

  text_free(a);
  text_free(b);
  editkit_config_free(config);
}

int main(void) {
  check_method("recursion", by_recursion, 7);
  check_method("backtracking", by_backtracking, 9);
  check_method("full table", by_full_table, LONGEST);
  check_method("two rows", by_two_rows, LONGEST);
  check_method("one row", by_one_row, LONGEST);
  for (uint32_t metric = 0; metric < METRICS; metric++) {
    for (int round = 0; round < 600; round++) check_random_pair(metric, round % 2 ? 10 : 80);
    for (int round = 0; round < 40; round++) check_random_pair(metric, round % 8 ? 250 : 900);
  }
  return 0;
}
