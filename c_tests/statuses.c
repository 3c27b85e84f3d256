/* Bad input gets its status and nothing else, from every call. lists.c has the faults of lists,
 * progress.c has EDITKIT_CANCELLED, and memory_limit.c has EDITKIT_OUT_OF_MEMORY. */
#include <math.h>

#include "support/calls.h"
#include "support/model.h"

static void every_call_gives(editkit_status wanted, const char *topic, Question question) {
  Question mirrored = {question.config, question.b, question.b_len, question.a, question.a_len};
  for (const Call *call = CALLS; call->name; call++) {
    CHECK_EQ(status_of_call(call, topic, question), wanted);
    CHECK_EQ(status_of_call(call, topic, mirrored), wanted);
  }
}

static void numbers_and_messages(void) {
  note_case("numbers and messages");
  for (editkit_status status = 0; status <= EDITKIT_INTERNAL; status++) {
    CHECK_EQ(editkit_status_of(-(uint64_t)status), status);
    CHECK(*editkit_status_message(status));
    for (editkit_status other = status + 1; other <= EDITKIT_INTERNAL + 1; other++) {
      CHECK(strcmp(editkit_status_message(status), editkit_status_message(other)) != 0);
    }
  }
  CHECK(*editkit_status_message(UINT32_MAX));
  CHECK_OK(editkit_status_of(INT64_MAX));
  CHECK_EQ(editkit_status_of(-(uint64_t)(EDITKIT_INTERNAL + 1)), EDITKIT_INTERNAL + 1);
}

static void null_pointers(void) {
  every_call_gives(EDITKIT_NULL_POINTER, "NULL with a length", (Question){NULL, NULL, 1, "a", 1});
  note_case("NULL outputs and handles");
  uint64_t cells[4];
  size_t size;
  const editkit_status statuses[] = {
      editkit_status_of(editkit_levenshtein_utf8(NULL, 1, "a", 1)),
      editkit_status_of(editkit_levenshtein_bytes("a", 1, NULL, 1)),
      editkit_status_of(editkit_weighted_utf8("a", 1, NULL, 1, 1, 2, 3)),
      editkit_status_of(editkit_weighted_bytes(NULL, 1, "a", 1, 1, 2, 3)),
      editkit_status_of(editkit_script_cost(NULL)),
      editkit_validate(NULL, NULL, 1, &size),
      editkit_similarity(NULL, "a", 1, "b", 1, 0, NULL),
      editkit_align(NULL, "a", 1, "b", 1, 1, NULL),
      editkit_table(NULL, "a", 1, "b", 1, NULL, 4, &size, &size),
      editkit_table(NULL, "a", 1, "b", 1, cells, 4, NULL, &size),
      editkit_table(NULL, "a", 1, "b", 1, cells, 4, &size, NULL),
      editkit_common_substring(NULL, "a", 1, "b", 1, NULL),
      editkit_find(NULL, "a", 1, "b", 1, 1, EDITKIT_FIND_ALL, NULL),
      editkit_config_set_metric(NULL, 0),
      editkit_config_set_encoding(NULL, 0),
      editkit_config_set_text_rules(NULL, 0),
      editkit_config_set_costs(NULL, 1, 1, 1, 1),
      editkit_config_set_insert_cost(NULL, 'a', 1),
      editkit_config_set_delete_cost(NULL, 'a', 1),
      editkit_config_set_substitute_cost(NULL, 'a', 'b', 1),
      editkit_config_set_transpose_cost(NULL, 'a', 'b', 1),
      editkit_config_set_keyboard_costs(NULL, NULL, 0, 1),
      editkit_config_set_threads(NULL, 1),
      editkit_config_set_max_length(NULL, 1),
      editkit_config_set_progress(NULL, NULL, NULL),
  };
  for (size_t i = 0; i < COUNT(statuses); i++) {
    note_case("NULL in call %zu", i);
    CHECK_EQ(statuses[i], EDITKIT_NULL_POINTER);
  }
  CHECK(!editkit_script_len(NULL) && !editkit_hits_len(NULL) && !editkit_matches_len(NULL));
  CHECK(!editkit_script_data(NULL) && !editkit_hits_data(NULL) && !editkit_matches_data(NULL));
  editkit_config_free(NULL);
  editkit_script_free(NULL);
  editkit_hits_free(NULL);
}

