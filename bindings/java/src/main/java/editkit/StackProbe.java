package editkit;

/**
 * Throws {@link StackOverflowError} ahead of a foreign call that has no room to call back. On the way
 * into its callback no handler could catch it, and the JVM would end.
 */
final class StackProbe {
  /** The library's 32 KiB, and the frames that lead from there to the listener. */
  private static final int ROOM = 40 * 1024;

  private static final int PER_FRAME = 16;
  private static final long[] WORDS = new long[ROOM / Long.BYTES];

  private StackProbe() {}

  static void run() {
    hold(WORDS, 0);
  }

  /** Has all the words on the stack at once, compiled or not: each outlives the inner call. */
  private static long hold(long[] words, int at) {
    if (at == words.length) {
      return 0;
    }
    long a = words[at], b = words[at + 1], c = words[at + 2], d = words[at + 3];
    long e = words[at + 4], f = words[at + 5], g = words[at + 6], h = words[at + 7];
    long i = words[at + 8], j = words[at + 9], k = words[at + 10], l = words[at + 11];
    long m = words[at + 12], n = words[at + 13], o = words[at + 14], p = words[at + 15];
    long mixed = (((hold(words, at + PER_FRAME) + a ^ b) + c ^ d) + e ^ f) + g ^ h;
    return (((mixed + i ^ j) + k ^ l) + m ^ n) + o ^ p;
  }
}
