package editkit;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import editkit.Call.Text;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntFunction;

/** The library's functions on lists. */
record ListCalls<T>(Call<T> call, Encoding<T> encoding) {
  interface Body<T, R> {
    R run(ListCalls<T> lists) throws Throwable;
  }

  static <T, R> R run(Config<T> config, Body<T, R> body) {
    return Call.run(config, call -> body.run(new ListCalls<>(call, config.encoding())));
  }

  TextList<T> list(List<T> texts) throws Throwable {
    long count = texts.size();
    long units = texts.stream().mapToLong(encoding::length).sum();
    // One block for all texts spares an allocation for each.
    MemorySegment block = call.arena.allocate(units * encoding.unitSize, encoding.unitSize);
    MemorySegment pointers = call.cells(count);
    MemorySegment lengths = call.cells(count);
    long filled = 0;
    for (int item = 0; item < count; item++) {
      MemorySegment text = encoding.view(texts.get(item));
      pointers.setAtIndex(ADDRESS, item, block.asSlice(filled).copyFrom(text));
      lengths.setAtIndex(JAVA_LONG, item, encoding.length(texts.get(item)));
      filled += text.byteSize();
    }
    MemorySegment out = call.out();
    MemorySegment bad = noItem();
    int status =
        (int) Native.Lists.LIST_NEW.invokeExact(call.config, pointers, lengths, count, out, bad);
    blame(
        status,
        bad,
        item -> new Text(pointers.getAtIndex(ADDRESS, item), lengths.getAtIndex(JAVA_LONG, item)));
    return new TextList<>(call.made(status, out));
  }

  TextList<T> list(T data, long[] offsets) throws Throwable {
    if (offsets.length == 0) {
      throw new EditkitException(Status.INVALID_ARGUMENT, "n texts take n + 1 offsets");
    }
    Text all = call.text(data);
    MemorySegment bounds = call.arena.allocateFrom(JAVA_LONG, offsets);
    long width = Long.BYTES;
    long count = offsets.length - 1;
    MemorySegment out = call.out();
    MemorySegment bad = noItem();
    int status =
        (int)
            Native.Lists.LIST_FROM_OFFSETS.invokeExact(
                call.config, all.data(), all.length(), bounds, width, count, out, bad);
    blame(
        status,
        bad,
        item -> {
          long start = bounds.getAtIndex(JAVA_LONG, item);
          long end = bounds.getAtIndex(JAVA_LONG, item + 1);
          return new Text(all.data().asSlice(start * encoding.unitSize), end - start);
        });
    return new TextList<>(call.made(status, out));
  }

  private MemorySegment noItem() {
    return call.arena.allocateFrom(JAVA_LONG, -1);
  }

  /** Throws about the item that the library wrote to {@code bad}, if it wrote one. */
  private void blame(int status, MemorySegment bad, IntFunction<Text> items) throws Throwable {
    int item = (int) bad.get(JAVA_LONG, 0);
    if (item >= 0) {
      if (Status.of(status) == Status.INVALID_TEXT) {
        call.validate(items.apply(item), item);
      }
      throw new EditkitException(Status.of(status), "text " + item);
    }
  }

  long[] pairs(TextList<T> a, TextList<T> b, long max) throws Throwable {
    long count = a.size();
    MemorySegment out = call.cells(count);
    call.check(
        (int)
            Native.Lists.PAIRS.invokeExact(
                call.config, call.list(a), call.list(b), max, out, count));
    return out.toArray(JAVA_LONG);
  }

  long[][] matrix(TextList<T> a, TextList<T> b, long max) throws Throwable {
    MemorySegment cells = call.cells((long) a.size() * b.size());
    return Results.rows(fill(a, b, max, cells, Long.BYTES), a.size(), b.size());
  }

  MemorySegment fill(TextList<T> a, TextList<T> b, long max, MemorySegment cells, long cellSize)
      throws Throwable {
    if (!cells.isNative() || cells.isReadOnly() || cellSize <= 0) {
      throw new EditkitException(
          Status.INVALID_ARGUMENT, "cells must be native, writable, and of 1, 2, 4 or 8 bytes");
    }
    long room = cells.byteSize() / cellSize;
    call.check(
        (int)
            Native.Lists.MATRIX.invokeExact(
                call.config, call.list(a), call.list(b), max, cells, cellSize, room));
    return cells;
  }

  List<Match> nearest(TextList<T> items, T query, Keep keep, long max) throws Throwable {
    Text text = call.text(query);
    MemorySegment out = call.out();
    int status =
        (int)
            Native.Lists.NEAREST.invokeExact(
                call.config, call.list(items), text.data(), text.length(), keep.k, max, out);
    return Results.matches(call.made(status, out));
  }

  List<Match> mostSimilar(TextList<T> items, T query, Keep keep, double min) throws Throwable {
    Text text = call.text(query);
    MemorySegment out = call.out();
    int status =
        (int)
            Native.Lists.MOST_SIMILAR.invokeExact(
                call.config, call.list(items), text.data(), text.length(), keep.k, min, out);
    return Results.matches(call.made(status, out));
  }

  /** Null queries join the items with themselves. */
  List<Match> join(TextList<T> items, TextList<T> queries, Keep keep, long max) throws Throwable {
    MemorySegment out = call.out();
    int status =
        (int)
            Native.Lists.JOIN.invokeExact(
                call.config, call.list(items), listOrNull(queries), keep.k, max, out);
    return Results.matches(call.made(status, out));
  }

  List<Match> joinSimilar(TextList<T> items, TextList<T> queries, Keep keep, double min)
      throws Throwable {
    MemorySegment out = call.out();
    int status =
        (int)
            Native.Lists.JOIN_SIMILAR.invokeExact(
                call.config, call.list(items), listOrNull(queries), keep.k, min, out);
    return Results.matches(call.made(status, out));
  }

  private MemorySegment listOrNull(TextList<T> list) {
    return list == null ? MemorySegment.NULL : call.list(list);
  }

  List<Match> suggest(TextList<T> commands, T typed, long common) throws Throwable {
    Text text = call.text(typed);
    MemorySegment out = call.out();
    int status =
        (int)
            Native.Lists.SUGGEST.invokeExact(
                call.config, call.list(commands), text.data(), text.length(), common, out);
    return Results.matches(call.made(status, out));
  }
}
