#include "jobs.h"

#define UNIT(metric, encoding) COSTS(metric, encoding, 1, 1, 1, 1)
#define COSTS(metric, encoding, ...) \
  { EDITKIT_METRIC_##metric, EDITKIT_ENCODING_##encoding, __VA_ARGS__, 0, {{0}} }
#define OWN_COSTS(metric, encoding, cost)                                        \
  {                                                                              \
    EDITKIT_METRIC_##metric, EDITKIT_ENCODING_##encoding, 2, 2, 3, 2, 2, {       \
      {EDITKIT_EDIT_SUBSTITUTE, 'a', 'b', 1}, {EDITKIT_EDIT_INSERT, 'c', 0, cost} \
    }                                                                            \
  }

const Setting SETTINGS[] = {
    {UNIT(LEVENSHTEIN, UTF8), .letters = 3},
    {UNIT(OSA, UTF8), .letters = 9},
    {UNIT(DAMERAU, UTF16), .letters = 9},
    {UNIT(INDEL, U32), .letters = 400},
    {UNIT(HAMMING, U16), .letters = 5},
    {COSTS(LEVENSHTEIN, BYTES, 2, 3, 4, 1), .letters = 20},
    {COSTS(OSA, U16, 700, 900, 1100, 1000), .letters = 400},
    {COSTS(DAMERAU, BYTES, 3, 5, 4, 6), .letters = 4},
    {COSTS(LEVENSHTEIN, U32, 0, 4000000000u, 3999999999u, 1), .letters = 9},
    {OWN_COSTS(LEVENSHTEIN, BYTES, 5), .letters = 20},
    {OWN_COSTS(OSA, UTF8, 70000), .letters = 400},
    {UNIT(LEVENSHTEIN, UTF8), EDITKIT_TEXT_IGNORE_CASE, .letters = 3},
    {UNIT(LEVENSHTEIN, UTF8), .rules = EDITKIT_TEXT_NFKC | EDITKIT_TEXT_IGNORE_CASE},
    {UNIT(OSA, UTF16), .rules = EDITKIT_TEXT_NFC | EDITKIT_TEXT_GRAPHEMES},
    {UNIT(LEVENSHTEIN, UTF8), .rules = EDITKIT_TEXT_WORDS | EDITKIT_TEXT_IGNORE_ACCENTS},
    {UNIT(LEVENSHTEIN, UTF8), .rules = EDITKIT_TEXT_IGNORE_PUNCTUATION | EDITKIT_TEXT_IGNORE_INVISIBLE |
                                       EDITKIT_TEXT_IGNORE_CASE | EDITKIT_TEXT_TURKIC},
    {UNIT(LEVENSHTEIN, UTF8), .rules = EDITKIT_TEXT_WORDS},
    {UNIT(LEVENSHTEIN, UTF16), .rules = EDITKIT_TEXT_CJK_WORDS},
    {UNIT(LEVENSHTEIN, BYTES), .letters = 4, .is_iupac = 1},
    {COSTS(LEVENSHTEIN, UTF8, 2, 2, 4, 1), .letters = 4, .gap_open = 6},
    {OWN_COSTS(LEVENSHTEIN, U16, 700), .letters = 20, .gap_open = 900, .span = EDITKIT_SPAN_SUFFIX},
    {UNIT(LEVENSHTEIN, UTF8), .letters = 9, .span = EDITKIT_SPAN_PREFIX},
    {COSTS(OSA, BYTES, 2, 3, 4, 1), .letters = 4, .span = EDITKIT_SPAN_INSIDE},
    {UNIT(LEVENSHTEIN, UTF8), .letters = 9, .scorer = EDITKIT_SCORER_JARO_WINKLER},
    {UNIT(LEVENSHTEIN, UTF8), .scorer = EDITKIT_SCORER_TOKEN_SORT},
    {UNIT(LEVENSHTEIN, UTF16), .scorer = EDITKIT_SCORER_TOKEN_SET},
    {UNIT(LEVENSHTEIN, BYTES), .letters = 20, .scorer = EDITKIT_SCORER_PARTIAL},
    {UNIT(LEVENSHTEIN, UTF8), EDITKIT_TEXT_GRAPHEMES, .scorer = EDITKIT_SCORER_BLEND},
    {UNIT(LEVENSHTEIN, UTF8), .scorer = EDITKIT_SCORER_NAMES},
    {UNIT(LEVENSHTEIN, UTF16), EDITKIT_TEXT_CJK_WORDS, .scorer = EDITKIT_SCORER_NAMES},
};
const size_t SETTING_COUNT = COUNT(SETTINGS);

