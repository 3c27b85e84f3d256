/* Inputs that are chosen to be slow or large, through every call.
 *
 *   unkind                 a million symbols: each call stays within the memory that the manual states,
 *                          and one whose time should be linear ends long before a quadratic one would
 *   unkind SYMBOLS [WORD]  measures the inputs whose names hold WORD, and fails if a call goes 0.2 s
 *                          without asking whether to stop
 *
 * Time is the processor's, so other programs hardly disturb it. */
#define _DEFAULT_SOURCE
#include <time.h>

#include "support/heap.h"
#include "support/jobs.h"

typedef uint32_t Shape(size_t at, size_t count);

static uint32_t mixed(size_t at) {
  uint64_t bits = (at + 1) * 0x9E3779B97F4A7C15u;
  return (uint32_t)((bits ^ bits >> 29) * 0xBF58476D1CE4E5B9u >> 32);
}

#define SHAPE(name, symbol) \
  static uint32_t name(size_t at, size_t count) { return (void)at, (void)count, (symbol); }
SHAPE(equal, 'a')
SHAPE(capitals, 'A')
SHAPE(other, 'b')
SHAPE(rarely_other, at % (count / 200) == 0 || at + 1 == count ? 'b' : 'a')
SHAPE(periodic, 'a' + at % 2)
SHAPE(shifted, 'b' - at % 2)
SHAPE(noise, 'a' + mixed(at) % 20)
SHAPE(other_noise, 'a' + mixed(at + count) % 20)
SHAPE(few_edits, at % (count / 20) == 0 || at + 1 == count ? 'z' : noise(at, count))
SHAPE(many_edits, at % 300 == 0 ? 'z' : noise(at, count))
SHAPE(distinct, (uint32_t)at * 2654435761u)
SHAPE(distinct_moved, distinct(at + 3, count))
/* They agree in the low bits, which a weak hash table goes by. */
SHAPE(colliding, (uint32_t)at << 12)
SHAPE(colliding_moved, colliding(at + 3, count))
SHAPE(marks, at == 0 ? 'a' : at % 2 ? 0x301 : 0x323)
SHAPE(words, at % 8 == 7 ? ' ' : noise(at, count))
SHAPE(other_words, at % 8 == 7 ? ' ' : other_noise(at, count))
SHAPE(one_shared_word, at % 10 < 4 ? (uint32_t)"Ltd "[at % 10] : noise(at, count))
SHAPE(punctuation, '!' + at % 3)
SHAPE(expanding, 0xFDFA)

/* Which calls take linear time, and are not cancelled. */
enum { NO_CALL, EVERY_CALL, ALL_BUT_FIND };

typedef struct {
  const char *name;
  Shape *a, *b;
  size_t a_count; /* 0 for as many as b */
  uint32_t metric, encoding, rules, costs[4];
  int linear;
} Input;

#define AS(metric, encoding) EDITKIT_METRIC_##metric, EDITKIT_ENCODING_##encoding
#define UNIT \
  { 1, 1, 1, 1 }
