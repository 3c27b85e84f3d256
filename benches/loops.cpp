// The timed loops: one contender over many pairs. Each returns the sum of its distances.
#include <bindings/cpp/WFAligner.hpp>
#include <dlfcn.h>
#include <edlib.h>
#include <rapidfuzz/distance.hpp>

#include <editkit.h>

#include <algorithm>
#include <string_view>
#include <vector>

// Texts 2i and 2i + 1 form pair i. Mirrored by Job in contests.py.
struct Job {
  const char *data;
  const uint64_t *offsets;
  uint64_t pairs, max;
  uint32_t metric, insert, remove, substitute, transpose, script, decode;
  const uint32_t *substitutions; // 256 x 256, or null
  // Here and not in arguments, so that a turn of a few pairs costs every contender the same to start.
  void *library;
  const editkit_config *config;

  std::string_view text(size_t i) const { return {data + offsets[i], offsets[i + 1] - offsets[i]}; }
  uint64_t capped(uint64_t distance) const { return distance > max ? max + 1 : distance; }
  template <class F> uint64_t sum(F distance) const {
    uint64_t total = 0;
    for (size_t i = 0; i < pairs; i++) total += distance(text(2 * i), text(2 * i + 1));
    return total;
  }
};

// What a user of a peer has to do to UTF-8 first, at its cheapest: no checks, no allocation.
static std::u32string_view decode(std::string_view text, std::u32string &room) {
  if (room.size() < text.size()) room.resize(text.size());
  auto *p = reinterpret_cast<const uint8_t *>(text.data()), *end = p + text.size();
  size_t n = 0;
  while (p < end) {
    char32_t c = *p++;
    int more = c < 0x80 ? 0 : c < 0xE0 ? 1 : c < 0xF0 ? 2 : 3;
    if (more) c &= 0x3F >> more;
    while (more--) c = c << 6 | (*p++ & 0x3F);
    room[n++] = c;
  }
  return {room.data(), n};
}

template <class Text> static uint64_t rapidfuzz_pair(const Job &job, Text a, Text b, size_t hint) {
  using namespace rapidfuzz;
  LevenshteinWeightTable weights{job.insert, job.remove, job.substitute};
  if (job.script) {
    uint64_t cost = 0;
    for (auto &edit : levenshtein_editops(a, b, weights, hint))
      cost += edit.type == EditType::Insert ? job.insert : edit.type == EditType::Delete ? job.remove : job.substitute;
    return cost;
  }
  switch (job.metric) {
  case EDITKIT_METRIC_OSA: return osa_distance(a, b, job.max);
  case EDITKIT_METRIC_DAMERAU: return damerau_levenshtein_distance(a, b, job.max);
  case EDITKIT_METRIC_INDEL: return indel_distance(a, b, job.max);
  default: return levenshtein_distance(a, b, weights, job.max, hint);
  }
}

static uint64_t rapidfuzz_loop(const Job &job, size_t hint) {
  if (!job.decode) return job.sum([&](auto a, auto b) { return rapidfuzz_pair(job, a, b, hint); });
  std::u32string room_a, room_b;
  return job.sum([&](auto a, auto b) { return rapidfuzz_pair(job, decode(a, room_a), decode(b, room_b), hint); });
}

extern "C" uint64_t loop_rapidfuzz(const Job &job) { return rapidfuzz_loop(job, SIZE_MAX); }
extern "C" uint64_t loop_rapidfuzz_hinted(const Job &job) { return rapidfuzz_loop(job, 31); }

// RapidFuzz's C++ SIMD scorers, each with the texts that fit its lanes, against every text of a.
// Only the first text of each pair counts.
template <class Scorer, class... Extra>
static void rapidfuzz_columns(const Job &a, const Job &b, size_t from, size_t to, uint16_t *cells, Extra... extra) {
  std::vector<size_t> columns;
  for (size_t j = 0; j < b.pairs; j++)
    if (b.text(2 * j).size() >= from && b.text(2 * j).size() <= to) columns.push_back(j);
  if (columns.empty()) return;
  Scorer scorer(columns.size(), extra...);
  for (size_t j : columns) scorer.insert(b.text(2 * j));
  std::vector<size_t> scores(scorer.result_count());
  for (size_t i = 0; i < a.pairs; i++) {
    scorer.distance(scores.data(), scores.size(), a.text(2 * i));
    for (size_t k = 0; k < columns.size(); k++) cells[i * b.pairs + columns[k]] = scores[k];
  }
}

extern "C" void matrix_rapidfuzz(const Job &a, const Job &b, size_t longest, uint16_t *cells) {
  using namespace rapidfuzz::experimental;
  rapidfuzz_columns<MultiLevenshteinShort<8>>(a, b, 0, 8, cells);
  rapidfuzz_columns<MultiLevenshteinShort<16>>(a, b, 9, 16, cells);
  rapidfuzz_columns<MultiLevenshteinShort<32>>(a, b, 17, 32, cells);
  rapidfuzz_columns<MultiLevenshteinShort<64>>(a, b, 33, 64, cells);
  rapidfuzz_columns<MultiLevenshteinLong>(a, b, 65, longest, cells, longest);
}

extern "C" uint64_t loop_edlib(const Job &job) {
  auto config = edlibNewAlignConfig(job.max == EDITKIT_NO_MAX ? -1 : int(job.max), EDLIB_MODE_NW,
                                    job.script ? EDLIB_TASK_PATH : EDLIB_TASK_DISTANCE, nullptr, 0);
  return job.sum([&](auto a, auto b) {
    auto result = edlibAlign(a.data(), a.size(), b.data(), b.size(), config);
    uint64_t distance = result.editDistance < 0 ? job.max + 1 : result.editDistance;
    edlibFreeAlignResult(result);
    return distance;
  });
}

