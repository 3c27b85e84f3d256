#include "model.h"

Model unit_model(uint32_t metric, uint32_t encoding) {
  return (Model){metric, encoding, 1, 1, 1, 1, 0, {{0}}};
}

Model random_model(uint32_t metric) {
  /* Each range needs lanes of another width. */
  static const uint64_t ranges[] = {0, 0, 4, 6, 150, 40000, (uint64_t)1 << 32};
  static unsigned serial;
  Model model = unit_model(metric, (uint32_t)random_below(ENCODINGS));
  uint64_t range = ranges[random_below(COUNT(ranges))];
  if (range) {
    model.insert = (uint32_t)random_below(range);
    model.delete = (uint32_t)random_below(range);
    model.substitute = (uint32_t)random_below(range);
    model.transpose = (uint32_t)random_below(range);
  }
  if (metric == EDITKIT_METRIC_DAMERAU) {
    uint32_t least = (uint32_t)(((uint64_t)model.insert + model.delete + 1) / 2);
    if (model.transpose < least) model.transpose = least;
  } else if (random_below(4) == 0) {
    for (model.own_count = 0; model.own_count < MAX_OWN_COSTS; model.own_count++) {
      OwnCost *own = &model.own[model.own_count];
      size_t first = random_below(6);
      own->kind = EDITKIT_EDIT_SUBSTITUTE + (uint32_t)random_below(4);
      own->first = letter(model.encoding, first);
      own->second = letter(model.encoding, (first + 1 + random_below(5)) % 6);
      own->cost = (uint32_t)random_below(range ? range : 4);
    }
  }
  note_case("random model %u: metric %u, encoding %u, costs (%u, %u, %u, %u), %zu of their own",
            serial++, metric, model.encoding, model.insert, model.delete, model.substitute,
            model.transpose, model.own_count);
  return model;
}

static editkit_status set_own_cost(editkit_config *config, OwnCost own) {
  switch (own.kind) {
    case EDITKIT_EDIT_INSERT: return editkit_config_set_insert_cost(config, own.first, own.cost);
    case EDITKIT_EDIT_DELETE: return editkit_config_set_delete_cost(config, own.first, own.cost);
    case EDITKIT_EDIT_SUBSTITUTE:
      return editkit_config_set_substitute_cost(config, own.first, own.second, own.cost);
    default: return editkit_config_set_transpose_cost(config, own.first, own.second, own.cost);
  }
}

editkit_config *config_of(Model model) {
  editkit_config *config = editkit_config_new();
  CHECK_OK(editkit_config_set_metric(config, model.metric));
  CHECK_OK(editkit_config_set_encoding(config, model.encoding));
  CHECK_OK(editkit_config_set_costs(config, model.insert, model.delete, model.substitute,
                                    model.transpose));
  for (size_t i = 0; i < model.own_count; i++) CHECK_OK(set_own_cost(config, model.own[i]));
  return config;
}

void random_pair(const Model *model, size_t longest, Text *a, Text *b) {
  static const size_t alphabets[] = {1, 2, 3, 4, 9, 9, 200};
  size_t letters = alphabets[random_below(COUNT(alphabets))];
  int same_length = model->metric == EDITKIT_METRIC_HAMMING;
  *a = random_text(model->encoding, letters, random_below(longest + 1));
  if (random_below(2)) {
    *b = edited_text(model->encoding, letters, *a, random_below(3 + a->count / 8), same_length);
  } else {
    *b = random_text(model->encoding, letters, same_length ? a->count : random_below(longest + 1));
  }
}

uint64_t cost_of(const Model *model, uint32_t kind, uint32_t first, uint32_t second) {
  int is_gap = kind == EDITKIT_EDIT_INSERT || kind == EDITKIT_EDIT_DELETE;
  int swaps = model->metric == EDITKIT_METRIC_OSA || model->metric == EDITKIT_METRIC_DAMERAU;
  if (kind == EDITKIT_EDIT_SUBSTITUTE && first == second) return 0;
  if (kind == EDITKIT_EDIT_SUBSTITUTE && model->metric == EDITKIT_METRIC_INDEL) return NO_WAY;
  if (kind == EDITKIT_EDIT_TRANSPOSE && !swaps) return NO_WAY;
  if (is_gap && model->metric == EDITKIT_METRIC_HAMMING) return NO_WAY;
  for (size_t i = model->own_count; i-- > 0;) {
    const OwnCost *own = &model->own[i];
    if (own->kind == kind && own->first == first && (is_gap || own->second == second)) {
      return own->cost;
    }
  }
  if (is_gap) return kind == EDITKIT_EDIT_INSERT ? model->insert : model->delete;
  return kind == EDITKIT_EDIT_SUBSTITUTE ? model->substitute : model->transpose;
}

