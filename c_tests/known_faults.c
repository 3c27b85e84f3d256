/* Faults that edit-distance libraries have shipped, each with its right answer. Invalid text is in
 * statuses.c, dear or shifted scripts in scripts.c, missed hits in find.c, and quadratic memory in
 * memory_limit.c. Older CPUs are met by running every program on every back end. */
#include "support/calls.h"
#include "support/model.h"

/* Every call that gives a distance gives this one, and `max` cuts off exactly there. */
static void check_texts(const char *topic, Model model, Text a, Text b, uint64_t wanted) {
  editkit_config *config = config_of(model);
  for (const Call *call = CALLS; call->name; call++) {
    int no_table = model.metric == EDITKIT_METRIC_HAMMING && strcmp(call->name, "table") == 0;
    if (call->meaning != DISTANCE || no_table) continue;
    CHECK_EQ(answer_of_call(call, topic, (Question){config, UNITS(a), UNITS(b)}), wanted);
  }
  note_case("%s: %zu and %zu symbols, metric %u", topic, a.count, b.count, model.metric);
  for (uint64_t max = wanted ? wanted - 1 : 0; max <= wanted + 1; max++) {
    CHECK_EQ(editkit_distance(config, UNITS(a), UNITS(b), max), wanted);
  }
  if (wanted > 1) CHECK_EQ(editkit_distance(config, UNITS(a), UNITS(b), wanted - 2), wanted - 1);
  text_free(a);
  text_free(b);
  editkit_config_free(config);
}

static void check(const char *topic, Model model, const char *a, const char *b, uint64_t wanted) {
  check_texts(topic, model, text_from_utf8(model.encoding, a), text_from_utf8(model.encoding, b),
              wanted);
}

static Model costs(uint32_t insert, uint32_t delete, uint32_t substitute) {
  return (Model){
      EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_UTF8, insert, delete, substitute, 1, 0, {{0}}};
}

static Model metric(uint32_t number) { return unit_model(number, EDITKIT_ENCODING_UTF8); }

static void overflow(void) {
  check("totals overflow", costs(2000000000, 2000000000, 2000000000), "GUMBO", "GAMBOL",
        4000000000);
  check("totals pass 32 bits", costs(UINT32_MAX, UINT32_MAX, UINT32_MAX), "abc", "xyzw",
        4 * (uint64_t)UINT32_MAX);
  check("a dear substitution", costs(1, 1, UINT32_MAX), "aa", "ab", 2);

  static const uint32_t tops[] = {127, 255, 32767, 65535};
  static const size_t lens[] = {1, 16, 128, 256};
  for (size_t t = 0; t < COUNT(tops); t++) {
    for (size_t l = 0; l < COUNT(lens); l++) {
      /* Texts that share nothing, at a total just past the top: by substitutions and one gap. */
      uint32_t cost = (uint32_t)(tops[t] / lens[l]) + 1;
      char *a = random_ascii(3, lens[l]), *b = random_ascii(1, lens[l] + 1);
      memset(b, 'z', lens[l] + 1);
      check("narrow lanes wrap", costs(1, cost + 2, cost), a, b, cost * lens[l] + 1);
      free(a);
      free(b);
    }
    char *a = random_ascii(1, tops[t] + 2);
    check("a long gap wraps", costs(1, 1, 1), a, "z", tops[t] + 2);
    free(a);
  }
}

static void a_score_equal_to_the_cutoff(void) {
  note_case("rounding loses a score");
  editkit_config *indel = config_of(metric(EDITKIT_METRIC_INDEL));
  const char *item = "bca";
  editkit_list *list;
  editkit_matches *matches;
  double score;
  CHECK_OK(editkit_similarity(indel, TEXT("bc"), TEXT(item), 0.8, &score));
  CHECK(score == 0.8);
  CHECK_OK(editkit_list_new(indel, &item, NULL, 1, &list, NULL));
  CHECK_OK(editkit_most_similar(indel, list, TEXT("bc"), 1, 0.8, &matches));
  CHECK(editkit_matches_len(matches) == 1 && editkit_matches_data(matches)->similarity == 0.8);
  editkit_matches_free(matches);
  editkit_list_free(list);
  editkit_config_free(indel);
}

