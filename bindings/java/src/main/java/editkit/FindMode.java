package editkit;

/** Which hits {@link Comparer#find} reports. */
public enum FindMode {
  /** One hit per occurrence, none overlapping: what a person would mark. */
  SEPARATE,
  /** Every end position that ties for the least distance. */
  BEST,
  /** Every end position within the limit. */
  ALL
}
