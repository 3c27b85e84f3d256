/* Affine gaps, spans, local alignment and CIGAR, against Gotoh's and Smith and Waterman's tables.
 */
#include "support/model.h"

enum { WHOLE, PREFIX, SUFFIX, INSIDE, SPANS };

typedef struct {
  Model model;
  uint32_t insert_open, delete_open, span;
} Gaps;

static editkit_config *config_with(Gaps gaps) {
  editkit_config *config = config_of(gaps.model);
  CHECK_OK(editkit_config_set_gap_open(config, gaps.insert_open, gaps.delete_open));
  CHECK_OK(editkit_config_set_span(config, gaps.span));
  return config;
}

static Gaps random_gaps(uint32_t span) {
  Gaps gaps = {random_model(random_below(4) ? EDITKIT_METRIC_LEVENSHTEIN : EDITKIT_METRIC_INDEL), 0,
               0, span};
  uint64_t range = random_below(8) ? 3 + (uint64_t)gaps.model.insert : UINT32_MAX;
  gaps.insert_open = (uint32_t)random_below(range);
  gaps.delete_open = (uint32_t)random_below(range);
  return gaps;
}

static int64_t least(int64_t x, int64_t y) { return x < y ? x : y; }

static int64_t price(const Gaps *gaps, uint32_t kind, uint32_t first, uint32_t second) {
  return (int64_t)cost_of(&gaps->model, kind, first, second);
}

/* The least cost under the span. With a reward, the least cost of any two stretches, less their
 * reward. */
static int64_t gotoh(const Gaps *gaps, Text a, Text b, uint32_t reward) {
  const int64_t none = (int64_t)NO_WAY;
  const int free_start = gaps->span >= SUFFIX, free_end = gaps->span % 2;
  int64_t *best = allocate(b.count + 1, sizeof *best), *deleted = allocate(b.count + 1, 8);
  int64_t lowest = none;
  for (size_t i = 0; i <= a.count; i++) {
    int64_t corner = none, inserted = none;
    for (size_t j = 0; j <= b.count; j++) {
      uint32_t x = i ? a.symbols[i - 1] : 0, y = j ? b.symbols[j - 1] : 0;
      int64_t cell = reward || (i == 0 && (j == 0 || free_start)) ? 0 : none;
      if (j) {
        inserted = least(inserted, best[j - 1] + gaps->insert_open) +
                   price(gaps, EDITKIT_EDIT_INSERT, y, 0);
      }
      deleted[j] = i == 0 ? none
                          : least(deleted[j], best[j] + gaps->delete_open) +
                                price(gaps, EDITKIT_EDIT_DELETE, x, 0);
      if (i && j) {
        cell = least(
            cell, x == y ? corner - reward : corner + price(gaps, EDITKIT_EDIT_SUBSTITUTE, x, y));
      }
      corner = best[j];
      best[j] = least(cell, least(inserted, deleted[j]));
      if (reward || (i == a.count && (j == b.count || free_end))) lowest = least(lowest, best[j]);
    }
  }
  free(best);
  free(deleted);
  return lowest;
}

/* Prices each edit again. Gives the symbols that are kept. */
static size_t check_edits(const Gaps *gaps, Text a, Text b, const editkit_script *script) {
  size_t len = editkit_script_len(script), i = 0, j = 0, kept = 0;
  uint64_t total = 0;
  for (size_t at = 0; at < len; at++) {
    editkit_edit edit = editkit_script_data(script)[at];
    CHECK(edit.a_start == a.starts[i] && edit.b_start == b.starts[j]);
    CHECK(at == 0 || edit.kind != editkit_script_data(script)[at - 1].kind);
    size_t a_end = symbol_at(a, edit.a_end), b_end = symbol_at(b, edit.b_end);
    int64_t cost = 0;
    if (edit.kind == EDITKIT_EDIT_SKIP) {
      CHECK(at == 0 || at == len - 1);
      i = a_end, j = b_end;
    } else if (edit.kind == EDITKIT_EDIT_INSERT) {
      for (cost = gaps->insert_open; j < b_end; j++)
        cost += price(gaps, edit.kind, b.symbols[j], 0);
    } else if (edit.kind == EDITKIT_EDIT_DELETE) {
      for (cost = gaps->delete_open; i < a_end; i++)
        cost += price(gaps, edit.kind, a.symbols[i], 0);
    } else {
      for (; i < a_end && j < b_end; i++, j++) {
        CHECK((a.symbols[i] == b.symbols[j]) == (edit.kind == EDITKIT_EDIT_KEEP));
        cost += price(gaps, EDITKIT_EDIT_SUBSTITUTE, a.symbols[i], b.symbols[j]);
        kept += edit.kind == EDITKIT_EDIT_KEEP;
      }
    }
    CHECK(i == a_end && j == b_end);
    CHECK_EQ(edit.cost, (uint64_t)cost);
    total += edit.cost;
  }
  CHECK(i == a.count && j == b.count);
  CHECK_EQ(editkit_script_cost(script), total);
  return kept;
}

