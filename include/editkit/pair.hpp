// Part of editkit.hpp: the calls on two texts.

#ifndef EDITKIT_PAIR_HPP
#define EDITKIT_PAIR_HPP

#include <vector>

#include "config.hpp"

namespace editkit {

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
  skip = EDITKIT_EDIT_SKIP, ///< a free end, under a Span or of a local alignment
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

/// What a script does, in symbols. A swap counts once.
struct Counts {
  uint64_t kept = 0, substituted = 0, inserted = 0, deleted = 0, transposed = 0;

  /// The error rate: the edits for each symbol of a, the reference. If that has none, their number.
  double rate() const noexcept {
    const uint64_t reference = kept + substituted + deleted + 2 * transposed;
    return static_cast<double>(substituted + inserted + deleted + transposed) /
           static_cast<double>(reference ? reference : 1);
  }
  Counts &operator+=(const Counts &other) noexcept {
    kept += other.kept;
    substituted += other.substituted;
    inserted += other.inserted;
    deleted += other.deleted;
    transposed += other.transposed;
    return *this;
  }
  bool operator==(const Counts &other) const noexcept {
    return kept == other.kept && substituted == other.substituted && inserted == other.inserted &&
           deleted == other.deleted && transposed == other.transposed;
  }
  bool operator!=(const Counts &other) const noexcept { return !(*this == other); }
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

inline Owned<editkit_script> aligned(Text a, Text b, const Config &config, uint64_t max) {
  editkit_script *made = nullptr;
  on_pair(editkit_align, a, b, config, max, &made);
  return Owned<editkit_script>(made);
}

inline Script script_from(const editkit_script *made) {
  Script script{editkit_script_cost(made), std::vector<Edit>(editkit_script_len(made))};
  const editkit_edit *next = editkit_script_data(made);
  for (Edit &edit : script.edits) edit = edit_from(*next++);
  return script;
}

inline Counts counts_from(const editkit_counts &n) {
  return {n.kept, n.substituted, n.inserted, n.deleted, n.transposed};
}

inline Counts counts_from(const editkit_script *made) {
  editkit_counts counts{};
  check(editkit_script_counts(made, &counts));
  return counts_from(counts);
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
  return detail::script_from(detail::aligned(a, b, config, max).get());
}

/// What the script of `align` does.
inline Counts counts(Text a, Text b, const Config &config = {}) {
  return detail::counts_from(detail::aligned(a, b, config, no_max).get());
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

} // namespace editkit

#endif // EDITKIT_PAIR_HPP
