package editkit;

import java.lang.foreign.MemorySegment;

/**
 * The cheap way into the library: a critical call on Java arrays, with no native allocation. Each
 * method gives a negative number if the texts are too long for that or the call fails. The caller
 * then makes an ordinary {@link Call}, which also finds the words for a failure.
 */
final class ShortPairs {
  /**
   * The garbage collector waits for a critical call, which at this length takes microseconds. Past
   * it, the cost of an ordinary call is small beside the work.
   */
  static final int MAX_LENGTH = 128;

  private static final int DECLINED = -1;

  private ShortPairs() {}

  static <T> long distance(Config<T> config, T a, T b, long max) {
    Encoding<T> encoding = config.encoding();
    long aLength = encoding.length(a);
    long bLength = encoding.length(b);
    if (aLength > MAX_LENGTH || bLength > MAX_LENGTH) {
      return DECLINED;
    }
    try {
      return (long)
          Native.Critical.DISTANCE.invokeExact(
              config.silent(), encoding.snapshot(a), aLength, encoding.snapshot(b), bLength, max);
    } catch (Throwable thrown) {
      throw Native.rethrow(thrown);
    }
  }

  static <T> double similarity(Config<T> config, T a, T b, double minSimilarity) {
    Encoding<T> encoding = config.encoding();
    long aLength = encoding.length(a);
    long bLength = encoding.length(b);
    if (aLength > MAX_LENGTH || bLength > MAX_LENGTH) {
      return DECLINED;
    }
    double[] out = new double[1];
    try {
      int status =
          (int)
              Native.Critical.SIMILARITY.invokeExact(
                  config.silent(),
                  encoding.snapshot(a),
                  aLength,
                  encoding.snapshot(b),
                  bLength,
                  minSimilarity,
                  MemorySegment.ofArray(out));
      return status == Status.OK.ordinal() ? out[0] : DECLINED;
    } catch (Throwable thrown) {
      throw Native.rethrow(thrown);
    }
  }

  static <T> long lcsLength(Config<T> config, T a, T b) {
    Encoding<T> encoding = config.encoding();
    long aLength = encoding.length(a);
    long bLength = encoding.length(b);
    if (aLength > MAX_LENGTH || bLength > MAX_LENGTH) {
      return DECLINED;
    }
    try {
      return (long)
          Native.Critical.LCS_LENGTH.invokeExact(
              config.silent(), encoding.snapshot(a), aLength, encoding.snapshot(b), bLength);
    } catch (Throwable thrown) {
      throw Native.rethrow(thrown);
    }
  }
}
