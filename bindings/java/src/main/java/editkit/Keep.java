package editkit;

/** How many matches a search keeps for each query. */
public final class Keep {
  /** Every match within the limit. */
  public static final Keep ALL = new Keep(-1);

  /** The best match, and all that tie with it. */
  public static final Keep BEST_TIES = new Keep(-2);

  /** The library's k, which is unsigned. */
  final long k;

  private Keep(long k) {
    this.k = k;
  }

  /** The best {@code count} matches. Ties go to the earlier item. */
  public static Keep best(int count) {
    return new Keep(Arguments.notNegative("count", count));
  }
}
