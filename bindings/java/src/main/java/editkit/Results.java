package editkit;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.function.Function;

/** Copies the library's results to the Java heap, and frees them. */
@SuppressWarnings("restricted")
final class Results {
  // Every field of the three structs starts on a multiple of 8 bytes, and is read by that index.
  static final MemoryLayout EDIT = MemoryLayout.sequenceLayout(6, JAVA_LONG);
  private static final MemoryLayout HIT = MemoryLayout.sequenceLayout(3, JAVA_LONG);
  private static final MemoryLayout MATCH = MemoryLayout.sequenceLayout(4, JAVA_LONG);

  private static final Edit.Kind[] KINDS = Edit.Kind.values();

  private Results() {}

  static String string(Native.Invocation<MemorySegment> source) {
    return Native.invoke(source).reinterpret(Long.MAX_VALUE).getString(0);
  }

  static Edit edit(MemorySegment edit) {
    Edit.Kind kind = KINDS[edit.get(JAVA_INT, 5 * Long.BYTES)];
    return new Edit(
        kind, index(edit, 0), index(edit, 1), index(edit, 2), index(edit, 3), number(edit, 4));
  }

  private static Hit hit(MemorySegment hit) {
    return new Hit(index(hit, 0), index(hit, 1), number(hit, 2));
  }

  private static Match match(MemorySegment match) {
    return new Match(
        index(match, 0), index(match, 1), number(match, 2), match.getAtIndex(JAVA_DOUBLE, 3));
  }

  static Script script(MemorySegment script) throws Throwable {
    try {
      return new Script(
          (long) Native.Pair.SCRIPT_COST.invokeExact(script),
          list(script, Native.Pair.SCRIPT_LEN, Native.Pair.SCRIPT_DATA, EDIT, Results::edit));
    } finally {
      Native.Pair.SCRIPT_FREE.invokeExact(script);
    }
  }

  static List<Hit> hits(MemorySegment hits) throws Throwable {
    try {
      return list(hits, Native.Pair.HITS_LEN, Native.Pair.HITS_DATA, HIT, Results::hit);
    } finally {
      Native.Pair.HITS_FREE.invokeExact(hits);
    }
  }

  static List<Match> matches(MemorySegment matches) throws Throwable {
    try {
      return list(
          matches, Native.Lists.MATCHES_LEN, Native.Lists.MATCHES_DATA, MATCH, Results::match);
    } finally {
      Native.Lists.MATCHES_FREE.invokeExact(matches);
    }
  }

  static long[][] rows(MemorySegment cells, long rows, long columns) {
    long[][] copy = new long[Math.toIntExact(rows)][Math.toIntExact(columns)];
    for (int row = 0; row < rows; row++) {
      MemorySegment.copy(cells, JAVA_LONG, row * columns * Long.BYTES, copy[row], 0, (int) columns);
    }
    return copy;
  }

  private static <R> List<R> list(
      MemorySegment owner,
      MethodHandle len,
      MethodHandle data,
      MemoryLayout struct,
      Function<MemorySegment, R> read)
      throws Throwable {
    long size = (long) len.invokeExact(owner) * struct.byteSize();
    if (size == 0) {
      return List.of();
    }
    var structs = (MemorySegment) data.invokeExact(owner);
    return structs.reinterpret(size).elements(struct).map(read).toList();
  }

  private static long number(MemorySegment struct, int field) {
    return struct.getAtIndex(JAVA_LONG, field);
  }

  private static int index(MemorySegment struct, int field) {
    return Math.toIntExact(number(struct, field));
  }
}
