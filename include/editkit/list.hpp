// Part of editkit.hpp: many texts, and the calls that give a result for each pair of them.

#ifndef EDITKIT_LIST_HPP
#define EDITKIT_LIST_HPP

#include <cstring>
#include <iterator>
#include <vector>

#include "pair.hpp"

namespace editkit {

namespace detail {

/// The type of a range's elements, if they are texts.
template <class Texts, class Item = decltype(*std::begin(std::declval<const Texts &>()))>
using TextIn = std::enable_if_t<std::is_convertible_v<Item, Text>, Item>;

struct Paired;

} // namespace detail

/// An argument of many texts in one buffer. It copies a range of texts, or borrows a buffer.
class Column {
 public:
  template <class Texts, class Item = detail::TextIn<Texts>>
  Column(const Texts &texts) : unit_size_(sizeof(std::declval<Item>()[0])), own_offsets_{0} {
    for (const auto &item : texts) {
      const Text text = item;
      own_units_.resize(((size_ + text.size()) * unit_size_ + 3) / 4);
      if (text.size())
        std::memcpy(reinterpret_cast<char *>(own_units_.data()) + size_ * unit_size_, text.data(),
                    text.size() * unit_size_);
      own_offsets_.push_back(size_ += text.size());
    }
    data_ = own_units_.data();
    offsets_ = own_offsets_.data();
    count_ = own_offsets_.size() - 1;
  }

  template <class Unit>
  Column(std::initializer_list<const Unit *> texts) : Column(std::vector(texts)) {}

  /// One buffer and `count + 1` offsets of 32 or 64 bits, as in an Arrow column.
  template <class Offset>
  Column(Text data, const Offset *offsets, size_t count)
      : data_(data.data()),
        offsets_(offsets),
        size_(data.size()),
        unit_size_(data.unit_size()),
        offset_size_(sizeof(Offset)),
        count_(count) {
    static_assert(std::is_integral_v<Offset> && (sizeof(Offset) == 4 || sizeof(Offset) == 8));
  }

  Column(Column &&) = default;

  size_t unit_size() const noexcept { return unit_size_; }

  /// Makes a call of the C API: `call(data, data_len, offsets, offset_size, count, bad_item)`.
  template <class Call>
  void pass(const editkit_config *config, const char *role, Call call,
            std::initializer_list<Text> others = {}) const {
    detail::on_items(
        config, role, [&](size_t item) { return text(item); },
        [&](size_t *bad) { return call(data_, size_, offsets_, offset_size_, count_, bad); }, others);
  }

 private:
  friend struct detail::Paired;

  size_t offset(size_t index) const {
    const char *at = static_cast<const char *>(offsets_) + index * offset_size_;
    uint32_t narrow = 0;
    uint64_t wide = 0;
    std::memcpy(offset_size_ == 4 ? static_cast<void *>(&narrow) : &wide, at, offset_size_);
    return static_cast<size_t>(wide + narrow);
  }

  /// Only for `editkit_validate`, which takes the size of a unit from its config.
  Text text(size_t item) const {
    return {static_cast<const char *>(data_) + offset(item) * unit_size_,
            offset(item + 1) - offset(item)};
  }

  const void *data_ = nullptr, *offsets_ = nullptr;
  size_t size_ = 0, unit_size_, offset_size_ = sizeof(uint64_t), count_ = 0;
  std::vector<uint32_t> own_units_; // aligned for every unit
  std::vector<uint64_t> own_offsets_;
};

namespace detail {

inline Owned<editkit_list> list_of(const Column &texts, const editkit_config *config,
                                   const char *role) {
  editkit_list *made = nullptr;
  texts.pass(config, role,
             [&](auto data, size_t size, auto offsets, size_t width, size_t count, size_t *bad) {
               return editkit_list_from_offsets(config, data, size, offsets, width, count, &made, bad);
             });
  return Owned<editkit_list>(made);
}

} // namespace detail

/// Owns a copy of its texts. Calls on it need a config with the text rules and the `raw_units` that
/// it was made with. It can be moved; calls on what is left throw.
class List {
 public:
  template <class Texts, class Item = detail::TextIn<Texts>>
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
    const editkit_config *settings = config.handle(unit_size_);
    editkit_list *made = nullptr;
    detail::on_items(
        settings, "text", [&](size_t item) { return Text(starts[item], lens[item]); },
        [&](size_t *bad) {
          return editkit_list_new(settings, starts.data(), lens.data(), lens.size(), &made, bad);
        });
    handle_.reset(made);
  }

  template <class Unit>
  List(std::initializer_list<const Unit *> texts, const Config &config = {})
      : List(std::vector(texts), config) {}

  /// One buffer and `count + 1` offsets of 32 or 64 bits, as in an Arrow column.
  template <class Offset>
  List(Text data, const Offset *offsets, size_t count, const Config &config = {})
      : handle_(detail::list_of({data, offsets, count}, config.handle(data.unit_size()), "text")),
        unit_size_(data.unit_size()) {}

  size_t size() const noexcept { return editkit_list_len(handle_.get()); }
  size_t unit_size() const noexcept { return unit_size_; }
  const editkit_list *handle() const {
    return handle_ ? handle_.get() : throw Error(Status::null_pointer);
  }

 private:
  detail::Owned<editkit_list> handle_;
  size_t unit_size_;
};

inline Config &Config::count_words(const List &texts) {
  const editkit_list *list = texts.handle();
  create();
  // Counts serve every encoding, but a handle takes them only from a list of its own.
  set(editkit_config_set_encoding, state_->encodings[texts.unit_size() / 2]);
  editkit_status status = EDITKIT_OK;
  for (const auto &each : state_->handles)
    if (status == EDITKIT_OK) status = editkit_config_count_words(each.get(), list);
  state_->set_encodings();
  detail::check(status);
  return *this;
}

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

inline std::vector<double> similarity_pairs(const List &a, const List &b, const Config &config = {},
                                            double min_similarity = 0) {
  std::vector<double> made(a.size());
  detail::check(editkit_similarity_pairs(config.handle(a.unit_size()), a.handle(), b.handle(),
                                         min_similarity, made.data(), made.size()));
  return made;
}

template <class Cell = double>
Matrix<Cell> similarity_matrix(const List &a, const List &b, const Config &config = {},
                               double min_similarity = 0) {
  static_assert(std::is_same_v<Cell, float> || std::is_same_v<Cell, double>);
  auto made = detail::matrix_of<Cell>(a.size(), b.size());
  detail::check(editkit_similarity_matrix(config.handle(a.unit_size()), a.handle(), b.handle(),
                                          min_similarity, made.cells.data(), sizeof(Cell),
                                          made.cells.size()));
  return made;
}

/// For each item, the first one that a chain of pairs links it to, each at least so similar.
inline std::vector<size_t> group(const List &items, const Config &config, double min_similarity) {
  std::vector<size_t> made(items.size());
  detail::check(editkit_group(config.handle(items.unit_size()), items.handle(), min_similarity,
                              made.data(), made.size()));
  return made;
}

} // namespace editkit

#endif // EDITKIT_LIST_HPP
