package editkit;

/** The stretch of b that a is turned into. The rest of b is free, and the cheapest stretch counts. */
public enum Span {
  /** All of b. */
  WHOLE,
  /** A stretch that starts where b does: completion of what was typed. */
  PREFIX,
  /** A stretch that ends where b does. */
  SUFFIX,
  /** Any stretch. */
  INSIDE
}
