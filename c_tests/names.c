/* The scorer for names, the counts of words, and groups of duplicates. */
#include <math.h>

#include "support/check.h"

static const char *const FIRMS[] = {"Ample, Inc.", "APPLE INC",  "Cisco Systems, Inc",
                                    "CIAC",        "Apple Inc.", "Inc., Ample"};
enum { FIRM_COUNT = COUNT(FIRMS) };

static editkit_config *names_config(void) {
  editkit_config *config = editkit_config_new();
  CHECK_OK(editkit_config_set_scorer(config, EDITKIT_SCORER_NAMES));
  CHECK_OK(editkit_config_set_text_rules(
      config, EDITKIT_TEXT_IGNORE_CASE | EDITKIT_TEXT_IGNORE_PUNCTUATION));
  return config;
}

static double score(const editkit_config *config, const char *a, const char *b) {
  double found = -1;
  CHECK_OK(editkit_similarity(config, TEXT(a), TEXT(b), 0, &found));
  return found;
}

static editkit_match best(const editkit_config *config, const editkit_list *items,
                          const char *query) {
  editkit_matches *matches;
  CHECK_OK(editkit_most_similar(config, items, TEXT(query), 1, 0, &matches));
  CHECK_EQ(editkit_matches_len(matches), 1);
  editkit_match match = *editkit_matches_data(matches);
  editkit_matches_free(matches);
  return match;
}

static void counts_make_common_words_light(const editkit_list *firms) {
  editkit_config *config = names_config();
  /* One word of three, all of one weight: 0.999 / sqrt(3). */
  double even = score(config, "Cisco", FIRMS[2]);
  CHECK(even > 0.57677 && even < 0.57678);
  CHECK(best(config, firms, "Cisco").similarity == even);

  CHECK_OK(editkit_config_set_counting_items(config, 1));
  editkit_match match = best(config, firms, "Cisco");
  CHECK_EQ(match.item, 2);
  CHECK_EQ(match.distance, strlen(" systems inc"));
  CHECK(match.similarity > even && score(config, "Cisco", FIRMS[2]) == even);

  CHECK_OK(editkit_config_set_counting_items(config, 0));
  CHECK_OK(editkit_config_count_words(config, firms));
  CHECK(score(config, "Cisco", FIRMS[2]) == match.similarity);
  CHECK(best(config, firms, "Cisco").similarity == match.similarity);
  CHECK_EQ(best(config, firms, "Apple, Inc.").item, 1);
  editkit_config_free(config);
}

static void duplicates_are_grouped(const editkit_list *firms) {
  editkit_config *config = names_config();
  size_t groups[FIRM_COUNT + 1] = {0}, right[FIRM_COUNT + 1] = {0, 1, 2, 3, 1, 0, 9};
  groups[FIRM_COUNT] = 9;
  CHECK_OK(editkit_group(config, firms, 0.9, groups, COUNT(groups)));
  CHECK(memcmp(groups, right, sizeof right) == 0);

  CHECK_EQ(editkit_group(config, firms, 0.1, groups, FIRM_COUNT - 1), EDITKIT_BUFFER_TOO_SMALL);
  CHECK_EQ(editkit_group(config, firms, NAN, groups, FIRM_COUNT), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_group(NULL, firms, 0.1, groups, FIRM_COUNT), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_group(config, NULL, 0.1, groups, FIRM_COUNT), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_group(config, firms, 0.1, NULL, FIRM_COUNT), EDITKIT_NULL_POINTER);
  CHECK(memcmp(groups, right, sizeof right) == 0);

  editkit_list *none;
  CHECK_OK(editkit_list_new(config, NULL, NULL, 0, &none, NULL));
  CHECK_OK(editkit_group(config, none, 0.5, NULL, 0));
  editkit_list_free(none);
  editkit_config_free(config);
}

static void bad_settings_are_refused(const editkit_list *firms) {
  editkit_config *config = editkit_config_new();
  CHECK_EQ(editkit_config_count_words(config, firms), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_config_count_words(config, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_config_count_words(NULL, firms), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_config_set_counting_items(NULL, 1), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_config_set_scorer(config, EDITKIT_SCORER_NAMES + 1), EDITKIT_INVALID_ARGUMENT);
  editkit_config_free(config);
}

int main(void) {
  editkit_config *config = names_config();
  editkit_list *firms;
  CHECK_OK(editkit_list_new(config, FIRMS, NULL, FIRM_COUNT, &firms, NULL));
  counts_make_common_words_light(firms);
  duplicates_are_grouped(firms);
  bad_settings_are_refused(firms);
  editkit_list_free(firms);
  editkit_config_free(config);
  return 0;
}