/* It lives until the next call. */
static const char *cigar_of(const editkit_script *script, uint32_t reference) {
  static char cigar[1 << 14];
  size_t len;
  CHECK_OK(editkit_script_cigar(script, reference, cigar, sizeof cigar, &len));
  CHECK_EQ(strlen(cigar), len);
  return cigar;
}

/* Sums up all scripts, which every back end must agree on. */
static uint64_t digest;

static void finish(editkit_script *script) {
  for (const char *c = cigar_of(script, 0); *c; c++) digest = digest * 1009 + (uint64_t)*c;
  editkit_script_free(script);
}

static void check_pair(const Gaps *gaps, Text a, Text b) {
  editkit_config *config = config_with(*gaps);
  uint64_t right = (uint64_t)gotoh(gaps, a, b, 0), score;
  editkit_script *script = NULL;
  CHECK_EQ(editkit_distance(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX), right);
  CHECK_EQ(editkit_distance(config, UNITS(a), UNITS(b), right), right);
  if (right) {
    CHECK_EQ(editkit_distance(config, UNITS(a), UNITS(b), right / 2), right / 2 + 1);
    CHECK_EQ(editkit_align(config, UNITS(a), UNITS(b), right - 1, &script), EDITKIT_OVER_MAX);
  }
  CHECK_OK(
      editkit_align(config, UNITS(a), UNITS(b), random_below(2) ? right : UINT64_MAX, &script));
  check_edits(gaps, a, b, script);
  CHECK_EQ(editkit_script_cost(script), right);
  finish(script);

  if (gaps->span == WHOLE) {
    uint32_t reward = 1 + (uint32_t)random_below(1 + gaps->model.substitute / 2);
    CHECK_OK(editkit_align_local(config, UNITS(a), UNITS(b), reward, &score, &script));
    CHECK_EQ(score, (uint64_t)-gotoh(gaps, a, b, reward));
    CHECK_EQ(reward * (uint64_t)check_edits(gaps, a, b, script) - editkit_script_cost(script),
             score);
    finish(script);
  }
  editkit_config_free(config);
  text_free(a);
  text_free(b);
}

static void random_pairs(size_t rounds, size_t longest) {
  for (size_t round = 0; round < rounds; round++) {
    Gaps gaps = random_gaps(round % 2 ? WHOLE : (uint32_t)random_below(SPANS));
    Text a, b;
    random_pair(&gaps.model, longest, &a, &b);
    check_pair(&gaps, a, b);
  }
}

/* Each length, rate of edits and scale of costs has a method and a width of lanes of its own. */
static void reads(void) {
  static const uint32_t costs[][3] = {{4, 6, 2}, {5, 7, 1}, {401, 610, 130}, {4001, 9000, 1700}};
  static const size_t sizes[][2] = {{150, 8}, {150, 50}, {700, 6}, {700, 60}, {1500, 300}};
  for (size_t i = 0; i < COUNT(costs) * COUNT(sizes); i++) {
    const uint32_t *cost = costs[i % COUNT(costs)], encoding = (uint32_t)random_below(ENCODINGS);
    const size_t *size = sizes[i / COUNT(costs)];
    note_case("%zu letters, %zu edits, a substitution at %u", size[0], size[1], cost[0]);
    Model model = {EDITKIT_METRIC_LEVENSHTEIN, encoding, cost[2], cost[2], cost[0], 1, 0, {{0}}};
    Text a = random_text(encoding, 4, size[0]);
    check_pair(&(Gaps){model, cost[1], cost[1], WHOLE}, a, edited_text(encoding, 4, a, size[1], 0));
  }
}

