/* A text that changes during a call may give any answer, but must not make the call read or write
 * elsewhere. Valgrind, which runs this too, sees it if it does. */
#include "support/calls.h"
#include "support/model.h"

enum { LEN = 40000 };

typedef struct {
  char *a, *b;
  unsigned reports;
} Texts;

/* Spoils both texts at the first report, and lets the call go on until the next. */
static int spoil(void *user, uint64_t done, uint64_t total) {
  Texts *texts = user;
  (void)done, (void)total;
  for (size_t i = 0; i < LEN; i++) texts->a[i] = texts->b[LEN - 1 - i] = (char)(0xF0 + i % 16);
  return texts->reports++ > 0;
}

int main(void) {
  const uint32_t utf8 = EDITKIT_ENCODING_UTF8;
  const Model models[] = {
      unit_model(EDITKIT_METRIC_LEVENSHTEIN, utf8),
      unit_model(EDITKIT_METRIC_INDEL, EDITKIT_ENCODING_BYTES),
      {EDITKIT_METRIC_OSA, utf8, 2, 3, 4, 1, 0, {{0}}},
      {EDITKIT_METRIC_LEVENSHTEIN, utf8, 2, 2, 2, 2, 1, {{EDITKIT_EDIT_SUBSTITUTE, 'a', 'b', 1}}}};
  for (size_t i = 0; i < COUNT(models); i++) {
    unsigned spoilt = 0;
    for (const Call *call = CALLS; call->name; call++) {
      /* Lists copy their texts, and the table would take gigabytes. */
      if (strcmp(call->name, "distance") && strcmp(call->name, "align") &&
          strcmp(call->name, "find") && strcmp(call->name, "common_substring")) {
        continue;
      }
      Texts texts = {random_ascii(20, LEN), random_ascii(20, LEN), 0};
      editkit_config *config = config_of(models[i]);
      CHECK_OK(editkit_config_set_progress(config, spoil, &texts));
      CHECK(status_of_call(call, "a text that changes",
                           (Question){config, texts.a, LEN, texts.b, LEN}) <= EDITKIT_INTERNAL);
      spoilt += texts.reports > 0;
      editkit_config_free(config);
      free(texts.a);
      free(texts.b);
    }
    CHECK_EQ(spoilt, 4);
  }
  return 0;
}
