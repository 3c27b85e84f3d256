package editkit;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The settings of a {@link Comparer}. A cost is any number from 0 to 2^32 - 1. A symbol is a code
 * point, byte (0 to 255), char or id, as it is after the text rules. A combination of settings that
 * has no exact answer is refused by the call that uses it.
 *
 * @param <T> the type of a text
 */
public final class ComparerBuilder<T> {
  /** Applies one setting to a native config, and returns the status. */
  private interface Setting {
    int apply(MemorySegment config) throws Throwable;
  }

  private final Encoding<T> encoding;
  private final List<Setting> settings = new ArrayList<>();
  private ProgressListener listener;

  ComparerBuilder(Encoding<T> encoding) {
    this.encoding = encoding;
    set(Native.Config.CONFIG_SET_ENCODING, encoding.number);
  }

  /** The edits that are allowed. The default is {@link Metric#LEVENSHTEIN}. */
  public ComparerBuilder<T> metric(Metric metric) {
    return set(Native.Config.CONFIG_SET_METRIC, metric.ordinal());
  }

  /** The text rules, in place of any earlier ones. */
  public ComparerBuilder<T> textRules(TextRule... rules) {
    int flags = 0;
    for (TextRule rule : rules) {
      flags |= rule.flag();
    }
    return set(Native.Config.CONFIG_SET_TEXT_RULES, flags);
  }

  /** The cost of each kind of edit. That of an edit which the metric lacks is ignored. */
  public ComparerBuilder<T> costs(long insert, long delete, long substitute, long transpose) {
    return set(
        Native.Config.CONFIG_SET_COSTS,
        Arguments.cost(insert),
        Arguments.cost(delete),
        Arguments.cost(substitute),
        Arguments.cost(transpose));
  }

  /** The cost of inserting one symbol. */
  public ComparerBuilder<T> insertCost(int symbol, long cost) {
    return set(Native.Config.CONFIG_SET_INSERT_COST, symbol, Arguments.cost(cost));
  }

  /** The cost of deleting one symbol. */
  public ComparerBuilder<T> deleteCost(int symbol, long cost) {
    return set(Native.Config.CONFIG_SET_DELETE_COST, symbol, Arguments.cost(cost));
  }

  /** The cost of {@code from} in a becoming {@code to} in b, in that direction only. */
  public ComparerBuilder<T> substituteCost(int from, int to, long cost) {
    return set(Native.Config.CONFIG_SET_SUBSTITUTE_COST, from, to, Arguments.cost(cost));
  }

  /** The cost of swapping {@code first} and the {@code second} that follows it in a. */
  public ComparerBuilder<T> transposeCost(int first, int second, long cost) {
    return set(Native.Config.CONFIG_SET_TRANSPOSE_COST, first, second, Arguments.cost(cost));
  }

  /** The cost of substituting a neighbouring key of a QWERTY keyboard. */
  public ComparerBuilder<T> keyboardCosts(long cost) {
    return set(
        Native.Config.CONFIG_SET_KEYBOARD_COSTS, MemorySegment.NULL, 0L, Arguments.cost(cost));
  }

  /**
   * The same for the keyboard with these rows, top first. Each lies half a key to the right of the
   * one above. A space is a place with no key, and an empty row separates layers.
   */
  public ComparerBuilder<T> keyboardCosts(List<String> rows, long cost) {
    String layout = String.join("\n", List.copyOf(rows));
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(layout)) {
      throw new EditkitException(Status.INVALID_ARGUMENT, "a key is a lone surrogate");
    }
    byte[] bytes = layout.getBytes(StandardCharsets.UTF_8);
    int nativeCost = Arguments.cost(cost);
    settings.add(
        config -> {
          try (Arena arena = Arena.ofConfined()) {
            MemorySegment text = arena.allocateFrom(JAVA_BYTE, bytes);
            return (int)
                Native.Config.CONFIG_SET_KEYBOARD_COSTS.invokeExact(
                    config, text, text.byteSize(), nativeCost);
          }
        });
    return this;
  }

  /** The most threads that a call on lists may use; 0 means all cores. The default is 1. */
  public ComparerBuilder<T> threads(int threads) {
    return set(Native.Config.CONFIG_SET_THREADS, (int) Arguments.notNegative("threads", threads));
  }

  /** The longest string or array that a call accepts. The default is 2^30. */
  public ComparerBuilder<T> maxLength(int length) {
    return set(Native.Config.CONFIG_SET_MAX_LENGTH, Arguments.notNegative("maxLength", length));
  }

  /** The listener of every long call. */
  public ComparerBuilder<T> progress(ProgressListener listener) {
    this.listener = Objects.requireNonNull(listener);
    return this;
  }

  /** A comparer with the settings so far, for the caller to close. */
  public Comparer<T> build() {
    return new Comparer<>(config());
  }

  Config<T> config() {
    var configs = new MemorySegment[listener == null ? 1 : 2];
    Arrays.fill(configs, MemorySegment.NULL);
    try {
      for (int which = 0; which < configs.length; which++) {
        configs[which] = (MemorySegment) Native.Config.CONFIG_NEW.invokeExact();
        if (configs[which].equals(MemorySegment.NULL)) {
          throw new EditkitException(Status.OUT_OF_MEMORY);
        }
        for (Setting setting : settings) {
          check(setting.apply(configs[which]));
        }
      }
      if (listener != null) {
        check(
            (int)
                Native.Config.CONFIG_SET_PROGRESS.invokeExact(
                    configs[1], Watch.CALLBACK, MemorySegment.NULL));
      }
    } catch (Throwable thrown) {
      Handle.free(Native.Config.CONFIG_FREE, configs);
      throw Native.rethrow(thrown);
    }
    var handle = new Handle("comparer", Native.Config.CONFIG_FREE, configs);
    return new Config<>(encoding, configs[0], configs[configs.length - 1], listener, handle);
  }

  private ComparerBuilder<T> set(MethodHandle setter, Object... values) {
    settings.add(
        config -> {
          Object[] arguments = new Object[values.length + 1];
          arguments[0] = config;
          System.arraycopy(values, 0, arguments, 1, values.length);
          return (int) setter.invokeWithArguments(arguments);
        });
    return this;
  }

  private static void check(int status) {
    if (Status.of(status) != Status.OK) {
      throw new EditkitException(Status.of(status));
    }
  }
}
