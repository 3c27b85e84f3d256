/* Many patterns in many texts, IUPAC codes and both strands, at sizes that take the ways for long
 * texts. */
#include "support/model.h"

enum { PATTERNS = 40, PATTERN_LEN = 22, DATA_LEN = 150000, MOST_TEXTS = 1500 };

static editkit_list *list_of(const char *const *texts, size_t count) {
  editkit_list *list;
  CHECK_OK(editkit_list_new(NULL, texts, NULL, count, &list, NULL));
  return list;
}

static void check_worked(const editkit_config *iupac) {
  editkit_hits *hits;
  CHECK_OK(
      editkit_find(iupac, TEXT("CARTYG"), TEXT("TTCAGTCGAA"), 0, EDITKIT_FIND_SEPARATE, &hits));
  CHECK_EQ(editkit_hits_len(hits), 1);
  CHECK(editkit_hits_data(hits)->start == 2 && editkit_hits_data(hits)->end == 8);
  editkit_hits_free(hits);
  CHECK_EQ(editkit_distance(iupac, TEXT("GAUNACA"), TEXT("gattaca"), EDITKIT_NO_MAX), 0);
  CHECK_EQ(editkit_distance(iupac, TEXT("RN-X"), TEXT("Y--x"), EDITKIT_NO_MAX), 3);

  /* The second text holds the primer's reverse complement. The first two do together, which is no
   * site. */
  const char *primer[] = {"GAYTACA"}, *data = "CCTGTAATCTGTAGTCC";
  const uint32_t offsets[] = {0, 6, 17};
  editkit_list *forward = list_of(primer, 1), *both;
  editkit_sites *sites;
  CHECK_OK(editkit_list_both_strands(forward, &both, NULL));
  CHECK_EQ(editkit_list_len(both), 2);
  CHECK_OK(
      editkit_find_many(iupac, both, TEXT(data), offsets, 4, 2, 0, EDITKIT_FIND_ALL, &sites, NULL));
  CHECK_EQ(editkit_sites_len(sites), 1);
  editkit_site site = *editkit_sites_data(sites);
  CHECK(site.pattern == 1 && site.text == 1 && site.start == 3 && site.end == 10 &&
        site.distance == 0);
  editkit_sites_free(sites);
  editkit_list_free(both);
  editkit_list_free(forward);
}

static void check_fault(const editkit_list *patterns, const char *data, const uint64_t *offsets,
                        size_t count, editkit_status status, size_t item) {
  editkit_sites *sites = NULL;
  size_t bad_item = SIZE_MAX;
  note_case("%s in %zu texts", data, count);
  CHECK_EQ(
      editkit_find_many(NULL, patterns, TEXT(data), offsets, 8, count, 1, 0, &sites, &bad_item),
      status);
  CHECK_EQ(bad_item, item);
  CHECK_EQ(editkit_sites_len(sites), 0);
  CHECK((sites != NULL) == (status == EDITKIT_OK));
  editkit_sites_free(sites);
}

static void check_faults(void) {
  const char *texts[] = {"GATTACA", "ACGT", "", "AC-T"};
  editkit_list *none = list_of(texts, 0), *good = list_of(texts, 2), *bad = list_of(texts, 4),
               *both = NULL;
  const uint64_t rising[] = {0, 0, 2, 4}, falling[] = {0, 3, 2, 4},
                 beyond[] = {0, 1, 2, UINT64_MAX};
  check_fault(good, "", NULL, 0, EDITKIT_OK, SIZE_MAX);
  check_fault(good, "xxxx", rising, 3, EDITKIT_OK, SIZE_MAX);
  check_fault(none, "ACGT", rising, 3, EDITKIT_OK, SIZE_MAX);
  check_fault(bad, "", NULL, 0, EDITKIT_INVALID_ARGUMENT, 2);
  check_fault(good, "xxxx", falling, 3, EDITKIT_INVALID_ARGUMENT, 1);
  check_fault(good, "xxxx", beyond, 3, EDITKIT_INVALID_ARGUMENT, 2);
  check_fault(good, "x\xC3\xA9x", rising, 3, EDITKIT_INVALID_TEXT, 1);
  check_fault(good, "xxxx", NULL, 3, EDITKIT_NULL_POINTER, SIZE_MAX);
  check_fault(NULL, "xxxx", rising, 3, EDITKIT_NULL_POINTER, SIZE_MAX);

  editkit_sites *sites;
  CHECK_EQ(editkit_find_many(NULL, good, TEXT("xxxx"), rising, 2, 3, 1, 0, &sites, NULL),
           EDITKIT_INVALID_ARGUMENT);
  CHECK_EQ(editkit_find_many(NULL, good, TEXT("xxxx"), rising, 8, 3, 1, 3, &sites, NULL),
           EDITKIT_INVALID_ARGUMENT);
  CHECK(editkit_sites_data(NULL) == NULL);
  size_t bad_item = 0;
  CHECK_EQ(editkit_list_both_strands(bad, &both, &bad_item), EDITKIT_INVALID_TEXT);
  CHECK(bad_item == 3 && both == NULL);
  CHECK_EQ(editkit_config_set_iupac_costs(NULL), EDITKIT_NULL_POINTER);
  editkit_list_free(none);
  editkit_list_free(good);
  editkit_list_free(bad);
}

