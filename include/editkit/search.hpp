// Part of editkit.hpp: searches and joins of many texts.

#ifndef EDITKIT_SEARCH_HPP
#define EDITKIT_SEARCH_HPP

#include <vector>

#include "list.hpp"
#include "tokens.hpp"

namespace editkit {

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

/// A List does not pass for a Column, and braces make a List.
template <class Texts>
using IfColumn = std::enable_if_t<std::is_convertible_v<const Texts &, const Column &>, int>;

template <class Function, class Limit>
std::vector<Match> among(Function function, const Column &items, Text query, const Config &config,
                         size_t k, Limit limit) {
  const editkit_config *handle = handle_for(config, items.unit_size(), query.unit_size());
  editkit_matches *made = nullptr;
  items.pass(handle, "item",
             [&](auto data, size_t size, auto offsets, size_t width, size_t count, size_t *bad) {
               return function(handle, data, size, offsets, width, count, query.data(),
                               query.size(), k, limit, &made, bad);
             },
             {query});
  return take(made);
}

template <class Key>
bool is_missing(const Key &) noexcept {
  return false;
}

template <class Key>
bool is_missing(const std::optional<Key> &key) noexcept {
  return !key;
}

template <class Key, class Keys>
std::vector<uint32_t> groups_of(const List &texts, const Keys &keys, Vocabulary<Key> &vocabulary) {
  std::vector<uint32_t> groups;
  groups.reserve(texts.size() + 1); // Also an empty list gets an address.
  for (const auto &key : keys)
    groups.push_back(is_missing(key) ? EDITKIT_NO_GROUP : vocabulary.id(key));
  if (groups.size() != texts.size()) throw Error(Status::length_mismatch);
  return groups;
}

template <class Function, class ItemKeys, class QueryKeys, class Limit>
std::vector<Match> within(Function function, const List &items, const ItemKeys &item_keys,
                          const List *queries, const QueryKeys &query_keys, const Config &config,
                          size_t k, Limit limit) {
  Vocabulary<CommonToken<const ItemKeys, const QueryKeys>> keys;
  const auto left = groups_of(items, item_keys, keys);
  const auto right = queries ? groups_of(*queries, query_keys, keys) : std::vector<uint32_t>();
  editkit_matches *made = nullptr;
  check(function(config.handle(items.unit_size()), items.handle(), left.data(),
                 queries ? queries->handle() : nullptr, queries ? right.data() : nullptr, k, limit,
                 &made));
  return take(made);
}

} // namespace detail

inline std::vector<Match> nearest(const List &items, Text query, const Config &config = {},
                                  size_t k = 1, uint64_t max = no_max) {
  return detail::search(editkit_nearest, items, query, config, k, max);
}

inline std::vector<Match> most_similar(const List &items, Text query, const Config &config = {},
                                       size_t k = 1, double min_similarity = 0) {
  return detail::search(editkit_most_similar, items, query, config, k, min_similarity);
}

/// For a range of texts or a Column that is searched only once, and so not worth a List.
template <class Texts, detail::IfColumn<Texts> = 0>
std::vector<Match> nearest(const Texts &items, Text query, const Config &config = {}, size_t k = 1,
                           uint64_t max = no_max) {
  return detail::among(editkit_nearest_among, items, query, config, k, max);
}

