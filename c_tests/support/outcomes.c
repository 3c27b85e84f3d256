#include "outcomes.h"

enum { TEXTS = 36, SYMBOLS = 12, ROOM = 2 * SYMBOLS, BEST = 3 };

/* Texts in one buffer. All have as many symbols, so that Hamming takes them. */
typedef struct {
  char data[TEXTS * ROOM];
  uint32_t offsets[TEXTS + 1];
  editkit_list *list;
} Side;

static Side a, b;
static Outcome outcome;

#define PACKED(side) (side).data, (side).offsets[TEXTS], (side).offsets
#define ITEM(side, i) (side).data + (side).offsets[i], (side).offsets[(i) + 1] - (side).offsets[i]
#define IS(name) (strcmp(function, name) == 0)

static size_t drawn(uint64_t *state, size_t bound) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return (size_t)(*state >> 33) % bound;
}

static void add_text(Side *side, size_t index, const size_t *letters) {
  static const char *const spellings[] = {"a", "c", "g", "t", "A", "N", "s", "é"};
  side->offsets[index + 1] = side->offsets[index];
  for (size_t at = 0; at < SYMBOLS; at++) {
    const char *symbol = letters[at] < COUNT(spellings) ? spellings[letters[at]] : " ";
    memcpy(side->data + side->offsets[index + 1], symbol, strlen(symbol));
    side->offsets[index + 1] += (uint32_t)strlen(symbol);
  }
}

/* Each text of b is that of a with a swap, a substitution or a gap, and begins the next one of a.
 */
static void make_sample(void) {
  uint64_t state = 1;
  size_t letters[SYMBOLS];
  for (size_t i = 0; i < TEXTS; i++) {
    for (size_t at = i % 6 ? SYMBOLS - 2 : 0; at < SYMBOLS; at++) letters[at] = drawn(&state, 8);
    if (i % 6 == 0) letters[3] = letters[8] = 8;
    add_text(&a, i, letters);
    for (size_t edits = 1 + i % 2; edits--;) {
      size_t from = drawn(&state, SYMBOLS - 1), to = drawn(&state, SYMBOLS), moved = letters[from];
      size_t kind = drawn(&state, 3);
      if (kind == 0) to = from + 1;
      if (kind == 1) to = from, moved = (moved ^ 4) % 8;
      for (; from < to; from++) letters[from] = letters[from + 1];
      for (; from > to; from--) letters[from] = letters[from - 1];
      letters[to] = moved;
    }
    add_text(&b, i, letters);
  }
}

static editkit_list *list_of(const editkit_config *config, Side *side) {
  editkit_list *list;
  if (a.offsets[TEXTS] == 0) make_sample();
  CHECK_OK(editkit_list_from_offsets(config, PACKED(*side), 4, TEXTS, &list, NULL));
  return list;
}

editkit_list *sample_list(const editkit_config *config) { return list_of(config, &b); }

static int is_ok(editkit_status status) {
  if (outcome.status == EDITKIT_OK) outcome.status = status;
  return status == EDITKIT_OK;
}

static void mix(uint64_t value) { outcome.digest = (outcome.digest ^ value) * 0x100000001B3u + 1; }

/* For results that have no padding. */
static void mix_bytes(const void *data, size_t size) {
  for (size_t at = 0; at < size; at++) mix(((const unsigned char *)data)[at]);
}

static void mix_script(editkit_script *script) {
  for (size_t i = 0; i < editkit_script_len(script); i++) {
    editkit_edit edit = editkit_script_data(script)[i];
    mix(edit.a_end), mix(edit.b_end), mix(edit.cost), mix(edit.kind);
  }
  editkit_script_free(script);
}

static void mix_matches(editkit_matches *matches) {
  mix_bytes(editkit_matches_data(matches), editkit_matches_len(matches) * sizeof(editkit_match));
  editkit_matches_free(matches);
}

