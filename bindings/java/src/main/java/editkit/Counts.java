package editkit;

/** What a script does, in symbols. A swap counts once. */
public record Counts(long kept, long substituted, long inserted, long deleted, long transposed) {
  /** The edits for each symbol of a, the reference. If that has none, the number of edits. */
  public double errorRate() {
    long reference = kept + substituted + deleted + 2 * transposed;
    return (double) (substituted + inserted + deleted + transposed) / Math.max(reference, 1);
  }

  /** The sum of both. */
  public Counts plus(Counts other) {
    return new Counts(
        kept + other.kept,
        substituted + other.substituted,
        inserted + other.inserted,
        deleted + other.deleted,
        transposed + other.transposed);
  }
}
