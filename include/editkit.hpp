// editkit for C++17: a header-only layer over editkit.h, whose comments give the meaning and the
// cost of each call.
//
//  - A text's type gives its encoding: char is UTF-8, char16_t is UTF-16, and 32-bit units are code
//    points or ids. Positions count those units. The texts of one call must be of one kind.
//  - The order is inputs, config, limits. `{}` is the default config.
//  - Failures throw editkit::Error. Results are plain values that refer to nothing.
//  - Const objects are safe from many threads.

#ifndef EDITKIT_HPP
#define EDITKIT_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "editkit.h"

namespace editkit {

// ==== Status and version ====

enum class Status : uint32_t {
  ok = EDITKIT_OK,
  null_pointer = EDITKIT_NULL_POINTER,
  invalid_argument = EDITKIT_INVALID_ARGUMENT,
  invalid_text = EDITKIT_INVALID_TEXT,
  too_long = EDITKIT_TOO_LONG,
  out_of_memory = EDITKIT_OUT_OF_MEMORY,
  cancelled = EDITKIT_CANCELLED,
  unsupported = EDITKIT_UNSUPPORTED,
  length_mismatch = EDITKIT_LENGTH_MISMATCH,
  over_max = EDITKIT_OVER_MAX,
  buffer_too_small = EDITKIT_BUFFER_TOO_SMALL,
  internal = EDITKIT_INTERNAL,
};

class Error : public std::runtime_error {
 public:
  explicit Error(Status status, std::optional<size_t> item = {},
                 std::optional<size_t> position = {})
      : std::runtime_error(std::string("editkit: ") +
                           editkit_status_message(static_cast<uint32_t>(status)) +
                           (item ? ", in text " + std::to_string(*item) : "") +
                           (position ? ", at position " + std::to_string(*position) : "")),
        status_(status),
        item_(item),
        position_(position) {}

  Status status() const noexcept { return status_; }
  /// The text at fault, if known: its index in a list, or among the texts of the call.
  std::optional<size_t> item() const noexcept { return item_; }
  /// For invalid text, its first bad unit.
  std::optional<size_t> position() const noexcept { return position_; }

 private:
  Status status_;
  std::optional<size_t> item_, position_;
};

inline std::string_view version() noexcept { return editkit_version(); }
inline std::string_view cpu() noexcept { return editkit_cpu(); }

// ==== Texts and settings ====

/// An argument that borrows a string literal, or any string, view or container of 8-, 16- or 32-bit
/// integers. A pointer or a built-in array of characters ends at its first zero.
class Text {
  template <class Unit>
  static constexpr bool is_character =
      std::is_same_v<Unit, char> || std::is_same_v<Unit, wchar_t> ||
      std::is_same_v<Unit, char16_t> || std::is_same_v<Unit, char32_t> ||
      std::is_same_v<const Unit &, decltype(*u8"")>;

 public:
  template <class Unit, std::enable_if_t<std::is_integral_v<Unit> && sizeof(Unit) <= 4, int> = 0>
  Text(const Unit *data, size_t size) noexcept
      : data_(data), size_(size), unit_size_(sizeof(Unit)) {}

  template <class Unit, std::enable_if_t<is_character<Unit>, int> = 0>
  Text(const Unit *string)
      : Text(string,
             string ? std::char_traits<Unit>::length(string) : throw Error(Status::null_pointer)) {}

  template <class Units,
            class Unit = std::remove_pointer_t<decltype(std::declval<const Units &>().data())>,
            std::enable_if_t<std::is_integral_v<Unit> && sizeof(Unit) <= 4, int> = 0>
  Text(const Units &units) noexcept : Text(units.data(), units.size()) {}

  const void *data() const noexcept { return data_; }
  size_t size() const noexcept { return size_; }
  size_t unit_size() const noexcept { return unit_size_; }

 private:
  const void *data_;
  size_t size_, unit_size_;
};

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
};

constexpr TextRules operator|(TextRules left, TextRules right) noexcept {
  return static_cast<TextRules>(static_cast<uint32_t>(left) | static_cast<uint32_t>(right));
}

inline constexpr uint64_t no_max = EDITKIT_NO_MAX;

/// Returns true to go on and false to cancel. What it throws comes out of the call.
using Progress = std::function<bool(uint64_t done, uint64_t total)>;