enum { ITEMS = 600, QUERIES = 40, PATTERNS = 3, ITEM_LEN = 12 };
enum { PATTERN_LEN = 70, LONGEST_TABLE = 300 };

editkit_config *config_for(const Setting *setting) {
  editkit_config *config = config_of(setting->model);
  CHECK_OK(editkit_config_set_text_rules(config, setting->rules));
  CHECK_OK(editkit_config_set_scorer(config, setting->scorer));
  CHECK_OK(editkit_config_set_counting_items(config, 1));
  CHECK_OK(editkit_config_set_gap_open(config, setting->gap_open, setting->gap_open));
  CHECK_OK(editkit_config_set_span(config, setting->span));
  if (setting->is_iupac) CHECK_OK(editkit_config_set_iupac_costs(config));
  return config;
}

int serves(const Setting *setting, const Call *call) {
  static const uint32_t zero;
  uint64_t answer;
  if (setting->scorer && call->meaning != SIMILARITY) return 0;
  editkit_config *config = config_for(setting);
  editkit_status status = call->ask((Question){config, &zero, 1, &zero, 1}, &answer);
  editkit_config_free(config);
  return status != EDITKIT_UNSUPPORTED;
}

Text text_for(const Setting *setting, size_t count) {
  static const uint32_t points[] = {' ', 'e',     'E',  0x301, 0x323, 0xDF,  0xFB03,
                                    ' ', 0x1F1E9, '\'', 0xAD,  'I',   0x4E2D};
  static const char codes[] = "ACGTACGTacgtNRY";
  if (setting->letters && !setting->is_iupac) {
    return random_text(setting->model.encoding, setting->letters, count);
  }
  uint32_t *symbols = allocate(count, sizeof *symbols);
  for (size_t i = 0; i < count; i++) {
    symbols[i] = setting->is_iupac ? (uint32_t)codes[random_below(strlen(codes))]
                                   : points[random_below(COUNT(points))];
  }
  Text text = text_new(setting->model.encoding, symbols, count);
  free(symbols);
  return text;
}

static void cut(Text text, size_t count, uint64_t offsets[ITEMS + 1]) {
  for (size_t i = 0; i <= count; i++) offsets[i] = text.starts[i * ITEM_LEN];
}

static editkit_list *pieces_of(const Job *job, Text text, size_t count) {
  uint64_t offsets[ITEMS + 1];
  editkit_list *list;
  cut(text, count, offsets);
  CHECK_OK(editkit_list_from_offsets(job->config, UNITS(text), offsets, 8, count, &list, NULL));
  return list;
}

static void close_lists(Job *job) {
  editkit_list_free(job->items);
  editkit_list_free(job->queries);
  job->items = job->queries = NULL;
}

void reopen(Job *job) {
  close_lists(job);
  if (job->call) return;
  ListCall call = job->list_call;
  /* Calls that take memory for each pair get short lists. */
  size_t items = call == COUNT_PAIRS || call == GROUP ? QUERIES : ITEMS;
  int is_paired = call == PAIRS || call == SIMILARITY_PAIRS || call == COUNT_PAIRS;
  job->items = pieces_of(job, job->b, items);
  job->queries = pieces_of(job, job->a, is_paired ? items : call == FIND_MANY ? PATTERNS : QUERIES);
}

/* What a call on lists reads and writes. It is too large for a small stack. */
typedef struct {
  uint64_t offsets[ITEMS + 1], query_offsets[ITEMS + 1];
  uint32_t groups[ITEMS];
  union {
    uint64_t words[QUERIES * ITEMS / 2];
    double scores[ITEMS];
    float cells[QUERIES * ITEMS];
    editkit_counts counts[QUERIES];
    size_t firsts[QUERIES];
  } out;
  editkit_matches *matches;
  editkit_sites *sites;
  editkit_list *strands;
} Buffers;