static const Input INPUTS[] = {
    {"all equal", equal, equal, 0, AS(LEVENSHTEIN, UTF8), 0, UNIT, ALL_BUT_FIND},
    {"nothing equal", equal, other, 0, AS(LEVENSHTEIN, BYTES), 0, UNIT, NO_CALL},
    {"long slides", equal, rarely_other, 0, AS(OSA, BYTES), 0, UNIT, ALL_BUT_FIND},
    {"periodic", periodic, shifted, 0, AS(LEVENSHTEIN, U16), 0, UNIT, ALL_BUT_FIND},
    {"unrelated", noise, other_noise, 0, AS(LEVENSHTEIN, UTF8), 0, UNIT, NO_CALL},
    {"weighted", noise, other_noise, 0, AS(OSA, BYTES), 0, {700, 900, 1100, 1000}, NO_CALL},
    {"many edits", noise, many_edits, 0, AS(LEVENSHTEIN, BYTES), 0, UNIT, NO_CALL},
    {"Damerau", noise, few_edits, 0, AS(DAMERAU, BYTES), 0, UNIT, NO_CALL},
    {"weighted Damerau", noise, few_edits, 0, AS(DAMERAU, BYTES), 0, {3, 5, 4, 6}, NO_CALL},
    {"wide Damerau", periodic, noise, 200, AS(DAMERAU, BYTES), 0, {3, 5, 4, 6}, NO_CALL},
    {"wide", other_noise, noise, 200, AS(LEVENSHTEIN, BYTES), 0, UNIT, EVERY_CALL},
    {"Hamming", equal, periodic, 0, AS(HAMMING, BYTES), 0, UNIT, NO_CALL},
    {"all distinct", distinct, distinct_moved, 0, AS(INDEL, U32), 0, UNIT, ALL_BUT_FIND},
    {"colliding", colliding, colliding_moved, 200, AS(OSA, U32), 0, UNIT, EVERY_CALL},
    {"free edits", noise, few_edits, 0, AS(LEVENSHTEIN, BYTES), 0, {0, 0, 0, 0}, NO_CALL},
    {"free inserts", periodic, noise, 8, AS(LEVENSHTEIN, BYTES), 0, {0, 1, 1, 1}, EVERY_CALL},
    {"open match", rarely_other, equal, 200, AS(INDEL, BYTES), 0, {0, 1, 1, 1}, NO_CALL},
    {"dense hits", equal, equal, 8, AS(LEVENSHTEIN, BYTES), 0, UNIT, EVERY_CALL},
    {"capitals", capitals, equal, 0, AS(LEVENSHTEIN, UTF16), EDITKIT_TEXT_IGNORE_CASE, UNIT, ALL_BUT_FIND},
    {"marks", marks, marks, 8, AS(LEVENSHTEIN, UTF16), EDITKIT_TEXT_NFC, UNIT, EVERY_CALL},
    {"one cluster", marks, marks, 0, AS(OSA, UTF16), EDITKIT_TEXT_GRAPHEMES, UNIT, EVERY_CALL},
    {"distinct words", words, words, 0, AS(OSA, UTF8), EDITKIT_TEXT_WORDS, UNIT, ALL_BUT_FIND},
    {"expanding", expanding, expanding, 1, AS(OSA, UTF16), EDITKIT_TEXT_NFKC, UNIT, NO_CALL},
};

/* The same under a scorer, a cost of opening gaps, or a span. */
static const struct {
  Input input;
  uint32_t scorer, gap_open, span;
} SET_INPUTS[] = {
#define PLAIN(name, a, b, a_count, linear) {name, a, b, a_count, AS(LEVENSHTEIN, UTF8), 0, UNIT, linear}
    {PLAIN("affine, unrelated", noise, other_noise, 0, NO_CALL), .gap_open = 3},
    {PLAIN("affine, alike", noise, many_edits, 0, NO_CALL), .gap_open = 3},
    {PLAIN("affine, periodic", periodic, shifted, 0, NO_CALL), .gap_open = 3000},
    {PLAIN("affine, wide", other_noise, noise, 200, EVERY_CALL), .gap_open = 3},
    {PLAIN("span, prefix", noise, many_edits, 0, NO_CALL), .span = EDITKIT_SPAN_PREFIX},
    {PLAIN("span, suffix", other_noise, noise, 200, EVERY_CALL), .span = EDITKIT_SPAN_SUFFIX},
    {PLAIN("span, inside", noise, other_noise, 0, NO_CALL), .span = EDITKIT_SPAN_INSIDE},
    {PLAIN("scorer, Jaro", noise, other_noise, 0, NO_CALL), .scorer = EDITKIT_SCORER_JARO},
    {PLAIN("scorer, partial", other_noise, noise, 5000, NO_CALL), .scorer = EDITKIT_SCORER_PARTIAL},
    {PLAIN("scorer, same words", words, words, 0, EVERY_CALL), .scorer = EDITKIT_SCORER_TOKEN_SET},
    {PLAIN("scorer, blend", words, other_words, 0, NO_CALL), .scorer = EDITKIT_SCORER_BLEND},
    {PLAIN("names, many words", words, other_words, 0, EVERY_CALL), .scorer = EDITKIT_SCORER_NAMES},
    {PLAIN("names, one word", noise, many_edits, 0, EVERY_CALL), .scorer = EDITKIT_SCORER_NAMES},
    {PLAIN("names, no word", punctuation, words, 0, EVERY_CALL), .scorer = EDITKIT_SCORER_NAMES},
};

