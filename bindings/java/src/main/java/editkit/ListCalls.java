package editkit;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** The library's functions on whole lists. A {@code limit} is a max, or the bits of a least similarity. */
final class ListCalls {
  private ListCalls() {}

  static <T> TextList<T> list(Config<T> config, Collection<T> texts) {
    try (var call = listing(config)) {
      return Column.of(call, "text", texts).list();
    }
  }

  static <T> TextList<T> list(Config<T> config, T data, long[] offsets) {
    try (var call = listing(config)) {
      return Column.of(call, data, offsets).list();
    }
  }

  private static <T> Call<T> listing(Config<T> config) {
    if (config.encoding().isTokens()) {
      throw Vocabulary.neededFor("a TextList");
    }
    return new Call<>(config);
  }

  static <T> long[] pairs(
      Native function, Config<T> config, TextList<T> a, TextList<T> b, long limit) {
    try (var call = new Call<>(config)) {
      long out = call.memory.words(a.size());
      call.check(function.call(call.config, call.list(a), call.list(b), limit, out, a.size()));
      return Memory.read(out, a.size());
    }
  }

  static <T> long[][] matrix(Config<T> config, TextList<T> a, TextList<T> b, long max) {
    try (var call = new Call<>(config)) {
      long cells = cells(Native.MATRIX, call, a, b, max, Long.BYTES, Long.MAX_VALUE);
      return Results.rows(cells, a.size(), b.size());
    }
  }

  static <T> double[][] similarityMatrix(Config<T> config, TextList<T> a, TextList<T> b, long limit) {
    try (var call = new Call<>(config)) {
      long cells = cells(Native.SIMILARITY_MATRIX, call, a, b, limit, Double.BYTES, Long.MAX_VALUE);
      double[][] rows = new double[a.size()][];
      for (int row = 0; row < rows.length; row++) {
        rows[row] = Results.doubles(Memory.read(cells + (long) row * b.size() * Double.BYTES, b.size()));
      }
      return rows;
    }
  }

  static <T> void fill(
      Native function,
      Config<T> config,
      TextList<T> a,
      TextList<T> b,
      long limit,
      ByteBuffer buffer,
      int cellSize) {
    try (var call = new Call<>(config)) {
      if (buffer.isReadOnly() || cellSize <= 0 || cellSize > Long.BYTES) {
        throw new EditkitException(
            Status.INVALID_ARGUMENT, "cells must be writable, and of 1, 2, 4 or 8 bytes");
      }
      long cells = cells(function, call, a, b, limit, cellSize, buffer.remaining() / cellSize);
      Results.cells(cells, (long) a.size() * b.size(), cellSize, buffer);
    }
  }

  /** The address of the filled matrix, which may have {@code most} cells. */
  private static <T> long cells(
      Native function, Call<T> call, TextList<T> a, TextList<T> b, long limit, int size, long most) {
    long room = Math.min(most, (long) a.size() * b.size());
    long cells = call.memory.allocate(room, size);
    call.check(function.call(call.config, call.list(a), call.list(b), limit, cells, size, room));
    return cells;
  }

  static <T> int[] group(Config<T> config, TextList<T> items, long limit) {
    try (var call = new Call<>(config)) {
      long out = call.memory.words(items.size());
      call.check(Native.GROUP.call(call.config, call.list(items), limit, out, items.size()));
      return Arrays.stream(Memory.read(out, items.size())).mapToInt(Math::toIntExact).toArray();
    }
  }

  /** Only for a config that no other thread has yet. */
  static <T> void countWords(Config<T> config, Collection<T> texts) {
    try (TextList<T> list = list(config, texts);
        var call = new Call<>(config)) {
      call.check(Native.CONFIG_COUNT_WORDS.call(call.config, call.list(list)));
    }
  }

  static <T> List<Counts> countPairs(Config<T> config, TextList<T> a, TextList<T> b) {
    try (var call = new Call<>(config)) {
      long out = call.memory.words((long) a.size() * Results.COUNTS_WORDS);
      call.check(Native.COUNT_PAIRS.call(call.config, call.list(a), call.list(b), out, a.size()));
      return Results.counts(out, a.size());
    }
  }

  static <T> ErrorRate errorRate(
      Config<T> config, Collection<T> references, Collection<T> hypotheses) {
    try (var call = new Call<>(config)) {
      Column a = Column.of(call, "reference", references);
      Column b = Column.of(call, "hypothesis", hypotheses);
      if (a.count() != b.count()) {
        throw new EditkitException(
            Status.LENGTH_MISMATCH, a.count() + " references and " + b.count() + " hypotheses");
      }
      long out = call.memory.words((long) a.count() * Results.COUNTS_WORDS);
      long bad = call.memory.copy(new long[] {-1});
      long[] texts = Native.joined(Native.joined(new long[] {call.config}, a.buffers()), b.buffers());
      long status =
          Native.COUNT_PAIRS_FROM_OFFSETS.call(Native.joined(texts, Long.BYTES, a.count(), out, bad));
      int pair = (int) Memory.word(bad);
      if (pair >= 0) {
        a.validate(pair);
        b.validate(pair);
        throw new EditkitException(Status.of(status), "pair " + pair);
      }
      call.check(status);
      List<Counts> pairs = Results.counts(out, a.count());
      return new ErrorRate(pairs.stream().reduce(new Counts(0, 0, 0, 0, 0), Counts::plus), pairs);
    }
  }
}
