// Part of editkit.hpp: alignments as sequence tools report them, with positions and CIGAR.

#ifndef EDITKIT_ALIGNMENT_HPP
#define EDITKIT_ALIGNMENT_HPP

#include "pair.hpp"

namespace editkit {

/// A script, and all that follows from it.
struct Alignment : Script {
  /// What lies between the skipped ends. All are 0 if nothing does.
  size_t a_start = 0, a_end = 0, b_start = 0, b_end = 0;
  Counts counts;
  /// SAM's extended CIGAR, with that text as the reference and the other as the read.
  std::string cigar_on_a, cigar_on_b;
};

struct LocalAlignment : Alignment {
  uint64_t score = 0;
};

namespace detail {

inline std::string cigar_from(const editkit_script *script, uint32_t reference) {
  size_t len = 0;
  const editkit_status sized = editkit_script_cigar(script, reference, nullptr, 0, &len);
  if (sized != EDITKIT_BUFFER_TOO_SMALL) check(sized);
  std::string cigar(len, '\0');
  check(editkit_script_cigar(script, reference, cigar.data(), len + 1, &len));
  return cigar;
}

inline Alignment alignment_from(const editkit_script *script) {
  Alignment made{script_from(script), 0, 0, 0, 0, counts_from(script), cigar_from(script, 0),
                 cigar_from(script, 1)};
  const Edit *first = nullptr;
  for (const Edit &edit : made.edits) {
    if (edit.kind == EditKind::skip) continue;
    if (!first) first = &edit;
    made.a_start = first->a_start, made.a_end = edit.a_end;
    made.b_start = first->b_start, made.b_end = edit.b_end;
  }
  return made;
}

} // namespace detail

/// `align`, with the stretches, the counts and the CIGAR.
inline Alignment alignment(Text a, Text b, const Config &config = {}, uint64_t max = no_max) {
  return detail::alignment_from(detail::aligned(a, b, config, max).get());
}

/// Smith-Waterman: the stretches with the highest score, which is `reward` for each kept symbol,
/// less the cost of the edits.
inline LocalAlignment align_local(Text a, Text b, const Config &config = {}, uint32_t reward = 1) {
  uint64_t score = 0;
  editkit_script *made = nullptr;
  detail::on_pair(editkit_align_local, a, b, config, reward, &score, &made);
  const detail::Owned<editkit_script> owner(made);
  return {detail::alignment_from(made), score};
}

} // namespace editkit

#endif // EDITKIT_ALIGNMENT_HPP
