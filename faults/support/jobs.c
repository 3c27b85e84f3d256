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
    {UNIT(LEVENSHTEIN, UTF8), 0, 3},
    {UNIT(OSA, UTF8), 0, 9},
    {UNIT(DAMERAU, UTF16), 0, 9},
    {UNIT(INDEL, U32), 0, 400},
    {UNIT(HAMMING, U16), 0, 5},
    {COSTS(LEVENSHTEIN, BYTES, 2, 3, 4, 1), 0, 20},
    {COSTS(OSA, U16, 700, 900, 1100, 1000), 0, 400},
    {COSTS(DAMERAU, BYTES, 3, 5, 4, 6), 0, 4},
    {COSTS(LEVENSHTEIN, U32, 0, 4000000000u, 3999999999u, 1), 0, 9},
    {OWN_COSTS(LEVENSHTEIN, BYTES, 5), 0, 20},
    {OWN_COSTS(OSA, UTF8, 70000), 0, 400},
    {UNIT(LEVENSHTEIN, UTF8), EDITKIT_TEXT_IGNORE_CASE, 3},
    {UNIT(LEVENSHTEIN, UTF8), EDITKIT_TEXT_NFKC | EDITKIT_TEXT_IGNORE_CASE, 0},
    {UNIT(OSA, UTF16), EDITKIT_TEXT_NFC | EDITKIT_TEXT_GRAPHEMES, 0},
    {UNIT(LEVENSHTEIN, UTF8), EDITKIT_TEXT_WORDS | EDITKIT_TEXT_IGNORE_ACCENTS, 0},
};
const size_t SETTING_COUNT = COUNT(SETTINGS);

enum { ITEMS = 600, QUERIES = 40, ITEM_LEN = 12, PATTERN_LEN = 70, LONGEST_TABLE = 300 };

editkit_config *config_for(const Setting *setting) {
  editkit_config *config = config_of(setting->model);
  CHECK_OK(editkit_config_set_text_rules(config, setting->rules));
  return config;
}

Text text_for(const Setting *setting, size_t count) {
  static const uint32_t points[] = {' ', 'e', 'E', 0x301, 0x323, 0xDF, 0xFB03, ' ', 0x1F1E9};
  if (setting->letters) return random_text(setting->model.encoding, setting->letters, count);
  uint32_t *symbols = allocate(count, sizeof *symbols);
  for (size_t i = 0; i < count; i++) symbols[i] = points[random_below(COUNT(points))];
  Text text = text_new(setting->model.encoding, symbols, count);
  free(symbols);
  return text;
}

static editkit_list *pieces_of(const Job *job, Text text, size_t count) {
  uint64_t offsets[ITEMS + 1];
  editkit_list *list;
  for (size_t i = 0; i <= count; i++) offsets[i] = text.starts[i * ITEM_LEN];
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
  job->items = pieces_of(job, job->b, ITEMS);
  job->queries = pieces_of(job, job->a, job->list_call == PAIRS ? ITEMS : QUERIES);
}

static editkit_status run_on_lists(const Job *job, uint64_t *cells, editkit_matches **out) {
  const editkit_config *config = job->config;
  const editkit_list *items = job->items, *queries = job->queries;
  size_t len = job->a.starts[ITEM_LEN];
  switch (job->list_call) {
    case PAIRS: return editkit_pairs(config, queries, items, EDITKIT_NO_MAX, cells, ITEMS);
    case MATRIX: return editkit_matrix(config, queries, items, 200, cells, 1, QUERIES * ITEMS);
    case NEAREST: return editkit_nearest(config, items, job->a.units, len, 5, EDITKIT_NO_MAX, out);
    case JOIN: return editkit_join(config, items, queries, 2, EDITKIT_NO_MAX, out);
    case OWN_JOIN: return editkit_join(config, items, NULL, EDITKIT_K_ALL, 2, out);
    case JOIN_SIMILAR:
      return editkit_join_similar(config, items, queries, EDITKIT_K_BEST_TIES, 0.6, out);
    default: return editkit_suggest(config, items, job->a.units, len, SIZE_MAX, out);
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
  enum { CELLS = QUERIES * ITEMS / 8 };
  uint64_t *cells = calloc(CELLS, sizeof *cells);
  if (!cells) return EDITKIT_OUT_OF_MEMORY;
  editkit_matches *matches = NULL;
  editkit_status status = run_on_lists(job, cells, &matches);
  CHECK(status == EDITKIT_OK || matches == NULL);
  *answer = 0;
  for (size_t i = 0; i < CELLS; i++) *answer = *answer * 1009 + cells[i];
  for (size_t i = 0; i < editkit_matches_len(matches); i++) {
    editkit_match match = editkit_matches_data(matches)[i];
    *answer = ((*answer * 1009 + match.query) * 1009 + match.item) * 1009 + match.distance;
  }
  editkit_matches_free(matches);
  free(cells);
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
  for (job.call = CALLS; job.call->name; job.call++) {
    uint32_t metric = SETTINGS[number].model.metric;
    if (job.call->meaning == BEST_HIT && metric == EDITKIT_METRIC_DAMERAU) continue;
    if (strcmp(job.call->name, "table") == 0) {
      if (count > LONGEST_TABLE || metric == EDITKIT_METRIC_HAMMING) continue;
    }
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
      snprintf(job.name, sizeof job.name, "list call %d, setting %zu", job.list_call, number);
      note_case("%s", job.name);
      reopen(&job);
      visit(&job);
    }
    job_free(&job);
  }
}
