/* Every row and column of cases/examples.tsv. */
#include "support/model.h"

enum { A, B, LEVENSHTEIN_BYTES, LEVENSHTEIN_U16, LCS_U16, LEVENSHTEIN_UTF8, OSA_UTF8, COLUMNS };

static void check_column(char **row, int column, uint32_t metric, uint32_t encoding) {
  editkit_config *config = config_of(unit_model(metric, encoding));
  Text a = text_from_utf8(encoding, row[A]), b = text_from_utf8(encoding, row[B]);
  uint64_t got = column == LCS_U16 ? editkit_lcs_length(config, UNITS(a), UNITS(b))
                                   : editkit_distance(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX);
  /* "-", where the reference program throws on an empty text, reads as the right answer: 0. */
  CHECK_EQ(got, strtoull(row[column], NULL, 10));
  text_free(a);
  text_free(b);
  editkit_config_free(config);
}

int main(void) {
  FILE *file = fopen("c_tests/cases/examples.tsv", "r");
  char *row[COLUMNS];
  size_t rows = 0;
  CHECK_EQ(read_fields(file, row, COLUMNS), COLUMNS);
  for (; read_fields(file, row, COLUMNS) == COLUMNS; rows++) {
    note_case("%s -> %s", row[A], row[B]);
    check_column(row, LEVENSHTEIN_BYTES, EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_BYTES);
    check_column(row, LEVENSHTEIN_U16, EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_U16);
    check_column(row, LCS_U16, EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_U16);
    const uint32_t by_code_point[] = {EDITKIT_ENCODING_UTF8, EDITKIT_ENCODING_UTF16,
                                      EDITKIT_ENCODING_U32};
    for (size_t i = 0; i < COUNT(by_code_point); i++) {
      check_column(row, LEVENSHTEIN_UTF8, EDITKIT_METRIC_LEVENSHTEIN, by_code_point[i]);
      check_column(row, OSA_UTF8, EDITKIT_METRIC_OSA, by_code_point[i]);
    }

    uint64_t bytes = strtoull(row[LEVENSHTEIN_BYTES], NULL, 10);
    uint64_t code_points = strtoull(row[LEVENSHTEIN_UTF8], NULL, 10);
    CHECK_EQ(editkit_levenshtein_bytes(TEXT(row[A]), TEXT(row[B])), bytes);
    CHECK_EQ(editkit_levenshtein_utf8(TEXT(row[A]), TEXT(row[B])), code_points);
    CHECK_EQ(editkit_weighted_bytes(TEXT(row[A]), TEXT(row[B]), 7, 7, 7), 7 * bytes);
    CHECK_EQ(editkit_weighted_utf8(TEXT(row[A]), TEXT(row[B]), 7, 7, 7), 7 * code_points);
  }
  CHECK_EQ(rows, 201);
  fclose(file);
  return 0;
}
