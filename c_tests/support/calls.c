#include "calls.h"

#define TEXTS(q) (q).config, (q).a, (q).a_len, (q).b, (q).b_len

static uint64_t millionths(double similarity) { return (uint64_t)(similarity * 1e6); }

static editkit_status distance(Question q, uint64_t *answer) {
  return editkit_status_of(*answer = editkit_distance(TEXTS(q), EDITKIT_NO_MAX));
}

static editkit_status similarity(Question q, uint64_t *answer) {
  double score = 0;
  editkit_status status = editkit_similarity(TEXTS(q), 0, &score);
  *answer = millionths(score);
  return status;
}

static editkit_status lcs_length(Question q, uint64_t *answer) {
  return editkit_status_of(*answer = editkit_lcs_length(TEXTS(q)));
}

static editkit_status align(Question q, uint64_t *answer) {
  editkit_script *script = NULL;
  editkit_status status = editkit_align(TEXTS(q), EDITKIT_NO_MAX, &script);
  CHECK((status == EDITKIT_OK) == (script != NULL));
  *answer = editkit_script_cost(script);
  editkit_script_free(script);
  return status;
}

static editkit_status table(Question q, uint64_t *answer) {
  size_t rows, columns;
  editkit_status status = editkit_table(TEXTS(q), NULL, 0, &rows, &columns);
  if (status != EDITKIT_BUFFER_TOO_SMALL) return status;
  uint64_t *cells = calloc(rows * columns, sizeof *cells);
  if (!cells) return EDITKIT_OUT_OF_MEMORY;
  status = editkit_table(TEXTS(q), cells, rows * columns, &rows, &columns);
  *answer = cells[rows * columns - 1];
  free(cells);
  return status;
}

/* The length of the run in units of b. */
static editkit_status common_substring(Question q, uint64_t *answer) {
  editkit_edit run = {0, 0, 0, 0, 0, 0};
  editkit_status status = editkit_common_substring(TEXTS(q), &run);
  *answer = run.b_end - run.b_start;
  return status;
}

static editkit_status find(Question q, uint64_t *answer) {
  editkit_hits *hits = NULL;
  editkit_status status = editkit_find(TEXTS(q), EDITKIT_NO_MAX, EDITKIT_FIND_BEST, &hits);
  CHECK((status == EDITKIT_OK) == (hits != NULL));
  *answer = editkit_hits_len(hits) ? editkit_hits_data(hits)->distance : NOTHING;
  editkit_hits_free(hits);
  return status;
}

typedef enum { PAIRS, MATRIX, NEAREST, MOST_SIMILAR, JOIN, JOIN_SIMILAR, SUGGEST } ListCall;

static editkit_status ask_lists(ListCall call, Question q, const editkit_list *a,
                                const editkit_list *b, uint64_t *answer, editkit_matches **out) {
  switch (call) {
    case PAIRS: return editkit_pairs(q.config, a, b, EDITKIT_NO_MAX, answer, 1);
    case MATRIX: return editkit_matrix(q.config, a, b, EDITKIT_NO_MAX, answer, sizeof *answer, 1);
    case NEAREST: return editkit_nearest(q.config, b, q.a, q.a_len, 1, EDITKIT_NO_MAX, out);
    case MOST_SIMILAR: return editkit_most_similar(q.config, b, q.a, q.a_len, 1, 0, out);
    case JOIN: return editkit_join(q.config, b, a, 1, EDITKIT_NO_MAX, out);
    case JOIN_SIMILAR: return editkit_join_similar(q.config, b, a, 1, 0, out);
    default: return editkit_suggest(q.config, b, q.a, q.a_len, 0, out);
  }
}

static editkit_status on_lists(ListCall call, Question q, uint64_t *answer) {
  const char *a_text = q.a;
  const uint64_t b_offsets[] = {0, q.b_len};
  editkit_list *a = NULL, *b = NULL;
  editkit_matches *matches = NULL;
  editkit_status status =
      editkit_list_from_offsets(q.config, q.b, q.b_len, b_offsets, 8, 1, &b, NULL);
  if (!status && (call == PAIRS || call == MATRIX || call == JOIN || call == JOIN_SIMILAR)) {
    status = editkit_list_new(q.config, &a_text, &q.a_len, 1, &a, NULL);
  }
  *answer = NOTHING;
  if (!status) status = ask_lists(call, q, a, b, answer, &matches);
  CHECK(status == EDITKIT_OK || matches == NULL);
  if (call == SUGGEST) {
    *answer = editkit_matches_len(matches);
  } else if (editkit_matches_len(matches)) {
    const editkit_match *match = editkit_matches_data(matches);
    int by_score = call == MOST_SIMILAR || call == JOIN_SIMILAR;
    *answer = by_score ? millionths(match->similarity) : match->distance;
  }
  editkit_matches_free(matches);
  editkit_list_free(a);
  editkit_list_free(b);
  return status;
}

#define ON_LISTS(name, call) \
  static editkit_status name(Question q, uint64_t *answer) { return on_lists(call, q, answer); }
ON_LISTS(pairs, PAIRS)
ON_LISTS(matrix, MATRIX)
ON_LISTS(nearest, NEAREST)
ON_LISTS(most_similar, MOST_SIMILAR)
ON_LISTS(join, JOIN)
ON_LISTS(join_similar, JOIN_SIMILAR)
ON_LISTS(suggest, SUGGEST)

const Call CALLS[] = {
    {"distance", DISTANCE, distance},
    {"similarity", SIMILARITY, similarity},
    {"lcs_length", SHARED, lcs_length},
    {"align", DISTANCE, align},
    {"table", DISTANCE, table},
    {"common_substring", SHARED, common_substring},
    {"find", BEST_HIT, find},
    {"pairs", DISTANCE, pairs},
    {"matrix", DISTANCE, matrix},
    {"nearest", DISTANCE, nearest},
    {"most_similar", SIMILARITY, most_similar},
    {"join", DISTANCE, join},
    {"join_similar", SIMILARITY, join_similar},
    {"suggest", SUGGESTIONS, suggest},
    {NULL, DISTANCE, NULL},
};

editkit_status status_of_call(const Call *call, const char *topic, Question question) {
  uint64_t answer;
  note_case("%s, in editkit_%s", topic, call->name);
  return call->ask(question, &answer);
}

uint64_t answer_of_call(const Call *call, const char *topic, Question question) {
  uint64_t answer;
  note_case("%s, in editkit_%s", topic, call->name);
  CHECK_OK(call->ask(question, &answer));
  return answer;
}