enum { MIB = 1 << 20, TESTED_SYMBOLS = 1000000 };
/* docs/limits.md states these. A rule can make 18 symbols of one. */
enum { FIXED_BYTES = 64 * MIB, BYTES_PER_SYMBOL = 128, MOST_EXPANSION = 18 };
enum { LONGEST_PATTERN = 100000, PATTERN_WEIGHT = 16 };
static const double LONGEST_SILENCE = 0.2, FAR_BEYOND_LINEAR = 20;

static int is_measuring, too_slow;
static double started, last_asked, silence, patience;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int out_of_patience(void *user, uint64_t done, uint64_t total) {
  (void)user, (void)done, (void)total;
  double time = now();
  if (time - last_asked > silence) silence = time - last_asked;
  last_asked = time;
  return time - started > patience;
}

static void begin(int is_linear) {
  patience = is_measuring ? 1.5 : is_linear ? FAR_BEYOND_LINEAR : 0;
  heap_peak();
  silence = 0, started = last_asked = now();
}

static void end(const char *input, const char *call, editkit_status status, size_t symbols) {
  out_of_patience(NULL, 0, 0);
  size_t peak = heap_peak();
  note_case("%s, in editkit_%s, with %zu bytes", input, call, peak);
  CHECK(status == EDITKIT_OK || (status == EDITKIT_CANCELLED && patience < FAR_BEYOND_LINEAR));
  if (is_measuring) {
    printf("%-17s %-17s %5.2f s %-9s silent %.2f s %6.1f bytes a symbol%s\n", input, call,
           last_asked - started, status ? "cancelled" : "", silence, (double)peak / (double)symbols,
           silence > LONGEST_SILENCE ? "  TOO SLOW" : "");
    fflush(stdout);
    too_slow |= silence > LONGEST_SILENCE;
  }
  CHECK(peak <= FIXED_BYTES + BYTES_PER_SYMBOL * symbols);
}

static void *units_of(Shape *shape, size_t count, uint32_t encoding) {
  size_t size = unit_size(encoding);
  void *units = allocate(count, size);
  for (size_t at = 0; at < count; at++) {
    if (size == 1) ((uint8_t *)units)[at] = (uint8_t)shape(at, count);
    if (size == 2) ((uint16_t *)units)[at] = (uint16_t)shape(at, count);
    if (size == 4) ((uint32_t *)units)[at] = shape(at, count);
  }
  return units;
}

/* The calls that are left out take the same ways as these. */
static int is_chosen(const Setting *setting, const Call *call) {
  char name[64];
  snprintf(name, sizeof name, " %s ", call->name);
  if (setting->scorer) return strcmp(call->name, "similarity") == 0;
  if (setting->gap_open || setting->span) {
    return strstr(" distance align align_local nearest ", name) && serves(setting, call);
  }
  return strstr(" distance align common_substring matrix nearest suggest ", name) != NULL;
}

