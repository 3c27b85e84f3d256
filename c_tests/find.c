/* Fuzzy search in its three modes: worked examples, then random ones against the plain recurrence.
 * It prints a digest of the hits, which must be the same on every back end. */
#include <inttypes.h>

#include "support/model.h"

/* Writes each hit as its end, a colon and its distance. */
static void check_worked(const char *pattern, const char *text, uint64_t max, uint32_t mode,
                         const char *wanted) {
  editkit_hits *hits;
  char drawn[128] = "";
  size_t len = 0;
  CHECK_OK(editkit_find(NULL, TEXT(pattern), TEXT(text), max, mode, &hits));
  for (size_t i = 0; i < editkit_hits_len(hits); i++) {
    editkit_hit hit = editkit_hits_data(hits)[i];
    len += (size_t)sprintf(drawn + len, "%s%zu:%d", i ? " " : "", hit.end, (int)hit.distance);
  }
  note_case("%s in %s gave %s", pattern, text, drawn);
  CHECK(strcmp(drawn, wanted) == 0);
  editkit_hits_free(hits);
}

typedef struct {
  Model model;
  const editkit_config *config;
  Text pattern, text;
  uint64_t max;
  const uint64_t *by_end; /* the least distance of a stretch that ends after so many symbols */
} Search;

static uint64_t digest;

static editkit_hits *true_hits(const Search *s, uint32_t mode) {
  editkit_hits *hits;
  CHECK_OK(editkit_find(s->config, UNITS(s->pattern), UNITS(s->text), s->max, mode, &hits));
  size_t len = editkit_hits_len(hits);
  for (size_t i = 0; i < len; i++) {
    const editkit_hit *hit = editkit_hits_data(hits) + i;
    size_t start = symbol_at(s->text, hit->start), end = symbol_at(s->text, hit->end);
    CHECK(hit->distance <= s->max && end > 0);
    CHECK(i == 0 || hit[-1].end < hit->end);
    if (mode == EDITKIT_FIND_SEPARATE) {
      CHECK(i == 0 || hit[-1].end <= hit->start);
    } else {
      CHECK_EQ(hit->distance, s->by_end[end]);
    }
    /* A table for each of thousands of hits would take too long. */
    if (i % (1 + len / 8) == 0) {
      CHECK_EQ(hit->distance,
               true_distance(&s->model, s->pattern, text_slice(s->text, start, end)));
    }
    digest = (digest * 1009 + start) * 1009 + end;
  }
  return hits;
}

static void check_modes(const Search *s) {
  uint64_t best = NO_WAY;
  size_t within = 0, ties = 0;
  for (size_t end = 1; end <= s->text.count; end++) {
    uint64_t distance = s->by_end[end];
    if (distance > s->max || distance == NO_WAY) continue;
    if (distance < best) best = distance, ties = 0;
    ties += distance == best;
    within++;
  }
  editkit_hits *all = true_hits(s, EDITKIT_FIND_ALL);
  editkit_hits *tied = true_hits(s, EDITKIT_FIND_BEST);
  editkit_hits *separate = true_hits(s, EDITKIT_FIND_SEPARATE);
  CHECK_EQ(editkit_hits_len(all), within);
  CHECK_EQ(editkit_hits_len(tied), ties);
  for (size_t i = 0; i < ties; i++) CHECK_EQ(editkit_hits_data(tied)[i].distance, best);
  uint64_t best_separate = NO_WAY;
  for (size_t i = 0; i < editkit_hits_len(separate); i++) {
    uint64_t distance = editkit_hits_data(separate)[i].distance;
    if (distance < best_separate) best_separate = distance;
  }
  /* Where nothing beats dropping the whole pattern, there is no occurrence to mark. */
  if (best < s->by_end[0]) CHECK_EQ(best_separate, best);
  editkit_hits_free(all);
  editkit_hits_free(tied);
  editkit_hits_free(separate);
}

static void check_random_search(uint32_t metric, size_t longest_pattern, size_t longest_text) {
  Model model = random_model(metric);
  editkit_config *config = config_of(model);
  size_t letters = 2 + random_below(9);
  Text text = random_text(model.encoding, letters, random_below(longest_text + 1));
  size_t count = 1 + random_below(longest_pattern);
  Text pattern = {NULL, 0, NULL, 0, NULL};
  if (count <= text.count) {
    size_t start = random_below(text.count - count + 1);
    pattern = edited_text(model.encoding, letters, text_slice(text, start, start + count), 2, 0);
  }
  if (pattern.count == 0) {
    text_free(pattern);
    pattern = random_text(model.encoding, letters, count);
  }

  uint64_t *table = full_table(&model, pattern, text, 1);
  Search search = {model, config, pattern, text, 0, table + pattern.count * (text.count + 1)};
  /* A limit that some end meets exactly, or a small one. */
  search.max = search.by_end[random_below(text.count + 1)] >> random_below(3);
  check_modes(&search);

  free(table);
  text_free(pattern);
  text_free(text);
  editkit_config_free(config);
}

int main(void) {
  check_worked("ATGC", "ATGTATGC", 1, EDITKIT_FIND_ALL, "3:1 4:1 7:1 8:0");
  check_worked("ATGC", "ATGTATGC", 1, EDITKIT_FIND_BEST, "8:0");
  check_worked("needle", "a nedle, a needle", 1, EDITKIT_FIND_SEPARATE, "7:1 17:0");
  check_worked("距离", "编辑距离", 0, EDITKIT_FIND_SEPARATE, "12:0");
  check_worked("aa", "aaaa", 0, EDITKIT_FIND_SEPARATE, "2:0 4:0");
  check_worked("GATTACA", "GATTACAATTACA", 1, EDITKIT_FIND_SEPARATE, "7:0 13:1");
  check_worked("needle", "haystack", 2, EDITKIT_FIND_BEST, "");
  check_worked("a", "", 5, EDITKIT_FIND_ALL, "");

  for (uint32_t metric = 0; metric < METRICS; metric++) {
    if (metric == EDITKIT_METRIC_DAMERAU) continue;
    for (int round = 0; round < 300; round++) check_random_search(metric, 8, 60);
    for (int round = 0; round < 30; round++) check_random_search(metric, 150, 600);
    for (int round = 0; round < 10; round++) check_random_search(metric, 40, 20000);
  }
  printf("%" PRIx64 "\n", digest);
  return 0;
}
