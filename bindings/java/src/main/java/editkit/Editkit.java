package editkit;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Levenshtein distances with no set-up. A {@link Comparer} does everything else. */
public final class Editkit {
  // These are never closed, so a call need not hold them, and threads do not contend for them.
  private interface Strings {
    Config<String> CONFIG = Comparer.builder().config();
  }

  private interface Utf8 {
    Config<byte[]> CONFIG = Comparer.builder(Encoding.UTF8).config();
  }

  private Editkit() {}

  /** The fewest insertions, deletions and substitutions of code points that turn a into b. */
  public static int distance(String a, String b) {
    return (int) limitedDistance(a, b, Arguments.max(Comparer.NO_MAX));
  }

  /** The distance, or {@code max + 1} if it is above {@code max}. A low limit saves time. */
  public static int distance(String a, String b, int max) {
    return (int) limitedDistance(a, b, Arguments.max(max));
  }

  private static long limitedDistance(String a, String b, long max) {
    long quick = ShortPairs.distance(Strings.CONFIG, a, b, max);
    return quick >= 0 ? quick : PairCalls.run(Strings.CONFIG, a, b, pair -> pair.distance(max));
  }

  /** From 0 to 1: one less the distance's share of the longer text's code points. */
  public static double similarity(String a, String b) {
    double quick = ShortPairs.similarity(Strings.CONFIG, a, b, 0);
    return quick >= 0 ? quick : PairCalls.run(Strings.CONFIG, a, b, pair -> pair.similarity(0));
  }

  /** The distance in code points between UTF-8 texts. */
  public static int distanceUtf8(byte[] a, byte[] b) {
    return (int) plain(Native.OneCall.LEVENSHTEIN_UTF8, a, b);
  }

  /** The same with a cost for each kind of edit, from 0 to 2^32 - 1. */
  public static long distanceUtf8(byte[] a, byte[] b, long insert, long delete, long substitute) {
    return weighted(Native.OneCall.WEIGHTED_UTF8, a, b, insert, delete, substitute);
  }

  /** The distance in bytes. */
  public static int distanceBytes(byte[] a, byte[] b) {
    return (int) plain(Native.OneCall.LEVENSHTEIN_BYTES, a, b);
  }

  /** The same with a cost for each kind of edit, from 0 to 2^32 - 1. */
  public static long distanceBytes(byte[] a, byte[] b, long insert, long delete, long substitute) {
    return weighted(Native.OneCall.WEIGHTED_BYTES, a, b, insert, delete, substitute);
  }

  /** The version of the native library, as "major.minor.patch". */
  public static String version() {
    return Results.string(() -> (MemorySegment) Native.Info.VERSION.invokeExact());
  }

  /** The instruction set in use, such as "avx2". */
  public static String cpu() {
    return Results.string(() -> (MemorySegment) Native.Info.CPU.invokeExact());
  }

  private static long plain(MethodHandle function, byte[] a, byte[] b) {
    return PairCalls.run(Utf8.CONFIG, a, b, pair -> pair.withoutConfig(function));
  }

  private static long weighted(
      MethodHandle function, byte[] a, byte[] b, long insert, long delete, long substitute) {
    int[] costs = {Arguments.cost(insert), Arguments.cost(delete), Arguments.cost(substitute)};
    return PairCalls.run(
        Utf8.CONFIG, a, b, pair -> pair.withoutConfig(function, costs[0], costs[1], costs[2]));
  }
}
