/* Every call that can take long reports its progress on the caller's thread, and can be cancelled.
 * Most of these jobs would run for minutes or hours otherwise. */
#define _XOPEN_SOURCE 700
#include <pthread.h>

#include "support/calls.h"
#include "support/model.h"

typedef struct {
  pthread_t caller;
  unsigned reports, cancel_at;
  uint64_t done;
} Listener;

static Listener listener;

static int listen(void *user, uint64_t done, uint64_t total) {
  CHECK(user == &listener && pthread_equal(pthread_self(), listener.caller));
  CHECK(listener.reports < listener.cancel_at);
  CHECK(listener.done <= done && done <= total);
  listener.done = done;
  return ++listener.reports == listener.cancel_at;
}

static void cancel_at(unsigned report) { listener = (Listener){pthread_self(), 0, report, 0}; }

static editkit_config *listening_config(Model model, uint32_t threads) {
  editkit_config *config = config_of(model);
  CHECK_OK(editkit_config_set_threads(config, threads));
  CHECK_OK(editkit_config_set_progress(config, listen, &listener));
  return config;
}

static void one_huge_pair(const char *topic, Model model, uint32_t threads) {
  enum { HUGE_LEN = 2000000, TABLE_LEN = 3000 };
  char *a = random_ascii(20, HUGE_LEN), *b = random_ascii(20, HUGE_LEN);
  editkit_config *config = listening_config(model, threads);
  for (const Call *call = CALLS; call->name; call++) {
    /* Git's rule has a small limit built in, and there is no search under Damerau. */
    if (call->meaning == SUGGESTIONS) continue;
    if (call->meaning == BEST_HIT && model.metric == EDITKIT_METRIC_DAMERAU) continue;
    cancel_at(1);
    CHECK_OK(
        status_of_call(call, "a short call", (Question){config, TEXT("kitten"), TEXT("sitting")}));
    CHECK_EQ(listener.reports, 0);

    size_t len = strcmp(call->name, "table") == 0 ? TABLE_LEN : HUGE_LEN;
    CHECK_EQ(status_of_call(call, topic, (Question){config, a, len / 2, b, len}),
             EDITKIT_CANCELLED);
    CHECK_EQ(listener.reports, 1);
  }
  note_case("%s, cancelled later", topic);
  cancel_at(3);
  CHECK_EQ(editkit_status_of(editkit_distance(config, TEXT(a), TEXT(b), EDITKIT_NO_MAX)),
           EDITKIT_CANCELLED);
  editkit_config_free(config);
  free(a);
  free(b);
}

static void gaps_spans_and_local_alignment(uint32_t open, uint32_t span) {
  enum { LEN = 1000000 };
  note_case("gaps that open at %u, and span %u", open, span);
  char *a = random_ascii(4, LEN), *b = random_ascii(4, LEN);
  editkit_config *config =
      listening_config(unit_model(EDITKIT_METRIC_LEVENSHTEIN, EDITKIT_ENCODING_UTF8), 1);
  editkit_script *script = NULL;
  uint64_t score;
  CHECK_OK(editkit_config_set_gap_open(config, open, open));
  cancel_at(1);
  CHECK_EQ(editkit_align_local(config, TEXT(a), TEXT(b), 1, &score, &script), EDITKIT_CANCELLED);
  CHECK_OK(editkit_config_set_span(config, span));
  cancel_at(2);
  CHECK_EQ(editkit_align(config, TEXT(a), TEXT(b), EDITKIT_NO_MAX, &script), EDITKIT_CANCELLED);
  CHECK(script == NULL);
  editkit_config_free(config);
  free(a);
  free(b);
}

static void many_short_texts(uint32_t threads) {
  enum { ROWS = 300000, WIDTH = 30, MATRIX_ROWS = 200 };
  note_case("many short texts on %u threads", threads);
  char *data = random_ascii(20, ROWS * WIDTH);
  editkit_list *list = list_of_rows(data, ROWS, WIDTH),
               *few = list_of_rows(data, MATRIX_ROWS, WIDTH);
  editkit_config *config =
      listening_config(unit_model(EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8), threads);
  editkit_matches *matches = NULL;
  uint8_t *cells = allocate(MATRIX_ROWS, ROWS);

  cancel_at(3);
  CHECK_EQ(editkit_join(config, list, NULL, 1, EDITKIT_NO_MAX, &matches), EDITKIT_CANCELLED);
  CHECK(listener.reports == 3);
  cancel_at(1);
  CHECK_EQ(editkit_join_similar(config, list, list, EDITKIT_K_ALL, 0.9, &matches),
           EDITKIT_CANCELLED);
  cancel_at(1);
  CHECK_EQ(editkit_matrix(config, few, list, EDITKIT_NO_MAX, cells, 1, MATRIX_ROWS * ROWS),
           EDITKIT_CANCELLED);
  CHECK(matches == NULL);

  note_case("the list is still usable");
  cancel_at(UINT32_MAX);
  CHECK_OK(editkit_join(config, list, few, EDITKIT_K_ALL, 2, &matches));
  CHECK_EQ(editkit_matches_len(matches), MATRIX_ROWS);
  for (size_t i = 0; i < MATRIX_ROWS; i++) CHECK_EQ(editkit_matches_data(matches)[i].item, i);

  editkit_matches_free(matches);
  editkit_config_free(config);
  editkit_list_free(list);
  editkit_list_free(few);
  free(cells);
  free(data);
}

int main(void) {
  const uint32_t utf8 = EDITKIT_ENCODING_UTF8;
  const Model weighted = {EDITKIT_METRIC_OSA, utf8, 2, 3, 4, 1, 0, {{0}}};
  const Model own_costs = {
      EDITKIT_METRIC_LEVENSHTEIN, utf8, 2, 2, 2, 2, 1, {{EDITKIT_EDIT_SUBSTITUTE, 'a', 'b', 1}}};
  one_huge_pair("Levenshtein", unit_model(EDITKIT_METRIC_LEVENSHTEIN, utf8), 1);
  one_huge_pair("Damerau", unit_model(EDITKIT_METRIC_DAMERAU, utf8), 1);
  one_huge_pair("weighted swaps on two threads", weighted, 2);
  one_huge_pair("costs for single symbols", own_costs, 1);
  gaps_spans_and_local_alignment(3, EDITKIT_SPAN_WHOLE);
  gaps_spans_and_local_alignment(3, EDITKIT_SPAN_INSIDE);
  gaps_spans_and_local_alignment(0, EDITKIT_SPAN_PREFIX);
  many_short_texts(1);
  many_short_texts(2);
  return 0;
}
