package editkit;

/**
 * A comparer's settings: the native config, and the listener that it calls back, or null. The handle
 * is null for a config that is never freed. A call on two texts of up to {@code brief} units ends
 * long before a report is due.
 */
record Config<T>(
    Encoding<T> encoding, long pointer, ProgressListener listener, Handle handle, long brief) {
  Config(Encoding<T> encoding, long pointer, ProgressListener listener, Handle handle) {
    this(encoding, pointer, listener, handle, Native.BRIEF_LENGTH.call(pointer));
  }

  boolean isBrief(T a, T b) {
    return encoding.length(a) <= brief && encoding.length(b) <= brief;
  }
}
