/* Walks the manual's table of settings and calls. "yes" must change a result, "no" must be refused,
 * and all else must change nothing. Each setter and each call of the header must be on that page.
 */
#include "support/outcomes.h"

enum { MOST_COLUMNS = 16, LONGEST_NAME = 64, LONGEST_FILE = 1 << 18 };

typedef enum {
  NONE,
  ENCODING,
  RULES,
  MAX_LENGTH,
  METRIC,
  COSTS,
  INSERT,
  DELETE,
  SUBSTITUTE,
  TRANSPOSE,
  KEYBOARD,
  IUPAC,
  GAP_OPEN,
  SPAN,
  SCORER,
  PREFIX_WEIGHT,
  COUNTS,
  COUNTING,
  THREADS,
  PROGRESS
} Setter;

typedef struct {
  Setter setter;
  uint32_t first, last; /* each of these values is tried */
} Setting;

#define ONE(setter, value) \
  { setter, value, value }
#define DEFAULTS ONE(NONE, 0)
#define SPANS \
  { SPAN, EDITKIT_SPAN_PREFIX, EDITKIT_SPAN_INSIDE }
#define SCORERS \
  { SCORER, EDITKIT_SCORER_JARO, EDITKIT_SCORER_NAMES }

/* The first cell of a row, what is set before, and what the row adds to that. */
static const struct {
  const char *row;
  Setting before, added;
} TRIALS[] = {
    {"`set_encoding`", DEFAULTS, ONE(ENCODING, EDITKIT_ENCODING_BYTES)},
    {"`set_text_rules`", DEFAULTS, ONE(RULES, EDITKIT_TEXT_IGNORE_CASE)},
    {"`set_text_rules`", DEFAULTS, ONE(RULES, EDITKIT_TEXT_WORDS)},
    {"`set_max_length`", DEFAULTS, ONE(MAX_LENGTH, 5)},
    {"`set_metric` to Indel", DEFAULTS, ONE(METRIC, EDITKIT_METRIC_INDEL)},
    {"`set_metric` to OSA", DEFAULTS, ONE(METRIC, EDITKIT_METRIC_OSA)},
    {"`set_metric` to Damerau", DEFAULTS, ONE(METRIC, EDITKIT_METRIC_DAMERAU)},
    {"`set_metric` to Hamming", DEFAULTS, ONE(METRIC, EDITKIT_METRIC_HAMMING)},
    {"`set_costs`", DEFAULTS, ONE(COSTS, 3)},
    {"`set_insert_cost`", DEFAULTS, ONE(INSERT, 0)},
    {"`set_insert_cost`", DEFAULTS, ONE(DELETE, 0)},
    {"`set_insert_cost`", DEFAULTS, ONE(SUBSTITUTE, 0)},
    {"`set_keyboard_costs`", DEFAULTS, ONE(KEYBOARD, 0)},
    {"`set_keyboard_costs`", DEFAULTS, ONE(IUPAC, 0)},
    {"`set_transpose_cost`", ONE(METRIC, EDITKIT_METRIC_OSA), ONE(TRANSPOSE, 3)},
    {"a cost for a single", ONE(METRIC, EDITKIT_METRIC_DAMERAU), ONE(SUBSTITUTE, 0)},
    {"`set_gap_open`", DEFAULTS, ONE(GAP_OPEN, 2)},
    {"`set_gap_open`", ONE(METRIC, EDITKIT_METRIC_INDEL), ONE(GAP_OPEN, 2)},
    {"affine gaps", {METRIC, EDITKIT_METRIC_OSA, EDITKIT_METRIC_DAMERAU}, ONE(GAP_OPEN, 2)},
    {"affine gaps", ONE(METRIC, EDITKIT_METRIC_HAMMING), ONE(GAP_OPEN, 2)},
    {"`set_span`", DEFAULTS, SPANS},
    {"`set_scorer`", DEFAULTS, SCORERS},
    {"a metric or costs", SCORERS, ONE(COSTS, 3)},
    {"a metric or costs", SCORERS, ONE(METRIC, EDITKIT_METRIC_INDEL)},
    {"a span", SCORERS, SPANS},
    {"`set_prefix_weight`", ONE(SCORER, EDITKIT_SCORER_JARO_WINKLER), ONE(PREFIX_WEIGHT, 25)},
    {"`count_words`", ONE(SCORER, EDITKIT_SCORER_NAMES), ONE(COUNTS, 0)},
    {"`set_counting_items`", ONE(SCORER, EDITKIT_SCORER_NAMES), ONE(COUNTING, 1)},
    {"`set_threads`", DEFAULTS, ONE(THREADS, 3)},
    {"`set_threads`", DEFAULTS, ONE(PROGRESS, 0)},
};

