package editkit;

import editkit.Call.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/** The library's functions on two texts. */
final class PairCalls {
  private PairCalls() {}

  /** Calls a function that takes the config, the two texts, and then {@code rest}. */
  private static <T> long invoke(Native function, Call<T> call, T a, T b, long... rest) {
    return invoke(function, call.config, call.text(a), call.text(b), rest);
  }

  private static long invoke(Native function, long config, Text a, Text b, long... rest) {
    long[] first = {config, a.data(), a.length(), b.data(), b.length()};
    return function.call(Native.joined(first, rest));
  }

  /**
   * The cheap way in, for short texts. After a negative result the caller makes an ordinary call,
   * which also finds the words for a failure. Text rules can make long work of short texts, so a
   * listener is left out only where the library says that the call is brief.
   */
  private static <T> long quick(Native function, Config<T> config, T a, T b, long limit) {
    if (config.encoding().isTokens()) {
      return Bridge.DECLINED;
    }
    Handle handle = config.handle();
    if (handle == null) {
      return Bridge.get().callShort(function, config, a, b, limit);
    }
    handle.acquire();
    try {
      return config.listener() == null || config.isBrief(a, b)
          ? Bridge.get().callShort(function, config, a, b, limit)
          : watched(function, config, a, b, limit);
    } finally {
      handle.release();
    }
  }

  private static <T> long watched(Native function, Config<T> config, T a, T b, long limit) {
    Watch watch = Watch.start(config.listener());
    try {
      long result = Bridge.get().callShort(function, config, a, b, limit);
      watch.check();
      if (result == -Status.CANCELLED.ordinal()) {
        throw new EditkitException(Status.CANCELLED);
      }
      return result;
    } finally {
      watch.end();
    }
  }

  /** For the functions that take no config. That of {@code utf8} finds the place of a bad byte. */
  static long withoutConfig(Native function, Config<byte[]> utf8, byte[] a, byte[] b, long... costs) {
    try (var call = new Call<>(utf8)) {
      long[] texts = {call.text(a).data(), a.length, call.text(b).data(), b.length};
      return call.distance(function.call(Native.joined(texts, costs)));
    }
  }

  static <T> long distance(Config<T> config, T a, T b, long max) {
    long quick = quick(Native.DISTANCE, config, a, b, max);
    return quick >= 0 ? quick : number(Native.DISTANCE, config, a, b, max);
  }

  static <T> long lcsLength(Config<T> config, T a, T b) {
    long quick = quick(Native.LCS_LENGTH, config, a, b, 0);
    return quick >= 0 ? quick : number(Native.LCS_LENGTH, config, a, b);
  }

  private static <T> long number(Native function, Config<T> config, T a, T b, long... limit) {
    try (var call = new Call<>(config)) {
      return call.distance(invoke(function, call, a, b, limit));
    }
  }

  static <T> double similarity(Config<T> config, T a, T b, double minSimilarity) {
    long min = Native.bits(minSimilarity);
    long quick = quick(Native.SIMILARITY, config, a, b, min);
    return Double.longBitsToDouble(quick >= 0 ? quick : made(Native.SIMILARITY, config, a, b, min));
  }

  /** Calls a function that writes one word after taking {@code limits}, and gives that word. */
  private static <T> long made(Native function, Config<T> config, T a, T b, long... limits) {
    try (var call = new Call<>(config)) {
      long out = call.memory.words(1);
      return call.made(invoke(function, call, a, b, Native.joined(limits, out)), out);
    }
  }

  /** What {@code read} makes of the native script, if there is one within {@code max}. */
  static <T, R> Optional<R> align(Config<T> config, T a, T b, long max, LongFunction<R> read) {
    try (var call = new Call<>(config)) {
      long out = call.memory.words(1);
      long status = invoke(Native.ALIGN, call, a, b, max, out);
      return Status.of(status) == Status.OVER_MAX
          ? Optional.empty()
          : Optional.of(Results.takeScript(call.made(status, out), read));
    }
  }

  static <T> LocalAlignment alignLocal(Config<T> config, T a, T b, int reward) {
    try (var call = new Call<>(config)) {
      long score = call.memory.words(1);
      long out = call.memory.words(1);
      long script = call.made(invoke(Native.ALIGN_LOCAL, call, a, b, reward, score, out), out);
      Alignment alignment = Results.takeScript(script, Results::alignment);
      return new LocalAlignment(Memory.word(score), alignment);
    }
  }

  static <T> long[][] table(Config<T> config, T a, T b) {
    try (var call = new Call<>(config)) {
      Text first = call.text(a);
      Text second = call.text(b);
      long rowsOut = call.memory.words(1);
      long columnsOut = call.memory.words(1);
      long status = invoke(Native.TABLE, call.config, first, second, 0, 0, rowsOut, columnsOut);
      if (Status.of(status) != Status.BUFFER_TOO_SMALL) {
        call.check(status);
      }
      long rows = Memory.word(rowsOut);
      long columns = Memory.word(columnsOut);
      long room = Math.multiplyExact(rows, columns);
      long cells = call.memory.words(room);
      call.check(invoke(Native.TABLE, call.config, first, second, cells, room, rowsOut, columnsOut));
      return Results.rows(cells, rows, columns);
    }
  }

  static <T> Edit commonSubstring(Config<T> config, T a, T b) {
    try (var call = new Call<>(config)) {
      long out = call.memory.words(Results.EDIT_WORDS);
      call.check(invoke(Native.COMMON_SUBSTRING, call, a, b, out));
      return Results.edit(Memory.read(out, Results.EDIT_WORDS), 0);
    }
  }

  static <T> List<Hit> find(Config<T> config, T pattern, T text, long max, FindMode mode) {
    return Results.hits(made(Native.FIND, config, pattern, text, max, mode.ordinal()));
  }
}
