/* Uses every name in the header of release 0.1.0. Frozen: see released.mk. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "editkit.h"

#define TEXT(literal) literal, sizeof literal - 1
#define UNITS(array) array, sizeof array / sizeof *array
#define NUMBER(value) printf("%s = %" PRIu64 "\n", #value, (uint64_t)(value))
#define MUST(call) must(call, #call)

static void must(editkit_status status, const char *call) {
  if (status == EDITKIT_OK) return;
  printf("%s gave status %" PRIu32 "\n", call, status);
  exit(1);
}

static void expect(const char *what, editkit_status got, editkit_status wanted) {
  printf("%s: status %" PRIu32 "%s\n", what, got, got == wanted ? "" : ", which is wrong");
}

static editkit_config *config_of(uint32_t metric, uint32_t encoding, uint32_t rules) {
  editkit_config *config = editkit_config_new();
  MUST(editkit_config_set_metric(config, metric));
  MUST(editkit_config_set_encoding(config, encoding));
  MUST(editkit_config_set_text_rules(config, rules));
  return config;
}

static void print_edit(const editkit_edit *edit) {
  const char *kind = "unknown";
  switch (edit->kind) {
    case EDITKIT_EDIT_KEEP: kind = "keep"; break;
    case EDITKIT_EDIT_SUBSTITUTE: kind = "substitute"; break;
    case EDITKIT_EDIT_INSERT: kind = "insert"; break;
    case EDITKIT_EDIT_DELETE: kind = "delete"; break;
    case EDITKIT_EDIT_TRANSPOSE: kind = "transpose"; break;
  }
  printf(" %s(%zu-%zu %zu-%zu %" PRIu64 ")", kind, edit->a_start, edit->a_end, edit->b_start,
         edit->b_end, edit->cost);
}

static void compare(const char *what, const editkit_config *config, const void *a, size_t a_len,
                    const void *b, size_t b_len) {
  editkit_script *script;
  double score;
  MUST(editkit_similarity(config, a, a_len, b, b_len, 0, &score));
  MUST(editkit_align(config, a, a_len, b, b_len, EDITKIT_NO_MAX, &script));
  printf("%s: distance %" PRIu64 ", similarity %.6f, lcs %" PRIu64 ", script %" PRIu64, what,
         editkit_distance(config, a, a_len, b, b_len, EDITKIT_NO_MAX), score,
         editkit_lcs_length(config, a, a_len, b, b_len), editkit_script_cost(script));
  for (size_t i = 0; i < editkit_script_len(script); i++)
    print_edit(editkit_script_data(script) + i);
  puts("");
  editkit_script_free(script);
}

static void versions(void) {
  char own[32];
  int major, minor, patch;
  sprintf(own, "%d.%d.%d", EDITKIT_VERSION_MAJOR, EDITKIT_VERSION_MINOR, EDITKIT_VERSION_PATCH);
  printf("header %s %s\n", own, EDITKIT_VERSION_STRING);
  NUMBER(sscanf(editkit_version(), "%d.%d.%d", &major, &minor, &patch));
  NUMBER(strlen(editkit_cpu()) > 0);
  for (editkit_status status = EDITKIT_NULL_POINTER; status <= EDITKIT_INTERNAL; status++)
    printf("status %" PRIu32 ": from a distance %" PRIu32 ", has a message %d\n", status,
           editkit_status_of(-(uint64_t)status), *editkit_status_message(status) != 0);
  NUMBER(editkit_status_of(INT64_MAX));
  NUMBER(EDITKIT_OUT_OF_MEMORY);
}

static void one_call(void) {
  NUMBER(editkit_levenshtein_utf8(TEXT("кошка"), TEXT("мошки")));
  NUMBER(editkit_levenshtein_bytes(TEXT("北京"), TEXT("南京")));
  NUMBER(editkit_levenshtein_utf8(NULL, 0, TEXT("a\0b")));
  NUMBER(editkit_weighted_utf8(TEXT("café"), TEXT("cafes"), 2, 3, 4));
  NUMBER(editkit_weighted_bytes(TEXT("cafés"), TEXT("cafe"), 2, 3, 4));
  NUMBER(editkit_distance(NULL, TEXT("kitten"), TEXT("sitting"), 1));
}

static void metrics_and_encodings(void) {
  static const uint32_t metrics[] = {EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_METRIC_OSA,
                                     EDITKIT_METRIC_DAMERAU, EDITKIT_METRIC_INDEL,
                                     EDITKIT_METRIC_HAMMING};
  static const uint16_t smile[] = {'a', 0xD83D, 0xDE00}, lone[] = {0xD83D, 'a'};
  static const uint32_t ids[] = {7, 4000000000u, 9}, other_ids[] = {4000000000u, 9, 9, 1};
  editkit_config *config = editkit_config_new();
  compare("no config", NULL, TEXT("kitten"), TEXT("sitting"));
  compare("empty", NULL, NULL, 0, NULL, 0);
  for (size_t i = 0; i < 5; i++) {
    printf("metric %" PRIu32 "\n", metrics[i]);
    MUST(editkit_config_set_metric(config, metrics[i]));
    MUST(editkit_config_set_costs(config, 1, 1, 1, 1));
    compare("  unit", config, TEXT("CA statsu!"), TEXT("ABC status"));
    MUST(editkit_config_set_costs(config, 2, 3, 4, 3));
    compare("  weighted", config, TEXT("CA statsu!"), TEXT("ABC status"));
  }
  MUST(editkit_config_set_metric(config, EDITKIT_METRIC_LEVENSHTEIN));
  compare("UTF-8", config, TEXT("किताब"), TEXT("कताबें"));
  MUST(editkit_config_set_encoding(config, EDITKIT_ENCODING_BYTES));
  compare("bytes", config, TEXT("é\xFF"), TEXT("è"));
  MUST(editkit_config_set_encoding(config, EDITKIT_ENCODING_UTF16));
  compare("UTF-16", config, UNITS(smile), UNITS(lone));
  MUST(editkit_config_set_encoding(config, EDITKIT_ENCODING_U16));
  compare("16 bits", config, UNITS(smile), UNITS(lone));
  MUST(editkit_config_set_encoding(config, EDITKIT_ENCODING_U32));
  compare("32 bits", config, UNITS(ids), UNITS(other_ids));
  editkit_config_free(config);
}

static void text_rules(void) {
  static const struct {
    const char *name;
    uint32_t rules;
    const char *a, *b;
  } cases[] = {
      {"NFC", EDITKIT_TEXT_NFC, "cafe\xCC\x81s", "café"},
      {"NFKC", EDITKIT_TEXT_NFKC, "ﬁｎｅ", "fines"},
      {"case", EDITKIT_TEXT_IGNORE_CASE, "Straße Ж", "STRASSE жи"},
      {"accents", EDITKIT_TEXT_IGNORE_ACCENTS, "Ångström", "angstrom"},
      {"graphemes", EDITKIT_TEXT_GRAPHEMES, "🇩🇪🇫🇷 कि", "🇩🇪🇫🇮 की"},
      {"words", EDITKIT_TEXT_WORDS, "the  red fox", "the fox ran"},
      {"invalid", EDITKIT_TEXT_ALLOW_INVALID, "é\xFF\xFE", "é\xFE"},
      {"several", EDITKIT_TEXT_WORDS | EDITKIT_TEXT_IGNORE_CASE | EDITKIT_TEXT_IGNORE_ACCENTS,
       "Crème BRÛLÉE", "creme brulee x"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    editkit_config *config =
        config_of(EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_UTF8, cases[i].rules);
    compare(cases[i].name, config, cases[i].a, strlen(cases[i].a), cases[i].b, strlen(cases[i].b));
    editkit_config_free(config);
  }
}

static void symbol_costs(void) {
  editkit_config *config = config_of(EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8, 0);
  MUST(editkit_config_set_costs(config, 10, 10, 10, 10));
  MUST(editkit_config_set_insert_cost(config, '-', 1));
  MUST(editkit_config_set_delete_cost(config, 0x44C, 2));
  MUST(editkit_config_set_substitute_cost(config, 'O', '0', 3));
  MUST(editkit_config_set_transpose_cost(config, 'e', 'i', 4));
  compare("symbol costs", config, TEXT("ab ь O ei"), TEXT("a-b  0 ie"));
  compare("the other way", config, TEXT("a-b  0 ie"), TEXT("ab ь O ei"));
  MUST(editkit_config_set_keyboard_costs(config, NULL, 0, 5));
  MUST(editkit_config_set_keyboard_costs(config, TEXT("йцу\nфыв"), 6));
  compare("keyboards", config, TEXT("cat й q"), TEXT("cst ф p"));
  editkit_config_free(config);
}

static void tables_and_hits(void) {
  static const uint32_t modes[] = {EDITKIT_FIND_SEPARATE, EDITKIT_FIND_BEST, EDITKIT_FIND_ALL};
  uint64_t cells[12];
  size_t rows, columns;
  editkit_edit run;
  expect("size of a table", editkit_table(NULL, TEXT("да"), TEXT("два"), NULL, 0, &rows, &columns),
         EDITKIT_BUFFER_TOO_SMALL);
  printf("table %zu x %zu:", rows, columns);
  MUST(editkit_table(NULL, TEXT("да"), TEXT("два"), UNITS(cells), &rows, &columns));
  for (size_t i = 0; i < rows * columns; i++) printf(" %" PRIu64, cells[i]);
  MUST(editkit_common_substring(NULL, TEXT("去北京大学吧"), TEXT("北京的大学"), &run));
  printf("\ncommon substring:");
  print_edit(&run);
  for (size_t m = 0; m < 3; m++) {
    editkit_hits *hits;
    MUST(
        editkit_find(NULL, TEXT("berry"), TEXT("ягода berry, and a bery too"), 1, modes[m], &hits));
    printf("\nfind in mode %" PRIu32 ":", modes[m]);
    for (size_t i = 0; i < editkit_hits_len(hits); i++) {
      const editkit_hit *hit = editkit_hits_data(hits) + i;
      printf(" (%zu-%zu %" PRIu64 ")", hit->start, hit->end, hit->distance);
    }
    editkit_hits_free(hits);
  }
  puts("");
}

static void print_matches(const char *what, editkit_status status, editkit_matches **matches) {
  must(status, what);
  printf("%s:", what);
  for (size_t i = 0; i < editkit_matches_len(*matches); i++) {
    const editkit_match *match = editkit_matches_data(*matches) + i;
    printf(" (%zu %zu %" PRIu64 " %.6f)", match->query, match->item, match->distance,
           match->similarity);
  }
  puts("");
  editkit_matches_free(*matches);
}

static void lists(void) {
  static const char *const words[] = {"status", "stash", "stage", "статус"};
  static const size_t lens[] = {4, 5, 3, 6};
  static const uint32_t offsets[] = {0, 6, 10, 10, 20};
  static const uint64_t wide_offsets[] = {0, 4, 9};
  editkit_config *config = editkit_config_new();
  editkit_list *items, *cut, *queries, *two;
  editkit_matches *found;
  uint64_t distances[4], cells8[8];
  uint32_t cells4[8];
  uint16_t cells2[8];
  uint8_t cells1[8];
  MUST(editkit_config_set_threads(config, 2));
  MUST(editkit_list_new(config, words, NULL, 4, &items, NULL));
  MUST(editkit_list_new(config, words, lens, 4, &cut, NULL));
  MUST(editkit_list_from_offsets(config, TEXT("statsustagстату"), offsets, 4, 4, &queries, NULL));
  MUST(editkit_list_from_offsets(config, TEXT("stabslash"), wide_offsets, 8, 2, &two, NULL));
  NUMBER(editkit_list_len(items));

  MUST(editkit_pairs(config, cut, queries, 3, UNITS(distances)));
  for (size_t i = 0; i < 4; i++) printf("pair %zu: %" PRIu64 "\n", i, distances[i]);
  MUST(editkit_matrix(config, two, items, 2, cells1, 1, 8));
  MUST(editkit_matrix(config, two, items, 3, cells2, 2, 8));
  MUST(editkit_matrix(config, two, items, 4, cells4, 4, 8));
  MUST(editkit_matrix(config, two, items, EDITKIT_NO_MAX, cells8, 8, 8));
  for (size_t i = 0; i < 8; i++)
    printf("cell %zu: %d %d %" PRIu32 " %" PRIu64 "\n", i, cells1[i], cells2[i], cells4[i],
           cells8[i]);

  print_matches("nearest", editkit_nearest(config, items, TEXT("stas"), 2, 9, &found), &found);
  print_matches("all", editkit_nearest(config, items, TEXT("stas"), EDITKIT_K_ALL, 2, &found),
                &found);
  print_matches("ties", editkit_nearest(config, items, TEXT("sta"), EDITKIT_K_BEST_TIES, 9, &found),
                &found);
  print_matches("most similar", editkit_most_similar(config, items, TEXT("stas"), 3, 0.65, &found),
                &found);
  print_matches("join", editkit_join(config, items, queries, 1, 2, &found), &found);
  print_matches("self join", editkit_join(config, items, NULL, 1, 3, &found), &found);
  print_matches("join similar", editkit_join_similar(config, items, queries, 2, 0.5, &found),
                &found);
  print_matches("suggest", editkit_suggest(config, items, TEXT("statsu"), SIZE_MAX, &found),
                &found);
  print_matches("by prefix", editkit_suggest(config, items, TEXT("st"), 2, &found), &found);

  expect("unequal lists", editkit_pairs(config, items, two, 1, UNITS(distances)),
         EDITKIT_LENGTH_MISMATCH);
  expect("few cells", editkit_matrix(config, two, items, 2, cells1, 1, 7),
         EDITKIT_BUFFER_TOO_SMALL);
  MUST(editkit_config_set_text_rules(config, EDITKIT_TEXT_NFC));
  expect("other rules", editkit_join(config, items, NULL, 1, 3, &found), EDITKIT_INVALID_ARGUMENT);
  editkit_list_free(items);
  editkit_list_free(cut);
  editkit_list_free(queries);
  editkit_list_free(two);
  editkit_config_free(config);
}

static void failures(void) {
  static const char *const texts[] = {"ok", "no\xFF"};
  editkit_config *config = config_of(EDITKIT_METRIC_HAMMING, EDITKIT_ENCODING_UTF8, 0);
  editkit_script *script;
  editkit_list *list;
  editkit_hits *hits;
  size_t offset = 0, bad_item = 0;
  expect("NULL text", editkit_status_of(editkit_levenshtein_utf8(NULL, 1, TEXT("a"))),
         EDITKIT_NULL_POINTER);
  expect("empty pattern", editkit_find(NULL, TEXT(""), TEXT("a"), 0, EDITKIT_FIND_ALL, &hits),
         EDITKIT_INVALID_ARGUMENT);
  expect("bad text", editkit_validate(NULL, TEXT("é\xC3"), &offset), EDITKIT_INVALID_TEXT);
  expect("bad item", editkit_list_new(NULL, texts, NULL, 2, &list, &bad_item),
         EDITKIT_INVALID_TEXT);
  NUMBER(offset);
  NUMBER(bad_item);
  expect("over max", editkit_align(NULL, TEXT("abc"), TEXT("x"), 2, &script), EDITKIT_OVER_MAX);
  expect("Hamming", editkit_status_of(editkit_distance(config, TEXT("ab"), TEXT("a"), 9)),
         EDITKIT_LENGTH_MISMATCH);
  MUST(editkit_config_set_metric(config, EDITKIT_METRIC_DAMERAU));
  MUST(editkit_config_set_costs(config, 3, 3, 3, 1));
  expect("cheap swaps", editkit_status_of(editkit_distance(config, TEXT("ab"), TEXT("ba"), 9)),
         EDITKIT_UNSUPPORTED);
  MUST(editkit_config_set_costs(config, 1, 1, 1, 1));
  MUST(editkit_config_set_max_length(config, 2));
  expect("long text", editkit_status_of(editkit_distance(config, TEXT("abc"), TEXT("a"), 9)),
         EDITKIT_TOO_LONG);
  editkit_config_free(config);

  NUMBER(editkit_script_len(NULL) + editkit_hits_len(NULL) + editkit_list_len(NULL));
  NUMBER(editkit_matches_len(NULL));
  editkit_config_free(NULL);
  editkit_script_free(NULL);
  editkit_hits_free(NULL);
  editkit_list_free(NULL);
  editkit_matches_free(NULL);
}

static int stop(void *user, uint64_t done, uint64_t total) {
  *(int *)user = done <= total;
  return 1;
}

/* Two unrelated texts of two million letters are far more than a tenth of a second of work. */
static void cancelling(void) {
  enum { LEN = 2000000 };
  static char letters[2 * LEN];
  const editkit_progress_fn progress = stop;
  editkit_config *config = editkit_config_new();
  uint32_t state = 1;
  int was_told = 0;
  for (size_t i = 0; i < sizeof letters; i++) {
    state = state * 1664525 + 1013904223;
    letters[i] = (char)('a' + (state >> 28));
  }
  MUST(editkit_config_set_progress(config, progress, &was_told));
  expect("stopped",
         editkit_status_of(editkit_distance(config, letters, LEN, letters + LEN, LEN, LEN)),
         EDITKIT_CANCELLED);
  NUMBER(was_told);
  MUST(editkit_config_set_progress(config, NULL, NULL));
  editkit_config_free(config);
}

int main(void) {
  versions();
  one_call();
  metrics_and_encodings();
  text_rules();
  symbol_costs();
  tables_and_hits();
  lists();
  failures();
  cancelling();
  return 0;
}
