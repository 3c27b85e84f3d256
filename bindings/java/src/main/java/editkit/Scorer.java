package editkit;

/**
 * What a similarity means. From {@link #JARO} to {@link #BLEND} they are RapidFuzz's functions, from
 * 0 to 1. The metric and the costs play a part only in {@link #EDITS}.
 */
public enum Scorer {
  /** One less the distance's share of the largest that such lengths can have. */
  EDITS,
  /** The share of symbols that have an equal nearby, and of those that are in order. */
  JARO,
  /** Jaro's score, raised for a common prefix. */
  JARO_WINKLER,
  /** The Indel similarity of the shorter text with its best place on the longer. */
  PARTIAL,
  /** The Indel similarity once the words are sorted. */
  TOKEN_SORT,
  /** The same for sets of words; 1 if one holds the other. */
  TOKEN_SET,
  /** The partial score once the words are sorted. */
  PARTIAL_TOKEN_SORT,
  /** The same for sets of words; 1 if they share any. */
  PARTIAL_TOKEN_SET,
  /** The best of several others, chosen and weighted by the lengths: {@code fuzz.WRatio}. */
  BLEND,
  /**
   * For names of people, firms, places and things: words pair up in any order, rare ones count most,
   * and typos are forgiven. Unless {@link ComparerBuilder#countWords} gave counts, each call on lists
   * counts the words of its items, or of b.
   */
  NAMES;

  boolean splitsWords() {
    return compareTo(PARTIAL) > 0;
  }
}