template <class Texts, detail::IfColumn<Texts> = 0>
std::vector<Match> most_similar(const Texts &items, Text query, const Config &config = {},
                                size_t k = 1, double min_similarity = 0) {
  return detail::among(editkit_most_similar_among, items, query, config, k, min_similarity);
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

/// A query is compared only with the items whose key equals its own. Each text has one key, of any
/// type with `==`; an empty std::optional matches nothing.
template <class ItemKeys, class QueryKeys>
std::vector<Match> join_within(const List &items, const ItemKeys &item_keys, const List &queries,
                               const QueryKeys &query_keys, const Config &config = {}, size_t k = 1,
                               uint64_t max = no_max) {
  return detail::within(editkit_join_within, items, item_keys, &queries, query_keys, config, k, max);
}

template <class ItemKeys, class QueryKeys>
std::vector<Match> join_similar_within(const List &items, const ItemKeys &item_keys,
                                       const List &queries, const QueryKeys &query_keys,
                                       const Config &config = {}, size_t k = 1,
                                       double min_similarity = 0) {
  return detail::within(editkit_join_similar_within, items, item_keys, &queries, query_keys, config,
                        k, min_similarity);
}

template <class Keys>
std::vector<Match> self_join_within(const List &items, const Keys &keys, const Config &config = {},
                                    size_t k = 1, uint64_t max = no_max) {
  return detail::within(editkit_join_within, items, keys, nullptr, keys, config, k, max);
}

template <class Keys>
std::vector<Match> self_join_similar_within(const List &items, const Keys &keys,
                                            const Config &config = {}, size_t k = 1,
                                            double min_similarity = 0) {
  return detail::within(editkit_join_similar_within, items, keys, nullptr, keys, config, k,
                        min_similarity);
}

/// The first `common` commands also match by prefix.
inline std::vector<Match> suggest(const List &commands, Text typed, const Config &config = {},
                                  size_t common = SIZE_MAX) {
  return detail::search(editkit_suggest, commands, typed, config, common);
}

// ==== Many patterns in many texts ====

/// A hit of one pattern in one text, which are named by their places. Positions are always those of
/// the text as it was given.
struct Site {
  size_t pattern, text, start, end;
  uint64_t distance;
  bool reverse; ///< a hit of the pattern's reverse complement
};

namespace detail {

inline std::vector<Site> find_many(const Column &patterns, const Column &texts, const Config &config,
                                   uint64_t max, FindMode mode, size_t strands) {
  const editkit_config *handle = handle_for(config, patterns.unit_size(), texts.unit_size());
  auto list = list_of(patterns, handle, "pattern");
  Owned<editkit_sites> sites;
  const auto find = [&](const void *data, size_t size, const void *offsets, size_t width,
                        size_t count, size_t *bad) {
    editkit_sites *made = nullptr;
    const editkit_status status =
        editkit_find_many(handle, list.get(), data, size, offsets, width, count, max,
                          static_cast<uint32_t>(mode), &made, bad);
    sites.reset(made);
    return status;
  };
  // A search of no texts checks the patterns, so that a later bad item is surely a text.
  patterns.pass(handle, "pattern", [&](auto, size_t, auto, size_t width, size_t, size_t *bad) {
    return find(nullptr, 0, nullptr, width, 0, bad);
  });
  if (strands == 2) {
    editkit_list *both = nullptr;
    patterns.pass(handle, "pattern", [&](auto, size_t, auto, size_t, size_t, size_t *bad) {
      return editkit_list_both_strands(list.get(), &both, bad);
    });
    list.reset(both);
  }
  texts.pass(handle, "text", find);
  std::vector<Site> found(editkit_sites_len(sites.get()));
  const editkit_site *next = editkit_sites_data(sites.get());
  for (Site &site : found) {
    const editkit_site &s = *next++;
    site = {s.pattern / strands, s.text, s.start, s.end, s.distance, s.pattern % strands == 1};
  }
  return found;
}

} // namespace detail

/// `find` for every pattern in every text, sorted by text, then pattern, then end.
inline std::vector<Site> find_many(const Column &patterns, const Column &texts, const Config &config,
                                   uint64_t max, FindMode mode = FindMode::separate) {
  return detail::find_many(patterns, texts, config, max, mode, 1);
}

/// The same for patterns of IUPAC codes, and for the reverse complement of each.
inline std::vector<Site> find_on_both_strands(const Column &patterns, const Column &texts,
                                              const Config &config, uint64_t max,
                                              FindMode mode = FindMode::separate) {
  return detail::find_many(patterns, texts, config, max, mode, 2);
}

} // namespace editkit

#endif // EDITKIT_SEARCH_HPP
