/* The axioms of a metric, where they hold and where they do not, and Git's weights. */
#include "support/model.h"

static uint64_t between(const editkit_config *config, Text a, Text b) {
  uint64_t distance = editkit_distance(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX);
  CHECK_OK(editkit_status_of(distance));
  return distance;
}

static void check_axioms(uint32_t metric) {
  Model model = unit_model(metric, (uint32_t)random_below(ENCODINGS));
  model.insert = model.delete = model.transpose = 1 + (uint32_t)random_below(4);
  model.substitute = 1 + (uint32_t)random_below(9);
  note_case("metric %u, gaps %u, substitute %u", metric, model.insert, model.substitute);
  editkit_config *config = config_of(model);
  Text x, y;
  random_pair(&model, random_below(2) ? 6 : 150, &x, &y);
  Text z = edited_text(model.encoding, 3, y, 3, metric == EDITKIT_METRIC_HAMMING);

  int equal = x.count == y.count && memcmp(x.symbols, y.symbols, 4 * x.count) == 0;
  CHECK_EQ(between(config, x, x), 0);
  CHECK((between(config, x, y) == 0) == equal);
  CHECK_EQ(between(config, x, y), between(config, y, x));
  if (metric != EDITKIT_METRIC_OSA) {
    CHECK(between(config, x, z) <= between(config, x, y) + between(config, y, z));
  }
  text_free(x);
  text_free(y);
  text_free(z);
  editkit_config_free(config);
}

static void osa_breaks_the_triangle_inequality(void) {
  note_case("CA, AC, ABC");
  editkit_config *osa = config_of(unit_model(EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8));
  CHECK_EQ(editkit_distance(osa, TEXT("CA"), TEXT("AC"), EDITKIT_NO_MAX), 1);
  CHECK_EQ(editkit_distance(osa, TEXT("AC"), TEXT("ABC"), EDITKIT_NO_MAX), 1);
  CHECK_EQ(editkit_distance(osa, TEXT("CA"), TEXT("ABC"), EDITKIT_NO_MAX), 3);
  editkit_config_free(osa);
}

static void gits_weights(void) {
  static const struct {
    const char *typed;
    uint64_t cost;
  } cases[] = {{"statsu", 0}, {"tsatsu", 0}, {"statu", 1}, {"statos", 2}, {"statuss", 3}, {"", 6}};
  editkit_config *git = config_of(unit_model(EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8));
  CHECK_OK(editkit_config_set_costs(git, 1, 3, 2, 0));
  for (size_t i = 0; i < COUNT(cases); i++) {
    note_case("Git's weights: %s", cases[i].typed);
    CHECK_EQ(editkit_distance(git, TEXT(cases[i].typed), TEXT("status"), cases[i].cost),
             cases[i].cost);
  }
  editkit_config_free(git);
  CHECK_EQ(editkit_weighted_utf8(TEXT("statu"), TEXT("status"), 1, 3, 2), 1);
  CHECK_EQ(editkit_weighted_bytes(TEXT("status"), TEXT("statu"), 1, 3, 2), 3);
}

int main(void) {
  for (uint32_t round = 0; round < 2500; round++) check_axioms(round % METRICS);
  osa_breaks_the_triangle_inequality();
  gits_weights();
  return 0;
}
