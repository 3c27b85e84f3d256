import editkit.Comparer;
import editkit.Editkit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongBiFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Prints the cost of the first call and of later ones, beside Apache Commons Text. */
final class Bench {
  /** Too many for the branch predictor to learn, and few enough for the cache. */
  private static final int PAIR_COUNT = 2000;

  /** The contenders take turns, and each one's best round counts, which leaves out the warm-up. */
  private static final long NANOS_PER_LENGTH = 2_000_000_000L;

  private Bench() {}

  /** Random words, each with a copy in which about half of the letters are drawn again. */
  private static String[][] pairs(int length, char first) {
    var random = new Random(1);
    String[][] pairs = new String[PAIR_COUNT][];
    for (int i = 0; i < PAIR_COUNT; i++) {
      int[] a = random.ints(length, first, first + 26).toArray();
      int[] b =
          Arrays.stream(a).map(c -> random.nextBoolean() ? c : first + random.nextInt(26)).toArray();
      pairs[i] = new String[] {new String(a, 0, length), new String(b, 0, length)};
    }
    return pairs;
  }

  private static long sum(String[][] pairs, ToLongBiFunction<String, String> distance) {
    long sum = 0;
    for (String[] pair : pairs) {
      sum += distance.applyAsLong(pair[0], pair[1]);
    }
    return sum;
  }

  public static void main(String[] args) {
    long loading = System.nanoTime();
    Editkit.distance("kitten", "sitting");
    long loaded = System.nanoTime();
    System.out.printf("The first call takes %d ms.%n", (loaded - loading) / 1_000_000);
    System.out.printf(
        "Java %s, editkit %s (%s), Commons Text %s%n",
        Runtime.version(),
        Editkit.version(),
        Editkit.cpu(),
        LevenshteinDistance.class.getPackage().getImplementationVersion());
    String row = "%-18s %10s %10s %14s%n";
    System.out.printf(row, "letters, ns a call", "Editkit", "Comparer", "Commons Text");
    try (var comparer = Comparer.builder().build()) {
      var contenders =
          List.<ToLongBiFunction<String, String>>of(
              Editkit::distance, comparer::distance, LevenshteinDistance.getDefaultInstance()::apply);
      for (String kind : List.of("4 a", "8 a", "16 a", "64 a", "256 a", "8 \u0430", "8 \u4e00")) {
        char first = kind.charAt(kind.length() - 1);
        int length = Integer.parseInt(kind.split(" ")[0]);
        String[][] pairs = pairs(length, first);
        long[] best = {Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE};
        long[] sums = new long[best.length];
        for (long began = System.nanoTime(); System.nanoTime() - began < NANOS_PER_LENGTH; ) {
          for (int i = 0; i < best.length; i++) {
            long start = System.nanoTime();
            sums[i] = sum(pairs, contenders.get(i));
            best[i] = Math.min(best[i], (System.nanoTime() - start) / PAIR_COUNT);
          }
          if (sums[0] != sums[2] || sums[1] != sums[2]) {
            throw new AssertionError("the distances disagree: " + Arrays.toString(sums));
          }
        }
        System.out.printf(row, length + " " + Character.UnicodeScript.of(first), best[0], best[1], best[2]);
      }
    }
  }
}