namespace detail {

struct Free {
  void operator()(editkit_config *handle) const noexcept { editkit_config_free(handle); }
  void operator()(editkit_script *handle) const noexcept { editkit_script_free(handle); }
  void operator()(editkit_hits *handle) const noexcept { editkit_hits_free(handle); }
  void operator()(editkit_list *handle) const noexcept { editkit_list_free(handle); }
  void operator()(editkit_matches *handle) const noexcept { editkit_matches_free(handle); }
};

template <class Handle>
using Owned = std::unique_ptr<Handle, Free>;

/// An exception must not cross the library, so it waits here while the call is cancelled.
inline std::exception_ptr &thrown_in_callback() noexcept {
  thread_local std::exception_ptr thrown;
  return thrown;
}

inline int report(void *progress, uint64_t done, uint64_t total) noexcept {
  try {
    return !(*static_cast<Progress *>(progress))(done, total);
  } catch (...) {
    thrown_in_callback() = std::current_exception();
    return 1;
  }
}

/// `texts` are those of the call, and the first of them has the index `first`.
inline void check(editkit_status status, const editkit_config *config = nullptr,
                  std::initializer_list<Text> texts = {}, size_t first = 0) {
  if (status == EDITKIT_OK) return;
  if (auto thrown = std::exchange(thrown_in_callback(), nullptr)) std::rethrow_exception(thrown);
  for (size_t i = 0; i < texts.size(); i++) {
    const Text &text = texts.begin()[i];
    size_t position = 0;
    if (editkit_validate(config, text.data(), text.size(), &position) != status) continue;
    if (status == EDITKIT_INVALID_TEXT) throw Error(Status::invalid_text, first + i, position);
    if (status == EDITKIT_TOO_LONG) throw Error(Status::too_long, first + i);
  }
  throw Error(static_cast<Status>(status));
}

} // namespace detail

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
        handles_[0].get(), raw ? EDITKIT_ENCODING_BYTES : EDITKIT_ENCODING_UTF8));
    detail::check(editkit_config_set_encoding(handles_[1].get(),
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
    return set(editkit_config_set_keyboard_costs, rows.data(), rows.size(), cost);
  }
  /// Whether a text can hold `symbol` under these rules. If not, a cost for it is never used.
  bool symbol_occurs(uint32_t symbol) const {
    int occurs = 0;
    detail::check(editkit_symbol_occurs(handles_[0].get(), symbol, &occurs));
    return occurs != 0;
  }
  /// Calls on two texts of up to this length take well under a millisecond.
  size_t brief_length() const { return editkit_brief_length(handles_[0].get()); }
  Config &threads(uint32_t threads) { return set(editkit_config_set_threads, threads); }
  Config &max_length(size_t units) { return set(editkit_config_set_max_length, units); }
  Config &progress(Progress progress) {
    auto kept = progress ? std::make_unique<Progress>(std::move(progress)) : nullptr;
    set(editkit_config_set_progress, kept ? detail::report : nullptr, kept.get());
    progress_ = std::move(kept);
    return *this;
  }

  /// Names each cost for single symbols that is never used, because no text with such units holds its
  /// symbol after the text rules: one for 'O' when case is ignored, say.
  std::vector<std::string> warnings(size_t unit_size = 1) const {
    std::vector<std::string> found;
    for (const auto &[setter, symbols] : priced_) {
      std::string entry, absent;
      for (const uint32_t symbol : symbols) {
        char name[12];
        std::snprintf(name, sizeof name, "U+%04X", static_cast<unsigned>(symbol));
        entry += (entry.empty() ? std::string(setter) + "(" : ", ") + name;
        int occurs = 1;
        detail::check(editkit_symbol_occurs(handle(unit_size), symbol, &occurs));
        if (!occurs && absent.empty()) absent = name;
      }
      if (!absent.empty()) found.push_back(entry + ") is never used: no text holds " + absent);
    }
    return found;
  }

  /// The C config for texts with units of 1, 2 or 4 bytes. It may be NULL, for the defaults.
  const editkit_config *handle(size_t unit_size) const {
    if (unit_size != 1 && unit_size != 2 && unit_size != 4) throw Error(Status::invalid_argument);
    if (handles_[0] || unit_size == 1) return handles_[unit_size / 2].get();
    // Never freed, so that it also serves the destructors of other statics.
    static const Config *const defaults = new Config(std::move(Config().raw_units(false)));
    return defaults->handle(unit_size);
  }

 private:
  void create() {
    if (handles_[0]) return;
    const uint32_t encodings[] = {EDITKIT_ENCODING_UTF8, EDITKIT_ENCODING_UTF16,
                                  EDITKIT_ENCODING_U32};
    decltype(handles_) made;
    for (size_t i = 0; i < made.size(); i++) {
      made[i].reset(editkit_config_new());
      if (!made[i]) throw Error(Status::out_of_memory);
      detail::check(editkit_config_set_encoding(made[i].get(), encodings[i]));
    }
    handles_ = std::move(made);
  }

  template <class Setter, class... Values>
  Config &set(Setter setter, Values... values) {
    create();
    for (const auto &each : handles_) detail::check(setter(each.get(), values...));
    return *this;
  }

  Config &priced(std::string_view setter, std::vector<uint32_t> symbols) {
    priced_.emplace_back(setter, std::move(symbols));
    return *this;
  }

  // One for each size of unit, so that a config serves every type of text without changing.
  std::array<detail::Owned<editkit_config>, 3> handles_;
  std::unique_ptr<Progress> progress_;
  // Each cost for single symbols: its setter's name, and its symbols.
  std::vector<std::pair<std::string_view, std::vector<uint32_t>>> priced_;
};

