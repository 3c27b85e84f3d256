/* Data as people have it: texts that are searched once, groups, and counts of edits. */
#include <math.h>

#include "support/model.h"

static void check_same(editkit_matches *got, editkit_matches *wanted) {
  size_t len = editkit_matches_len(wanted);
  CHECK_EQ(editkit_matches_len(got), len);
  CHECK(!len || !memcmp(editkit_matches_data(got), editkit_matches_data(wanted), len * sizeof(editkit_match)));
  editkit_matches_free(got);
  editkit_matches_free(wanted);
}

/* Texts in one buffer are read many at a time, which must equal reading them one by one. */
static void one_buffer(uint32_t encoding, size_t letters, uint32_t rules) {
  enum { ITEMS = 5000 };
  static uint64_t offsets[ITEMS + 1];
  static const char *texts[ITEMS];
  static size_t lens[ITEMS];
  note_case("encoding %u, %zu letters, rules %u", encoding, letters, rules);
  editkit_config *config = config_of(unit_model(EDITKIT_METRIC_OSA, encoding));
  CHECK_OK(editkit_config_set_text_rules(config, rules));
  Text all = random_text(encoding, letters, ITEMS * 12), query = random_text(encoding, letters, 7);
  size_t unit = encoding == EDITKIT_ENCODING_U32 ? 4 : encoding >= EDITKIT_ENCODING_UTF16 ? 2 : 1;
  for (size_t i = 0, at = 0; i < ITEMS; i++) {
    at += random_below(13);
    offsets[i + 1] = all.starts[at];
    texts[i] = (const char *)all.units + offsets[i] * unit;
    lens[i] = offsets[i + 1] - offsets[i];
  }
  editkit_list *singly, *together;
  editkit_matches *got, *wanted;
  CHECK_OK(editkit_list_new(config, texts, lens, ITEMS, &singly, NULL));
  CHECK_OK(editkit_list_from_offsets(config, UNITS(all), offsets, 8, ITEMS, &together, NULL));
  CHECK_OK(editkit_nearest(config, singly, UNITS(query), EDITKIT_K_ALL, EDITKIT_NO_MAX, &wanted));
  CHECK_OK(editkit_nearest(config, together, UNITS(query), EDITKIT_K_ALL, EDITKIT_NO_MAX, &got));
  CHECK_EQ(editkit_matches_len(got), ITEMS);
  check_same(got, wanted);
  CHECK_OK(editkit_nearest(config, singly, UNITS(query), 9, EDITKIT_NO_MAX, &wanted));
  CHECK_OK(editkit_nearest_among(config, UNITS(all), offsets, 8, ITEMS, UNITS(query), 9, EDITKIT_NO_MAX, &got, NULL));
  check_same(got, wanted);
  CHECK_OK(editkit_most_similar(config, singly, UNITS(query), EDITKIT_K_BEST_TIES, 0.1, &wanted));
  CHECK_OK(editkit_most_similar_among(config, UNITS(all), offsets, 8, ITEMS, UNITS(query), EDITKIT_K_BEST_TIES, 0.1, &got, NULL));
  check_same(got, wanted);
  editkit_list_free(singly);
  editkit_list_free(together);
  editkit_config_free(config);
  text_free(all);
  text_free(query);
}

