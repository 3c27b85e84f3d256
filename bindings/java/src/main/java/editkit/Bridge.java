package editkit;

/**
 * A way into the native library: {@link Jni}, or {@link Foreign} where the JNI shim cannot be
 * loaded. Pointers are numbers, and the rest of the binding is written once over these few methods.
 */
abstract class Bridge {
  /** What {@link #callShort} gives for texts that it does not take. */
  static final long DECLINED = Long.MIN_VALUE;

  /** The bridge in use. Throws the same {@link UnsatisfiedLinkError} each time if there is none. */
  static Bridge get() {
    return Loader.bridge();
  }

  /** The address of a function. */
  abstract long address(Native function);

  /** Each argument and the result is one word; a double goes as its bits. */
  abstract long call(Native function, long[] arguments);

  /**
   * Calls {@code function(config, a, b, limit)} without native memory, if the texts are short. It
   * gives the distance or the bits of the similarity, or a negative number for any failure.
   */
  abstract <T> long callShort(Native function, Config<T> config, T a, T b, long limit);

  /** An editkit_progress_fn that calls {@link Watch#report}. */
  abstract long callback();

  /** Gives 0 when out of memory. */
  abstract long malloc(long bytes);

  abstract void free(long address);

  /** Copies a {@code byte[]}, {@code String}, {@code int[]} or {@code long[]}, by its unit's size. */
  abstract void write(Object source, int unitSize, int length, long to);

  abstract void readBytes(long from, byte[] to, int length);

  abstract void readWords(long from, long[] to, int length);
}