/* The input gives the setting its model and rules. */
static void check_input(const Input *input, Setting setting, size_t count) {
  static const char *const modes[] = {"find, separate", "find, best", "find, all"};
  const uint32_t *costs = input->costs;
  setting.model =
      (Model){input->metric, input->encoding, costs[0], costs[1], costs[2], costs[3], 0, {{0}}};
  setting.rules = input->rules;
  editkit_config *config = config_for(&setting);
  CHECK_OK(editkit_config_set_progress(config, out_of_patience, NULL));
  size_t a_count = input->a_count ? input->a_count : count;
  size_t symbols = (a_count + count) * (input->rules & EDITKIT_TEXT_NFKC ? MOST_EXPANSION : 1);
  void *a = units_of(input->a, a_count, input->encoding);
  void *b = units_of(input->b, count, input->encoding);
  for (const Call *call = NULL; (call = next_call(call));) {
    if (!is_chosen(&setting, call)) continue;
    begin(input->linear != NO_CALL);
    editkit_status status = status_of_call(call, input->name, (Question){config, a, a_count, b, count});
    end(input->name, call->name, status, symbols);
  }
  int finds = input->metric != EDITKIT_METRIC_DAMERAU && !setting.scorer && !setting.gap_open &&
              !setting.span;
  for (uint32_t mode = 0; mode < COUNT(modes) && finds; mode++) {
    editkit_hits *hits = NULL;
    begin(input->linear == EVERY_CALL);
    size_t pattern = a_count < LONGEST_PATTERN ? a_count : LONGEST_PATTERN;
    editkit_status status = editkit_find(config, a, pattern, b, count, 3, mode, &hits);
    end(input->name, modes[mode], status, symbols + PATTERN_WEIGHT * pattern);
    editkit_hits_free(hits);
  }
  editkit_config_free(config);
  free(a);
  free(b);
}

static void check_items(const char *name, Shape *shape, uint32_t scorer, size_t count) {
  enum { WIDTH = 10 };
  char *data = units_of(shape, count * WIDTH, EDITKIT_ENCODING_BYTES);
  editkit_list *list = list_of_rows(data, count, WIDTH);
  editkit_config *config = editkit_config_new();
  CHECK_OK(editkit_config_set_progress(config, out_of_patience, NULL));
  CHECK_OK(editkit_config_set_scorer(config, scorer));
  CHECK_OK(editkit_config_set_counting_items(config, 1));
  size_t *groups = allocate(count, sizeof *groups);
  static const char *const calls[] = {"nearest", "most_similar", "suggest",
                                      "join",    "join_similar", "group"};
  for (size_t call = 0; call < COUNT(calls); call++) {
    if (scorer && (call == 0 || call == 2 || call == 3)) continue;
    editkit_matches *found = NULL;
    begin(call < 3 || shape == equal);
    editkit_status status =
        call == 0   ? editkit_nearest(config, list, data, WIDTH, EDITKIT_K_ALL, WIDTH, &found)
        : call == 1 ? editkit_most_similar(config, list, data, WIDTH, count / 2, 0, &found)
        : call == 2 ? editkit_suggest(config, list, data, WIDTH - 1, count / 2, &found)
        : call == 3 ? editkit_join(config, list, NULL, 1, 1, &found)
        : call == 4 ? editkit_join_similar(config, list, list, 2, 0.8, &found)
                    : editkit_group(config, list, 0.8, groups, count);
    end(name, calls[call], status, count * WIDTH);
    editkit_matches_free(found);
  }
  editkit_config_free(config);
  editkit_list_free(list);
  free(groups);
  free(data);
}

int main(int argc, char **argv) {
  is_measuring = argc > 1;
  size_t count = is_measuring ? strtoull(argv[1], NULL, 10) : TESTED_SYMBOLS;
  size_t items = is_measuring ? count / 10 : TESTED_SYMBOLS;
  const char *word = argc > 2 ? argv[2] : "";
  CHECK(count >= 1000);
  for (size_t i = 0; i < COUNT(INPUTS); i++) {
    if (strstr(INPUTS[i].name, word)) check_input(&INPUTS[i], (Setting){0}, count);
  }
  for (size_t i = 0; i < COUNT(SET_INPUTS); i++) {
    Setting setting = {.scorer = SET_INPUTS[i].scorer, SET_INPUTS[i].gap_open, SET_INPUTS[i].span};
    if (strstr(SET_INPUTS[i].input.name, word)) check_input(&SET_INPUTS[i].input, setting, count);
  }
  if (strstr("identical items", word)) check_items("identical items", equal, 0, items);
  if (strstr("random items", word)) check_items("random items", noise, 0, items);
  if (strstr("names, one shared", word)) {
    check_items("names, one shared", one_shared_word, EDITKIT_SCORER_NAMES, items);
  }
  return too_slow;
}
