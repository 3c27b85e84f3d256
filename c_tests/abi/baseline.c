/* The ABI as released. This stops compiling or linking when any of it changes or goes, and
 * tests/header.rs builds it. Add what is new at each release, and never edit what is here. */
#include "editkit.h"

#define NUMBER(name, value) _Static_assert((name) == (value), #name " changed");
#define HAS_TYPE(value, ...) _Generic((value), __VA_ARGS__: 1, default: 0)
#define TYPE(name, ...) _Static_assert(HAS_TYPE((name)0, __VA_ARGS__), #name " changed");
/* Keeping the address makes the linker look for the symbol. */
#define FUNCTION(result, name, parameters)                                \
  _Static_assert(HAS_TYPE(name, result(*) parameters), #name " changed"); \
  void (*address_of_##name)(void) = (void (*)(void))name;
/* Each struct is compared with a copy, so that this holds for any size of pointer. */
#define STRUCT(name, ...)             \
  struct released_##name __VA_ARGS__; \
  _Static_assert(sizeof(name) == sizeof(struct released_##name), #name " changed");
#define FIELD(name, type, field)                                                     \
  _Static_assert(offsetof(name, field) == offsetof(struct released_##name, field) && \
                     HAS_TYPE(((name *)0)->field, type),                             \
                 #name "." #field " changed");

int main(void) { return 0; }

/* clang-format off */
NUMBER(EDITKIT_OK, 0)
NUMBER(EDITKIT_NULL_POINTER, 1)
NUMBER(EDITKIT_INVALID_ARGUMENT, 2)
NUMBER(EDITKIT_INVALID_TEXT, 3)
NUMBER(EDITKIT_TOO_LONG, 4)
NUMBER(EDITKIT_OUT_OF_MEMORY, 5)
NUMBER(EDITKIT_CANCELLED, 6)
NUMBER(EDITKIT_UNSUPPORTED, 7)
NUMBER(EDITKIT_LENGTH_MISMATCH, 8)
NUMBER(EDITKIT_OVER_MAX, 9)
NUMBER(EDITKIT_BUFFER_TOO_SMALL, 10)
NUMBER(EDITKIT_INTERNAL, 11)
NUMBER(EDITKIT_METRIC_LEVENSHTEIN, 0)
NUMBER(EDITKIT_METRIC_OSA, 1)
NUMBER(EDITKIT_METRIC_DAMERAU, 2)
NUMBER(EDITKIT_METRIC_INDEL, 3)
NUMBER(EDITKIT_METRIC_HAMMING, 4)
NUMBER(EDITKIT_ENCODING_UTF8, 0)
NUMBER(EDITKIT_ENCODING_BYTES, 1)
NUMBER(EDITKIT_ENCODING_UTF16, 2)
NUMBER(EDITKIT_ENCODING_U16, 3)
NUMBER(EDITKIT_ENCODING_U32, 4)
NUMBER(EDITKIT_TEXT_NFC, 1)
NUMBER(EDITKIT_TEXT_NFKC, 2)
NUMBER(EDITKIT_TEXT_IGNORE_CASE, 4)
NUMBER(EDITKIT_TEXT_IGNORE_ACCENTS, 8)
NUMBER(EDITKIT_TEXT_GRAPHEMES, 16)
NUMBER(EDITKIT_TEXT_WORDS, 32)
NUMBER(EDITKIT_TEXT_ALLOW_INVALID, 64)
NUMBER(EDITKIT_NO_MAX, UINT64_MAX)
NUMBER(EDITKIT_EDIT_KEEP, 0)
NUMBER(EDITKIT_EDIT_SUBSTITUTE, 1)
NUMBER(EDITKIT_EDIT_INSERT, 2)
NUMBER(EDITKIT_EDIT_DELETE, 3)
NUMBER(EDITKIT_EDIT_TRANSPOSE, 4)
NUMBER(EDITKIT_FIND_SEPARATE, 0)
NUMBER(EDITKIT_FIND_BEST, 1)
NUMBER(EDITKIT_FIND_ALL, 2)
NUMBER(EDITKIT_K_ALL, SIZE_MAX)
NUMBER(EDITKIT_K_BEST_TIES, SIZE_MAX - 1)

TYPE(editkit_status, uint32_t)
TYPE(editkit_progress_fn, int (*)(void *, uint64_t, uint64_t))

STRUCT(editkit_edit, { size_t a_start, a_end, b_start, b_end; uint64_t cost; uint32_t kind; })
FIELD(editkit_edit, size_t, a_start)
FIELD(editkit_edit, size_t, a_end)
FIELD(editkit_edit, size_t, b_start)
FIELD(editkit_edit, size_t, b_end)
FIELD(editkit_edit, uint64_t, cost)
FIELD(editkit_edit, uint32_t, kind)

STRUCT(editkit_hit, { size_t start, end; uint64_t distance; })
FIELD(editkit_hit, size_t, start)
FIELD(editkit_hit, size_t, end)
FIELD(editkit_hit, uint64_t, distance)

STRUCT(editkit_match, { size_t query, item; uint64_t distance; double similarity; })
FIELD(editkit_match, size_t, query)
FIELD(editkit_match, size_t, item)
FIELD(editkit_match, uint64_t, distance)
FIELD(editkit_match, double, similarity)

FUNCTION(const char *, editkit_status_message, (editkit_status))
FUNCTION(editkit_status, editkit_status_of, (uint64_t))
FUNCTION(const char *, editkit_version, (void))
FUNCTION(const char *, editkit_cpu, (void))
FUNCTION(uint64_t, editkit_levenshtein_utf8, (const char *, size_t, const char *, size_t))
FUNCTION(uint64_t, editkit_levenshtein_bytes, (const void *, size_t, const void *, size_t))
FUNCTION(uint64_t, editkit_weighted_utf8, (const char *, size_t, const char *, size_t, uint32_t,
  uint32_t, uint32_t))
FUNCTION(uint64_t, editkit_weighted_bytes, (const void *, size_t, const void *, size_t, uint32_t,
  uint32_t, uint32_t))
FUNCTION(editkit_config *, editkit_config_new, (void))
FUNCTION(void, editkit_config_free, (editkit_config *))
FUNCTION(editkit_status, editkit_config_set_metric, (editkit_config *, uint32_t))
FUNCTION(editkit_status, editkit_config_set_encoding, (editkit_config *, uint32_t))
FUNCTION(editkit_status, editkit_config_set_text_rules, (editkit_config *, uint32_t))
FUNCTION(editkit_status, editkit_config_set_costs, (editkit_config *, uint32_t, uint32_t, uint32_t,
  uint32_t))
FUNCTION(editkit_status, editkit_config_set_threads, (editkit_config *, uint32_t))
FUNCTION(editkit_status, editkit_config_set_max_length, (editkit_config *, size_t))
FUNCTION(editkit_status, editkit_config_set_progress, (editkit_config *, editkit_progress_fn,
  void *))
FUNCTION(uint64_t, editkit_distance, (const editkit_config *, const void *, size_t, const void *,
  size_t, uint64_t))
FUNCTION(editkit_status, editkit_similarity, (const editkit_config *, const void *, size_t,
  const void *, size_t, double, double *))
FUNCTION(uint64_t, editkit_lcs_length, (const editkit_config *, const void *, size_t, const void *,
  size_t))
FUNCTION(editkit_status, editkit_validate, (const editkit_config *, const void *, size_t, size_t *))
FUNCTION(editkit_status, editkit_align, (const editkit_config *, const void *, size_t, const void *,
  size_t, uint64_t, editkit_script **))
FUNCTION(uint64_t, editkit_script_cost, (const editkit_script *))
FUNCTION(size_t, editkit_script_len, (const editkit_script *))
FUNCTION(const editkit_edit *, editkit_script_data, (const editkit_script *))
FUNCTION(void, editkit_script_free, (editkit_script *))
FUNCTION(editkit_status, editkit_table, (const editkit_config *, const void *, size_t, const void *,
  size_t, uint64_t *, size_t, size_t *, size_t *))
FUNCTION(editkit_status, editkit_common_substring, (const editkit_config *, const void *, size_t,
  const void *, size_t, editkit_edit *))
FUNCTION(editkit_status, editkit_find, (const editkit_config *, const void *, size_t, const void *,
  size_t, uint64_t, uint32_t, editkit_hits **))
FUNCTION(size_t, editkit_hits_len, (const editkit_hits *))
FUNCTION(const editkit_hit *, editkit_hits_data, (const editkit_hits *))
FUNCTION(void, editkit_hits_free, (editkit_hits *))
FUNCTION(editkit_status, editkit_list_new, (const editkit_config *, const char *const *,
  const size_t *, size_t, editkit_list **, size_t *))
FUNCTION(editkit_status, editkit_list_from_offsets, (const editkit_config *, const void *, size_t,
  const void *, size_t, size_t, editkit_list **, size_t *))
FUNCTION(size_t, editkit_list_len, (const editkit_list *))
FUNCTION(void, editkit_list_free, (editkit_list *))
FUNCTION(editkit_status, editkit_pairs, (const editkit_config *, const editkit_list *,
  const editkit_list *, uint64_t, uint64_t *, size_t))
FUNCTION(editkit_status, editkit_matrix, (const editkit_config *, const editkit_list *,
  const editkit_list *, uint64_t, void *, size_t, size_t))
FUNCTION(editkit_status, editkit_nearest, (const editkit_config *, const editkit_list *,
  const void *, size_t, size_t, uint64_t, editkit_matches **))
FUNCTION(editkit_status, editkit_most_similar, (const editkit_config *, const editkit_list *,
  const void *, size_t, size_t, double, editkit_matches **))
FUNCTION(editkit_status, editkit_join, (const editkit_config *, const editkit_list *,
  const editkit_list *, size_t, uint64_t, editkit_matches **))
FUNCTION(editkit_status, editkit_join_similar, (const editkit_config *, const editkit_list *,
  const editkit_list *, size_t, double, editkit_matches **))
FUNCTION(editkit_status, editkit_suggest, (const editkit_config *, const editkit_list *,
  const void *, size_t, size_t, editkit_matches **))
FUNCTION(size_t, editkit_matches_len, (const editkit_matches *))
FUNCTION(const editkit_match *, editkit_matches_data, (const editkit_matches *))
FUNCTION(void, editkit_matches_free, (editkit_matches *))
FUNCTION(editkit_status, editkit_config_set_insert_cost, (editkit_config *, uint32_t, uint32_t))
FUNCTION(editkit_status, editkit_config_set_delete_cost, (editkit_config *, uint32_t, uint32_t))
FUNCTION(editkit_status, editkit_config_set_substitute_cost, (editkit_config *, uint32_t, uint32_t,
  uint32_t))
FUNCTION(editkit_status, editkit_config_set_transpose_cost, (editkit_config *, uint32_t, uint32_t,
  uint32_t))
FUNCTION(editkit_status, editkit_config_set_keyboard_costs, (editkit_config *, const char *, size_t,
  uint32_t))
