/* Texts of every length that begin or end against an unreadable page, and cannot be written. Other
 * arrays end against one too. */
#define _DEFAULT_SOURCE
#include <sys/mman.h>

#include "support/jobs.h"

/* ROOM is a whole number of pages on any system. */
enum { ROOM = 1 << 16, EVERY_LENGTH = 140 };
enum { AT_START, AT_END };

/* Each lies between two unreadable ones. */
static char *rooms[2];

static const void *placed(int room, int side, const void *units, size_t bytes) {
  char *place = rooms[room] + (side == AT_END ? ROOM - bytes : 0);
  CHECK(mprotect(rooms[room], ROOM, PROT_READ | PROT_WRITE) == 0);
  memcpy(place, units, bytes);
  CHECK(mprotect(rooms[room], ROOM, PROT_READ) == 0);
  return place;
}

/* Sums up what the other functions say. */
static uint64_t other_calls(const Setting *setting, Question q) {
  size_t offset = 0;
  uint64_t digest = editkit_validate(q.config, q.a, q.a_len, &offset);
  digest = digest * 1009 + offset;
  digest = digest * 1009 + editkit_distance(q.config, q.a, q.a_len, q.b, q.b_len, 2);
  if (setting->model.encoding != EDITKIT_ENCODING_UTF8 || setting->rules) return digest;
  digest = digest * 1009 + editkit_levenshtein_utf8(q.a, q.a_len, q.b, q.b_len);
  digest = digest * 1009 + editkit_levenshtein_bytes(q.a, q.a_len, q.b, q.b_len);
  digest = digest * 1009 + editkit_weighted_utf8(q.a, q.a_len, q.b, q.b_len, 2, 3, 4);
  digest = digest * 1009 + editkit_weighted_bytes(q.a, q.a_len, q.b, q.b_len, 2, 3, 4);
  editkit_config *config = editkit_config_new();
  digest = digest * 1009 + editkit_config_set_keyboard_costs(config, q.a, q.a_len, 1);
  editkit_config_free(config);
  return digest;
}

static void check_sides(const Setting *setting, Question plain, int with_table) {
  size_t size = unit_size(setting->model.encoding);
  uint64_t right[32], answer;
  editkit_status statuses[COUNT(right)];
  /* The first round, on the heap, gives the right answers. */
  for (int side = -1; side <= AT_END; side++) {
    Question q = plain;
    if (side >= AT_START) {
      q.a = placed(0, side, plain.a, plain.a_len * size);
      q.b = placed(1, side, plain.b, plain.b_len * size);
      CHECK_EQ(other_calls(setting, q), other_calls(setting, plain));
    }
    size_t i = 0;
    for (const Call *call = NULL; (call = next_call(call)); i++) {
      if (!with_table && strcmp(call->name, "table") == 0) continue;
      if (setting->scorer && call->meaning != SIMILARITY) continue;
      answer = 0;
      editkit_status status = call->ask(q, &answer);
      if (side < AT_START) statuses[i] = status, right[i] = answer;
      CHECK(status != EDITKIT_INTERNAL && status == statuses[i] && answer == right[i]);
    }
  }
}

static void check_length(const Setting *setting, const editkit_config *config, size_t count) {
  Text a = text_for(setting, count), unlike = text_for(setting, random_below(count + 1));
  Text alike = edited_text(setting->model.encoding, 3, a, 1 + count / 50, 1);
  check_sides(setting, (Question){config, UNITS(a), UNITS(alike)}, count < 20);
  check_sides(setting, (Question){config, UNITS(unlike), UNITS(a)}, count < 20);
  /* Where characters have several units, the last one is cut short. */
  if (a.len > a.count) check_sides(setting, (Question){config, a.units, a.len - 1, UNITS(a)}, 0);
  text_free(a);
  text_free(alike);
  text_free(unlike);
}

