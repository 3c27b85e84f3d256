package editkit;

/** Is told how much of a long call is done, on the caller's thread, about ten times a second. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Returns true to go on, or false to end the call with {@link Status#CANCELLED}. Whatever it
   * throws ends the call too, and reaches the caller unchanged.
   */
  boolean proceed(long done, long total);
}