static void bands_at_word_boundaries(void) {
  for (uint32_t number = 0; number < METRICS; number++) {
    Model model = metric(number);
    for (size_t multiple = 64; multiple <= 576; multiple += 64) {
      for (size_t len = multiple - 1; len <= multiple + 1; len++) {
        Text a = random_text(model.encoding, 4, len);
        Text b = edited_text(model.encoding, 4, a, 1 + random_below(len / 4),
                             number == EDITKIT_METRIC_HAMMING);
        check_texts("a band is off by one", model, a, b, true_distance(&model, a, b));
      }
    }
  }
}

static void empty_texts(void) {
  for (uint32_t number = 0; number < METRICS; number++) {
    const Model model = {number, EDITKIT_ENCODING_UTF8, 2, 3, 4, 5, 0, {{0}}};
    check("both empty", model, "", "", 0);
    if (number == EDITKIT_METRIC_HAMMING) continue;
    check("a is empty", model, "", "abç", 6);
    check("b is empty", model, "abç", "", 9);
  }
  for (const Call *call = CALLS; call->name; call++) {
    const uint64_t one_empty[] = {[DISTANCE] = 9, [BEST_HIT] = NOTHING, [SUGGESTIONS] = 0};
    const uint64_t both_empty[] = {[SIMILARITY] = 1000000, [SUGGESTIONS] = 1};
    Question full = {NULL, TEXT("ninefolds"), NULL, 0},
             mirrored = {NULL, NULL, 0, TEXT("ninefolds")};
    CHECK_EQ(answer_of_call(call, "b is NULL", full), one_empty[call->meaning]);
    if (call->meaning == BEST_HIT) continue;
    CHECK_EQ(answer_of_call(call, "a is NULL", mirrored), one_empty[call->meaning]);
    CHECK_EQ(answer_of_call(call, "both NULL", (Question){NULL, NULL, 0, NULL, 0}),
             both_empty[call->meaning]);
  }
}

static void alphabets(void) {
  check("bytes counted as letters", costs(1, 1, 1), "á", "é", 1);
  check("bytes counted as letters", costs(1, 1, 1), "á", "距", 1);
  /* The first two are Cyrillic and Latin look-alikes; ш and H share their low byte. */
  static const uint64_t by_metric[METRICS] = {4, 3, 3, 6, 4};
  for (uint32_t number = 0; number < METRICS; number++) {
    check("a table sized for ASCII", metric(number), "с-ш-мы", "c-H-ым", by_metric[number]);

    enum { IDS = 3000 };
    uint32_t a[IDS], b[IDS];
    for (uint32_t i = 0; i < IDS; i++) a[i] = b[i] = UINT32_MAX - (i << 16);
    for (uint32_t i = 0; i < IDS; i += 100) b[i] = a[i] - 1;
    check_texts("3,000 distinct ids", unit_model(number, EDITKIT_ENCODING_U32),
                text_new(EDITKIT_ENCODING_U32, a, IDS), text_new(EDITKIT_ENCODING_U32, b, IDS),
                number == EDITKIT_METRIC_INDEL ? 60 : 30);
  }
}

static void symbols_are_edited_once(void) {
  check("OSA sold as Damerau", metric(EDITKIT_METRIC_OSA), "CA", "ABC", 3);
  check("OSA sold as Damerau", metric(EDITKIT_METRIC_DAMERAU), "CA", "ABC", 2);
  Model model = costs(9, 9, 9);
  model.own[model.own_count++] = (OwnCost){EDITKIT_EDIT_SUBSTITUTE, 'a', 'b', 1};
  model.own[model.own_count++] = (OwnCost){EDITKIT_EDIT_SUBSTITUTE, 'b', 'c', 1};
  check("no triangle inequality", model, "a", "c", 9);
  check("costs have a direction", model, "b", "a", 9);
  /* Keeping the shared a would leave b to insert, at 9. */
  model.own[model.own_count++] = (OwnCost){EDITKIT_EDIT_INSERT, 'a', 0, 0};
  check("a shared prefix is not always kept", model, "a", "ab", 1);
}

int main(void) {
  overflow();
  a_score_equal_to_the_cutoff();
  bands_at_word_boundaries();
  empty_texts();
  alphabets();
  symbols_are_edited_once();
  return 0;
}
