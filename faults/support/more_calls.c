#include "more_calls.h"

#define TEXTS(q) (q).config, (q).a, (q).a_len, (q).b, (q).b_len

uint64_t digest_of_matches(editkit_matches *matches) {
  uint64_t digest = 0;
  for (size_t i = 0; i < editkit_matches_len(matches); i++) {
    editkit_match match = editkit_matches_data(matches)[i];
    digest = ((digest * 1009 + match.query) * 1009 + match.item) * 1009 + match.distance;
  }
  editkit_matches_free(matches);
  return digest;
}

uint64_t digest_of_sites(editkit_sites *sites) {
  uint64_t digest = 0;
  for (size_t i = 0; i < editkit_sites_len(sites); i++) {
    editkit_site site = editkit_sites_data(sites)[i];
    digest = ((digest * 1009 + site.pattern) * 1009 + site.text) * 1009 + site.start;
    digest = (digest * 1009 + site.end) * 1009 + site.distance;
  }
  editkit_sites_free(sites);
  return digest;
}

/* With the script's counts and its CIGAR, in a block of just that size. */
static editkit_status align_local(Question q, uint64_t *answer) {
  editkit_script *script = NULL;
  editkit_status status = editkit_align_local(TEXTS(q), 2, answer, &script);
  CHECK((status == EDITKIT_OK) == (script != NULL));
  if (status) return status;
  editkit_counts counts;
  size_t len = 0;
  CHECK_OK(editkit_script_counts(script, &counts));
  CHECK_EQ(editkit_script_cigar(script, 0, NULL, 0, &len), EDITKIT_BUFFER_TOO_SMALL);
  char *cigar = malloc(len + 1);
  status = cigar ? editkit_script_cigar(script, 0, cigar, len + 1, &len) : EDITKIT_OUT_OF_MEMORY;
  *answer = *answer * 1009 + counts.kept;
  for (size_t i = 0; !status && i <= len; i++) *answer = *answer * 1009 + (uint64_t)cigar[i];
  free(cigar);
  editkit_script_free(script);
  return status;
}

static editkit_status among(Question q, uint64_t *answer, int by_score) {
  const uint64_t ends[] = {0, q.b_len};
  editkit_matches *found = NULL;
  editkit_status status =
      by_score ? editkit_most_similar_among(q.config, q.b, q.b_len, ends, 8, 1, q.a, q.a_len, 1, 0,
                                            &found, NULL)
               : editkit_nearest_among(q.config, q.b, q.b_len, ends, 8, 1, q.a, q.a_len, 1,
                                       EDITKIT_NO_MAX, &found, NULL);
  CHECK((status == EDITKIT_OK) == (found != NULL));
  *answer = digest_of_matches(found);
  return status;
}

static editkit_status nearest_among(Question q, uint64_t *answer) { return among(q, answer, 0); }
static editkit_status similar_among(Question q, uint64_t *answer) { return among(q, answer, 1); }

static editkit_status find_many(Question q, uint64_t *answer) {
  const uint64_t a_ends[] = {0, q.a_len}, b_ends[] = {0, q.b_len};
  editkit_list *patterns = NULL;
  editkit_sites *sites = NULL;
  editkit_status status =
      editkit_list_from_offsets(q.config, q.a, q.a_len, a_ends, 8, 1, &patterns, NULL);
  if (!status) {
    status = editkit_find_many(q.config, patterns, q.b, q.b_len, b_ends, 8, 1, EDITKIT_NO_MAX,
                               EDITKIT_FIND_BEST, &sites, NULL);
  }
  CHECK((status == EDITKIT_OK) == (sites != NULL));
  *answer = digest_of_sites(sites);
  editkit_list_free(patterns);
  return status;
}

static editkit_status count_pairs_from_offsets(Question q, uint64_t *answer) {
  const uint64_t a_ends[] = {0, q.a_len}, b_ends[] = {0, q.b_len};
  editkit_counts counts;
  editkit_status status = editkit_count_pairs_from_offsets(q.config, q.a, q.a_len, a_ends, q.b,
                                                           q.b_len, b_ends, 8, 1, &counts, NULL);
  if (!status) *answer = (counts.kept * 1009 + counts.inserted) * 1009 + counts.substituted;
  return status;
}

static const Call MORE_CALLS[] = {
    {"align_local", SHARED, align_local},
    {"nearest_among", DISTANCE, nearest_among},
    {"most_similar_among", SIMILARITY, similar_among},
    {"find_many", BEST_HIT, find_many},
    {"count_pairs_from_offsets", SHARED, count_pairs_from_offsets},
    {NULL, DISTANCE, NULL},
};

const Call *next_call(const Call *call) {
  if (!call) return CALLS;
  if (call[1].name) return call + 1;
  return call == &MORE_CALLS[COUNT(MORE_CALLS) - 2] ? NULL : MORE_CALLS;
}
