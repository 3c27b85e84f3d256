import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import editkit.Comparer;
import editkit.EditkitException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/** Uses the method that needs Java 22. */
public class Segments {
  private static void fails(Runnable call) {
    try {
      call.run();
      System.out.println("no failure");
    } catch (EditkitException e) {
      System.out.println(e.status());
    } catch (IllegalStateException e) {
      System.out.println("refused");
    }
  }

  public static void main(String[] args) {
    var arena = Arena.ofShared();
    var plain = Comparer.builder().build();
    var a = plain.list(List.of("a", "abc"));
    var b = plain.list(List.of("", "ab", "xbc"));
    var bytes = arena.allocate(JAVA_BYTE, 6);
    plain.matrix(a, b, 1, bytes, 1);
    System.out.println(Arrays.toString(bytes.toArray(JAVA_BYTE)));
    var shorts = arena.allocate(JAVA_SHORT, 6);
    plain.matrix(a, b, Comparer.NO_MAX, shorts, 2);
    System.out.println(Arrays.toString(shorts.toArray(JAVA_SHORT)));

    fails(() -> plain.matrix(a, b, 1, arena.allocate(64), 0));
    fails(() -> plain.matrix(a, b, 1, arena.allocate(64), 3));
    fails(() -> plain.matrix(a, b, 1, bytes.asReadOnly(), 1));
    fails(() -> plain.matrix(a, b, 1, MemorySegment.ofArray(new byte[6]), 1));
    fails(() -> plain.matrix(a, b, 1, bytes, 2));

    // The arena cannot be closed under a call, and a call refuses a closed one.
    var x = plain.list(List.of("abc".repeat(300_000)));
    var y = plain.list(List.of("cba".repeat(300_000)));
    var closing =
        Comparer.builder()
            .progress(
                (done, total) -> {
                  fails(arena::close);
                  return false;
                })
            .build();
    fails(() -> closing.matrix(x, y, Comparer.NO_MAX, arena.allocate(8, 8), 8));
    arena.close();
    fails(() -> plain.matrix(a, b, 1, bytes, 1));
  }
}
