/* Pairs, matrices, nearest matches and joins give what a loop of single calls gives. textbook.c
 * holds the single calls to the plain recurrence. */
#include "support/model.h"

typedef struct {
  Text *texts;
  size_t count;
  editkit_list *list;
} Texts;

/* With empty texts, duplicates and near-duplicates, and one long text unless `fixed_len` is set. */
static Texts random_texts(const editkit_config *config, uint32_t encoding, size_t letters,
                          size_t count, size_t fixed_len) {
  Texts made = {allocate(count, sizeof(Text)), count, NULL};
  const char **starts = allocate(count, sizeof *starts);
  size_t *lens = allocate(count, sizeof *lens);
  size_t longest = random_below(4) ? 12 : 90, huge = random_below(3 * count);
  for (size_t i = 0; i < count; i++) {
    size_t len = fixed_len ? fixed_len : i == huge ? 700 : random_below(longest);
    made.texts[i] = i && i != huge && random_below(2)
                        ? edited_text(encoding, letters, made.texts[random_below(i)],
                                      random_below(3), fixed_len != 0)
                        : random_text(encoding, letters, len);
    starts[i] = made.texts[i].units;
    lens[i] = made.texts[i].len;
  }
  CHECK_OK(editkit_list_new(config, starts, lens, count, &made.list, NULL));
  free(starts);
  free(lens);
  return made;
}

static void texts_free(Texts texts) {
  for (size_t i = 0; i < texts.count; i++) text_free(texts.texts[i]);
  free(texts.texts);
  editkit_list_free(texts.list);
}

/* Every pair, row by row. One that Hamming cannot compare has the distance NO_WAY. */
static editkit_match *scan(const editkit_config *config, Texts queries, Texts items) {
  editkit_match *all = allocate(queries.count * items.count, sizeof *all), *next = all;
  for (size_t q = 0; q < queries.count; q++) {
    for (size_t i = 0; i < items.count; i++, next++) {
      Text a = queries.texts[q], b = items.texts[i];
      *next =
          (editkit_match){q, i, editkit_distance(config, UNITS(a), UNITS(b), EDITKIT_NO_MAX), 0};
      if (editkit_status_of(next->distance) == EDITKIT_LENGTH_MISMATCH) {
        next->distance = NO_WAY;
      } else {
        CHECK_OK(editkit_similarity(config, UNITS(a), UNITS(b), 0, &next->similarity));
      }
    }
  }
  return all;
}

typedef struct {
  int by_similarity;
  size_t k;
  uint64_t max;
  double min_similarity;
} Limits;

#define ORDER(x, y) (((x) > (y)) - ((x) < (y)))

static int nearer(const void *left, const void *right) {
  const editkit_match *x = left, *y = right;
  return x->distance != y->distance ? ORDER(x->distance, y->distance) : ORDER(x->item, y->item);
}

static int more_similar(const void *left, const void *right) {
  const editkit_match *x = left, *y = right;
  return x->similarity != y->similarity ? ORDER(y->similarity, x->similarity)
                                        : ORDER(x->item, y->item);
}

/* Checks `got` against `rows` rows of a scan, and frees it. */
static void check_matches(editkit_matches *got, const editkit_match *all, size_t rows,
                          size_t columns, Limits limits, int with_itself) {
  editkit_match *row = allocate(columns, sizeof *row);
  size_t seen = 0;
  for (size_t q = 0; q < rows; q++) {
    size_t len = 0;
    for (size_t i = 0; i < columns; i++) {
      editkit_match match = all[q * columns + i];
      int within = limits.by_similarity ? match.similarity >= limits.min_similarity
                                        : match.distance <= limits.max;
      if (within && match.distance != NO_WAY && !(with_itself && i == q)) row[len++] = match;
    }
    qsort(row, len, sizeof *row, limits.by_similarity ? more_similar : nearer);
    for (size_t i = 0; i < len && i < limits.k; i++, seen++) {
      int ties = limits.by_similarity ? row[i].similarity == row->similarity
                                      : row[i].distance == row->distance;
      if (limits.k == EDITKIT_K_BEST_TIES && !ties) break;
      CHECK(seen < editkit_matches_len(got));
      editkit_match match = editkit_matches_data(got)[seen];
      CHECK_EQ(match.query, q);
      CHECK_EQ(match.item, row[i].item);
      CHECK_EQ(match.distance, row[i].distance);
      CHECK(match.similarity == row[i].similarity);
    }
  }
  CHECK_EQ(editkit_matches_len(got), seen);
  editkit_matches_free(got);
  free(row);
}

