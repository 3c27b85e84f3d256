/* did_you_mean FILE WORD: what Git's rule suggests for a word, from a list with one word a line. */
#define _XOPEN_SOURCE 700
#include "text_file.h"

static void print_suggestions(Lines words, const editkit_matches *suggestions) {
  const editkit_match *matches = editkit_matches_data(suggestions);
  size_t count = editkit_matches_len(suggestions);
  puts(count ? " is not in the list. Did you mean:" : " is not in the list, and nothing is close.");
  for (size_t i = 0; i < count; i++) {
    const char *word = words.texts[matches[i].item];
    /* They come sorted by text, so a word that is listed twice comes twice in a row. */
    if (i > 0 && strcmp(word, words.texts[matches[i - 1].item]) == 0) continue;
    fputs("  ", stdout);
    print_text(word, strlen(word));
    putchar('\n');
  }
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: did_you_mean FILE WORD\n", stderr);
    return EXIT_FAILURE;
  }
  const char *typed = argv[2];
  Lines words = read_lines(argv[1]);
  editkit_config *config = allocated(editkit_config_new());
  editkit_list *list;
  /* What looks the same is the same: composed accents or not, no-break spaces, wide letters. */
  check(editkit_config_set_text_rules(config, EDITKIT_TEXT_NFKC));
  check(editkit_list_new(config, words.texts, NULL, words.count, &list, NULL));

  editkit_matches *equal, *suggestions;
  check(editkit_nearest(config, list, typed, strlen(typed), 1, 0, &equal));
  /* No word counts as common: in a dictionary, thousands would match by prefix. */
  check(editkit_suggest(config, list, typed, strlen(typed), 0, &suggestions));
  print_text(typed, strlen(typed));
  if (editkit_matches_len(equal)) {
    printf(" is in the list, on line %zu.\n", words.numbers[editkit_matches_data(equal)->item]);
  } else {
    print_suggestions(words, suggestions);
  }

  editkit_matches_free(equal);
  editkit_matches_free(suggestions);
  editkit_list_free(list);
  editkit_config_free(config);
  free_lines(words);
  return 0;
}
