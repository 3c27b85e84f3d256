import editkit.Comparer;
import editkit.TextList;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;

/** Uses the one method of release 0.1.0 that names a type of Java 22. Frozen: see released.mk. */
final class NativeMemory {
  private NativeMemory() {}

  public static void main(String[] arguments) {
    try (Arena arena = Arena.ofConfined();
        Comparer<String> comparer = Comparer.builder().build();
        TextList<String> rows = comparer.list(List.of("stab", "стату"));
        TextList<String> columns = comparer.list(List.of("status", "stash", "статус"))) {
      MemorySegment cells = arena.allocate(ValueLayout.JAVA_SHORT, 6);
      comparer.matrix(rows, columns, 4L, cells, Short.BYTES);
      System.out.println(Arrays.toString(cells.toArray(ValueLayout.JAVA_SHORT)));
    }
  }
}
