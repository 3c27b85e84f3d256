package editkit;

import editkit.Call.Text;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;

/** The library's functions on lists. A {@code limit} is a max, or the bits of a least similarity. */
final class ListCalls {
  private static final long[] NO_ITEM = {-1};

  private ListCalls() {}

  static <T> TextList<T> list(Config<T> config, List<T> texts) {
    try (var call = new Call<>(config)) {
      int unitSize = call.encoding.unitSize;
      long[] lengths = new long[texts.size()];
      long units = 0;
      for (int item = 0; item < lengths.length; item++) {
        lengths[item] = call.encoding.length(texts.get(item));
        units += lengths[item];
      }
      // One block for all texts spares an allocation for each.
      long next = call.memory.allocate(units, unitSize);
      long[] pointers = new long[lengths.length];
      for (int item = 0; item < lengths.length; item++) {
        Bridge.get().write(texts.get(item), unitSize, (int) lengths[item], next);
        pointers[item] = next;
        next += lengths[item] * unitSize;
      }
      long out = call.memory.words(1);
      long bad = call.memory.copy(NO_ITEM);
      long starts = call.memory.copy(pointers);
      long status =
          Native.LIST_NEW.call(
              call.config, starts, call.memory.copy(lengths), lengths.length, out, bad);
      blame(call, status, bad, item -> new Text(pointers[item], lengths[item]));
      return new TextList<>(call.made(status, out));
    }
  }

  static <T> TextList<T> list(Config<T> config, T data, long[] offsets) {
    try (var call = new Call<>(config)) {
      if (offsets.length == 0) {
        throw new EditkitException(Status.INVALID_ARGUMENT, "n texts take n + 1 offsets");
      }
      Text all = call.text(data);
      long bounds = call.memory.copy(offsets);
      long count = offsets.length - 1;
      long out = call.memory.words(1);
      long bad = call.memory.copy(NO_ITEM);
      long status =
          Native.LIST_FROM_OFFSETS.call(
              call.config, all.data(), all.length(), bounds, Long.BYTES, count, out, bad);
      blame(call, status, bad, item -> slice(call, all.data(), offsets, item));
      return new TextList<>(call.made(status, out));
    }
  }

  private static Text slice(Call<?> call, long data, long[] offsets, int item) {
    return new Text(
        data + offsets[item] * call.encoding.unitSize, offsets[item + 1] - offsets[item]);
  }

  /** Throws about the item that the library wrote to {@code bad}, if it wrote one. */
  private static void blame(Call<?> call, long status, long bad, IntFunction<Text> items) {
    int item = (int) Memory.word(bad);
    if (item >= 0) {
      if (Status.of(status) == Status.INVALID_TEXT) {
        call.validate(items.apply(item), item);
      }
      throw new EditkitException(Status.of(status), "text " + item);
    }
  }

  static <T> long[] pairs(Config<T> config, TextList<T> a, TextList<T> b, long max) {
    try (var call = new Call<>(config)) {
      long out = call.memory.words(a.size());
      call.check(Native.PAIRS.call(call.config, call.list(a), call.list(b), max, out, a.size()));
      return Memory.read(out, a.size());
    }
  }

  static <T> long[][] matrix(Config<T> config, TextList<T> a, TextList<T> b, long max) {
    try (var call = new Call<>(config)) {
      return Results.rows(cells(call, a, b, max, Long.BYTES, Long.MAX_VALUE), a.size(), b.size());
    }
  }

  static <T> void matrix(
      Config<T> config, TextList<T> a, TextList<T> b, long max, ByteBuffer buffer, int cellSize) {
    try (var call = new Call<>(config)) {
      if (buffer.isReadOnly() || cellSize <= 0 || cellSize > Long.BYTES) {
        throw new EditkitException(
            Status.INVALID_ARGUMENT, "cells must be writable, and of 1, 2, 4 or 8 bytes");
      }
      long cells = cells(call, a, b, max, cellSize, buffer.remaining() / cellSize);
      Results.cells(cells, (long) a.size() * b.size(), cellSize, buffer);
    }
  }

  /** The address of the filled matrix, which may have {@code most} cells. */
  private static <T> long cells(
      Call<T> call, TextList<T> a, TextList<T> b, long max, int cellSize, long most) {
    long room = Math.min(most, (long) a.size() * b.size());
    long cells = call.memory.allocate(room, cellSize);
    call.check(
        Native.MATRIX.call(call.config, call.list(a), call.list(b), max, cells, cellSize, room));
    return cells;
  }

  static <T> List<Match> search(
      Native function, Config<T> config, TextList<T> items, T query, Keep keep, long limit) {
    try (var call = new Call<>(config)) {
      Text text = call.text(query);
      long out = call.memory.words(1);
      long status =
          function.call(
              call.config, call.list(items), text.data(), text.length(), keep.k, limit, out);
      return Results.matches(call.made(status, out));
    }
  }

  /** Null queries join the items with themselves. */
  static <T> List<Match> join(
      Native function, Config<T> config, TextList<T> items, TextList<T> queries, Keep keep, long limit) {
    try (var call = new Call<>(config)) {
      long others = queries == null ? 0 : call.list(queries);
      long out = call.memory.words(1);
      long status = function.call(call.config, call.list(items), others, keep.k, limit, out);
      return Results.matches(call.made(status, out));
    }
  }

  static <T> List<Match> suggest(Config<T> config, TextList<T> commands, T typed, long common) {
    try (var call = new Call<>(config)) {
      Text text = call.text(typed);
      long out = call.memory.words(1);
      long status =
          Native.SUGGEST.call(
              call.config, call.list(commands), text.data(), text.length(), common, out);
      return Results.matches(call.made(status, out));
    }
  }
}
