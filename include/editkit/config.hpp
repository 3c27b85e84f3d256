// Part of editkit.hpp: the settings.

#ifndef EDITKIT_CONFIG_HPP
#define EDITKIT_CONFIG_HPP

#include <array>
#include <cstdio>
#include <vector>

#include "base.hpp"

namespace editkit {

enum class Metric : uint32_t {
  levenshtein = EDITKIT_METRIC_LEVENSHTEIN,
  osa = EDITKIT_METRIC_OSA,
  damerau = EDITKIT_METRIC_DAMERAU,
  indel = EDITKIT_METRIC_INDEL,
  hamming = EDITKIT_METRIC_HAMMING,
};

/// What a similarity means. Those after `partial` split texts into words.
enum class Scorer : uint32_t {
  edits = EDITKIT_SCORER_EDITS,
  jaro = EDITKIT_SCORER_JARO,
  jaro_winkler = EDITKIT_SCORER_JARO_WINKLER,
  partial = EDITKIT_SCORER_PARTIAL,
  token_sort = EDITKIT_SCORER_TOKEN_SORT,
  token_set = EDITKIT_SCORER_TOKEN_SET,
  partial_token_sort = EDITKIT_SCORER_PARTIAL_TOKEN_SORT,
  partial_token_set = EDITKIT_SCORER_PARTIAL_TOKEN_SET,
  blend = EDITKIT_SCORER_BLEND,
  names = EDITKIT_SCORER_NAMES,
};

/// The stretch of b that a is turned into. The rest of b is free.
enum class Span : uint32_t {
  whole = EDITKIT_SPAN_WHOLE,
  prefix = EDITKIT_SPAN_PREFIX,
  suffix = EDITKIT_SPAN_SUFFIX,
  inside = EDITKIT_SPAN_INSIDE,
};

/// Flags, joined with `|`.
enum class TextRules : uint32_t {
  none = 0,
  nfc = EDITKIT_TEXT_NFC,
  nfkc = EDITKIT_TEXT_NFKC,
  ignore_case = EDITKIT_TEXT_IGNORE_CASE,
  ignore_accents = EDITKIT_TEXT_IGNORE_ACCENTS,
  graphemes = EDITKIT_TEXT_GRAPHEMES,
  words = EDITKIT_TEXT_WORDS,
  allow_invalid = EDITKIT_TEXT_ALLOW_INVALID,
  ignore_invisible = EDITKIT_TEXT_IGNORE_INVISIBLE,
  ignore_punctuation = EDITKIT_TEXT_IGNORE_PUNCTUATION,
  cjk_words = EDITKIT_TEXT_CJK_WORDS,
  turkic = EDITKIT_TEXT_TURKIC,
};

constexpr TextRules operator|(TextRules left, TextRules right) noexcept {
  return static_cast<TextRules>(static_cast<uint32_t>(left) | static_cast<uint32_t>(right));
}

class List;

/// A metric, its costs, and the way to read texts. Setters chain, also on a temporary within the
/// call that uses it. It can be moved, which leaves the defaults behind.
class Config {
 public:
  Config() noexcept = default;

  Config &metric(Metric metric) {
    return set(editkit_config_set_metric, static_cast<uint32_t>(metric));
  }
  Config &text_rules(TextRules rules) {
    return set(editkit_config_set_text_rules, static_cast<uint32_t>(rules));
  }
  /// Makes each byte or 16-bit unit a symbol, in place of each code point.
  Config &raw_units(bool raw = true) {
    create();
    state_->encodings[0] = raw ? EDITKIT_ENCODING_BYTES : EDITKIT_ENCODING_UTF8;
    state_->encodings[1] = raw ? EDITKIT_ENCODING_U16 : EDITKIT_ENCODING_UTF16;
    state_->set_encodings();
    return *this;
  }
  Config &costs(uint32_t insert, uint32_t remove, uint32_t substitute, uint32_t transpose = 1) {
    return set(editkit_config_set_costs, insert, remove, substitute, transpose);
  }
  Config &insert_cost(uint32_t symbol, uint32_t cost) {
    return set(editkit_config_set_insert_cost, symbol, cost).priced("insert_cost", {symbol});
  }
  Config &delete_cost(uint32_t symbol, uint32_t cost) {
    return set(editkit_config_set_delete_cost, symbol, cost).priced("delete_cost", {symbol});
  }
  Config &substitute_cost(uint32_t from, uint32_t to, uint32_t cost) {
    set(editkit_config_set_substitute_cost, from, to, cost);
    return priced("substitute_cost", {from, to});
  }
  Config &transpose_cost(uint32_t first, uint32_t second, uint32_t cost) {
    set(editkit_config_set_transpose_cost, first, second, cost);
    return priced("transpose_cost", {first, second});
  }
  /// `rows` is UTF-8, with a line for each row of keys; without it, QWERTY.
  Config &keyboard_costs(uint32_t cost, std::string_view rows = {}) {
    return set(editkit_config_set_keyboard_costs, rows.data(), rows.size(), cost).priced();
  }
  Config &iupac_costs() { return set(editkit_config_set_iupac_costs).priced(); }
  /// What each run of insertions, and each run of deletions, costs beside its symbols.
  Config &gap_open(uint32_t insert, uint32_t remove) {
    return set(editkit_config_set_gap_open, insert, remove);
  }
  Config &gap_open(uint32_t both) { return gap_open(both, both); }
  Config &span(Span span) { return set(editkit_config_set_span, static_cast<uint32_t>(span)); }
  /// Under Scorer::names, each call on lists counts the words of its items, or of b, unless
  /// `count_words` has given counts.
  Config &scorer(Scorer scorer) {
    set(editkit_config_set_scorer, static_cast<uint32_t>(scorer));
    state_->scorer = scorer;
    return set(editkit_config_set_counting_items, 1);
  }
  Config &prefix_weight(double weight) { return set(editkit_config_set_prefix_weight, weight); }
  /// Adds to the counts by which Scorer::names tells rare words from common ones, in texts of every
  /// type. Set the text rules first.
  inline Config &count_words(const List &texts);
  Config &threads(uint32_t threads) { return set(editkit_config_set_threads, threads); }
  Config &max_length(size_t units) { return set(editkit_config_set_max_length, units); }
  Config &progress(Progress progress) {
    create();
    set(editkit_config_set_progress, progress ? detail::report : nullptr, &state_->progress);
    state_->progress = std::move(progress);
    return *this;
  }