static void bad_texts(void) {
  note_case("bad texts");
  const uint32_t whole[] = {0, 1, 3, 4}, cut[] = {0, 1, 2, 4}, falling[] = {0, 3, 1, 4};
  editkit_matches *found = NULL;
  size_t bad = 9;
  CHECK_EQ(editkit_nearest_among(NULL, TEXT("aéb"), whole, 4, 3, TEXT("\xFF"), 1, 1, &found, &bad), EDITKIT_INVALID_TEXT);
  CHECK_EQ(editkit_nearest_among(NULL, TEXT("aéb"), falling, 4, 3, TEXT("a"), 1, 1, &found, &bad), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_most_similar_among(NULL, TEXT("aéb"), whole, 4, 3, TEXT("a"), 1, NAN, &found, &bad), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(bad, 9);
  CHECK_EQ(editkit_nearest_among(NULL, TEXT("aéb"), cut, 4, 3, TEXT("a"), 1, 1, &found, &bad), EDITKIT_INVALID_TEXT);
  CHECK_EQ(bad, 1);
  CHECK_EQ(editkit_nearest_among(NULL, TEXT("aé\xFF"), whole, 4, 3, TEXT("a"), 0, 1, &found, &bad), EDITKIT_INVALID_TEXT);
  CHECK_EQ(bad, 2);
  CHECK(found == NULL);
  CHECK_OK(editkit_nearest_among(NULL, NULL, 0, NULL, 4, 0, TEXT("a"), 1, 1, &found, NULL));
  CHECK_EQ(editkit_matches_len(found), 0);
  editkit_matches_free(found);
}

static void groups(void) {
  note_case("groups");
  const char *names[] = {"Мейер", "Майер", "Мейер", "Мейер"};
  const uint32_t postcodes[] = {80331, 80331, 10115, EDITKIT_NO_GROUP};
  editkit_list *list;
  editkit_matches *found;
  CHECK_OK(editkit_list_new(NULL, names, NULL, 4, &list, NULL));
  CHECK_OK(editkit_join_within(NULL, list, postcodes, NULL, NULL, EDITKIT_K_ALL, 1, &found));
  CHECK_EQ(editkit_matches_len(found), 2);
  CHECK(editkit_matches_data(found)[0].item == 1 && editkit_matches_data(found)[1].item == 0);
  editkit_matches_free(found);
  CHECK_OK(editkit_join_similar_within(NULL, list, postcodes, list, postcodes, 1, 0.9, &found));
  CHECK_EQ(editkit_matches_len(found), 3);
  CHECK_EQ(editkit_matches_data(found)[2].item, 2);
  editkit_matches_free(found);
  CHECK_EQ(editkit_join_within(NULL, list, postcodes, list, NULL, 1, 1, &found), EDITKIT_NULL_POINTER);
  editkit_list_free(list);
}

static void counts(void) {
  note_case("counts");
  const char *said[] = {"turn the old lamp off", ""}, *heard[] = {"turn a new lamp off right now", "да"};
  const editkit_counts right[] = {{3, 2, 2, 0, 0}, {0, 0, 1, 0, 0}};
  editkit_config *words = editkit_config_new();
  editkit_counts out[2];
  editkit_list *a, *b;
  editkit_script *script;
  CHECK_OK(editkit_config_set_text_rules(words, EDITKIT_TEXT_WORDS));
  CHECK_OK(editkit_align(words, TEXT(said[0]), TEXT(heard[0]), EDITKIT_NO_MAX, &script));
  CHECK_OK(editkit_script_counts(script, out));
  CHECK(memcmp(out, right, sizeof *out) == 0);
  CHECK_EQ(editkit_script_counts(NULL, out), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_script_counts(script, NULL), EDITKIT_NULL_POINTER);
  CHECK_OK(editkit_list_new(words, said, NULL, 2, &a, NULL));
  CHECK_OK(editkit_list_new(words, heard, NULL, 2, &b, NULL));
  CHECK_OK(editkit_count_pairs(words, a, b, out, 2));
  CHECK(memcmp(out, right, sizeof out) == 0);
  CHECK_EQ(editkit_count_pairs(words, a, b, out, 1), EDITKIT_BUFFER_TOO_SMALL);
  editkit_list_free(b);
  CHECK_OK(editkit_list_new(words, heard, NULL, 1, &b, NULL));
  CHECK_EQ(editkit_count_pairs(words, a, b, out, 2), EDITKIT_LENGTH_MISMATCH);
  editkit_list_free(a);
  editkit_list_free(b);
  editkit_script_free(script);
  editkit_config_free(words);
}

static void counts_from_offsets(void) {
  note_case("counts from offsets");
  const char said[] = "..a b cx да", heard[] = "a d c eу да\xFF";
  const uint32_t a[] = {2, 7, 7, 13}, b[] = {0, 7, 9, 14}, broken[] = {0, 8, 9, 15}, falling[] = {0, 7, 6, 14};
  const editkit_counts right[] = {{2, 1, 1, 0, 0}, {0, 0, 1, 0, 0}, {1, 0, 0, 1, 0}};
  editkit_config *words = editkit_config_new();
  editkit_counts out[3];
  size_t bad = 9;
#define COUNT_PAIRS(b_offsets, count, out) \
  editkit_count_pairs_from_offsets(words, TEXT(said), a, TEXT(heard), b_offsets, 4, count, out, &bad)
  CHECK_OK(editkit_config_set_text_rules(words, EDITKIT_TEXT_WORDS));
  CHECK_OK(COUNT_PAIRS(b, 3, out));
  CHECK(memcmp(out, right, sizeof out) == 0);
  CHECK_OK(COUNT_PAIRS(NULL, 0, NULL));
  CHECK_EQ(COUNT_PAIRS(b, 3, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(COUNT_PAIRS(falling, 3, out), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(bad, 9);
  CHECK_EQ(COUNT_PAIRS(broken, 3, out), EDITKIT_INVALID_TEXT);
  CHECK_EQ(bad, 0);
  /* A word of one letter is that letter, so a cost can name it. */
  CHECK_OK(editkit_config_set_substitute_cost(words, 'b', 'd', 5));
  CHECK_OK(COUNT_PAIRS(b, 1, out));
  CHECK_EQ(out[0].substituted + out[0].deleted + out[0].inserted, 3);
  CHECK_OK(editkit_config_set_max_length(words, 5));
  CHECK_EQ(COUNT_PAIRS(b, 3, out), EDITKIT_TOO_LONG);
  CHECK_OK(editkit_config_set_text_rules(words, EDITKIT_TEXT_WORDS | EDITKIT_TEXT_GRAPHEMES));
  CHECK_EQ(COUNT_PAIRS(NULL, 0, NULL), EDITKIT_INVALID_ARGUMENT);
#undef COUNT_PAIRS
  editkit_config_free(words);
}

int main(void) {
  for (uint32_t encoding = 0; encoding <= EDITKIT_ENCODING_U32; encoding++) {
    one_buffer(encoding, 3, 0);
    one_buffer(encoding, 9, 0);
  }
  one_buffer(EDITKIT_ENCODING_UTF8, 3, EDITKIT_TEXT_IGNORE_CASE);
  one_buffer(EDITKIT_ENCODING_UTF8, 9, EDITKIT_TEXT_IGNORE_CASE);
  one_buffer(EDITKIT_ENCODING_UTF8, 3, EDITKIT_TEXT_WORDS);
  bad_texts();
  groups();
  counts();
  counts_from_offsets();
  return 0;
}
