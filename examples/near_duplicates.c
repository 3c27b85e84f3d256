/* near_duplicates FILE [SIMILARITY]: each line that has a near twin, with its closest one. */
#define _XOPEN_SOURCE 700
#include "text_file.h"

static void print_line(Lines lines, size_t index) {
  printf("%7zu: ", lines.numbers[index]);
  print_text(lines.texts[index], strlen(lines.texts[index]));
  putchar('\n');
}

static void print_twins(Lines lines, const editkit_matches *matches) {
  /* Two lines that are each other's closest are shown once. 0 stands for no twin. */
  size_t *twin_line = allocated(calloc(lines.count + 1, sizeof *twin_line));
  for (size_t i = 0; i < editkit_matches_len(matches); i++) {
    editkit_match match = editkit_matches_data(matches)[i];
    twin_line[match.query] = lines.numbers[match.item];
    if (twin_line[match.item] == lines.numbers[match.query]) continue;
    printf("similarity %.3f\n", match.similarity);
    print_line(lines, match.query);
    print_line(lines, match.item);
  }
  printf("%zu of %zu lines have a near-duplicate.\n", editkit_matches_len(matches), lines.count);
  free(twin_line);
}

int main(int argc, char **argv) {
  char *rest = "";
  double least = argc == 3 ? strtod(argv[2], &rest) : 0.8;
  if (argc < 2 || argc > 3 || *rest || !(least > 0 && least <= 1)) {
    fputs("usage: near_duplicates FILE [SIMILARITY, above 0 and up to 1; default 0.8]\n", stderr);
    return EXIT_FAILURE;
  }
  Lines lines = read_lines(argv[1]);
  editkit_config *config = allocated(editkit_config_new());
  /* What looks the same is the same: composed accents or not, no-break spaces, wide letters. */
  check(editkit_config_set_text_rules(config, EDITKIT_TEXT_NFKC));
  check(editkit_config_set_threads(config, 0));
  check(editkit_config_set_progress(config, draw_progress, NULL));

  editkit_list *list;
  editkit_matches *matches;
  check(editkit_list_new(config, lines.texts, NULL, lines.count, &list, NULL));
  /* NULL queries: the list against itself. EDITKIT_K_ALL in place of 1 would give every pair. */
  check(editkit_join_similar(config, list, NULL, 1, least, &matches));
  clear_progress();
  print_twins(lines, matches);

  editkit_matches_free(matches);
  editkit_list_free(list);
  editkit_config_free(config);
  free_lines(lines);
  return 0;
}