extern "C" uint64_t loop_wfa2(const Job &job) {
  using wfa::WFAligner;
  auto scope = job.script ? WFAligner::Alignment : WFAligner::Score;
  auto run = [&](WFAligner &&aligner) {
    aligner.setHeuristicNone(); // its default is not exact
    return job.sum([&](auto a, auto b) {
      aligner.alignEnd2End(a.data(), a.size(), b.data(), b.size());
      return job.capped(std::abs(aligner.getAlignmentScore()));
    });
  };
  if (job.substitute == 1) return run(wfa::WFAlignerEdit(scope));
  return run(wfa::WFAlignerGapLinear(job.substitute, job.insert, scope));
}

// The textbook recurrence in rolling rows: the baseline where no peer does the job.
template <bool swaps, bool table> static uint64_t textbook(const Job &job) {
  std::vector<uint32_t> older, above, row;
  return job.sum([&](auto a, auto b) {
    for (auto *r : {&older, &above, &row}) r->resize(b.size() + 1);
    for (size_t j = 0; j <= b.size(); j++) above[j] = j * job.insert;
    for (size_t i = 1; i <= a.size(); i++) {
      row[0] = i * job.remove;
      for (size_t j = 1; j <= b.size(); j++) {
        uint8_t x = a[i - 1], y = b[j - 1];
        uint32_t change = table ? job.substitutions[x * 256 + y] : x == y ? 0 : job.substitute;
        uint32_t best = std::min(above[j - 1] + change, above[j] + job.remove);
        if (swaps && i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
          best = std::min(best, older[j - 2] + job.transpose);
        row[j] = std::min(best, row[j - 1] + job.insert);
      }
      older.swap(above), above.swap(row);
    }
    return job.capped(above[b.size()]);
  });
}

// Lowrance and Wagner's recurrence, which needs the whole table.
static uint64_t textbook_damerau(const Job &job) {
  std::vector<uint32_t> cells;
  return job.sum([&](auto a, auto b) {
    size_t width = b.size() + 1;
    uint32_t last_row[256] = {};
    cells.resize((a.size() + 1) * width);
    for (size_t j = 0; j < width; j++) cells[j] = j * job.insert;
    for (size_t i = 1; i <= a.size(); i++) {
      uint32_t *row = &cells[i * width], *above = row - width;
      row[0] = i * job.remove;
      for (size_t j = 1, last_column = 0; j < width; j++) {
        size_t k = last_row[uint8_t(b[j - 1])], l = last_column;
        bool equal = a[i - 1] == b[j - 1];
        uint32_t best = std::min({above[j - 1] + (equal ? 0 : job.substitute), above[j] + job.remove,
                                  row[j - 1] + job.insert});
        if (k && l)
          best = std::min<uint32_t>(best, cells[(k - 1) * width + l - 1] + (i - k - 1) * job.remove +
                                              job.transpose + (j - l - 1) * job.insert);
        row[j] = best;
        if (equal) last_column = j;
      }
      last_row[uint8_t(a[i - 1])] = i;
    }
    return job.capped(cells.back());
  });
}

extern "C" uint64_t loop_textbook(const Job &job) {
  if (job.metric == EDITKIT_METRIC_DAMERAU) return textbook_damerau(job);
  if (job.substitutions) return textbook<false, true>(job);
  return job.metric == EDITKIT_METRIC_OSA ? textbook<true, false>(job) : textbook<false, false>(job);
}

// A clock: each addition waits for the one before, and takes one cycle.
extern "C" uint64_t loop_additions(uint64_t count) {
  uint64_t sum = 0;
#pragma GCC unroll 16
  for (uint64_t i = 0; i < count; i++) {
    sum += count;
    asm volatile("" : "+r"(sum));
  }
  return sum;
}

// Looked up once, or that would outweigh a job of a few pairs.
#define BIND(name)                                              \
  static void *name##_symbol = dlsym(library, "editkit_" #name); \
  auto name = reinterpret_cast<decltype(&editkit_##name)>(name##_symbol)

extern "C" uint64_t loop_editkit(const Job &job) {
  void *library = job.library;
  const editkit_config *config = job.config;
  BIND(distance); BIND(align); BIND(script_cost); BIND(script_free);
  if (!job.script)
    return job.sum([&](auto a, auto b) { return distance(config, a.data(), a.size(), b.data(), b.size(), job.max); });
  return job.sum([&](auto a, auto b) -> uint64_t {
    editkit_script *script;
    if (align(config, a.data(), a.size(), b.data(), b.size(), job.max, &script)) return UINT32_MAX;
    uint64_t cost = script_cost(script);
    script_free(script);
    return cost;
  });
}

// One call per query, as a spelling checker makes them. The sum of distance + 1 over all matches.
extern "C" uint64_t loop_editkit_nearest(const Job &job, void *library, const editkit_config *config,
                                         const editkit_list *items, size_t k) {
  BIND(nearest); BIND(matches_len); BIND(matches_data); BIND(matches_free);
  return job.sum([&](auto query, auto) -> uint64_t {
    editkit_matches *matches;
    if (nearest(config, items, query.data(), query.size(), k, job.max, &matches)) return UINT32_MAX;
    uint64_t total = 0;
    const editkit_match *match = matches_data(matches);
    for (size_t i = 0, n = matches_len(matches); i < n; i++) total += match[i].distance + 1;
    matches_free(matches);
    return total;
  });
}
