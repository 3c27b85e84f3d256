package editkit;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * One call into the library that may take long. It holds native copies of the texts, keeps the
 * handles in use alive, and turns statuses into exceptions.
 */
final class Call<T> {
  interface Body<T, R> {
    R run(Call<T> call) throws Throwable;
  }

  /** A text in native memory, and its length in units. */
  record Text(MemorySegment data, long length) {}

  final MemorySegment config;
  final Arena arena = Arena.ofConfined();

  private final Encoding<T> encoding;
  private final List<Text> texts = new ArrayList<>(2);
  private final List<Handle> held = new ArrayList<>(3);

  private Call(Config<T> settings) {
    this.config = settings.watched();
    this.encoding = settings.encoding();
  }

  static <T, R> R run(Config<T> settings, Body<T, R> body) {
    var call = new Call<>(settings);
    Watch watch = settings.listener() == null ? null : Watch.start(settings.listener());
    try {
      call.hold(settings.handle());
      return body.run(call);
    } catch (Throwable thrown) {
      throw Native.rethrow(thrown);
    } finally {
      call.held.forEach(Handle::release);
      call.arena.close();
      if (watch != null) {
        // The listener's exception takes the place of the CANCELLED that it led to.
        watch.end();
      }
    }
  }

  private void hold(Handle handle) {
    handle.acquire();
    held.add(handle);
  }

  Text text(T text) {
    MemorySegment units = encoding.view(text);
    MemorySegment data = arena.allocate(units.byteSize(), encoding.unitSize).copyFrom(units);
    var copy = new Text(data, encoding.length(text));
    texts.add(copy);
    return copy;
  }

  MemorySegment list(TextList<T> list) {
    hold(list.handle);
    return list.pointer;
  }

  /** Room for one pointer or number that the library writes. */
  MemorySegment out() {
    return arena.allocate(JAVA_LONG);
  }

  MemorySegment cells(long count) {
    if (count > Long.MAX_VALUE / Long.BYTES) {
      throw new OutOfMemoryError(count + " cells");
    }
    return arena.allocate(JAVA_LONG, count);
  }

  /** The object that a function wrote to {@code out}. */
  MemorySegment made(int status, MemorySegment out) throws Throwable {
    check(status);
    return out.get(ADDRESS, 0);
  }

  long distance(long result) throws Throwable {
    if (result < 0) {
      check((int) Native.Info.STATUS_OF.invokeExact(result));
    }
    return result;
  }

  void check(int number) throws Throwable {
    Status status = Status.of(number);
    if (status == Status.INVALID_TEXT) {
      for (int index = 0; index < texts.size(); index++) {
        validate(texts.get(index), index);
      }
    }
    if (status != Status.OK) {
      throw new EditkitException(status);
    }
  }

  /** Throws if the library refuses {@code text}, naming it by {@code index}. */
  void validate(Text text, int index) throws Throwable {
    MemorySegment out = out();
    Status status =
        Status.of((int) Native.Pair.VALIDATE.invokeExact(config, text.data, text.length, out));
    if (status == Status.INVALID_TEXT) {
      throw new InvalidTextException(index, (int) out.get(JAVA_LONG, 0));
    } else if (status != Status.OK) {
      throw new EditkitException(status, "text " + index);
    }
  }
}
