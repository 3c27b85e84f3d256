// Part of editkit.hpp: the calls on two texts, for ranges of any tokens that have `==`.

#ifndef EDITKIT_TOKENS_HPP
#define EDITKIT_TOKENS_HPP

#include <iterator>
#include <unordered_map>
#include <vector>

#include "alignment.hpp"

namespace editkit {

/// Numbers tokens from 0, so that two get one id just if they are `==`. The ids are texts, which can
/// go into a List and have costs of their own. It keeps a copy of each token that it has seen.
/// Without a std::hash for Token, each look-up compares with them all.
template <class Token>
class Vocabulary {
 public:
  uint32_t id(const Token &token) {
    return ids_.try_emplace(token, static_cast<uint32_t>(ids_.size())).first->second;
  }

  template <class Other, std::enable_if_t<!std::is_convertible_v<const Other &, Token>, int> = 0>
  uint32_t id(const Other &token) {
    return id(Token(token));
  }

  template <class Tokens>
  std::vector<uint32_t> ids(Tokens &&tokens) {
    std::vector<uint32_t> text;
    for (auto &&token : tokens) text.push_back(id(token));
    return text;
  }

 private:
  struct NoHash {
    size_t operator()(const Token &) const noexcept { return 0; }
  };
  using Hash =
      std::conditional_t<std::is_default_constructible_v<std::hash<Token>>, std::hash<Token>, NoHash>;

  std::unordered_map<Token, uint32_t, Hash> ids_;
};

namespace detail {

/// How an element is kept. C strings and views are kept, and compared, by their content.
template <class Element, class = void>
struct Kept {
  using type = Element;
};

template <class Unit>
struct Kept<Unit *, std::enable_if_t<is_character<std::remove_const_t<Unit>>>> {
  using type = std::basic_string<std::remove_const_t<Unit>>;
};

template <class Unit>
struct Kept<std::basic_string_view<Unit>> {
  using type = std::basic_string<Unit>;
};

template <class Range>
using TokenOf = typename Kept<std::decay_t<decltype(*std::begin(std::declval<Range &>()))>>::type;

template <class A, class B>
using CommonToken = std::common_type_t<TokenOf<A>, TokenOf<B>>;

/// As a range, a string literal would bring its zero along.
template <class Range>
inline constexpr bool is_literal =
    std::is_array_v<std::remove_reference_t<Range>> && std::is_convertible_v<Range, Text>;

/// Two ranges are tokens, unless both are texts.
template <class A, class B, class = CommonToken<A, B>>
using IfTokens = std::enable_if_t<
    !(std::is_convertible_v<A, Text> && std::is_convertible_v<B, Text>) && !is_literal<A> &&
        !is_literal<B>,
    int>;

template <class A, class B>
std::pair<std::vector<uint32_t>, std::vector<uint32_t>> numbered(A &a, B &b, const Config &config) {
  if (!config.takes_tokens()) throw Error(Status::unsupported);
  Vocabulary<CommonToken<A, B>> vocabulary;
  return {vocabulary.ids(a), vocabulary.ids(b)};
}

} // namespace detail

// Each call numbers the tokens anew, so costs for single symbols and scorers that split words throw
// Status::unsupported. Positions count tokens.

template <class A, class B, detail::IfTokens<A, B> = 0>
uint64_t distance(A &&a, B &&b, const Config &config = {}, uint64_t max = no_max) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::distance(ids.first, ids.second, config, max);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
double similarity(A &&a, B &&b, const Config &config = {}, double min_similarity = 0) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::similarity(ids.first, ids.second, config, min_similarity);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
uint64_t lcs_length(A &&a, B &&b, const Config &config = {}) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::lcs_length(ids.first, ids.second, config);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
Script align(A &&a, B &&b, const Config &config = {}, uint64_t max = no_max) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::align(ids.first, ids.second, config, max);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
Alignment alignment(A &&a, B &&b, const Config &config = {}, uint64_t max = no_max) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::alignment(ids.first, ids.second, config, max);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
LocalAlignment align_local(A &&a, B &&b, const Config &config = {}, uint32_t reward = 1) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::align_local(ids.first, ids.second, config, reward);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
Counts counts(A &&a, B &&b, const Config &config = {}) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::counts(ids.first, ids.second, config);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
Matrix<uint64_t> table(A &&a, B &&b, const Config &config = {}) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::table(ids.first, ids.second, config);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
Edit common_substring(A &&a, B &&b, const Config &config = {}) {
  const auto ids = detail::numbered(a, b, config);
  return editkit::common_substring(ids.first, ids.second, config);
}

template <class A, class B, detail::IfTokens<A, B> = 0>
std::vector<Hit> find(A &&pattern, B &&text, const Config &config, uint64_t max,
                      FindMode mode = FindMode::separate) {
  const auto ids = detail::numbered(pattern, text, config);
  return editkit::find(ids.first, ids.second, config, max, mode);
}

} // namespace editkit

#endif // EDITKIT_TOKENS_HPP