static editkit_status run_on_lists(const Job *job, Buffers *its) {
  const editkit_config *config = job->config;
  const editkit_list *items = job->items, *queries = job->queries;
  const void *query = job->a.units;
  size_t len = job->a.starts[ITEM_LEN];
  editkit_matches **out = &its->matches;
  const uint32_t *groups = its->groups;
  cut(job->b, ITEMS, its->offsets);
  for (uint32_t i = 0; i < ITEMS; i++) its->groups[i] = i % 7 ? i % 2 : EDITKIT_NO_GROUP;
  switch (job->list_call) {
    case PAIRS: return editkit_pairs(config, queries, items, EDITKIT_NO_MAX, its->out.words, ITEMS);
    case MATRIX: return editkit_matrix(config, queries, items, 200, &its->out, 1, QUERIES * ITEMS);
    case NEAREST: return editkit_nearest(config, items, query, len, 5, EDITKIT_NO_MAX, out);
    case JOIN: return editkit_join(config, items, queries, 2, EDITKIT_NO_MAX, out);
    case OWN_JOIN: return editkit_join(config, items, NULL, EDITKIT_K_ALL, 2, out);
    case SUGGEST: return editkit_suggest(config, items, query, len, SIZE_MAX, out);
    case COUNT_PAIRS: return editkit_count_pairs(config, queries, items, its->out.counts, QUERIES);
    case COUNT_PACKED:
      cut(job->a, QUERIES, its->query_offsets);
      return editkit_count_pairs_from_offsets(config, UNITS(job->a), its->query_offsets,
                                              UNITS(job->b), its->offsets, 8, QUERIES,
                                              its->out.counts, NULL);
    case NEAREST_AMONG:
      return editkit_nearest_among(config, UNITS(job->b), its->offsets, 8, ITEMS, query, len, 5,
                                   EDITKIT_NO_MAX, out, NULL);
    case JOIN_WITHIN:
      return editkit_join_within(config, items, groups, queries, groups, 2, EDITKIT_NO_MAX, out);
    case FIND_MANY:
      return editkit_find_many(config, queries, UNITS(job->b), its->offsets, 8, QUERIES, 6,
                               EDITKIT_FIND_SEPARATE, &its->sites, NULL);
    case BOTH_STRANDS: return editkit_list_both_strands(queries, &its->strands, NULL);
    case JOIN_SIMILAR:
      return editkit_join_similar(config, items, queries, EDITKIT_K_BEST_TIES, 0.6, out);
    case SIMILARITY_PAIRS:
      return editkit_similarity_pairs(config, queries, items, 0, its->out.scores, ITEMS);
    case SIMILARITY_MATRIX:
      return editkit_similarity_matrix(config, queries, items, 0.5, &its->out, 4, QUERIES * ITEMS);
    case SIMILAR_AMONG:
      return editkit_most_similar_among(config, UNITS(job->b), its->offsets, 8, ITEMS, query, len,
                                        5, 0, out, NULL);
    case SIMILAR_WITHIN:
      return editkit_join_similar_within(config, items, groups, queries, groups, 1, 0.6, out);
    default: return editkit_group(config, items, 0.5, its->out.firsts, QUERIES);
  }
}

editkit_status run_job(const Job *job, uint64_t *answer) {
  if (job->call) {
    size_t a_len = job->a.len;
    if (job->call->meaning == BEST_HIT && job->a.count > PATTERN_LEN) {
      a_len = job->a.starts[PATTERN_LEN];
    }
    return job->call->ask((Question){job->config, job->a.units, a_len, UNITS(job->b)}, answer);
  }
  Buffers *its = calloc(1, sizeof *its);
  if (!its) return EDITKIT_OUT_OF_MEMORY;
  editkit_status status = run_on_lists(job, its);
  CHECK(status == EDITKIT_OK || !(its->matches || its->sites || its->strands));
  *answer = digest_of_matches(its->matches) + digest_of_sites(its->sites);
  *answer += editkit_list_len(its->strands);
  for (size_t i = 0; i < COUNT(its->out.words); i++) *answer = *answer * 1009 + its->out.words[i];
  editkit_list_free(its->strands);
  free(its);
  return status;
}

