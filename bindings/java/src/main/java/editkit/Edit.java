package editkit;

/** {@code a.substring(aStart, aEnd)} becomes {@code b.substring(bStart, bEnd)} at {@code cost}. */
public record Edit(Kind kind, int aStart, int aEnd, int bStart, int bEnd, long cost) {
  /** What an edit does. */
  public enum Kind {
    /** The two stretches are equal. */
    KEEP,
    /** Symbols of b take the places of symbols of a. */
    SUBSTITUTE,
    /** The stretch of b is new, and that of a is empty. */
    INSERT,
    /** The stretch of a is dropped, and that of b is empty. */
    DELETE,
    /** One swap; under Damerau also what is dropped and added between the two. */
    TRANSPOSE,
    /** A free end, under a {@link Span} or of a local alignment. Either stretch may be empty. */
    SKIP,
  }
}
