// Part of editkit.hpp: the counts of edits of many pairs, and error rates.

#ifndef EDITKIT_RATES_HPP
#define EDITKIT_RATES_HPP

#include <vector>

#include "list.hpp"

namespace editkit {

/// The counts of a whole corpus, and of each of its pairs.
struct ErrorRate : Counts {
  std::vector<Counts> pairs;
};

namespace detail {

inline std::vector<Counts> counts_from(const std::vector<editkit_counts> &made) {
  std::vector<Counts> pairs;
  pairs.reserve(made.size());
  for (const editkit_counts &pair : made) pairs.push_back(counts_from(pair));
  return pairs;
}

/// Two columns, whose texts go place by place.
struct Paired {
  const Column &a, &b;

  std::vector<Counts> counts(const Config &config) const {
    const editkit_config *handle = handle_for(config, a.unit_size_, b.unit_size_);
    if (a.count_ != b.count_) throw Error(Status::length_mismatch);
    const auto a_offsets = wide_offsets(a), b_offsets = wide_offsets(b);
    std::vector<editkit_counts> made(a.count_);
    size_t bad = SIZE_MAX;
    const editkit_status status = editkit_count_pairs_from_offsets(
        handle, a.data_, a.size_, a_offsets.data(), b.data_, b.size_, b_offsets.data(),
        sizeof(uint64_t), made.size(), made.data(), &bad);
    if (bad != SIZE_MAX && (status == EDITKIT_INVALID_TEXT || status == EDITKIT_TOO_LONG)) {
      validate_item(handle, a.text(bad), "reference", bad);
      validate_item(handle, b.text(bad), "hypothesis", bad);
    }
    if (bad != SIZE_MAX) throw Error(static_cast<Status>(status), bad, {}, "pair");
    check(status);
    return counts_from(made);
  }

  /// The library takes one size of offset for both.
  static std::vector<uint64_t> wide_offsets(const Column &texts) {
    if (texts.count_ && !texts.offsets_) throw Error(Status::null_pointer);
    std::vector<uint64_t> offsets(texts.count_ + 1);
    for (size_t i = 0; texts.offsets_ && i < offsets.size(); i++) offsets[i] = texts.offset(i);
    return offsets;
  }
};

} // namespace detail

/// The `counts` from each text of a to the one at the same place in b.
inline std::vector<Counts> count_pairs(const List &a, const List &b, const Config &config = {}) {
  std::vector<editkit_counts> made(a.size());
  detail::check(editkit_count_pairs(config.handle(a.unit_size()), a.handle(), b.handle(),
                                    made.data(), made.size()));
  return detail::counts_from(made);
}

/// Counts the edits from each reference to the hypothesis at the same place.
inline ErrorRate error_rate(const Column &references, const Column &hypotheses,
                            const Config &config = {}) {
  ErrorRate corpus{{}, detail::Paired{references, hypotheses}.counts(config)};
  for (const Counts &pair : corpus.pairs) corpus += pair;
  return corpus;
}

} // namespace editkit

#endif // EDITKIT_RATES_HPP