/* Swapping the ends of `a`, after dropping what lies between them and before adding that of `b`. */
static uint64_t swap_cost(const Model *model, const uint32_t *a, size_t a_count, size_t b_count) {
  if (model->metric != EDITKIT_METRIC_DAMERAU && a_count + b_count > 4) return NO_WAY;
  return cost_of(model, EDITKIT_EDIT_TRANSPOSE, a[0], a[a_count - 1]) +
         (uint64_t)(a_count - 2) * model->delete + (uint64_t)(b_count - 2) * model->insert;
}

static void lower(uint64_t *best, uint64_t offer) {
  if (offer < *best) *best = offer;
}

uint64_t *full_table(const Model *model, Text a, Text b, int free_start) {
  size_t width = b.count + 1;
  uint64_t *table = allocate((a.count + 1) * width, sizeof *table);
  /* For each symbol of b, the last row so far whose symbol equals it. */
  size_t *last_row = allocate(width, sizeof *last_row);
  for (size_t i = 0; i <= a.count; i++) {
    size_t last_column = 0;
    for (size_t j = 0; j <= b.count; j++) {
      uint32_t x = i ? a.symbols[i - 1] : 0, y = j ? b.symbols[j - 1] : 0;
      uint64_t *cell = &table[i * width + j];
      *cell = i == 0 && (j == 0 || free_start) ? 0 : NO_WAY;
      if (i) lower(cell, *(cell - width) + cost_of(model, EDITKIT_EDIT_DELETE, x, 0));
      if (j) lower(cell, *(cell - 1) + cost_of(model, EDITKIT_EDIT_INSERT, y, 0));
      if (!i || !j) continue;
      lower(cell, *(cell - width - 1) + cost_of(model, EDITKIT_EDIT_SUBSTITUTE, x, y));
      size_t k = last_row[j], l = last_column;
      if (k && l) {
        lower(cell, table[(k - 1) * width + l - 1] +
                        swap_cost(model, a.symbols + k - 1, i - k + 1, j - l + 1));
      }
      if (x == y) last_row[j] = i, last_column = j;
    }
  }
  free(last_row);
  return table;
}

uint64_t true_distance(const Model *model, Text a, Text b) {
  uint64_t *table = full_table(model, a, b, 0);
  uint64_t distance = table[(a.count + 1) * (b.count + 1) - 1];
  free(table);
  return distance;
}

static uint64_t edit_cost(const Model *model, uint32_t kind, Text from, Text to) {
  uint64_t cost = 0;
  if (kind == EDITKIT_EDIT_TRANSPOSE) {
    CHECK(from.count >= 2 && to.count >= 2);
    CHECK(from.symbols[0] == to.symbols[to.count - 1]);
    CHECK(to.symbols[0] == from.symbols[from.count - 1]);
    cost = swap_cost(model, from.symbols, from.count, to.count);
  } else if (kind == EDITKIT_EDIT_INSERT || kind == EDITKIT_EDIT_DELETE) {
    Text gap = kind == EDITKIT_EDIT_INSERT ? to : from;
    CHECK(gap.count > 0 && gap.count == from.count + to.count);
    for (size_t i = 0; i < gap.count; i++) cost += cost_of(model, kind, gap.symbols[i], 0);
  } else {
    CHECK(kind == EDITKIT_EDIT_KEEP || kind == EDITKIT_EDIT_SUBSTITUTE);
    CHECK(from.count > 0 && from.count == to.count);
    for (size_t i = 0; i < from.count; i++) {
      CHECK((from.symbols[i] == to.symbols[i]) == (kind == EDITKIT_EDIT_KEEP));
      cost += cost_of(model, EDITKIT_EDIT_SUBSTITUTE, from.symbols[i], to.symbols[i]);
    }
  }
  return cost;
}

void check_script(const Model *model, Text a, Text b, const editkit_script *script) {
  const editkit_edit *edits = editkit_script_data(script);
  size_t a_done = 0, b_done = 0;
  uint64_t total = 0;
  for (size_t i = 0; i < editkit_script_len(script); i++) {
    editkit_edit edit = edits[i];
    CHECK_EQ(edit.a_start, a.starts[a_done]);
    CHECK_EQ(edit.b_start, b.starts[b_done]);
    CHECK(i == 0 || edit.kind != edits[i - 1].kind || edit.kind == EDITKIT_EDIT_TRANSPOSE);
    Text from = text_slice(a, a_done, symbol_at(a, edit.a_end));
    Text to = text_slice(b, b_done, symbol_at(b, edit.b_end));
    CHECK_EQ(edit.cost, edit_cost(model, edit.kind, from, to));
    a_done += from.count;
    b_done += to.count;
    total += edit.cost;
  }
  CHECK_EQ(a_done, a.count);
  CHECK_EQ(b_done, b.count);
  CHECK_EQ(editkit_script_cost(script), total);
}
