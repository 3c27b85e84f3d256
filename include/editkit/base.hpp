// Part of editkit.hpp: errors, texts, and the handles and statuses of the C API.

#ifndef EDITKIT_BASE_HPP
#define EDITKIT_BASE_HPP

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "../editkit.h"

namespace editkit {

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
                 std::optional<size_t> position = {}, const std::string &role = "text")
      : std::runtime_error(std::string("editkit: ") +
                           editkit_status_message(static_cast<uint32_t>(status)) +
                           (item ? ", in " + role + " " + std::to_string(*item) : "") +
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

namespace detail {

template <class Unit>
inline constexpr bool is_character =
    std::is_same_v<Unit, char> || std::is_same_v<Unit, wchar_t> || std::is_same_v<Unit, char16_t> ||
    std::is_same_v<Unit, char32_t> || std::is_same_v<const Unit &, decltype(*u8"")>;

} // namespace detail

/// An argument that borrows a string literal, or any string, view or container of 8-, 16- or 32-bit
/// integers. A pointer or a built-in array of characters ends at its first zero.
class Text {
 public:
  template <class Unit, std::enable_if_t<std::is_integral_v<Unit> && sizeof(Unit) <= 4, int> = 0>
  Text(const Unit *data, size_t size) noexcept
      : data_(data), size_(size), unit_size_(sizeof(Unit)) {}

  template <class Unit, std::enable_if_t<detail::is_character<Unit>, int> = 0>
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
  void operator()(editkit_sites *handle) const noexcept { editkit_sites_free(handle); }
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

/// `texts` are those of the call.
inline void check(editkit_status status, const editkit_config *config = nullptr,
                  std::initializer_list<Text> texts = {}) {
  if (status == EDITKIT_OK) return;
  if (auto thrown = std::exchange(thrown_in_callback(), nullptr)) std::rethrow_exception(thrown);
  for (size_t i = 0; i < texts.size(); i++) {
    const Text &text = texts.begin()[i];
    size_t position = 0;
    if (editkit_validate(config, text.data(), text.size(), &position) != status) continue;
    if (status == EDITKIT_TOO_LONG) throw Error(Status::too_long, i);
    if (status == EDITKIT_INVALID_TEXT) throw Error(Status::invalid_text, i, position);
  }
  throw Error(static_cast<Status>(status));
}

/// Throws if the library refuses `text`, which is that item of many.
inline void validate_item(const editkit_config *config, Text text, const char *role, size_t item) {
  size_t position = 0;
  const editkit_status status = editkit_validate(config, text.data(), text.size(), &position);
  if (status == EDITKIT_INVALID_TEXT) throw Error(Status::invalid_text, item, position, role);
  if (status != EDITKIT_OK) throw Error(static_cast<Status>(status), item, {}, role);
}

/// Makes a call that may name a bad item, whose text is `text_at(item)`. `others` are the call's
/// single texts.
template <class Call, class TextAt>
void on_items(const editkit_config *config, const char *role, TextAt text_at, Call call,
              std::initializer_list<Text> others = {}) {
  size_t bad = SIZE_MAX;
  const editkit_status status = call(&bad);
  if (bad == SIZE_MAX) return check(status, config, others);
  if (status == EDITKIT_INVALID_TEXT) validate_item(config, text_at(bad), role, bad);
  throw Error(static_cast<Status>(status), bad, {}, role);
}

} // namespace detail

} // namespace editkit

#endif // EDITKIT_BASE_HPP
