/* Digests of what release 0.1.0 gives for seeded texts, since the rules for ties are a promise too.
 * Frozen: see released.mk.
 *
 * Each line has a seed of its own, made from its name. `digest "NAME"` prints every number that
 * goes into that line, so that two libraries can be compared down to the case. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "editkit.h"

#define COUNT(array) (sizeof array / sizeof *array)
#define MUST(call) must(call, #call)

enum { LONGEST = 50000, ITEMS = 600, QUERIES = 40, LONGEST_ITEM = 80 };

static const char *const METRICS[] = {"levenshtein", "osa", "damerau", "indel", "hamming"};

/* Unit costs, costs that reduce to them, free edits, and steps that need 8, 16, 32 and 64 bits. */
static const struct costs {
  const char *name;
  uint32_t insert, remove, substitute, transpose;
  int per_symbol;
} COSTS[] = {
    {"unit", 1, 1, 1, 1, 0},
    {"1,1,2,1", 1, 1, 2, 1, 0},
    {"1,3,2,2", 1, 3, 2, 2, 0},
    {"2,3,4,3", 2, 3, 4, 3, 0},
    {"1,3,2,0", 1, 3, 2, 0, 0},
    {"0,2,1,1", 0, 2, 1, 1, 0},
    {"1,1,0,1", 1, 1, 0, 1, 0},
    {"hundreds", 300, 401, 502, 399, 0},
    {"millions", 1000003, 2000001, 1700000, 1600001, 0},
    {"billions", 4294967295u, 4000000001u, 3000000000u, 4294967291u, 0},
    {"per-symbol", 3, 3, 4, 3, 1},
};

/* The classes end where a kernel does: at a vector, one or two words, a stripe, a window of steps.
 * Texts of the last class are always alike, since unrelated ones would take long. */
static const struct lengths {
  size_t least, most, cases;
} LENGTHS[] = {{0, 8, 300},    {9, 32, 200},    {33, 64, 100},   {65, 128, 60},
               {129, 520, 30}, {521, 2000, 10}, {4100, 5000, 2}, {20000, 24000, 1}};

/* Few letters make many ties. Then come accented, Cyrillic, Devanagari and Chinese text, and emoji.
 */
static const struct alphabet {
  uint32_t first, size;
} ALPHABETS[] = {{'a', 2},    {'a', 4},    {'a', 26},   {0xE0, 5},      {0x430, 3},
                 {0x430, 32}, {0x915, 12}, {0x4E00, 3}, {0x4E00, 3000}, {0x1F600, 4}};

/* What the text rules fold, compose, split and join, and no version of Unicode reads differently.
 */
static const uint32_t RULED[] = {'a',   'A',   'e',    's',   'S',   'f',    'i',
                                 ' ',   ' ',   0xE9,   0xC9,  0x301, 0xDF,   0xFB01,
                                 0x416, 0x436, 0xFF41, 0x915, 0x93F, 0x5317, 0x1F600};

static const struct rules {
  const char *name;
  uint32_t flags;
} RULES[] = {
    {"nfc", EDITKIT_TEXT_NFC},
    {"nfkc", EDITKIT_TEXT_NFKC},
    {"case", EDITKIT_TEXT_IGNORE_CASE},
    {"accents", EDITKIT_TEXT_IGNORE_ACCENTS},
    {"graphemes", EDITKIT_TEXT_GRAPHEMES},
    {"words", EDITKIT_TEXT_WORDS},
    {"nfkc+case+words", EDITKIT_TEXT_NFKC | EDITKIT_TEXT_IGNORE_CASE | EDITKIT_TEXT_WORDS},
};

/* ---- A line ---- */

static char name[100];
static const char *wanted;
static uint64_t state, digest;

static void must(editkit_status status, const char *call) {
  if (status == EDITKIT_OK) return;
  printf("%s: %s gave status %" PRIu32 "\n", name, call, status);
  exit(1);
}

static uint64_t mix(uint64_t value) {
  value = (value ^ value >> 32) * 0x9E3779B97F4A7C15u;
  value = (value ^ value >> 29) * 0xD1342543DE82EF95u;
  return value ^ value >> 32;
}

static size_t below(size_t limit) { return (size_t)(mix(++state) % limit); }

static void add(uint64_t value) {
  digest = mix(digest + value + 1);
  if (wanted) printf(" %" PRIu64, value);
}