/* Cuts random bases into texts of about one length, and patterns out of them. Returns a digest. */
static uint64_t check_against_find(const editkit_config *config, size_t text_len, uint32_t mode) {
  static char data[DATA_LEN], letters[PATTERNS][PATTERN_LEN + 1];
  static uint64_t offsets[MOST_TEXTS + 1];
  const char *patterns[PATTERNS];
  size_t count = 0, seen = 0;
  for (size_t at = 0; at < DATA_LEN; at++)
    data[at] = random_below(500) ? "ACGT"[random_below(4)] : 'N';
  for (; count < MOST_TEXTS && offsets[count] + text_len <= DATA_LEN; count++) {
    offsets[count + 1] = offsets[count] + text_len - random_below(text_len / 4);
  }
  for (size_t i = 0; i < PATTERNS; i++) {
    patterns[i] =
        memcpy(letters[i], data + random_below(offsets[count] - PATTERN_LEN), PATTERN_LEN);
    for (size_t changes = 3; changes--;)
      letters[i][random_below(PATTERN_LEN)] = "ACRYN"[random_below(5)];
  }

  editkit_list *list = list_of(patterns, PATTERNS);
  editkit_sites *sites;
  uint64_t digest = 0;
  CHECK_OK(
      editkit_find_many(config, list, data, DATA_LEN, offsets, 8, count, 3, mode, &sites, NULL));
  for (size_t pair = 0; pair < count * PATTERNS; pair++) {
    size_t text = pair / PATTERNS, pattern = pair % PATTERNS;
    editkit_hits *hits;
    CHECK_OK(editkit_find(config, TEXT(patterns[pattern]), data + offsets[text],
                          offsets[text + 1] - offsets[text], 3, mode, &hits));
    for (size_t i = 0; i < editkit_hits_len(hits); i++) {
      CHECK(seen < editkit_sites_len(sites));
      editkit_hit hit = editkit_hits_data(hits)[i];
      editkit_site site = editkit_sites_data(sites)[seen++];
      CHECK(site.text == text && site.pattern == pattern);
      CHECK(site.start == hit.start && site.end == hit.end && site.distance == hit.distance);
      digest = (digest * 1009 + site.start) * 1009 + site.end;
    }
    editkit_hits_free(hits);
  }
  CHECK_EQ(editkit_sites_len(sites), seen);
  CHECK(seen >= PATTERNS / 2);
  editkit_sites_free(sites);
  editkit_list_free(list);
  return digest;
}

int main(void) {
  editkit_config *config = editkit_config_new();
  CHECK_OK(editkit_config_set_iupac_costs(config));
  CHECK_OK(editkit_config_set_threads(config, 2));
  check_worked(config);
  check_faults();
  /* The digests must be the same on every back end, with or without shuffles. */
  printf("%llx\n", (unsigned long long)check_against_find(config, 400, EDITKIT_FIND_SEPARATE));
  printf("%llx\n", (unsigned long long)check_against_find(config, DATA_LEN, EDITKIT_FIND_BEST));
  editkit_config_free(config);
  return 0;
}