static int go_on(void *user, uint64_t done, uint64_t total) {
  (void)user;
  return done > total;
}

/* Costs for single symbols are set for several letters, so that each call meets one. */
static editkit_status set_for_letters(editkit_config *config, Setter setter, uint32_t cost) {
  editkit_status status = EDITKIT_OK;
  for (const char *x = "acgt"; *x; x++) {
    if (setter == INSERT) status |= editkit_config_set_insert_cost(config, *x, cost);
    if (setter == DELETE) status |= editkit_config_set_delete_cost(config, *x, cost);
    for (const char *y = "ANs "; *y; y++) {
      if (setter == SUBSTITUTE) status |= editkit_config_set_substitute_cost(config, *x, *y, cost);
      if (setter == TRANSPOSE) status |= editkit_config_set_transpose_cost(config, *x, *y, cost);
    }
  }
  return status;
}

static editkit_status count_sample(editkit_config *config) {
  editkit_list *texts = sample_list(config);
  editkit_status status = editkit_config_count_words(config, texts);
  editkit_list_free(texts);
  return status;
}

static editkit_status set(editkit_config *config, Setter setter, uint32_t value) {
  switch (setter) {
    case NONE: return EDITKIT_OK;
    case ENCODING: return editkit_config_set_encoding(config, value);
    case RULES: return editkit_config_set_text_rules(config, value);
    case MAX_LENGTH: return editkit_config_set_max_length(config, value);
    case METRIC: return editkit_config_set_metric(config, value);
    case COSTS: return editkit_config_set_costs(config, value, value, 1, 1);
    case KEYBOARD: return editkit_config_set_keyboard_costs(config, TEXT("acgts\nAN"), value);
    case IUPAC: return editkit_config_set_iupac_costs(config);
    case GAP_OPEN: return editkit_config_set_gap_open(config, value, value);
    case SPAN: return editkit_config_set_span(config, value);
    case SCORER: return editkit_config_set_scorer(config, value);
    case PREFIX_WEIGHT: return editkit_config_set_prefix_weight(config, value / 100.0);
    case COUNTS: return count_sample(config);
    case COUNTING: return editkit_config_set_counting_items(config, (int)value);
    case THREADS: return editkit_config_set_threads(config, value);
    case PROGRESS: return editkit_config_set_progress(config, go_on, NULL);
    default: return set_for_letters(config, setter, value);
  }
}

static void check_cell(const char *cell, const char *function, size_t trial, uint32_t old_value,
                       uint32_t value) {
  Setter setter = TRIALS[trial].added.setter;
  editkit_config *before = editkit_config_new(), *after = editkit_config_new();
  note_case("\"%s\" for %s in row %s, values %d and %d of trial %d", cell, function,
            TRIALS[trial].row, (int)old_value, (int)value, (int)trial);
  CHECK_OK(set(before, TRIALS[trial].before.setter, old_value));
  CHECK_OK(set(after, TRIALS[trial].before.setter, old_value));
  CHECK_OK(set(after, setter, value));
  Outcome old = outcome_of(function, before, before);
  Outcome now = outcome_of(function, after, setter == MAX_LENGTH ? before : after);
  if (strcmp(cell, "no") == 0) {
    CHECK_EQ(now.status, EDITKIT_UNSUPPORTED);
  } else {
    CHECK(strcmp(cell, "yes") == 0 || strcmp(cell, "-") == 0 || strcmp(cell, "same") == 0);
    CHECK_OK(old.status);
    CHECK_EQ(now.status, setter == MAX_LENGTH ? EDITKIT_TOO_LONG : EDITKIT_OK);
    CHECK_EQ(now.digest != old.digest, strcmp(cell, "yes") == 0);
  }
  editkit_config_free(before);
  editkit_config_free(after);
}