static void invalid_arguments(void) {
  const editkit_status invalid = EDITKIT_INVALID_ARGUMENT;
  uint64_t aligned[4] = {0};
  void *odd = (char *)aligned + 1;
  for (uint32_t encoding = EDITKIT_ENCODING_UTF16; encoding < ENCODINGS; encoding++) {
    editkit_config *wide = config_of(unit_model(EDITKIT_METRIC_LEVENSHTEIN, encoding));
    every_call_gives(invalid, "a misaligned text", (Question){wide, odd, 1, aligned, 1});
    editkit_config_free(wide);
  }
  every_call_gives(invalid, "a misaligned config", (Question){odd, "a", 1, "b", 1});

  note_case("unknown numbers, a NaN, a misaligned output, an empty pattern");
  editkit_config *config = config_of(unit_model(EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8));
  editkit_hits *hits = NULL;
  double score = -1;
  CHECK_EQ(editkit_config_set_metric(config, METRICS), invalid);
  CHECK_EQ(editkit_config_set_encoding(config, ENCODINGS), invalid);
  CHECK_EQ(editkit_config_set_text_rules(config, EDITKIT_TEXT_IGNORE_CASE | 1u << 31), invalid);
  CHECK_EQ(editkit_config_set_substitute_cost(config, 'a', 'a', 1), invalid);
  CHECK_EQ(editkit_similarity(config, "a", 1, "b", 1, NAN, &score), invalid);
  CHECK_EQ(editkit_similarity(config, "a", 1, "b", 1, 0, odd), invalid);
  CHECK_EQ(editkit_find(config, "a", 1, "b", 1, 1, 3, &hits), invalid);
  CHECK_EQ(editkit_find(config, "", 0, "b", 1, 1, EDITKIT_FIND_ALL, &hits), invalid);
  CHECK(score == -1 && hits == NULL);
  /* The setters that failed changed nothing. */
  CHECK_EQ(editkit_distance(config, TEXT("aéX"), TEXT("éax"), EDITKIT_NO_MAX), 2);
  editkit_config_free(config);
}

static void invalid_texts(void) {
  /* A lone tail, cut short, too long a form, a surrogate, past U+10FFFF, never used. */
  static const char *const faults[] = {"\x80",         "\xE4\xB8",         "\xC0\xAF",
                                       "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"};
  static const size_t places[] = {0, 1, 15, 31, 63, 64, 65, 200, 5000};
  for (size_t f = 0; f < COUNT(faults); f++) {
    for (size_t p = 0; p < 2 * COUNT(places); p++) {
      size_t place = places[p / 2], offset = SIZE_MAX;
      char *text = random_ascii(4, place + strlen(faults[f]) + p % 2 * 70);
      memcpy(text + place, TEXT(faults[f]));
      every_call_gives(EDITKIT_INVALID_TEXT, "bad UTF-8", (Question){NULL, TEXT(text), "a", 1});
      every_call_gives(EDITKIT_INVALID_TEXT, "bad UTF-8 that both share",
                       (Question){NULL, TEXT(text), TEXT(text)});
      note_case("fault %zu at %zu", f, place);
      CHECK_EQ(editkit_status_of(editkit_distance(NULL, TEXT(text), "", 0, 0)),
               EDITKIT_INVALID_TEXT);
      CHECK_EQ(editkit_status_of(editkit_levenshtein_utf8("", 0, TEXT(text))),
               EDITKIT_INVALID_TEXT);
      CHECK_EQ(editkit_levenshtein_bytes("", 0, TEXT(text)), strlen(text));
      CHECK_EQ(editkit_validate(NULL, TEXT(text), &offset), EDITKIT_INVALID_TEXT);
      CHECK_EQ(offset, place);
      free(text);
    }
  }
}

