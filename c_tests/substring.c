/* The longest common substring, against trying every pair of starts. */
#include "support/model.h"

static size_t longest_run(Text a, Text b) {
  size_t longest = 0;
  for (size_t i = 0; i < a.count; i++) {
    for (size_t j = 0; j < b.count; j++) {
      size_t run = 0;
      while (i + run < a.count && j + run < b.count && a.symbols[i + run] == b.symbols[j + run])
        run++;
      if (run > longest) longest = run;
    }
  }
  return longest;
}

static void check_run(const editkit_config *config, Text a, Text b, size_t wanted) {
  editkit_edit run;
  CHECK_OK(editkit_common_substring(config, UNITS(a), UNITS(b), &run));
  Text in_a = text_slice(a, symbol_at(a, run.a_start), symbol_at(a, run.a_end));
  Text in_b = text_slice(b, symbol_at(b, run.b_start), symbol_at(b, run.b_end));
  CHECK(run.kind == EDITKIT_EDIT_KEEP && run.cost == 0);
  CHECK_EQ(in_a.count, wanted);
  CHECK_EQ(in_b.count, wanted);
  CHECK(memcmp(in_a.symbols, in_b.symbols, 4 * wanted) == 0);
  text_free(a);
  text_free(b);
}

int main(void) {
  const uint32_t utf8 = EDITKIT_ENCODING_UTF8;
  note_case("ittn is a subsequence, and itt the substring");
  check_run(NULL, text_from_utf8(utf8, "kitten"), text_from_utf8(utf8, "sitting"), 3);
  note_case("equal symbols, on which quadratic time would take hours");
  check_run(NULL, random_text(utf8, 1, 1000000), random_text(utf8, 1, 999999), 999999);

  for (int round = 0; round < 600; round++) {
    Model model = random_model(EDITKIT_METRIC_LEVENSHTEIN);
    editkit_config *config = config_of(model);
    Text a, b;
    random_pair(&model, round % 8 ? 30 : 400, &a, &b);
    check_run(config, a, b, longest_run(a, b));
    editkit_config_free(config);
  }
  return 0;
}