namespace detail {

inline const editkit_config *handle_for(const Config &config, size_t unit_size, size_t other_size) {
  if (unit_size != other_size) throw Error(Status::invalid_argument);
  return config.handle(unit_size);
}

/// Calls a function that starts with a config and two texts, and returns a status or a distance.
template <class Function, class... Rest>
auto on_pair(Function function, Text a, Text b, const Config &config, Rest... rest) {
  const editkit_config *handle = handle_for(config, a.unit_size(), b.unit_size());
  const auto result = function(handle, a.data(), a.size(), b.data(), b.size(), rest...);
  if constexpr (std::is_same_v<decltype(result), const uint64_t>) {
    check(editkit_status_of(result), handle, {a, b});
    return result;
  } else {
    check(result, handle, {a, b});
  }
}

} // namespace detail

// ==== Two texts ====

/// The distance, or `max + 1` if it is above `max`.
inline uint64_t distance(Text a, Text b, const Config &config = {}, uint64_t max = no_max) {
  return detail::on_pair(editkit_distance, a, b, config, max);
}

/// From 0 to 1; 0 if below `min_similarity`.
inline double similarity(Text a, Text b, const Config &config = {}, double min_similarity = 0) {
  double score = 0;
  detail::on_pair(editkit_similarity, a, b, config, min_similarity, &score);
  return score;
}

inline uint64_t lcs_length(Text a, Text b, const Config &config = {}) {
  return detail::on_pair(editkit_lcs_length, a, b, config);
}

/// Throws what any other call would throw for this text.
inline void validate(Text text, const Config &config = {}) {
  const editkit_config *handle = config.handle(text.unit_size());
  detail::check(editkit_validate(handle, text.data(), text.size(), nullptr), handle, {text});
}

// ==== How one text becomes the other ====

enum class EditKind : uint32_t {
  keep = EDITKIT_EDIT_KEEP,
  substitute = EDITKIT_EDIT_SUBSTITUTE,
  insert = EDITKIT_EDIT_INSERT,
  remove = EDITKIT_EDIT_DELETE,
  transpose = EDITKIT_EDIT_TRANSPOSE,
};

/// `a[a_start, a_end)` becomes `b[b_start, b_end)`.
struct Edit {
  size_t a_start, a_end, b_start, b_end;
  uint64_t cost;
  EditKind kind;
};

struct Script {
  uint64_t cost = 0;
  std::vector<Edit> edits;

  auto begin() const noexcept { return edits.begin(); }
  auto end() const noexcept { return edits.end(); }
};

template <class Cell>
struct Matrix {
  size_t rows = 0, columns = 0;
  std::vector<Cell> cells; ///< row by row

  Cell operator()(size_t row, size_t column) const { return cells[row * columns + column]; }
  auto begin() const noexcept { return cells.begin(); }
  auto end() const noexcept { return cells.end(); }
};

namespace detail {

inline Edit edit_from(const editkit_edit &e) {
  return {e.a_start, e.a_end, e.b_start, e.b_end, e.cost, static_cast<EditKind>(e.kind)};
}

template <class Cell>
Matrix<Cell> matrix_of(size_t rows, size_t columns) {
  if (columns && rows > std::vector<Cell>().max_size() / columns)
    throw Error(Status::out_of_memory);
  return {rows, columns, std::vector<Cell>(rows * columns)};
}

} // namespace detail

