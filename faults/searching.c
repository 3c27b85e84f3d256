/* Many patterns on both strands, and lists under a span: with each allocation failing in turn, and
 * with the texts and their offsets against unreadable pages. */
#define _DEFAULT_SOURCE
#include <sys/mman.h>

#include "support/heap.h"
#include "support/texts.h"

/* ROOM is a whole number of pages on any system. A list of ITEMS is worth a trie. */
enum { ROOM = 1 << 16, PATTERNS = 3, PATTERN_LEN = 16, ITEMS = 2100, ITEM_LEN = 6 };

static editkit_config *config;
static editkit_list *list;
static const char *data;
static const uint32_t *offsets;
static size_t failures;

/* The digest of a call, which makes all that it needs but for `list`. */
typedef editkit_status Work(uint64_t *digest);

static editkit_status find_on_both_strands(uint64_t *digest) {
  editkit_list *both = NULL;
  editkit_sites *sites = NULL;
  editkit_status status = editkit_list_both_strands(list, &both, NULL);
  if (!status) {
    status = editkit_find_many(config, both, data, offsets[3], offsets, 4, 3, 2,
                               EDITKIT_FIND_SEPARATE, &sites, NULL);
  }
  *digest = 0;
  for (size_t i = 0; i < editkit_sites_len(sites); i++) {
    editkit_site site = editkit_sites_data(sites)[i];
    *digest = ((*digest * 1009 + site.pattern) * 1009 + site.start) * 1009 + site.end;
  }
  editkit_sites_free(sites);
  editkit_list_free(both);
  return status;
}

/* The second query is so far from all items that the walk through the trie gives up. */
static editkit_status complete(uint64_t *digest) {
  const size_t lens[] = {ITEM_LEN - 1, 5 * ITEM_LEN};
  editkit_status status = EDITKIT_OK;
  *digest = 0;
  for (size_t query = 0; query < COUNT(lens) && !status; query++) {
    editkit_matches *matches = NULL;
    status = editkit_nearest(config, list, data + 1, lens[query], 10, EDITKIT_NO_MAX, &matches);
    for (size_t i = 0; i < editkit_matches_len(matches); i++) {
      editkit_match match = editkit_matches_data(matches)[i];
      *digest = (*digest * 1009 + match.item) * 1009 + match.distance;
    }
    editkit_matches_free(matches);
  }
  return status;
}

/* `list` is made anew each time, so that its index is too. */
static void refuse_each(Work *work, const char *texts, size_t count, size_t width) {
  uint64_t right, digest;
  list = list_of_rows(texts, count, width);
  CHECK_OK(work(&right));
  CHECK(right != 0);
  editkit_list_free(list);
  size_t blocks = heap_blocks();
  for (size_t granted = 0, refused = 1; refused; granted++) {
    for (int lasting = 0; lasting < 2; lasting++) {
      note_case("%zu texts, after %zu allocations, lasting %d", count, granted, lasting);
      list = list_of_rows(texts, count, width);
      heap_refuse(granted, lasting ? SIZE_MAX : 1);
      editkit_status status = work(&digest);
      refused = heap_relent();
      CHECK(status ? refused && status == EDITKIT_OUT_OF_MEMORY : digest == right);
      failures += status != EDITKIT_OK;
      CHECK_OK(work(&digest));
      CHECK_EQ(digest, right);
      editkit_list_free(list);
      CHECK_EQ(heap_blocks(), blocks);
    }
  }
}

/* Copies to the start or the end of a room that lies between unreadable pages, and cannot be
 * written. */
static const void *guarded(char *room, int at_end, const void *bytes, size_t size) {
  CHECK(mprotect(room, ROOM, PROT_READ | PROT_WRITE) == 0);
  const void *place = memcpy(room + (at_end ? ROOM - size : 0), bytes, size);
  CHECK(mprotect(room, ROOM, PROT_READ) == 0);
  return place;
}

static void check_borders(const char *bases) {
  char *pages = mmap(NULL, 5 * ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK(pages != MAP_FAILED);
  list = list_of_rows(bases, PATTERNS, PATTERN_LEN);
  /* Every short length, and those around the one from which pieces are looked for. */
  for (uint32_t len = 0; len < 4200; len += len == 140 ? 3900 : 1) {
    const uint32_t cuts[] = {0, len / 3, len / 3, len};
    uint64_t right, digest;
    note_case("%u bases", len);
    data = bases, offsets = cuts;
    CHECK_OK(find_on_both_strands(&right));
    for (int at_end = 0; at_end < 2; at_end++) {
      data = guarded(pages + ROOM, at_end, bases, len);
      offsets = guarded(pages + 3 * ROOM, at_end, cuts, sizeof cuts);
      CHECK_OK(find_on_both_strands(&digest));
      CHECK_EQ(digest, right);
    }
  }
  editkit_list_free(list);
}

int main(void) {
  static const uint32_t cuts[] = {0, 100, 100, 6000};
  char *words = random_ascii(9, ITEMS * ITEM_LEN), *bases = random_ascii(4, cuts[3]);
  for (char *at = bases; *at; at++) *at = (at - bases) % 11 ? "ACGT"[*at - 'a'] : 'R';

  config = editkit_config_new();
  for (int iupac = 0; iupac < 2; iupac++) {
    editkit_status status = iupac ? EDITKIT_OUT_OF_MEMORY : EDITKIT_OK;
    for (size_t granted = 0; status != EDITKIT_OK; granted++) {
      CHECK_EQ(status, EDITKIT_OUT_OF_MEMORY);
      CHECK_EQ(editkit_distance(config, TEXT("ARYN"), TEXT("agtc"), EDITKIT_NO_MAX), 4);
      heap_refuse(granted, SIZE_MAX);
      status = editkit_config_set_iupac_costs(config);
      heap_relent();
    }
    data = bases, offsets = cuts;
    refuse_each(find_on_both_strands, bases, PATTERNS, PATTERN_LEN);
    check_borders(bases);
  }
  editkit_config_free(config);

  config = editkit_config_new();
  data = words;
  for (uint32_t span = EDITKIT_SPAN_PREFIX; span <= EDITKIT_SPAN_INSIDE; span++) {
    CHECK_OK(editkit_config_set_span(config, span));
    refuse_each(complete, words, ITEMS, ITEM_LEN);
  }
  note_case("the library's allocations are the ones refused");
  CHECK(failures > 500);
  editkit_config_free(config);
  free(words);
  free(bases);
  return 0;
}
