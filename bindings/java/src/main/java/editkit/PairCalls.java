package editkit;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import editkit.Call.Text;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;

/** The library's functions on two texts, as an ordinary call makes them. */
record PairCalls(Call<?> call, Text a, Text b) {
  interface Body<R> {
    R run(PairCalls pair) throws Throwable;
  }

  static <T, R> R run(Config<T> config, T a, T b, Body<R> body) {
    return Call.run(config, call -> body.run(new PairCalls(call, call.text(a), call.text(b))));
  }

  long withoutConfig(MethodHandle function) throws Throwable {
    return call.distance((long) function.invokeExact(a.data(), a.length(), b.data(), b.length()));
  }

  long withoutConfig(MethodHandle function, int insert, int delete, int substitute)
      throws Throwable {
    return call.distance(
        (long)
            function.invokeExact(
                a.data(), a.length(), b.data(), b.length(), insert, delete, substitute));
  }

  long distance(long max) throws Throwable {
    return call.distance(
        (long)
            Native.Pair.DISTANCE.invokeExact(
                call.config, a.data(), a.length(), b.data(), b.length(), max));
  }

  double similarity(double minSimilarity) throws Throwable {
    MemorySegment out = call.out();
    call.check(
        (int)
            Native.Pair.SIMILARITY.invokeExact(
                call.config, a.data(), a.length(), b.data(), b.length(), minSimilarity, out));
    return out.get(JAVA_DOUBLE, 0);
  }

  long lcsLength() throws Throwable {
    return call.distance(
        (long)
            Native.Pair.LCS_LENGTH.invokeExact(
                call.config, a.data(), a.length(), b.data(), b.length()));
  }

  Optional<Script> align(long max) throws Throwable {
    MemorySegment out = call.out();
    int status =
        (int)
            Native.Pair.ALIGN.invokeExact(
                call.config, a.data(), a.length(), b.data(), b.length(), max, out);
    return Status.of(status) == Status.OVER_MAX
        ? Optional.empty()
        : Optional.of(Results.script(call.made(status, out)));
  }

  long[][] table() throws Throwable {
    MemorySegment rowsOut = call.out();
    MemorySegment columnsOut = call.out();
    int status = table(MemorySegment.NULL, rowsOut, columnsOut);
    if (Status.of(status) != Status.BUFFER_TOO_SMALL) {
      call.check(status);
    }
    long rows = rowsOut.get(JAVA_LONG, 0);
    long columns = columnsOut.get(JAVA_LONG, 0);
    MemorySegment cells = call.cells(Math.multiplyExact(rows, columns));
    call.check(table(cells, rowsOut, columnsOut));
    return Results.rows(cells, rows, columns);
  }

  private int table(MemorySegment cells, MemorySegment rows, MemorySegment columns)
      throws Throwable {
    long room = cells.byteSize() / Long.BYTES;
    return (int)
        Native.Pair.TABLE.invokeExact(
            call.config, a.data(), a.length(), b.data(), b.length(), cells, room, rows, columns);
  }

  Edit commonSubstring() throws Throwable {
    MemorySegment out = call.arena.allocate(Results.EDIT);
    call.check(
        (int)
            Native.Pair.COMMON_SUBSTRING.invokeExact(
                call.config, a.data(), a.length(), b.data(), b.length(), out));
    return Results.edit(out);
  }

  List<Hit> find(long max, FindMode mode) throws Throwable {
    MemorySegment out = call.out();
    int status =
        (int)
            Native.Pair.FIND.invokeExact(
                call.config, a.data(), a.length(), b.data(), b.length(), max, mode.ordinal(), out);
    return Results.hits(call.made(status, out));
  }
}
