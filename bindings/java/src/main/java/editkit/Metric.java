package editkit;

/** The edits that are allowed. */
public enum Metric {
  /** Insertions, deletions and substitutions. */
  LEVENSHTEIN,
  /** Also swaps of neighbours; no symbol is edited twice. CA to ABC is 3. */
  OSA,
  /** Unrestricted swaps. CA to ABC is 2. Two swaps must cost at least an insertion and a deletion. */
  DAMERAU,
  /** Insertions and deletions only. */
  INDEL,
  /** Substitutions only, on texts of equal length. */
  HAMMING
}