/* Limits that some pair meets exactly, tight ones, or none. */
static Limits random_limits(const editkit_match *all, size_t pairs) {
  static const size_t ks[] = {0, 1, 1, 3, 50, EDITKIT_K_ALL, EDITKIT_K_ALL, EDITKIT_K_BEST_TIES};
  editkit_match some = all[random_below(pairs)];
  const uint64_t maxes[] = {0, 1, 2, some.distance / 3, some.distance, EDITKIT_NO_MAX};
  const double cutoffs[] = {1, 0.8, some.similarity, some.similarity, 0};
  Limits limits = {(int)random_below(2), ks[random_below(COUNT(ks))], 0, 0};
  limits.max = maxes[random_below(COUNT(maxes))];
  limits.min_similarity = cutoffs[random_below(COUNT(cutoffs))];
  return limits;
}

static void check_searches(const editkit_config *config, Texts queries, Texts items,
                           const editkit_match *all) {
  int with_itself = queries.list == items.list;
  const editkit_list *others = with_itself ? NULL : queries.list;
  for (int round = 0; round < 6; round++) {
    Limits l = random_limits(all, queries.count * items.count);
    editkit_matches *got;
    CHECK_OK(l.by_similarity
                 ? editkit_join_similar(config, items.list, others, l.k, l.min_similarity, &got)
                 : editkit_join(config, items.list, others, l.k, l.max, &got));
    check_matches(got, all, queries.count, items.count, l, with_itself);

    size_t q = random_below(queries.count);
    Text query = queries.texts[q];
    CHECK_OK(l.by_similarity ? editkit_most_similar(config, items.list, UNITS(query), l.k,
                                                    l.min_similarity, &got)
                             : editkit_nearest(config, items.list, UNITS(query), l.k, l.max, &got));
    check_matches(got, all + q * items.count, 1, items.count, l, 0);
  }
}

static uint64_t cell_at(const void *cells, size_t size, size_t i) {
  if (size == 1) return ((const uint8_t *)cells)[i];
  if (size == 2) return ((const uint16_t *)cells)[i];
  return size == 4 ? ((const uint32_t *)cells)[i] : ((const uint64_t *)cells)[i];
}

static uint64_t capped(uint64_t distance, uint64_t max) {
  return distance > max ? max + 1 : distance;
}

static void check_cells(const editkit_config *config, Texts a, Texts b, const editkit_match *all) {
  size_t count = a.count * b.count;
  uint64_t *cells = allocate(count, sizeof *cells);
  for (size_t size = 1; size <= 8; size *= 2) {
    uint64_t max = random_limits(all, count).max, fits = (UINT64_MAX >> (64 - 8 * size)) - 1;
    if (size < 8 && max > fits) max = fits;
    CHECK_OK(editkit_matrix(config, a.list, b.list, max, cells, size, count));
    for (size_t i = 0; i < count; i++)
      CHECK_EQ(cell_at(cells, size, i), capped(all[i].distance, max));
    if (a.count != b.count) continue;
    CHECK_OK(editkit_pairs(config, a.list, b.list, max, cells, a.count));
    for (size_t i = 0; i < a.count; i++)
      CHECK_EQ(cells[i], capped(all[i * b.count + i].distance, max));
  }
  free(cells);
}

/* With no queries, the items are joined with themselves. */
static void check_random_lists(uint32_t metric, size_t query_count, size_t item_count) {
  Model model = random_model(metric);
  editkit_config *config = config_of(model);
  size_t letters = random_below(4) ? 2 + random_below(8) : 200;
  size_t fixed_len =
      metric == EDITKIT_METRIC_HAMMING ? random_below(2) * (1 + random_below(20)) : 0;
  Texts items = random_texts(config, model.encoding, letters, item_count, fixed_len);
  Texts queries =
      query_count ? random_texts(config, model.encoding, letters, query_count, fixed_len) : items;
  editkit_match *all = scan(config, queries, items);
  check_searches(config, queries, items, all);
  if (metric != EDITKIT_METRIC_HAMMING || fixed_len) check_cells(config, queries, items, all);
  free(all);
  if (query_count) texts_free(queries);
  texts_free(items);
  editkit_config_free(config);
}

int main(void) {
  for (uint32_t metric = 0; metric < METRICS; metric++) {
    for (int round = 0; round < 12; round++) {
      size_t count = 1 + random_below(70);
      check_random_lists(metric, count, count);
      check_random_lists(metric, round % 2 ? 0 : 3, count);
    }
    check_random_lists(metric, 0, 150);
    check_random_lists(metric, 8, 2000);
  }
  return 0;
}
