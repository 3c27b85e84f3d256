package editkit;

import java.lang.foreign.MemorySegment;

/**
 * What needs Java 22. The jar gives older versions a twin without the methods. They stand in a
 * nested class because only that may differ between the versions of a multi-release jar.
 */
final class Java22 {
  private Java22() {}

  /** The methods that {@link Comparer} has from Java 22 on. */
  public abstract static class Calls<T> {
    Calls() {}

    abstract Config<T> config();

    /**
     * Writes the matrix row by row into native memory, as unsigned cells of 1, 2, 4 or 8 bytes. A
     * size that might not hold a result, given {@code max} and the lengths, is refused.
     */
    public final void matrix(
        TextList<T> a, TextList<T> b, long max, MemorySegment cells, int cellSize) {
      if (!cells.isNative() || cells.isReadOnly() || cellSize <= 0) {
        throw new EditkitException(
            Status.INVALID_ARGUMENT, "cells must be native, writable, and of 1, 2, 4 or 8 bytes");
      }
      try (var call = new Call<>(config())) {
        long room = cells.byteSize() / cellSize;
        long limit = Arguments.max(max);
        // Only a foreign call keeps the segment's arena from being closed meanwhile.
        call.check(
            Foreign.withSegment(
                Native.MATRIX, call.config, call.list(a), call.list(b), limit, cells, cellSize, room));
      }
    }
  }
}
