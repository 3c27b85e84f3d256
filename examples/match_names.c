/* match_names FILE OTHER [SIMILARITY]: for each name in FILE, the most similar one in OTHER. Both
 * have a name on each line. */
#define _XOPEN_SOURCE 700
#include "text_file.h"

static void print_name(const char *name) { print_text(name, strlen(name)); }

static void print_matches(Lines names, Lines others, const editkit_matches *matches) {
  /* Matches come in the order of their queries, and a query may have none. */
  const editkit_match *match = editkit_matches_data(matches);
  size_t left = editkit_matches_len(matches);
  for (size_t i = 0; i < names.count; i++) {
    int is_found = left > 0 && match->query == i;
    /* Rounded down, so that only equal names show 1.00, and a score passes as its own cutoff. */
    if (is_found) printf("%.2f", (int)(match->similarity * 100) / 100.0);
    printf("%s%7zu: ", is_found ? "" : "   -", names.numbers[i]);
    print_name(names.texts[i]);
    if (is_found) {
      printf("  ->  %zu: ", others.numbers[match->item]);
      print_name(others.texts[match->item]);
      match++, left--;
    }
    putchar('\n');
  }
  printf("%zu of %zu names have a match.\n", editkit_matches_len(matches), names.count);
}

int main(int argc, char **argv) {
  char *rest = "";
  double least = argc == 4 ? strtod(argv[3], &rest) : 0.5;
  if (argc < 3 || argc > 4 || *rest || !(least > 0 && least <= 1)) {
    fputs("usage: match_names FILE OTHER [SIMILARITY, above 0 and up to 1; default 0.5]\n", stderr);
    return EXIT_FAILURE;
  }
  Lines names = read_lines(argv[1]), others = read_lines(argv[2]);
  editkit_config *config = allocated(editkit_config_new());
  check(editkit_config_set_text_rules(
      config, EDITKIT_TEXT_NFKC | EDITKIT_TEXT_IGNORE_CASE | EDITKIT_TEXT_IGNORE_ACCENTS |
                  EDITKIT_TEXT_IGNORE_PUNCTUATION | EDITKIT_TEXT_IGNORE_INVISIBLE));
  check(editkit_config_set_scorer(config, EDITKIT_SCORER_NAMES));
  /* Words that many of the other names have, such as "Ltd", then count for little. */
  check(editkit_config_set_counting_items(config, 1));
  check(editkit_config_set_threads(config, 0));
  check(editkit_config_set_progress(config, draw_progress, NULL));

  editkit_list *queries, *items;
  editkit_matches *matches;
  check(editkit_list_new(config, names.texts, NULL, names.count, &queries, NULL));
  check(editkit_list_new(config, others.texts, NULL, others.count, &items, NULL));
  check(editkit_join_similar(config, items, queries, 1, least, &matches));
  clear_progress();
  print_matches(names, others, matches);

  editkit_matches_free(matches);
  editkit_list_free(items);
  editkit_list_free(queries);
  editkit_config_free(config);
  free_lines(others);
  free_lines(names);
  return 0;
}
