/* Text rules and costs for single symbols hold in every call, and positions stay the caller's. */
#include "support/calls.h"
#include "support/model.h"

enum {
  NFC = EDITKIT_TEXT_NFC,
  NFKC = EDITKIT_TEXT_NFKC,
  CASE = EDITKIT_TEXT_IGNORE_CASE,
  ACCENTS = EDITKIT_TEXT_IGNORE_ACCENTS,
  GRAPHEMES = EDITKIT_TEXT_GRAPHEMES,
  WORDS = EDITKIT_TEXT_WORDS,
  ALLOW_INVALID = EDITKIT_TEXT_ALLOW_INVALID
};

/* Under `rules`, a and b must behave as the plain texts do under none. */
static const struct {
  uint32_t rules;
  const char *a, *b, *plain_a, *plain_b;
} CASES[] = {
    {NFC, "caf\u00E9", "cafe\u0301s", "cafE", "cafEs"},
    {NFC, "\u1112\u1161\u11AB\uAE00", "\uD55C\uAE00", "hg", "hg"},
    {NFC, "\uFB01n", "fin", "Fn", "fin"},
    {NFKC, "\uFB01n \uFF21", "fin B", "fin A", "fin B"},
    {CASE, "Straße", "STRASSEN", "strasse", "strassen"},
    {CASE, "ΟΔΟΣ", "οδος", "odos", "odos"},
    {ACCENTS, "Ångström", "Angstrem", "Angstrom", "Angstrem"},
    {ACCENTS, "がき", "かき", "gk", "ck"},
    {ACCENTS, "कि", "का", "ki", "ka"},
    {GRAPHEMES, "a🇩🇪b", "a🇫🇷b", "aDb", "aFb"},
    {GRAPHEMES, "👩\u200D👩\u200D👧!", "👩!", "f!", "w!"},
    {WORDS, " the  cat\tsat down", "the dog sat down\n", "tcsn", "tdsn"},
    {WORDS | CASE | ACCENTS, "Crème BRÛLÉE", "creme brulee maison", "cb", "cbm"},
    {NFKC | CASE | GRAPHEMES, "Ｑ\u0323x", "q\u0323y", "qx", "qy"},
    {ALLOW_INVALID, "a\xFF\xFEz", "a\xFE\xFFz", "aFEz", "aEFz"},
    {ALLOW_INVALID, "\xE9", "é", "x", "e"},
};

static editkit_config *config_with(Model model, uint32_t rules) {
  editkit_config *config = config_of(model);
  CHECK_OK(editkit_config_set_text_rules(config, rules));
  return config;
}

static void check_script_covers(Question q) {
  editkit_script *script;
  size_t a_end = 0, b_end = 0;
  uint64_t total = 0;
  CHECK_OK(editkit_align(q.config, q.a, q.a_len, q.b, q.b_len, EDITKIT_NO_MAX, &script));
  for (size_t i = 0; i < editkit_script_len(script); i++) {
    editkit_edit edit = editkit_script_data(script)[i];
    CHECK(edit.a_start == a_end && edit.b_start == b_end);
    a_end = edit.a_end, b_end = edit.b_end, total += edit.cost;
  }
  CHECK(a_end == q.a_len && b_end == q.b_len);
  CHECK_EQ(total, editkit_script_cost(script));
  editkit_script_free(script);
}

static void check_like_plain(Model model, size_t index) {
  uint32_t held_as =
      model.encoding == EDITKIT_ENCODING_UTF8 ? EDITKIT_ENCODING_BYTES : model.encoding;
  const char *strings[] = {CASES[index].a, CASES[index].b, CASES[index].plain_a,
                           CASES[index].plain_b};
  Text t[4];
  for (int i = 0; i < 4; i++) t[i] = text_from_utf8(held_as, strings[i]);
  editkit_config *ruled = config_with(model, CASES[index].rules), *plain = config_of(model);
  Question asked = {ruled, UNITS(t[0]), UNITS(t[1])}, known = {plain, UNITS(t[2]), UNITS(t[3])};

  for (const Call *call = CALLS; call->name; call++) {
    uint64_t got = answer_of_call(call, strings[0], asked);
    if (strcmp(call->name, "common_substring") == 0) {
      /* Its answer is in units, so the run is counted again in symbols. */
      editkit_edit run;
      CHECK_OK(editkit_common_substring(ruled, UNITS(t[0]), UNITS(t[1]), &run));
      const char *start = (const char *)t[1].units + run.b_start * unit_size(model.encoding);
      got = editkit_lcs_length(ruled, start, got, start, got);
    }
    CHECK_EQ(got, answer_of_call(call, strings[0], known));
  }
  check_script_covers(asked);
  for (int i = 0; i < 4; i++) text_free(t[i]);
  editkit_config_free(ruled);
  editkit_config_free(plain);
}