static int begin_line(void) {
  state = digest = 0;
  for (const char *letter = name; *letter; letter++) state = mix(state + (uint64_t)*letter);
  return !wanted || !strcmp(wanted, name);
}

static void end_case(void) {
  if (wanted) puts("");
}

static void end_line(void) { printf("%s: %08" PRIx64 "\n", name, digest >> 32); }

/* ---- Texts ---- */

typedef struct text {
  uint32_t symbols[LONGEST];
  size_t count, len;
  union {
    uint8_t u8[4 * LONGEST];
    uint16_t u16[2 * LONGEST];
    uint32_t u32[LONGEST];
  } units;
} text;

static text a, b;
/* NULL stands for RULED. */
static const struct alphabet *alphabet;
static uint32_t encoding;

static uint32_t letter(void) {
  return alphabet ? alphabet->first + (uint32_t)below(alphabet->size) : RULED[below(COUNT(RULED))];
}

static void fill(text *out, size_t count) {
  for (out->count = 0; out->count < count;) out->symbols[out->count++] = letter();
}

/* Appends `from` with an edit about every `gap` symbols. */
static void append_edited(text *out, const text *from, size_t gap) {
  for (size_t i = 0; i < from->count; i++) {
    const size_t edit = below(gap) ? 5 : below(5);
    if (edit == 0) continue;
    if (edit >= 3 && edit <= 4 && i + 1 < from->count) {
      out->symbols[out->count++] = from->symbols[i + 1];
      if (edit == 4) out->symbols[out->count++] = letter();
      out->symbols[out->count++] = from->symbols[i++];
      continue;
    }
    if (edit == 1 || edit == 2) out->symbols[out->count++] = letter();
    if (edit != 1) out->symbols[out->count++] = from->symbols[i];
  }
}

static void encode(text *out) {
  static const uint8_t leads[] = {0, 0xC0, 0xE0, 0xF0};
  out->len = 0;
  for (size_t i = 0; i < out->count; i++) {
    const uint32_t symbol = out->symbols[i];
    if (encoding == EDITKIT_ENCODING_U32) {
      out->units.u32[out->len++] = symbol;
    } else if (encoding == EDITKIT_ENCODING_BYTES) {
      out->units.u8[out->len++] = (uint8_t)symbol;
    } else if (encoding == EDITKIT_ENCODING_UTF8) {
      int tails = (symbol > 0x7F) + (symbol > 0x7FF) + (symbol > 0xFFFF);
      out->units.u8[out->len++] = (uint8_t)(leads[tails] | symbol >> 6 * tails);
      while (tails--) out->units.u8[out->len++] = (uint8_t)(0x80 | (symbol >> 6 * tails & 63));
    } else if (symbol > 0xFFFF) {
      out->units.u16[out->len++] = (uint16_t)(0xD7C0 + (symbol >> 10));
      out->units.u16[out->len++] = (uint16_t)(0xDC00 + (symbol & 1023));
    } else {
      out->units.u16[out->len++] = (uint16_t)symbol;
    }
  }
}

/* Picks the alphabet and the encoding of a case. Half of the cases are UTF-8. */
static editkit_config *begin_case(uint32_t metric, const struct costs *costs, uint32_t rules) {
  editkit_config *config = editkit_config_new();
  alphabet = rules ? NULL : &ALPHABETS[below(COUNT(ALPHABETS))];
  encoding = below(2) ? EDITKIT_ENCODING_UTF8
             : rules  ? EDITKIT_ENCODING_UTF16
                      : 1 + (uint32_t)below(4);
  MUST(editkit_config_set_metric(config, metric));
  MUST(editkit_config_set_encoding(config, encoding));
  MUST(editkit_config_set_text_rules(config, rules));
  MUST(editkit_config_set_costs(config, costs->insert, costs->remove, costs->substitute,
                                costs->transpose));
  for (int i = 0; costs->per_symbol && i < 4; i++) {
    const uint32_t mask = encoding == EDITKIT_ENCODING_BYTES ? 255 : UINT32_MAX;
    const uint32_t one = letter() & mask, other = letter() & mask;
    MUST(editkit_config_set_insert_cost(config, one, 1 + (uint32_t)below(5)));
    MUST(editkit_config_set_delete_cost(config, other, 1 + (uint32_t)below(5)));
    if (one == other) continue;
    MUST(editkit_config_set_substitute_cost(config, one, other, (uint32_t)below(8)));
    MUST(editkit_config_set_transpose_cost(config, one, other, (uint32_t)below(8)));
  }
  return config;
}

