/* Making lists, what is refused, and the bounds of pairs and matrices. */
#include <math.h>

#include "support/model.h"

static const char *const WORDS[] = {"kitten", "", "sitting", "kitten", "距离"};
static const char JOINED[] = "..kittensittingkitten距离";
static const uint64_t FROM_KITTEN[] = {0, 6, 3, 0, 6};

/* Checks that a list holds WORDS, and frees it. */
static void check_words(editkit_list *list) {
  editkit_list *kitten;
  uint64_t cells[COUNT(WORDS)];
  CHECK_EQ(editkit_list_len(list), COUNT(WORDS));
  CHECK_OK(editkit_list_new(NULL, WORDS, NULL, 1, &kitten, NULL));
  CHECK_OK(editkit_matrix(NULL, kitten, list, EDITKIT_NO_MAX, cells, 8, COUNT(cells)));
  CHECK(memcmp(cells, FROM_KITTEN, sizeof cells) == 0);
  editkit_list_free(kitten);
  editkit_list_free(list);
}

static void ways_to_make_a_list(void) {
  note_case("ways to make a list");
  const size_t lens[] = {6, 0, 7, 6, 6};
  const uint32_t narrow[] = {2, 8, 8, 15, 21, 27};
  const uint64_t wide[] = {2, 8, 8, 15, 21, 27};
  char buffer[sizeof JOINED];
  editkit_list *list;
  CHECK_OK(editkit_list_new(NULL, WORDS, NULL, COUNT(WORDS), &list, NULL));
  check_words(list);
  CHECK_OK(editkit_list_new(NULL, WORDS, lens, COUNT(WORDS), &list, NULL));
  check_words(list);
  CHECK_OK(editkit_list_from_offsets(NULL, TEXT(JOINED), narrow, 4, COUNT(WORDS), &list, NULL));
  check_words(list);
  /* A list keeps a copy of its own. */
  strcpy(buffer, JOINED);
  CHECK_OK(editkit_list_from_offsets(NULL, TEXT(buffer), wide, 8, COUNT(WORDS), &list, NULL));
  memset(buffer, 'x', sizeof buffer);
  check_words(list);

  note_case("16-bit texts end at a zero unit, not at a zero byte");
  static const uint16_t units[] = {'a', 0x100, 'b', 0};
  const char *text = (const char *)units;
  editkit_config *utf16 = config_of(unit_model(EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_UTF16));
  editkit_matches *matches;
  CHECK_OK(editkit_list_new(utf16, &text, NULL, 1, &list, NULL));
  CHECK_OK(editkit_nearest(utf16, list, units, 3, 1, 0, &matches));
  CHECK_EQ(editkit_matches_len(matches), 1);
  editkit_matches_free(matches);
  CHECK_EQ(editkit_nearest(NULL, list, "a", 1, 1, 0, &matches), EDITKIT_INVALID_ARGUMENT);
  editkit_list_free(list);
  editkit_config_free(utf16);
}