static void check_hit(uint32_t rules, const char *pattern, const char *text, const char *wanted) {
  note_case("%s in %s", pattern, text);
  editkit_config *config =
      config_with(unit_model(EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_UTF8), rules);
  editkit_hits *hits;
  CHECK_OK(editkit_find(config, TEXT(pattern), TEXT(text), 0, EDITKIT_FIND_SEPARATE, &hits));
  CHECK_EQ(editkit_hits_len(hits), 1);
  CHECK_EQ(editkit_hits_data(hits)->start, strstr(text, wanted) - text);
  CHECK_EQ(editkit_hits_data(hits)->end - editkit_hits_data(hits)->start, strlen(wanted));
  editkit_hits_free(hits);
  editkit_config_free(config);
}

static void rules_that_are_refused(void) {
  static const uint32_t cases[][2] = {{EDITKIT_ENCODING_BYTES, CASE},
                                      {EDITKIT_ENCODING_U16, NFC},
                                      {EDITKIT_ENCODING_U32, WORDS},
                                      {EDITKIT_ENCODING_UTF8, WORDS | GRAPHEMES}};
  const uint32_t text = 0;
  for (size_t i = 0; i < COUNT(cases); i++) {
    editkit_config *config =
        config_with(unit_model(EDITKIT_METRIC_LEVENSHTEIN, cases[i][0]), cases[i][1]);
    for (const Call *call = CALLS; call->name; call++) {
      CHECK_EQ(status_of_call(call, "rules that clash", (Question){config, &text, 1, &text, 1}),
               EDITKIT_INVALID_ARGUMENT);
    }
    editkit_config_free(config);
  }

  note_case("a list keeps the rules that it was made with");
  editkit_config *config = config_with(unit_model(EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8), CASE);
  editkit_list *list = list_of_rows("ab", 2, 1);
  editkit_matches *matches;
  CHECK_EQ(editkit_nearest(config, list, "A", 1, 1, 0, &matches), EDITKIT_INVALID_ARGUMENT);
  editkit_list_free(list);
  editkit_config_free(config);
}

static void check_cost(const char *topic, const editkit_config *config, const char *a,
                       const char *b, uint64_t wanted) {
  for (const Call *call = CALLS; call->name; call++) {
    if (call->meaning != DISTANCE && call->meaning != BEST_HIT) continue;
    CHECK_EQ(answer_of_call(call, topic, (Question){config, TEXT(a), TEXT(b)}), wanted);
  }
}

static void costs_of_single_symbols(void) {
  const Model tens = {EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8, 10, 10, 10, 10, 0, {{0}}};
  editkit_config *config = config_with(tens, CASE);
  CHECK_OK(editkit_config_set_substitute_cost(config, 'o', '0', 1));
  CHECK_OK(editkit_config_set_insert_cost(config, '-', 2));
  CHECK_OK(editkit_config_set_delete_cost(config, 0x8DDD, 4));
  CHECK_OK(editkit_config_set_transpose_cost(config, 'e', 'i', 8));
  check_cost("costs apply after the rules", config, "[Ox距yEI]", "[0-xyie]", 15);
  check_cost("costs have a direction", config, "[0-xyie]", "[Ox距yEI]", 40);
  for (uint32_t i = 0; i < 100000; i++) {
    CHECK_OK(editkit_config_set_substitute_cost(config, 0x4E00 + i / 400, 0x6000 + i % 400, i % 7));
  }
  check_cost("a table of 100,000 entries", config, "[o\u4E01]", "[0\u6002]", 1 + 402 % 7);
  editkit_config_free(config);

  config = config_of(tens);
  CHECK_OK(editkit_config_set_keyboard_costs(config, NULL, 0, 3));
  check_cost("neighbouring keys", config, "[cat]", "[vst]", 6);
  check_cost("distant keys", config, "[cat]", "[cpt]", 10);
  CHECK_OK(editkit_config_set_keyboard_costs(config, TEXT("йцук\nфыва"), 2));
  check_cost("another layout", config, "[й]", "[ц]", 2);
  editkit_config_free(config);
}

int main(void) {
  for (size_t i = 0; i < COUNT(CASES); i++) {
    const Model weighted = {EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8, 2, 3, 4, 1, 0, {{0}}};
    check_like_plain(unit_model(EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_UTF8), i);
    check_like_plain(weighted, i);
    if (CASES[i].rules & ALLOW_INVALID) continue;
    check_like_plain(unit_model(EDITKIT_METRIC_INDEL, EDITKIT_ENCODING_UTF16), i);
  }
  check_hit(CASE, "STRASSE", "İn der Straße 5", "Straße");
  check_hit(CASE, "as", "Maße", "aß");
  check_hit(NFC, "caf\u00E9", "a\u0300 cafe\u0301!", "cafe\u0301");
  check_hit(WORDS, "cat sat", "the cat   sat  down", "cat   sat  ");
  rules_that_are_refused();
  costs_of_single_symbols();
  return 0;
}