/* The cases take turns: far apart, a few edits, unrelated, close, and of unlike lengths. */
static void make_pair(const struct lengths *lengths, size_t turn, int same_length) {
  fill(&a, lengths->least + below(lengths->most - lengths->least + 1));
  b.count = 0;
  switch (lengths->cases == 1 ? 5 : turn % 5) {
    case 0: append_edited(&b, &a, 4); break;
    case 1: append_edited(&b, &a, 1 + a.count / (1 + below(8))); break;
    case 2: fill(&b, lengths->least + below(lengths->most - lengths->least + 1)); break;
    case 3: append_edited(&b, &a, 16); break;
    case 4: fill(&b, below(2 * a.count + 1)); break;
    default: append_edited(&b, &a, 400);
  }
  while (same_length && b.count < a.count) b.symbols[b.count++] = letter();
  if (same_length) b.count = a.count;
  encode(&a);
  encode(&b);
}

/* ---- What is digested ---- */

static void add_edit(const editkit_edit *edit) {
  const uint64_t fields[] = {edit->kind,    edit->a_start, edit->a_end,
                             edit->b_start, edit->b_end,   edit->cost};
  for (size_t i = 0; i < COUNT(fields); i++) add(fields[i]);
}

static void scripts(uint32_t metric, const struct costs *costs, uint32_t rules,
                    const struct lengths *lengths) {
  if (!begin_line()) return;
  for (size_t turn = 0; turn < lengths->cases; turn++) {
    editkit_config *config = begin_case(metric, costs, rules);
    editkit_script *script;
    make_pair(lengths, turn, metric == EDITKIT_METRIC_HAMMING);
    const uint64_t distance =
        editkit_distance(config, &a.units, a.len, &b.units, b.len, EDITKIT_NO_MAX);
    MUST(editkit_status_of(distance));
    add(distance);
    /* A limit leads to other kernels, and must change nothing. */
    const uint64_t max = below(2) ? EDITKIT_NO_MAX : distance + below(3);
    if (max != EDITKIT_NO_MAX)
      add(editkit_distance(config, &a.units, a.len, &b.units, b.len, max - (max > 0)));
    MUST(editkit_align(config, &a.units, a.len, &b.units, b.len, max, &script));
    add(editkit_script_cost(script));
    for (size_t i = 0; i < editkit_script_len(script); i++)
      add_edit(editkit_script_data(script) + i);
    editkit_script_free(script);
    editkit_config_free(config);
    end_case();
  }
  end_line();
}

static void substrings(const struct lengths *lengths) {
  if (!begin_line()) return;
  for (size_t turn = 0; turn < lengths->cases; turn++) {
    editkit_config *config = begin_case(EDITKIT_METRIC_LEVENSHTEIN, COSTS, 0);
    editkit_edit run;
    make_pair(lengths, turn, 0);
    MUST(editkit_common_substring(config, &a.units, a.len, &b.units, b.len, &run));
    add_edit(&run);
    add(editkit_lcs_length(config, &a.units, a.len, &b.units, b.len));
    editkit_config_free(config);
    end_case();
  }
  end_line();
}

/* EDITKIT_FIND_SEPARATE is left out: the release loses hits where occurrences touch. */
static void hits(uint32_t metric, const struct costs *costs) {
  if (!begin_line()) return;
  for (size_t turn = 0; turn < 24; turn++) {
    editkit_config *config = begin_case(metric, costs, 0);
    editkit_hits *found;
    fill(&a, 1 + below(turn % 4 ? 24 : 150));
    b.count = 0;
    for (size_t copies = 1 + below(8); copies--;) {
      for (size_t gap = below(turn % 3 ? 20 : 600); gap--;) b.symbols[b.count++] = letter();
      append_edited(&b, &a, 8);
    }
    encode(&a);
    encode(&b);
    const uint64_t max = (uint64_t)below(2 + a.count / 4) * costs->remove;
    const uint32_t mode = below(2) ? EDITKIT_FIND_ALL : EDITKIT_FIND_BEST;
    MUST(editkit_find(config, &a.units, a.len, &b.units, b.len, max, mode, &found));
    add(editkit_hits_len(found));
    for (size_t i = 0; i < editkit_hits_len(found); i++) {
      const editkit_hit *hit = editkit_hits_data(found) + i;
      add(hit->start);
      add(hit->end);
      add(hit->distance);
    }
    editkit_hits_free(found);
    editkit_config_free(config);
    end_case();
  }
  end_line();
}

