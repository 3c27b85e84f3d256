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
    detail::check(editkit_config_set_encoding(
        state_->handles[0].get(), raw ? EDITKIT_ENCODING_BYTES : EDITKIT_ENCODING_UTF8));
    detail::check(editkit_config_set_encoding(state_->handles[1].get(),
                                              raw ? EDITKIT_ENCODING_U16 : EDITKIT_ENCODING_UTF16));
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
    return !state_ || state_->priced.empty();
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
    Progress progress;
    // Each cost for single symbols: its setter's name, and the symbols that the caller named.
    std::vector<std::pair<std::string_view, std::vector<uint32_t>>> priced;

    editkit_config *handle(size_t unit_size) const {
      return handles[unit_size / 2].get();
    }
  };

  void create() {
    if (state_) return;
    const uint32_t encodings[] = {EDITKIT_ENCODING_UTF8, EDITKIT_ENCODING_UTF16,
                                  EDITKIT_ENCODING_U32};
    auto made = std::make_unique<State>();
    for (size_t i = 0; i < made->handles.size(); i++) {
      made->handles[i].reset(editkit_config_new());
      if (!made->handles[i]) throw Error(Status::out_of_memory);
      detail::check(editkit_config_set_encoding(made->handles[i].get(), encodings[i]));
    }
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
