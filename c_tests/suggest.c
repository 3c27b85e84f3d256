/* editkit_suggest answers as Git 2.47 did, for every row of cases/git-suggestions.tsv. */
#include "support/texts.h"

/* Git's common commands come first in the file. */
enum { COMMON = 22, MAX_COMMANDS = 200 };

int main(void) {
  static char names[MAX_COMMANDS][64];
  const char *commands[MAX_COMMANDS];
  char *row[2];
  size_t count = 0, rows = 0;
  FILE *file = fopen("c_tests/cases/git-commands.txt", "r");
  for (; read_fields(file, row, 1); count++) {
    CHECK(count < MAX_COMMANDS && strlen(row[0]) < sizeof *names);
    commands[count] = strcpy(names[count], row[0]);
  }
  fclose(file);
  editkit_list *list;
  CHECK_OK(editkit_list_new(NULL, commands, NULL, count, &list, NULL));

  file = fopen("c_tests/cases/git-suggestions.tsv", "r");
  CHECK_EQ(read_fields(file, row, 2), 2);
  for (; read_fields(file, row, 2) == 2; rows++) {
    char said[sizeof names] = "";
    editkit_matches *matches;
    CHECK_OK(editkit_suggest(NULL, list, TEXT(row[0]), COMMON, &matches));
    for (size_t i = 0; i < editkit_matches_len(matches); i++) {
      if (i) strcat(said, " ");
      strcat(said, commands[editkit_matches_data(matches)[i].item]);
    }
    note_case("%s: Git says \"%s\", editkit \"%.200s\"", row[0], row[1], said);
    CHECK(strcmp(said, row[1]) == 0);
    editkit_matches_free(matches);
  }
  CHECK_EQ(rows, 87);
  fclose(file);
  editkit_list_free(list);
  return 0;
}