/* Returns 0 for a function that takes no single text. */
static int ask_of_text(const char *function, const editkit_config *config, size_t i) {
#define BOTH config, ITEM(a, i), ITEM(b, i)
  editkit_script *script = NULL;
  editkit_matches *matches = NULL;
  uint64_t number = 0, cells[(ROOM + 1) * (ROOM + 1)];
  if (IS("distance")) {
    is_ok(editkit_status_of(number = editkit_distance(BOTH, EDITKIT_NO_MAX)));
  } else if (IS("lcs_length")) {
    is_ok(editkit_status_of(number = editkit_lcs_length(BOTH)));
  } else if (IS("similarity")) {
    double score;
    if (is_ok(editkit_similarity(BOTH, 0, &score))) mix_bytes(&score, sizeof score);
  } else if (IS("align")) {
    is_ok(editkit_align(BOTH, EDITKIT_NO_MAX, &script));
  } else if (IS("align_local")) {
    is_ok(editkit_align_local(BOTH, 3, &number, &script));
  } else if (IS("table")) {
    size_t rows, columns;
    if (is_ok(editkit_table(BOTH, cells, COUNT(cells), &rows, &columns))) {
      mix_bytes(cells, rows * columns * sizeof *cells);
    }
  } else if (IS("common_substring")) {
    editkit_edit run;
    if (is_ok(editkit_common_substring(BOTH, &run))) mix(run.a_start), mix(run.b_end);
  } else if (IS("find")) {
    editkit_hits *hits = NULL;
    is_ok(editkit_find(BOTH, 6, EDITKIT_FIND_ALL, &hits));
    mix_bytes(editkit_hits_data(hits), editkit_hits_len(hits) * sizeof(editkit_hit));
    editkit_hits_free(hits);
  } else if (IS("nearest")) {
    is_ok(editkit_nearest(config, b.list, ITEM(a, i), BEST, EDITKIT_NO_MAX, &matches));
  } else if (IS("most_similar")) {
    is_ok(editkit_most_similar(config, b.list, ITEM(a, i), BEST, 0, &matches));
  } else if (IS("nearest_among")) {
    is_ok(editkit_nearest_among(config, PACKED(b), 4, TEXTS, ITEM(a, i), BEST, EDITKIT_NO_MAX,
                                &matches, NULL));
  } else if (IS("most_similar_among")) {
    is_ok(editkit_most_similar_among(config, PACKED(b), 4, TEXTS, ITEM(a, i), BEST, 0, &matches,
                                     NULL));
  } else if (IS("suggest")) {
    is_ok(editkit_suggest(config, b.list, ITEM(a, i), 0, &matches));
  } else {
    return 0;
  }
  mix(number);
  mix_script(script);
  mix_matches(matches);
  return 1;
}

static void ask_of_lists(const char *function, const editkit_config *config) {
  static const uint32_t one_group[TEXTS] = {0};
  static union {
    uint64_t distances[TEXTS * TEXTS];
    double scores[TEXTS * TEXTS];
    editkit_counts counts[TEXTS];
    size_t groups[TEXTS];
  } out;
  editkit_matches *matches = NULL;
  memset(&out, 0, sizeof out);
  if (IS("pairs")) {
    is_ok(editkit_pairs(config, a.list, b.list, EDITKIT_NO_MAX, out.distances, TEXTS));
  } else if (IS("matrix")) {
    is_ok(editkit_matrix(config, a.list, b.list, EDITKIT_NO_MAX, &out, 8, TEXTS * TEXTS));
  } else if (IS("similarity_pairs")) {
    is_ok(editkit_similarity_pairs(config, a.list, b.list, 0, out.scores, TEXTS));
  } else if (IS("similarity_matrix")) {
    is_ok(editkit_similarity_matrix(config, a.list, b.list, 0, &out, 8, TEXTS * TEXTS));
  } else if (IS("count_pairs")) {
    is_ok(editkit_count_pairs(config, a.list, b.list, out.counts, TEXTS));
  } else if (IS("count_pairs_from_offsets")) {
    is_ok(
        editkit_count_pairs_from_offsets(config, PACKED(a), PACKED(b), 4, TEXTS, out.counts, NULL));
  } else if (IS("group")) {
    for (int percent = 10; percent < 100; percent += 2) {
      is_ok(editkit_group(config, b.list, percent / 100.0, out.groups, TEXTS));
      mix_bytes(out.groups, sizeof out.groups);
    }
  } else if (IS("join")) {
    is_ok(editkit_join(config, b.list, a.list, BEST, EDITKIT_NO_MAX, &matches));
  } else if (IS("join_similar")) {
    is_ok(editkit_join_similar(config, b.list, a.list, BEST, 0, &matches));
  } else if (IS("join_within")) {
    is_ok(editkit_join_within(config, b.list, one_group, a.list, one_group, BEST, EDITKIT_NO_MAX,
                              &matches));
  } else if (IS("join_similar_within")) {
    is_ok(editkit_join_similar_within(config, b.list, one_group, a.list, one_group, BEST, 0,
                                      &matches));
  } else {
    editkit_sites *sites = NULL;
    CHECK(IS("find_many"));
    is_ok(
        editkit_find_many(config, a.list, PACKED(b), 4, TEXTS, 3, EDITKIT_FIND_ALL, &sites, NULL));
    mix_bytes(editkit_sites_data(sites), editkit_sites_len(sites) * sizeof(editkit_site));
    editkit_sites_free(sites);
  }
  mix_bytes(&out, sizeof out);
  mix_matches(matches);
}

Outcome outcome_of(const char *function, const editkit_config *config,
                   const editkit_config *reading) {
  size_t asked = 0;
  outcome = (Outcome){EDITKIT_OK, 0};
  a.list = list_of(reading, &a);
  b.list = list_of(reading, &b);
  while (asked < TEXTS && ask_of_text(function, config, asked)) asked++;
  if (asked == 0) ask_of_lists(function, config);
  editkit_list_free(a.list);
  editkit_list_free(b.list);
  return outcome;
}
