package editkit;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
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
  /** A setter and its arguments after the config. A {@code text} goes before those. */
  private record Setting(Native setter, byte[] text, long... values) {
    void apply(long config, Memory memory) {
      long[] first =
          text == null
              ? new long[] {config}
              : new long[] {config, memory.copy(text, Byte.BYTES, text.length), text.length};
      Status status = Status.of(setter.call(Native.joined(first, values)));
      if (status != Status.OK) {
        throw new EditkitException(status, setter.symbol());
      }
    }
  }

  private final Encoding<T> encoding;
  private final List<Setting> settings = new ArrayList<>();
  private final List<SymbolCost> symbolCosts = new ArrayList<>();
  private final List<T> counted = new ArrayList<>();
  private boolean pricesSymbols;
  private boolean splitsWords;
  private ProgressListener listener;

  ComparerBuilder(Encoding<T> encoding) {
    this.encoding = encoding;
    set(Native.CONFIG_SET_ENCODING, encoding.number);
  }

  /** The edits that are allowed. The default is {@link Metric#LEVENSHTEIN}. */
  public ComparerBuilder<T> metric(Metric metric) {
    return set(Native.CONFIG_SET_METRIC, metric.ordinal());
  }

  /** The text rules, in place of any earlier ones. */
  public ComparerBuilder<T> textRules(TextRule... rules) {
    int flags = 0;
    for (TextRule rule : rules) {
      flags |= rule.flag();
    }
    return set(Native.CONFIG_SET_TEXT_RULES, flags);
  }

  /** The cost of each kind of edit. That of an edit which the metric lacks is ignored. */
  public ComparerBuilder<T> costs(long insert, long delete, long substitute, long transpose) {
    return set(
        Native.CONFIG_SET_COSTS,
        Arguments.cost(insert),
        Arguments.cost(delete),
        Arguments.cost(substitute),
        Arguments.cost(transpose));
  }

  /** The cost of inserting one symbol. */
  public ComparerBuilder<T> insertCost(int symbol, long cost) {
    return price(Native.CONFIG_SET_INSERT_COST, new SymbolCost("insertCost", symbol), cost);
  }

  /** The cost of deleting one symbol. */
  public ComparerBuilder<T> deleteCost(int symbol, long cost) {
    return price(Native.CONFIG_SET_DELETE_COST, new SymbolCost("deleteCost", symbol), cost);
  }

  /** The cost of {@code from} in a becoming {@code to} in b, in that direction only. */
  public ComparerBuilder<T> substituteCost(int from, int to, long cost) {
    return price(Native.CONFIG_SET_SUBSTITUTE_COST, new SymbolCost("substituteCost", from, to), cost);
  }

  /** The cost of swapping {@code first} and the {@code second} that follows it in a. */
  public ComparerBuilder<T> transposeCost(int first, int second, long cost) {
    var entry = new SymbolCost("transposeCost", first, second);
    return price(Native.CONFIG_SET_TRANSPOSE_COST, entry, cost);
  }

  /** The cost of substituting a neighbouring key of a QWERTY keyboard. */
  public ComparerBuilder<T> keyboardCosts(long cost) {
    return keyboardCosts(List.of(), cost);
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
    settings.add(new Setting(Native.CONFIG_SET_KEYBOARD_COSTS, bytes, Arguments.cost(cost)));
    pricesSymbols = true;
    return this;
  }

  /** Makes substitution free between IUPAC nucleotide codes that share a base, in either case. */
  public ComparerBuilder<T> iupacCosts() {
    pricesSymbols = true;
    return set(Native.CONFIG_SET_IUPAC_COSTS);
  }

  /** What each run of insertions, and each run of deletions, costs beside its symbols. */
  public ComparerBuilder<T> gapOpen(long insert, long delete) {
    return set(Native.CONFIG_SET_GAP_OPEN, Arguments.cost(insert), Arguments.cost(delete));
  }

  /** The same cost for both kinds of run. The default is 0. */
  public ComparerBuilder<T> gapOpen(long cost) {
    return gapOpen(cost, cost);
  }

  /** The stretch of b that a is turned into. The default is {@link Span#WHOLE}. */
  public ComparerBuilder<T> span(Span span) {
    return set(Native.CONFIG_SET_SPAN, span.ordinal());
  }

  /** What a similarity means, in every call. The default is {@link Scorer#EDITS}. */
  public ComparerBuilder<T> scorer(Scorer scorer) {
    splitsWords = scorer.splitsWords();
    return set(Native.CONFIG_SET_SCORER, scorer.ordinal()).set(Native.CONFIG_SET_COUNTING_ITEMS, 1);
  }

  /** What each symbol of a common prefix is worth to Jaro-Winkler: 0 to 0.25, by default 0.1. */
  public ComparerBuilder<T> prefixWeight(double weight) {
    return set(Native.CONFIG_SET_PREFIX_WEIGHT, Native.bits(weight));
  }

  /**
   * Adds texts to those by whose words {@link Scorer#NAMES} tells rare ones from common ones. Two
   * texts then have the same score in every call. {@link #build} does the counting.
   */
  public ComparerBuilder<T> countWords(Collection<T> texts) {
    counted.addAll(texts);
    return this;
  }

  /** The most threads that a call on lists may use; 0 means all cores. The default is 1. */
  public ComparerBuilder<T> threads(int threads) {
    return set(Native.CONFIG_SET_THREADS, Arguments.notNegative("threads", threads));
  }

  /** The longest string or array that a call accepts. The default is 2^30. */
  public ComparerBuilder<T> maxLength(int length) {
    return set(Native.CONFIG_SET_MAX_LENGTH, Arguments.notNegative("maxLength", length));
  }

  /** The listener of every long call. */
  public ComparerBuilder<T> progress(ProgressListener listener) {
    this.listener = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * A comparer with the settings so far, for the caller to close. Its {@link Comparer#warnings} also
   * go to the system logger "editkit".
   */
  public Comparer<T> build() {
    long config = newConfig();
    var handle = new Handle("comparer", Native.CONFIG_FREE, config);
    List<String> warnings = SymbolCost.unused(symbolCosts, config);
    for (String warning : warnings) {
      System.getLogger("editkit").log(System.Logger.Level.WARNING, warning);
    }
    var made = new Config<>(encoding, config, listener, handle);
    if (!counted.isEmpty()) {
      try {
        ListCalls.countWords(made, counted);
      } catch (Throwable thrown) {
        handle.close();
        throw thrown;
      }
    }
    return new Comparer<>(made, warnings);
  }

  /** A config that is never freed, so that a call need not hold it. */
  Config<T> buildForever() {
    return new Config<>(encoding, newConfig(), listener, null);
  }

  private long newConfig() {
    if (encoding.isTokens() && pricesSymbols) {
      throw Vocabulary.neededFor("costs for single symbols");
    }
    if (encoding.isTokens() && splitsWords) {
      throw new EditkitException(Status.UNSUPPORTED, "tokens cannot be split into words");
    }
    long config = Native.CONFIG_NEW.call();
    if (config == 0) {
      throw new EditkitException(Status.OUT_OF_MEMORY);
    }
    try (var memory = new Memory()) {
      for (Setting setting : settings) {
        setting.apply(config, memory);
      }
      if (listener != null) {
        Status.of(Native.CONFIG_SET_PROGRESS.call(config, Bridge.get().callback(), 0)).check();
      }
      return config;
    } catch (RuntimeException | Error thrown) {
      Native.CONFIG_FREE.call(config);
      throw thrown;
    }
  }

  private ComparerBuilder<T> price(Native setter, SymbolCost entry, long cost) {
    long[] values = new long[entry.symbols().length + 1];
    for (int i = 0; i < values.length - 1; i++) {
      values[i] = entry.symbols()[i];
    }
    values[values.length - 1] = Arguments.cost(cost);
    symbolCosts.add(entry);
    pricesSymbols = true;
    return set(setter, values);
  }

  private ComparerBuilder<T> set(Native setter, long... values) {
    settings.add(new Setting(setter, null, values));
    return this;
  }
}