static void texts_that_end_in_a_zero(uint32_t encoding) {
  editkit_config *config = config_of(unit_model(EDITKIT_METRIC_LEVENSHTEIN, encoding));
  for (size_t count = 0; count <= EVERY_LENGTH; count++) {
    note_case("%zu units and a zero, in encoding %u", count, encoding);
    Text text = random_text(encoding, 3, count + 1);
    size_t size = unit_size(encoding);
    memset((char *)text.units + count * size, 0, size);
    const char *texts[] = {placed(0, AT_START, text.units, (count + 1) * size),
                           placed(1, AT_END, text.units, (count + 1) * size)};
    editkit_list *list;
    editkit_matches *matches;
    CHECK_OK(editkit_list_new(config, texts, NULL, 2, &list, NULL));
    CHECK_OK(editkit_nearest(config, list, text.units, count, EDITKIT_K_ALL, 0, &matches));
    CHECK_EQ(editkit_matches_len(matches), 2);
    editkit_matches_free(matches);
    editkit_list_free(list);
    text_free(text);
  }
  editkit_config_free(config);
}

/* Room for `bytes` of results, before an unreadable page. */
static void *writable(size_t bytes) {
  CHECK(mprotect(rooms[1], ROOM, PROT_READ | PROT_WRITE) == 0);
  return rooms[1] + ROOM - bytes;
}

static void arrays_of_exact_size(const Setting *setting, size_t count) {
  enum { WIDTH = 5, MOST = 70 };
  editkit_config *config = config_for(setting);
  Text text = text_for(setting, count * WIDTH);
  uint32_t starts[MOST + 1], zeros[MOST] = {0};
  CHECK(count <= MOST);
  for (size_t i = 0; i <= count; i++) starts[i] = (uint32_t)text.starts[i * WIDTH];
  const void *offsets = placed(0, AT_END, starts, (count + 1) * 4);
  editkit_list *list;
  editkit_matches *found;
  CHECK_OK(editkit_list_from_offsets(config, UNITS(text), offsets, 4, count, &list, NULL));
  CHECK_OK(editkit_nearest_among(config, UNITS(text), offsets, 4, count, text.units, starts[1],
                                 EDITKIT_K_ALL, EDITKIT_NO_MAX, &found, NULL));
  CHECK_EQ(editkit_matches_len(found), count);
  editkit_matches_free(found);

  editkit_counts *counts = writable(count * sizeof *counts);
  CHECK_OK(editkit_count_pairs_from_offsets(config, UNITS(text), offsets, UNITS(text), offsets, 4,
                                            count, counts, NULL));

  const uint32_t *groups = placed(0, AT_END, zeros, count * 4);
  CHECK_OK(editkit_join_within(config, list, groups, list, groups, 1, EDITKIT_NO_MAX, &found));
  CHECK_EQ(editkit_matches_len(found), count);
  editkit_matches_free(found);

  size_t cells = count * count;
  CHECK_OK(editkit_pairs(config, list, list, 9, writable(count * 8), count));
  CHECK_OK(editkit_matrix(config, list, list, 9, writable(cells), 1, cells));
  CHECK_OK(editkit_count_pairs(config, list, list, counts, count));
  CHECK_OK(editkit_similarity_pairs(config, list, list, 0, writable(count * 8), count));
  for (size_t size = 4; size <= 8; size += 4) {
    CHECK_OK(editkit_similarity_matrix(config, list, list, 0, writable(cells * size), size, cells));
  }
  CHECK_OK(editkit_group(config, list, 0.7, writable(count * sizeof(size_t)), count));
  editkit_list_free(list);
  text_free(text);
  editkit_config_free(config);
}

int main(void) {
  static const size_t longer[] = {191, 192, 193, 255, 256, 257, 513, 1025};
  char *all = mmap(NULL, 5 * ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK(all != MAP_FAILED);
  rooms[0] = all + ROOM, rooms[1] = all + 3 * ROOM;
  for (size_t number = 0; number < SETTING_COUNT; number++) {
    editkit_config *config = config_for(&SETTINGS[number]);
    for (size_t i = 0; i < EVERY_LENGTH + COUNT(longer); i++) {
      size_t count = i < EVERY_LENGTH ? i : longer[i - EVERY_LENGTH];
      note_case("setting %zu, %zu symbols", number, count);
      check_length(&SETTINGS[number], config, count);
    }
    editkit_config_free(config);
    for (size_t count = 1; count <= 70; count += 1 + count / 2) {
      note_case("setting %zu, %zu texts", number, count);
      arrays_of_exact_size(&SETTINGS[number], count);
    }
  }
  for (uint32_t encoding = 0; encoding < ENCODINGS; encoding++) texts_that_end_in_a_zero(encoding);
  return 0;
}