  /// Whether a text can hold `symbol` under these rules. If not, a cost for it is never used.
  bool symbol_occurs(uint32_t symbol, size_t unit_size = 1) const {
    int occurs = 0;
    detail::check(editkit_symbol_occurs(handle(unit_size), symbol, &occurs));
    return occurs != 0;
  }

  /// Names each cost for single symbols that is never used: one for 'O' when case is ignored, say.
  std::vector<std::string> warnings(size_t unit_size = 1) const {
    std::vector<std::string> found;
    if (!state_) return found;
    for (const auto &[setter, symbols] : state_->priced) {
      std::string entry, absent;
      for (const uint32_t symbol : symbols) {
        char name[12];
        std::snprintf(name, sizeof name, "U+%04X", static_cast<unsigned>(symbol));
        entry += (entry.empty() ? std::string(setter) + "(" : ", ") + name;
        if (absent.empty() && !symbol_occurs(symbol, unit_size)) absent = name;
      }
      if (!absent.empty()) found.push_back(entry + ") is never used: no text holds " + absent);
    }
    return found;
  }

  /// Calls on two texts of up to this length take well under a millisecond.
  size_t brief_length(size_t unit_size = 1) const { return editkit_brief_length(handle(unit_size)); }

  /// False if a setting gives symbols a meaning beyond being equal or not, which tokens lack.
  bool takes_tokens() const noexcept {
    return !state_ || (state_->priced.empty() && state_->scorer <= Scorer::partial);
  }

  /// The C config for texts with units of 1, 2 or 4 bytes. It may be NULL, for the defaults.
  const editkit_config *handle(size_t unit_size) const {
    if (unit_size != 1 && unit_size != 2 && unit_size != 4) throw Error(Status::invalid_argument);
    if (state_) return state_->handle(unit_size);
    if (unit_size == 1) return nullptr;
    // Never freed, so that it also serves the destructors of other statics.
    static const Config *const defaults = new Config(std::move(Config().raw_units(false)));
    return defaults->handle(unit_size);
  }

 private:
  struct State {
    // One for each size of unit, so that a config serves every type of text without changing.
    std::array<detail::Owned<editkit_config>, 3> handles;
    std::array<uint32_t, 3> encodings{EDITKIT_ENCODING_UTF8, EDITKIT_ENCODING_UTF16,
                                      EDITKIT_ENCODING_U32};
    Scorer scorer = Scorer::edits;
    Progress progress;
    // Each cost for single symbols: its setter's name, and the symbols that the caller named.
    std::vector<std::pair<std::string_view, std::vector<uint32_t>>> priced;

    editkit_config *handle(size_t unit_size) const {
      return handles[unit_size / 2].get();
    }

    void set_encodings() {
      for (size_t i = 0; i < handles.size(); i++)
        detail::check(editkit_config_set_encoding(handles[i].get(), encodings[i]));
    }
  };

  void create() {
    if (state_) return;
    auto made = std::make_unique<State>();
    for (auto &each : made->handles) {
      each.reset(editkit_config_new());
      if (!each) throw Error(Status::out_of_memory);
    }
    made->set_encodings();
    state_ = std::move(made);
  }

  template <class Setter, class... Values>
  Config &set(Setter setter, Values... values) {
    create();
    for (const auto &each : state_->handles) detail::check(setter(each.get(), values...));
    return *this;
  }

  Config &priced(std::string_view setter = {}, std::vector<uint32_t> symbols = {}) {
    state_->priced.emplace_back(setter, std::move(symbols));
    return *this;
  }

  std::unique_ptr<State> state_; // NULL for the defaults
};

} // namespace editkit

#endif // EDITKIT_CONFIG_HPP