static void lists(Gaps gaps) {
  enum { ITEMS = 90 };
  Text texts[ITEMS];
  const char *starts[ITEMS];
  size_t lens[ITEMS], letters = 2 + random_below(8);
  for (size_t i = 0; i < ITEMS; i++) {
    texts[i] = random_text(gaps.model.encoding, letters, random_below(14));
    starts[i] = texts[i].units, lens[i] = texts[i].len;
  }
  editkit_config *config = config_with(gaps);
  editkit_list *all, *first;
  editkit_matches *found;
  uint64_t row[ITEMS], pairs[ITEMS], max = (uint64_t)gotoh(&gaps, texts[0], texts[1], 0);
  CHECK_OK(editkit_list_new(config, starts, lens, ITEMS, &all, NULL));
  CHECK_OK(editkit_list_new(config, starts, lens, 1, &first, NULL));
  CHECK_OK(editkit_matrix(config, first, all, max, row, sizeof *row, ITEMS));
  CHECK_OK(editkit_nearest(config, all, UNITS(texts[0]), EDITKIT_K_ALL, max, &found));
  editkit_list_free(first);

  size_t near = 0;
  for (size_t i = 0; i < ITEMS; i++) {
    uint64_t right = (uint64_t)gotoh(&gaps, texts[0], texts[i], 0);
    CHECK_EQ(row[i], right <= max ? right : max + 1);
    near += right <= max;
    starts[i] = texts[0].units, lens[i] = texts[0].len;
  }
  CHECK_EQ(editkit_matches_len(found), near);
  for (size_t i = 0; i < near; i++) {
    CHECK_EQ(editkit_matches_data(found)[i].distance, row[editkit_matches_data(found)[i].item]);
  }
  CHECK_OK(editkit_list_new(config, starts, lens, ITEMS, &first, NULL));
  CHECK_OK(editkit_pairs(config, first, all, max, pairs, ITEMS));
  CHECK(memcmp(pairs, row, sizeof row) == 0);

  for (size_t i = 0; i < ITEMS; i++) text_free(texts[i]);
  editkit_matches_free(found);
  editkit_list_free(first);
  editkit_list_free(all);
  editkit_config_free(config);
}

/* A substitution costs 4, a gap 6 and then 2 for each symbol. */
static void examples(void) {
  static const struct {
    const char *a, *b;
    uint32_t span, reward;
    uint64_t result;
    const char *on_a, *on_b;
  } cases[] = {
      {"", "", WHOLE, 0, 0, "", ""},
      {"", "ACG", WHOLE, 0, 12, "3I", "3D"},
      {"", "ACG", INSIDE, 0, 0, "3S", ""},
      {"ACG", "", PREFIX, 0, 12, "3D", "3I"},
      {"GATTTACA", "GATACA", WHOLE, 0, 10, "3=2D3=", "3=2I3="},
      {"😀", "😁", WHOLE, 0, 4, "1X", "1X"},
      {"привет", "приветствие", PREFIX, 0, 0, "6=5S", "6="},
      {"距离", "编辑距离", SUFFIX, 0, 0, "2S2=", "2="},
      {"GATCACA", "TTGATTACATT", INSIDE, 0, 4, "2S3=1X3=2S", "3=1X3="},
      {"", "", WHOLE, 2, 0, "", ""},
      {"AAA", "CC", WHOLE, 2, 0, "2S", "3S"},
      {"नमस्ते", "", WHOLE, 2, 0, "", "6S"},
      {"TTGATTACATT", "CCCGATTACAC", WHOLE, 2, 14, "3S7=1S", "2S7=2S"},
      {"ACGT", "ACGT", WHOLE, UINT32_MAX, 4 * (uint64_t)UINT32_MAX, "4=", "4="},
  };
  const Model model = {EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_UTF8, 2, 2, 4, 1, 0, {{0}}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const char *a = cases[i].a, *b = cases[i].b;
    note_case("\"%s\" and \"%s\"", a, b);
    editkit_config *config = config_with((Gaps){model, 6, 6, cases[i].span});
    editkit_script *script;
    uint64_t result;
    if (cases[i].reward) {
      CHECK_OK(editkit_align_local(config, TEXT(a), TEXT(b), cases[i].reward, &result, &script));
    } else {
      CHECK_OK(editkit_align(config, TEXT(a), TEXT(b), EDITKIT_NO_MAX, &script));
      result = editkit_script_cost(script);
    }
    CHECK_EQ(result, cases[i].result);
    CHECK(strcmp(cigar_of(script, 0), cases[i].on_a) == 0);
    CHECK(strcmp(cigar_of(script, 1), cases[i].on_b) == 0);
    editkit_script_free(script);
    editkit_config_free(config);
  }
}