static void bad_items_and_offsets(void) {
  note_case("bad items");
  const char *const texts[] = {"fine", "longer", "\xFF", NULL};
  const uint32_t inside_a_letter[] = {0, 21, 22, 27};
  editkit_config *short_texts = editkit_config_new();
  editkit_list *list = NULL;
  size_t bad = 9;
  CHECK_EQ(editkit_list_new(NULL, texts, NULL, 3, &list, &bad), EDITKIT_INVALID_TEXT);
  CHECK_EQ(bad, 2);
  CHECK_OK(editkit_config_set_max_length(short_texts, 5));
  CHECK_EQ(editkit_list_new(short_texts, texts, NULL, 2, &list, &bad), EDITKIT_TOO_LONG);
  CHECK_EQ(bad, 1);
  bad = 9;
  CHECK_EQ(editkit_list_from_offsets(NULL, TEXT(JOINED), inside_a_letter, 4, 3, &list, &bad),
           EDITKIT_INVALID_TEXT);
  CHECK_EQ(bad, 1);
  CHECK_EQ(editkit_list_new(NULL, texts + 3, NULL, 1, &list, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_list_new(NULL, NULL, NULL, 1, &list, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_list_new(NULL, texts, NULL, 1, NULL, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_list_from_offsets(NULL, "ab", 2, NULL, 4, 1, &list, NULL), EDITKIT_NULL_POINTER);

  static const int32_t offsets[][3] = {{0, 2, 1}, {0, 1, 4}, {-1, 1, 2}, {0, -2, 2}, {4, 4, 4}};
  for (size_t i = 0; i < COUNT(offsets); i++) {
    note_case("bad offsets %zu", i);
    CHECK_EQ(editkit_list_from_offsets(NULL, "abc", 3, offsets[i], 4, 2, &list, NULL),
             EDITKIT_INVALID_ARGUMENT);
  }
  CHECK_EQ(editkit_list_from_offsets(NULL, "abc", 3, offsets[0], 2, 1, &list, NULL),
           EDITKIT_INVALID_ARGUMENT);
  CHECK(list == NULL);
  editkit_config_free(short_texts);
}

static void bad_calls(void) {
  note_case("bad calls on lists");
  const char *huge = random_ascii(1, 300);
  editkit_list *words, *one;
  editkit_matches *matches = NULL;
  uint64_t cells[25];
  CHECK_OK(editkit_list_new(NULL, WORDS, NULL, COUNT(WORDS), &words, NULL));
  CHECK_OK(editkit_list_new(NULL, &huge, NULL, 1, &one, NULL));
  CHECK_EQ(editkit_pairs(NULL, words, one, 9, cells, 5), EDITKIT_LENGTH_MISMATCH);
  CHECK_EQ(editkit_pairs(NULL, words, words, 9, cells, 4), EDITKIT_BUFFER_TOO_SMALL);
  CHECK_EQ(editkit_pairs(NULL, words, NULL, 9, cells, 5), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_pairs(NULL, words, words, 9, NULL, 5), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_matrix(NULL, words, words, 9, cells, 8, 24), EDITKIT_BUFFER_TOO_SMALL);
  CHECK_EQ(editkit_matrix(NULL, words, words, 9, cells, 3, 25), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_matrix(NULL, words, words, 9, (char *)cells + 1, 2, 25),
           EDITKIT_INVALID_ARGUMENT);
  /* max + 1 must fit in a cell. */
  CHECK_EQ(editkit_matrix(NULL, words, one, 255, cells, 1, 5), EDITKIT_INVALID_ARGUMENT);
  CHECK_OK(editkit_matrix(NULL, words, one, 254, cells, 1, 5));
  CHECK(memcmp(cells, "\xFF\xFF\xFF\xFF\xFF", 5) == 0);
  CHECK_EQ(editkit_most_similar(NULL, words, "a", 1, 1, NAN, &matches), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_join_similar(NULL, words, NULL, 1, NAN, &matches), EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_nearest(NULL, NULL, "a", 1, 1, 1, &matches), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_join(NULL, NULL, words, 1, 1, &matches), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_join(NULL, words, words, 1, 1, NULL), EDITKIT_NULL_POINTER);
  CHECK_EQ(editkit_suggest(NULL, NULL, "a", 1, 0, &matches), EDITKIT_NULL_POINTER);
  CHECK(matches == NULL && editkit_list_len(NULL) == 0);
  editkit_list_free(words);
  editkit_list_free(one);
  free((void *)huge);
}

static void empty_lists(void) {
  note_case("empty lists");
  editkit_list *none, *words;
  editkit_matches *found[4];
  CHECK_OK(editkit_list_new(NULL, NULL, NULL, 0, &none, NULL));
  CHECK_OK(editkit_list_new(NULL, WORDS, NULL, COUNT(WORDS), &words, NULL));
  CHECK_OK(editkit_pairs(NULL, none, none, 9, NULL, 0));
  CHECK_OK(editkit_matrix(NULL, words, none, 9, NULL, 1, 0));
  CHECK_OK(editkit_nearest(NULL, none, "a", 1, EDITKIT_K_ALL, 9, &found[0]));
  CHECK_OK(editkit_join(NULL, words, none, EDITKIT_K_ALL, 9, &found[1]));
  CHECK_OK(editkit_join_similar(NULL, none, words, EDITKIT_K_ALL, 0, &found[2]));
  CHECK_OK(editkit_suggest(NULL, none, "a", 1, SIZE_MAX, &found[3]));
  for (size_t i = 0; i < COUNT(found); i++) {
    CHECK_EQ(editkit_matches_len(found[i]), 0);
    editkit_matches_free(found[i]);
  }
  editkit_list_free(none);
  editkit_list_free(words);
}

int main(void) {
  ways_to_make_a_list();
  bad_items_and_offsets();
  bad_calls();
  empty_lists();
  return 0;
}