/// Throws with Status::over_max if the distance is above `max`.
inline Script align(Text a, Text b, const Config &config = {}, uint64_t max = no_max) {
  editkit_script *made = nullptr;
  detail::on_pair(editkit_align, a, b, config, max, &made);
  const detail::Owned<editkit_script> owner(made);
  Script script{editkit_script_cost(made), std::vector<Edit>(editkit_script_len(made))};
  const editkit_edit *next = editkit_script_data(made);
  for (Edit &edit : script.edits) edit = detail::edit_from(*next++);
  return script;
}

inline Matrix<uint64_t> table(Text a, Text b, const Config &config = {}) {
  const editkit_config *handle = detail::handle_for(config, a.unit_size(), b.unit_size());
  size_t rows = 0, columns = 0;
  const editkit_status sized =
      editkit_table(handle, a.data(), a.size(), b.data(), b.size(), nullptr, 0, &rows, &columns);
  if (sized != EDITKIT_BUFFER_TOO_SMALL) detail::check(sized, handle, {a, b});
  auto made = detail::matrix_of<uint64_t>(rows, columns);
  detail::on_pair(editkit_table, a, b, config, made.cells.data(), made.cells.size(), &rows,
                  &columns);
  return made;
}

inline Edit common_substring(Text a, Text b, const Config &config = {}) {
  editkit_edit run{};
  detail::on_pair(editkit_common_substring, a, b, config, &run);
  return detail::edit_from(run);
}

// ==== A pattern inside a text ====

enum class FindMode : uint32_t {
  separate = EDITKIT_FIND_SEPARATE,
  best = EDITKIT_FIND_BEST,
  all = EDITKIT_FIND_ALL,
};

using Hit = editkit_hit;

inline std::vector<Hit> find(Text pattern, Text text, const Config &config, uint64_t max,
                             FindMode mode = FindMode::separate) {
  editkit_hits *made = nullptr;
  detail::on_pair(editkit_find, pattern, text, config, max, static_cast<uint32_t>(mode), &made);
  const detail::Owned<editkit_hits> owner(made);
  return {editkit_hits_data(made), editkit_hits_data(made) + editkit_hits_len(made)};
}

// ==== Many texts ====

/// Owns a copy of its texts. Calls on it need a config with the text rules and the `raw_units` that
/// it was made with. It can be moved; calls on what is left throw.
class List {
 public:
  template <class Texts, class Item = decltype(*std::begin(std::declval<const Texts &>())),
            std::enable_if_t<std::is_convertible_v<Item, Text>, int> = 0>
  explicit List(const Texts &texts, const Config &config = {})
      : unit_size_(sizeof(std::declval<Item>()[0])) {
    static_assert(std::is_lvalue_reference_v<Item> || std::is_trivially_destructible_v<Item>,
                  "each text must outlive the loop over them");
    std::vector<const char *> starts;
    std::vector<size_t> lens;
    for (const Text text : texts) {
      starts.push_back(static_cast<const char *>(text.data()));
      lens.push_back(text.size());
    }
    adopt(
        config,
        [&](auto settings, auto... outputs) {
          return editkit_list_new(settings, starts.data(), lens.data(), lens.size(), outputs...);
        },
        [&](size_t bad) { return Text(starts[bad], lens[bad]); });
  }

  template <class Unit>
  List(std::initializer_list<const Unit *> texts, const Config &config = {})
      : List(std::vector(texts), config) {}

  /// One buffer and `count + 1` offsets of 32 or 64 bits, as in an Arrow column.
  template <class Offset>
  List(Text data, const Offset *offsets, size_t count, const Config &config = {})
      : unit_size_(data.unit_size()) {
    static_assert(std::is_integral_v<Offset> && (sizeof(Offset) == 4 || sizeof(Offset) == 8));
    adopt(
        config,
        [&](auto settings, auto... outputs) {
          return editkit_list_from_offsets(settings, data.data(), data.size(), offsets,
                                           sizeof(Offset), count, outputs...);
        },
        [&](size_t bad) {
          return Text(static_cast<const char *>(data.data()) +
                          static_cast<size_t>(offsets[bad]) * unit_size_,
                      static_cast<size_t>(offsets[bad + 1] - offsets[bad]));
        });
  }