/* Texts that come in families, whose heads are the same in each list of a case. */
static editkit_list *make_list(const editkit_config *config, size_t count, size_t longest,
                               uint64_t families) {
  static uint8_t data[ITEMS * LONGEST_ITEM * 2 * 4];
  static uint32_t offsets[ITEMS + 1];
  const size_t unit = encoding == EDITKIT_ENCODING_U32 ? 4 : encoding >= 2 ? 2 : 1;
  editkit_list *list;
  for (size_t i = 0; i < count; i++) {
    const uint64_t family = mix(families + below(60)), resumed = state;
    state = family;
    fill(&a, below(longest + 1));
    state = resumed;
    b.count = 0;
    append_edited(&b, &a, 8);
    encode(&b);
    memcpy(data + offsets[i] * unit, &b.units, b.len * unit);
    offsets[i + 1] = offsets[i] + (uint32_t)b.len;
  }
  MUST(editkit_list_from_offsets(config, data, offsets[count], offsets, 4, count, &list, NULL));
  return list;
}

static void add_matches(editkit_matches *found) {
  add(editkit_matches_len(found));
  for (size_t i = 0; i < editkit_matches_len(found); i++) {
    const editkit_match *match = editkit_matches_data(found) + i;
    uint64_t bits;
    memcpy(&bits, &match->similarity, sizeof bits);
    add(match->query);
    add(match->item);
    add(match->distance);
    add(bits);
  }
  editkit_matches_free(found);
  end_case();
}

static void matches(uint32_t metric, const struct costs *costs) {
  static const size_t ks[] = {1, 3, EDITKIT_K_BEST_TIES, EDITKIT_K_ALL};
  if (!begin_line()) return;
  for (size_t turn = 0; turn < COUNT(ks); turn++) {
    editkit_config *config = begin_case(metric, costs, 0);
    const size_t longest = below(4) ? 14 : LONGEST_ITEM, families = below(1000000);
    editkit_list *items = make_list(config, ITEMS, longest, families);
    editkit_list *queries = make_list(config, QUERIES, longest, families);
    const uint64_t max = (uint64_t)(1 + below(3)) * costs->remove;
    editkit_matches *found;
    MUST(editkit_join(config, items, queries, ks[turn], max, &found));
    add_matches(found);
    MUST(editkit_join_similar(config, items, queries, ks[turn], 0.75, &found));
    add_matches(found);
    MUST(editkit_join(config, queries, NULL, ks[turn], EDITKIT_NO_MAX, &found));
    add_matches(found);
    editkit_list_free(items);
    editkit_list_free(queries);
    editkit_config_free(config);
  }
  end_line();
}

static int has_answer(uint32_t metric, const struct costs *costs) {
  return metric != EDITKIT_METRIC_DAMERAU ||
         (!costs->per_symbol &&
          2 * (uint64_t)costs->transpose >= (uint64_t)costs->insert + costs->remove);
}

int main(int argc, char **argv) {
  const struct lengths *const end = LENGTHS + COUNT(LENGTHS), *lengths;
  wanted = argc > 1 ? argv[1] : NULL;
  for (uint32_t metric = 0; metric < COUNT(METRICS); metric++) {
    for (const struct costs *costs = COSTS; costs < COSTS + COUNT(COSTS); costs++) {
      if (!has_answer(metric, costs)) continue;
      for (lengths = LENGTHS; lengths < end; lengths++) {
        sprintf(name, "scripts %s %s %zu-%zu", METRICS[metric], costs->name, lengths->least,
                lengths->most);
        scripts(metric, costs, 0, lengths);
      }
      sprintf(name, "hits %s %s", METRICS[metric], costs->name);
      if (metric != EDITKIT_METRIC_DAMERAU) hits(metric, costs);
      sprintf(name, "matches %s %s", METRICS[metric], costs->name);
      matches(metric, costs);
    }
  }
  for (const struct rules *rules = RULES; rules < RULES + COUNT(RULES); rules++) {
    for (lengths = LENGTHS; lengths->most < 1000; lengths++) {
      sprintf(name, "scripts osa %s %zu-%zu", rules->name, lengths->least, lengths->most);
      scripts(EDITKIT_METRIC_OSA, COSTS, rules->flags, lengths);
    }
  }
  for (lengths = LENGTHS; lengths < end; lengths++) {
    sprintf(name, "substrings %zu-%zu", lengths->least, lengths->most);
    substrings(lengths);
  }
  return 0;
}
