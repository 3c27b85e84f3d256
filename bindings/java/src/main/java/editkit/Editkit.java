package editkit;

/** Levenshtein distances with no set-up. A {@link Comparer} does everything else. */
public final class Editkit {
  // Made on first use, outside any initialiser, so that a failure to load is thrown as it is. The
  // fields of a config are final, so a race only makes one too many.
  private static Config<String> strings;
  private static Config<byte[]> utf8;

  private Editkit() {}

  /** The fewest insertions, deletions and substitutions of code points that turn a into b. */
  public static int distance(String a, String b) {
    return (int) PairCalls.distance(strings(), a, b, Arguments.max(Comparer.NO_MAX));
  }

  /** The distance, or {@code max + 1} if it is above {@code max}. A low limit saves time. */
  public static int distance(String a, String b, int max) {
    return (int) PairCalls.distance(strings(), a, b, Arguments.max(max));
  }

  /** From 0 to 1: one less the distance's share of the longer text's code points. */
  public static double similarity(String a, String b) {
    return PairCalls.similarity(strings(), a, b, 0);
  }

  /** The distance in code points between UTF-8 texts. */
  public static int distanceUtf8(byte[] a, byte[] b) {
    return (int) plain(Native.LEVENSHTEIN_UTF8, a, b);
  }

  /** The same with a cost for each kind of edit, from 0 to 2^32 - 1. */
  public static long distanceUtf8(byte[] a, byte[] b, long insert, long delete, long substitute) {
    return weighted(Native.WEIGHTED_UTF8, a, b, insert, delete, substitute);
  }

  /** The distance in bytes. */
  public static int distanceBytes(byte[] a, byte[] b) {
    return (int) plain(Native.LEVENSHTEIN_BYTES, a, b);
  }

  /** The same with a cost for each kind of edit, from 0 to 2^32 - 1. */
  public static long distanceBytes(byte[] a, byte[] b, long insert, long delete, long substitute) {
    return weighted(Native.WEIGHTED_BYTES, a, b, insert, delete, substitute);
  }

  /** The version of the native library, as "major.minor.patch". */
  public static String version() {
    return Results.string(Native.VERSION.call());
  }

  /** The instruction set in use, such as "avx2". */
  public static String cpu() {
    return Results.string(Native.CPU.call());
  }

  private static long plain(Native function, byte[] a, byte[] b) {
    return PairCalls.withoutConfig(function, utf8(), a, b);
  }

  private static long weighted(
      Native function, byte[] a, byte[] b, long insert, long delete, long substitute) {
    long[] costs = {Arguments.cost(insert), Arguments.cost(delete), Arguments.cost(substitute)};
    return PairCalls.withoutConfig(function, utf8(), a, b, costs);
  }

  private static Config<String> strings() {
    Config<String> config = strings;
    return config != null ? config : (strings = Comparer.builder().buildForever());
  }

  private static Config<byte[]> utf8() {
    Config<byte[]> config = utf8;
    return config != null ? config : (utf8 = Comparer.builder(Encoding.UTF8).buildForever());
  }
}