  size_t size() const noexcept { return editkit_list_len(handle_.get()); }
  size_t unit_size() const noexcept { return unit_size_; }
  const editkit_list *handle() const {
    return handle_ ? handle_.get() : throw Error(Status::null_pointer);
  }

 private:
  template <class Make, class TextAt>
  void adopt(const Config &config, Make make, TextAt text_at) {
    const editkit_config *settings = config.handle(unit_size_);
    editkit_list *made = nullptr;
    size_t bad = SIZE_MAX;
    const editkit_status status = make(settings, &made, &bad);
    handle_.reset(made);
    if (bad != SIZE_MAX) detail::check(status, settings, {text_at(bad)}, bad);
    detail::check(status);
  }

  detail::Owned<editkit_list> handle_;
  size_t unit_size_;
};

using Match = editkit_match;

inline constexpr size_t k_all = EDITKIT_K_ALL;
inline constexpr size_t k_best_ties = EDITKIT_K_BEST_TIES;

namespace detail {

inline std::vector<Match> take(editkit_matches *made) {
  const Owned<editkit_matches> owner(made);
  return {editkit_matches_data(made), editkit_matches_data(made) + editkit_matches_len(made)};
}

template <class Function, class... Limits>
std::vector<Match> search(Function function, const List &items, Text query, const Config &config,
                          Limits... limits) {
  const editkit_config *handle = handle_for(config, items.unit_size(), query.unit_size());
  editkit_matches *made = nullptr;
  check(function(handle, items.handle(), query.data(), query.size(), limits..., &made), handle,
        {query});
  return take(made);
}

template <class Function, class Limit>
std::vector<Match> join(Function function, const List &items, const List *queries,
                        const Config &config, size_t k, Limit limit) {
  editkit_matches *made = nullptr;
  check(function(config.handle(items.unit_size()), items.handle(),
                 queries ? queries->handle() : nullptr, k, limit, &made));
  return take(made);
}

} // namespace detail

inline std::vector<uint64_t> pairs(const List &a, const List &b, const Config &config = {},
                                   uint64_t max = no_max) {
  std::vector<uint64_t> made(a.size());
  detail::check(editkit_pairs(config.handle(a.unit_size()), a.handle(), b.handle(), max,
                              made.data(), made.size()));
  return made;
}

/// Throws with Status::invalid_argument if a result might not fit in a Cell.
template <class Cell = uint64_t>
Matrix<Cell> matrix(const List &a, const List &b, const Config &config = {},
                    uint64_t max = no_max) {
  static_assert(std::is_unsigned_v<Cell> && !std::is_same_v<Cell, bool>);
  auto made = detail::matrix_of<Cell>(a.size(), b.size());
  detail::check(editkit_matrix(config.handle(a.unit_size()), a.handle(), b.handle(), max,
                               made.cells.data(), sizeof(Cell), made.cells.size()));
  return made;
}

inline std::vector<Match> nearest(const List &items, Text query, const Config &config = {},
                                  size_t k = 1, uint64_t max = no_max) {
  return detail::search(editkit_nearest, items, query, config, k, max);
}

inline std::vector<Match> most_similar(const List &items, Text query, const Config &config = {},
                                       size_t k = 1, double min_similarity = 0) {
  return detail::search(editkit_most_similar, items, query, config, k, min_similarity);
}

inline std::vector<Match> join(const List &items, const List &queries, const Config &config = {},
                               size_t k = 1, uint64_t max = no_max) {
  return detail::join(editkit_join, items, &queries, config, k, max);
}

inline std::vector<Match> join_similar(const List &items, const List &queries,
                                       const Config &config = {}, size_t k = 1,
                                       double min_similarity = 0) {
  return detail::join(editkit_join_similar, items, &queries, config, k, min_similarity);
}

/// Each item against all the others.
inline std::vector<Match> self_join(const List &items, const Config &config = {}, size_t k = 1,
                                    uint64_t max = no_max) {
  return detail::join(editkit_join, items, nullptr, config, k, max);
}

inline std::vector<Match> self_join_similar(const List &items, const Config &config = {},
                                            size_t k = 1, double min_similarity = 0) {
  return detail::join(editkit_join_similar, items, nullptr, config, k, min_similarity);
}

/// The first `common` commands also match by prefix.
inline std::vector<Match> suggest(const List &commands, Text typed, const Config &config = {},
                                  size_t common = SIZE_MAX) {
  return detail::search(editkit_suggest, commands, typed, config, common);
}

} // namespace editkit

#endif // EDITKIT_HPP