static void ends_and_codes(void) {
  note_case("keeping the common prefix would cost 9 for the b, and 5 to open its gap");
  editkit_config *config = editkit_config_new();
  CHECK_OK(editkit_config_set_costs(config, 9, 9, 9, 9));
  CHECK_OK(editkit_config_set_gap_open(config, 5, 5));
  CHECK_OK(editkit_config_set_delete_cost(config, 'a', 0));
  CHECK_OK(editkit_config_set_substitute_cost(config, 'b', 'a', 1));
  CHECK_EQ(editkit_distance(config, TEXT("ab"), TEXT("a"), EDITKIT_NO_MAX), 5 + 1);
  editkit_config_free(config);

  note_case("IUPAC codes");
  config = editkit_config_new();
  CHECK_OK(editkit_config_set_iupac_costs(config));
  CHECK_OK(editkit_config_set_gap_open(config, 3, 3));
  CHECK_EQ(editkit_distance(config, TEXT("CARTYGNN"), TEXT("cagtTTcgau"), EDITKIT_NO_MAX), 3 + 2);
  CHECK_OK(editkit_config_set_span(config, INSIDE));
  CHECK_EQ(editkit_distance(config, TEXT("CARTYG"), TEXT("TTCAGTCGAA"), EDITKIT_NO_MAX), 0);
  editkit_config_free(config);
}

static void bad_arguments(void) {
  note_case("bad arguments");
  editkit_config *config = editkit_config_new();
  editkit_script *script = NULL;
  uint64_t score = 7;
  size_t len = 0;
  char cigar[8] = "unused";
  CHECK_EQ(editkit_config_set_span(config, SPANS), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_config_set_span(NULL, WHOLE), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_config_set_gap_open(NULL, 1, 1), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_align_local(NULL, "a", 1, "a", 1, 0, &score, &script), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_align_local(NULL, "a", 1, "a", 1, 1, NULL, &script), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_align_local(NULL, "a", 1, "a", 1, 1, &score, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_align_local(NULL, NULL, 1, "a", 1, 1, &score, &script), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_align_local(NULL, "a", 1, "\xFF", 1, 1, &score, &script), EDITKIT_INVALID_TEXT);
  CHECK_OK(editkit_config_set_metric(config, EDITKIT_METRIC_OSA));
  CHECK_EQ(editkit_align_local(config, "a", 1, "a", 1, 1, &score, &script), EDITKIT_UNSUPPORTED);
  CHECK(score == 7 && script == NULL);

  note_case("a buffer for a CIGAR");
  CHECK_OK(editkit_align(config, TEXT("abcd"), TEXT("acbd"), EDITKIT_NO_MAX, &script));
  CHECK_EQ(editkit_script_cigar(script, 0, NULL, 0, &len), EDITKIT_BUFFER_TOO_SMALL);
  CHECK_EQ(len, 6);
  CHECK_EQ(editkit_script_cigar(script, 0, cigar, 6, &len), EDITKIT_BUFFER_TOO_SMALL);
  CHECK_EQ(editkit_script_cigar(script, 2, cigar, 7, &len), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_script_cigar(script, 0, NULL, 7, &len), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_script_cigar(script, 0, cigar, 7, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_script_cigar(NULL, 0, cigar, 7, &len), EDITKIT_NULL_POINTER);
  CHECK(strcmp(cigar, "unused") == 0);
  CHECK_OK(editkit_script_cigar(script, 0, cigar, 7, &len));
  CHECK(strcmp(cigar, "1=2X1=") == 0);
  editkit_script_free(script);

  /* These lengths are refused before a byte is read. */
  note_case("sums that could pass 2^63");
  const size_t half = (size_t)1 << 31;
  CHECK_OK(editkit_config_set_metric(config, EDITKIT_METRIC_LEVENSHTEIN));
  CHECK_OK(editkit_config_set_max_length(config, SIZE_MAX));
  CHECK_OK(editkit_config_set_costs(config, UINT32_MAX, UINT32_MAX, 1, 1));
  CHECK_EQ(editkit_align_local(config, "a", half, "a", 1, 1, &score, &script), EDITKIT_TOO_LONG);
  CHECK_OK(editkit_config_set_gap_open(config, UINT32_MAX, UINT32_MAX));
  CHECK_EQ(editkit_status_of(editkit_distance(config, "a", half / 2, "a", 1, 9)), EDITKIT_TOO_LONG);
  editkit_config_free(config);
}

int main(void) {
  examples();
  ends_and_codes();
  bad_arguments();
  random_pairs(1500, 20);
  random_pairs(150, 200);
  reads();
  for (uint32_t round = 0; round < 80; round++) lists(random_gaps(round % SPANS));
  printf("%llu\n", (unsigned long long)digest);
  return 0;
}