static char *read_file(const char *path) {
  FILE *file = fopen(path, "r");
  char *text = allocate(LONGEST_FILE, 1);
  CHECK(file && fread(text, 1, LONGEST_FILE - 1, file) > 0 && feof(file));
  fclose(file);
  return text;
}

/* Copies the cells of the table row at `line`, and returns their number. */
static size_t read_row(const char *line, char cells[][4 * LONGEST_NAME]) {
  size_t count = 0;
  for (; line[0] == '|' && line[1] == ' '; count++) {
    size_t len = strcspn(line + 2, "|");
    CHECK(count < MOST_COLUMNS && len > 0 && len <= sizeof *cells);
    snprintf(cells[count], len, "%s", line + 2);
    line += 2 + len;
  }
  return count;
}

static const char *next_line(const char *line) { return line + strcspn(line, "\n") + 1; }

/* Tries one cell with each function that the second table lists for its column. */
static void check_column(const char *page, const char *column, const char *cell, size_t trial) {
  char start[8 * LONGEST_NAME], function[LONGEST_NAME];
  sprintf(start, "\n| %s | `", column);
  const char *at = strstr(page, start);
  note_case("the functions of the column %s", column);
  CHECK(at);
  for (const char *end = next_line(at + 1); (at = strchr(at, '`')) && at < end;
       at += strlen(function) + 2) {
    CHECK(sscanf(at, "`%63[a-z_]", function) == 1);
    Setting before = TRIALS[trial].before, added = TRIALS[trial].added;
    for (uint32_t old_value = before.first; old_value <= before.last; old_value++) {
      for (uint32_t value = added.first; value <= added.last; value++) {
        check_cell(cell, function, trial, old_value, value);
      }
    }
  }
}

static void check_table(const char *page) {
  static char columns[MOST_COLUMNS][4 * LONGEST_NAME], cells[MOST_COLUMNS][4 * LONGEST_NAME];
  const char *line = strstr(page, "| setting |");
  CHECK(line);
  size_t width = read_row(line, columns), tried = 0;
  for (line = next_line(next_line(line)); *line == '|'; line = next_line(line)) {
    size_t before = tried;
    CHECK_EQ(read_row(line, cells), width);
    for (size_t trial = 0; trial < COUNT(TRIALS); trial++) {
      if (strncmp(cells[0], TEXT(TRIALS[trial].row)) != 0) continue;
      for (size_t at = 1; at < width; at++) check_column(page, columns[at], cells[at], trial);
      tried++;
    }
    note_case("a trial for the row %s", cells[0]);
    CHECK(tried > before);
  }
  CHECK_EQ(tried, COUNT(TRIALS));
}

/* Each function whose first argument is a config, but for two that are neither setter nor call. */
static void check_complete(const char *page, const char *header) {
  size_t seen = 0;
  for (const char *at = header; (at = strstr(at, "editkit_")); at++) {
    char name[LONGEST_NAME], argument[LONGEST_NAME], quoted[2 * LONGEST_NAME];
    if (sscanf(at, "editkit_%63[a-z_0-9](%63[^,)]", name, argument) != 2 ||
        !strstr(argument, "editkit_config *") || strcmp(name, "config_free") == 0 ||
        strcmp(name, "brief_length") == 0) {
      continue;
    }
    note_case("editkit_%s on the page of settings", name);
    sprintf(quoted, "`%s`", name + (strncmp(name, TEXT("config_")) ? 0 : strlen("config_")));
    if (!strstr(page, quoted)) sprintf(quoted, "`editkit_%s`", name);
    CHECK(strstr(page, quoted));
    seen++;
  }
  CHECK(seen > 40);
}

int main(void) {
  char *page = read_file("docs/settings.md"), *header = read_file("include/editkit.h");
  check_table(page);
  check_complete(page, header);
  free(page);
  free(header);
  return 0;
}