static void long_texts(void) {
  /* Nothing can be read there, so the length must be refused first. */
  const void *nowhere = (const void *)64;
  const size_t past_default = ((size_t)1 << 30) + 1;
  every_call_gives(EDITKIT_TOO_LONG, "past the default",
                   (Question){NULL, nowhere, past_default, "a", 1});
  CHECK_EQ(editkit_status_of(editkit_levenshtein_bytes(nowhere, SIZE_MAX, "a", 1)),
           EDITKIT_TOO_LONG);

  editkit_config *config = editkit_config_new();
  CHECK_OK(editkit_config_set_max_length(config, 3));
  every_call_gives(EDITKIT_OK, "at the limit", (Question){config, TEXT("abc"), "a", 1});
  every_call_gives(EDITKIT_TOO_LONG, "past the limit", (Question){config, TEXT("éé"), "a", 1});
  CHECK_OK(editkit_config_set_max_length(config, SIZE_MAX));
  every_call_gives(EDITKIT_TOO_LONG, "past any buffer",
                   (Question){config, nowhere, SIZE_MAX, "a", 1});
  editkit_config_free(config);
}

static void unsupported_settings(void) {
  const Model cheap_swap = {EDITKIT_METRIC_DAMERAU, 0, 2, 3, 1, 2, 0, {{0}}};
  const Model own_costs = {
      EDITKIT_METRIC_DAMERAU, 0, 1, 1, 1, 1, 1, {{EDITKIT_EDIT_INSERT, 'x', 0, 2}}};
  editkit_config *configs[] = {config_of(cheap_swap), config_of(own_costs)};
  for (size_t i = 0; i < COUNT(configs); i++) {
    for (const Call *call = CALLS; call->name; call++) {
      int ignores_costs = call->meaning == SHARED || call->meaning == SUGGESTIONS;
      CHECK_EQ(status_of_call(call, "Damerau with no exact answer",
                              (Question){configs[i], "a", 1, "a", 1}),
               ignores_costs ? EDITKIT_OK : EDITKIT_UNSUPPORTED);
    }
    editkit_config_free(configs[i]);
  }
}

static void results_that_do_not_exist_or_fit(void) {
  note_case("Hamming, a script above max, a small buffer");
  editkit_config *hamming = config_of(unit_model(EDITKIT_METRIC_HAMMING, EDITKIT_ENCODING_UTF8));
  editkit_script *script = NULL;
  uint64_t cells[6] = {9};
  size_t rows = 0, columns = 0;
  double score;
  CHECK_EQ(editkit_status_of(editkit_distance(hamming, TEXT("é"), TEXT("ab"), 0)),
           EDITKIT_LENGTH_MISMATCH);
  CHECK_EQ(editkit_similarity(hamming, TEXT("a"), TEXT("ab"), 0, &score), EDITKIT_LENGTH_MISMATCH);
  CHECK_EQ(editkit_align(hamming, TEXT("a"), TEXT("ab"), 9, &script), EDITKIT_LENGTH_MISMATCH);
  CHECK_EQ(editkit_table(hamming, TEXT("a"), TEXT("b"), cells, 6, &rows, &columns),
           EDITKIT_UNSUPPORTED);
  CHECK_EQ(editkit_align(NULL, TEXT("kitten"), TEXT("sitting"), 2, &script), EDITKIT_OVER_MAX);
  CHECK(script == NULL && rows == 0);
  CHECK_EQ(editkit_table(NULL, TEXT("é"), TEXT("ab"), cells, 5, &rows, &columns),
           EDITKIT_BUFFER_TOO_SMALL);
  CHECK(rows == 2 && columns == 3 && cells[0] == 9);
  editkit_config_free(hamming);
}

int main(void) {
  numbers_and_messages();
  null_pointers();
  invalid_arguments();
  invalid_texts();
  long_texts();
  unsupported_settings();
  results_that_do_not_exist_or_fit();
  return 0;
}