uint64_t answer_of_job(const Job *job) {
  uint64_t answer;
  CHECK_OK(run_job(job, &answer));
  return answer;
}

/* With 0 edits, b is unrelated to a. */
static Job job_for(const Setting *setting, size_t count, size_t edits) {
  Job job = {.config = config_for(setting), .a = text_for(setting, count)};
  size_t letters = setting->letters ? setting->letters : 3;
  job.b = edits ? edited_text(setting->model.encoding, letters, job.a, edits, 1)
                : text_for(setting, count);
  return job;
}

static void job_free(Job *job) {
  close_lists(job);
  text_free(job->a);
  text_free(job->b);
  editkit_config_free(job->config);
}

static void each_pair(size_t number, size_t count, size_t edits, void (*visit)(Job *job)) {
  Job job = job_for(&SETTINGS[number], count, edits);
  while ((job.call = next_call(job.call))) {
    if (!serves(&SETTINGS[number], job.call)) continue;
    if (strcmp(job.call->name, "table") == 0 && count > LONGEST_TABLE) continue;
    snprintf(job.name, sizeof job.name, "editkit_%s, setting %zu, %zu symbols, %zu edits",
             job.call->name, number, count, edits);
    note_case("%s", job.name);
    visit(&job);
  }
  job_free(&job);
}

static int has_low_stripes(const Model *model) {
  int is_scalar = model->metric == EDITKIT_METRIC_DAMERAU && model->insert != 1;
  return is_scalar || model->delete > 100 || (model->own_count && model->own[1].cost > 100);
}

/* The calls that are mostly another one's work do without two in three of the plain settings. */
static int is_worth_running(size_t number, ListCall call) {
  const Setting *setting = &SETTINGS[number];
  int is_plain = !setting->gap_open && !setting->span && !setting->is_iupac;
  if (setting->scorer) return call >= JOIN_SIMILAR;
  if (call == SUGGEST && setting->span) return 0;
  if (call == COUNT_PACKED && setting->rules) return 1;
  if (call == BOTH_STRANDS) return setting->is_iupac;
  if (call == FIND_MANY) {
    if (setting->gap_open || setting->span) return 0;
    if (setting->model.metric == EDITKIT_METRIC_DAMERAU) return 0;
  }
  return call <= SUGGEST || call == JOIN_SIMILAR || !is_plain || number % 3 == call % 3;
}

void each_job(uint32_t threads, void (*visit)(Job *job)) {
  for (size_t number = 0; number < SETTING_COUNT; number++) {
    each_pair(number, 9, 0, visit);
    each_pair(number, 100, 0, visit);
    each_pair(number, 300, 0, visit);
    /* The largest tables of masks that a common subsequence keeps on the stack. */
    if (number == 0) each_pair(number, 500, 0, visit);
    if (SETTINGS[number].model.metric == EDITKIT_METRIC_INDEL) each_pair(number, 250, 0, visit);
    /* A test may refuse each allocation in turn. Every word and cluster takes one, and so does every
     * stripe, of which 300 symbols already have many when the costs are dear. */
    if (SETTINGS[number].letters && !has_low_stripes(&SETTINGS[number].model)) {
      each_pair(number, 1200, 8, visit);
      each_pair(number, 2200, 400, visit);
    }

    Job job = job_for(&SETTINGS[number], ITEMS * ITEM_LEN, ITEMS);
    CHECK_OK(editkit_config_set_threads(job.config, threads));
    for (job.list_call = PAIRS; job.list_call < LIST_CALLS; job.list_call++) {
      if (!is_worth_running(number, job.list_call)) continue;
      snprintf(job.name, sizeof job.name, "list call %d, setting %zu", job.list_call, number);
      note_case("%s", job.name);
      reopen(&job);
      visit(&job);
    }
    job_free(&job);
  }
}
