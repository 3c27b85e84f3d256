/* Two texts of up to 64 symbols take nothing from the heap, from the first call on. The program
 * counts by standing in for glibc's allocator, so it runs without a memory checker. */
#include "support/model.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

static volatile size_t allocations;

void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *memory, size_t size) { return allocations++, __libc_realloc(memory, size); }
int posix_memalign(void **memory, size_t alignment, size_t size) {
  allocations++;
  return (*memory = __libc_memalign(alignment, size)) == NULL;
}

static void check_pair(Model model, size_t letters, size_t a_count, size_t b_count) {
  editkit_config *config = config_of(model);
  Text a = random_text(model.encoding, letters, a_count);
  Text b = random_text(model.encoding, letters, b_count);
  double score;
  size_t before = allocations;
  CHECK_OK(editkit_status_of(editkit_distance(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX)));
  CHECK_OK(editkit_status_of(editkit_distance(config, UNITS(a), UNITS(b), 3)));
  CHECK_OK(editkit_status_of(editkit_lcs_length(config, UNITS(a), UNITS(b))));
  CHECK_OK(editkit_similarity(config, UNITS(a), UNITS(b), 0.2, &score));
  CHECK_OK(editkit_validate(config, UNITS(a), NULL));
  if (model.own_count == 0) {
    uint32_t open = (uint32_t)random_below(model.insert + 3ull);
    if (model.metric != EDITKIT_METRIC_LEVENSHTEIN && model.metric != EDITKIT_METRIC_INDEL) open = 0;
    CHECK_OK(editkit_config_set_gap_open(config, open, open));
    CHECK_OK(editkit_config_set_span(config, (uint32_t)random_below(4)));
    CHECK_OK(editkit_status_of(editkit_distance(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX)));
  }
  CHECK_EQ(allocations - before, 0);
  text_free(a);
  text_free(b);
  editkit_config_free(config);
}

int main(void) {
  size_t before = allocations;
  CHECK_EQ(editkit_levenshtein_utf8(TEXT("kitten"), TEXT("sitting")), 3);
  CHECK_EQ(editkit_weighted_utf8(TEXT("距离"), TEXT("距"), 2, 3, 4), 3);
  CHECK_EQ(allocations, before);

  note_case("clusters and words");
  editkit_config *grouping = editkit_config_new();
  before = allocations;
  CHECK_OK(editkit_config_set_text_rules(grouping, EDITKIT_TEXT_GRAPHEMES));
  CHECK_EQ(editkit_distance(grouping, TEXT("स्त्री की किताबें"), TEXT("स्त्री के किताबें"), 9), 1);
  CHECK_EQ(editkit_distance(grouping, TEXT("ที่นี่มีน้ำ"), TEXT("ที่นั่นมีน้ำ"), 9), 2);
  CHECK_OK(editkit_config_set_text_rules(grouping, EDITKIT_TEXT_WORDS));
  CHECK_EQ(editkit_distance(grouping, TEXT("the red fox"), TEXT("the old red fox"), 9), 1);
  CHECK_EQ(allocations, before);
  editkit_config_free(grouping);

  note_case("the library's allocations are seen");
  editkit_config_free(editkit_config_new());
  CHECK(allocations > before);

  for (uint32_t round = 0; round < 3000; round++) {
    Model model = random_model(round % METRICS);
    size_t a_count = round % 2 ? 64 : random_below(65);
    size_t b_count =
        round % 3 || model.metric == EDITKIT_METRIC_HAMMING ? a_count : random_below(65);
    check_pair(model, round % 7 < 3 ? 3 : round % 7 < 5 ? 9 : 200, a_count, b_count);
  }
  return 0;
}
