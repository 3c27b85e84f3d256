package editkit;

import editkit.SearchCalls.Keyed;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Compares texts under one metric, with its costs and text rules. It never changes, and any number
 * of threads may use it at once.
 *
 * @param <T> the type of a text, which the {@link Encoding} decides
 */
public final class Comparer<T> extends Java22.Calls<T> implements AutoCloseable {
  /** As {@code max}: no limit. */
  public static final long NO_MAX = Long.MAX_VALUE;

  private final Config<T> config;
  private final List<String> warnings;

  Comparer(Config<T> config, List<String> warnings) {
    this.config = config;
    this.warnings = warnings;
  }

  @Override
  Config<T> config() {
    return config;
  }

  /** Starts a comparer of strings: Levenshtein over code points, all costs 1, one thread. */
  public static ComparerBuilder<String> builder() {
    return builder(Encoding.UTF16);
  }

  /** Starts a comparer of the texts that {@code encoding} describes. */
  public static <T> ComparerBuilder<T> builder(Encoding<T> encoding) {
    return new ComparerBuilder<>(Objects.requireNonNull(encoding));
  }

  /**
   * Names each cost for single symbols that is never used, because no text holds its symbol after
   * the encoding and the text rules: one for 'O' under {@link TextRule#IGNORE_CASE}, say.
   */
  public List<String> warnings() {
    return warnings;
  }

  /** The least total cost of edits that turn {@code a} into {@code b}. */
  public long distance(T a, T b) {
    return distance(a, b, NO_MAX);
  }

  /** The distance, or {@code max + 1} if it is above {@code max}. A low limit saves time. */
  public long distance(T a, T b, long max) {
    return PairCalls.distance(config, a, b, Arguments.max(max));
  }

  /** From 0 to 1, by the comparer's {@link Scorer}. */
  public double similarity(T a, T b) {
    return similarity(a, b, 0);
  }

  /** The similarity, or 0 if it is below {@code minSimilarity}. */
  public double similarity(T a, T b, double minSimilarity) {
    return PairCalls.similarity(config, a, b, minSimilarity);
  }

  /** The symbols in a longest common subsequence. The metric and costs play no part. */
  public long lcsLength(T a, T b) {
    return PairCalls.lcsLength(config, a, b);
  }

  /** Throws what any other call would throw about {@code text} alone. */
  public void validate(T text) {
    try (var call = new Call<>(config)) {
      call.validate(call.text(text), "text", 0);
    }
  }

  /** A cheapest script from {@code a} to {@code b}. */
  public Script align(T a, T b) {
    return align(a, b, NO_MAX).orElseThrow();
  }

  /** A cheapest script, or none if it costs more than {@code max}. */
  public Optional<Script> align(T a, T b, long max) {
    return PairCalls.align(config, a, b, Arguments.max(max), Results::script);
  }

  /** The script of {@link #align}, with its stretches, counts and CIGAR. */
  public Alignment alignment(T a, T b) {
    return alignment(a, b, NO_MAX).orElseThrow();
  }

  /** The same, or none if it costs more than {@code max}. */
  public Optional<Alignment> alignment(T a, T b, long max) {
    return PairCalls.align(config, a, b, Arguments.max(max), Results::alignment);
  }

  /**
   * Smith-Waterman: the stretches with the highest score, which is {@code reward} for each kept
   * symbol, less the cost of the edits.
   */
  public LocalAlignment alignLocal(T a, T b, long reward) {
    return PairCalls.alignLocal(config, a, b, Arguments.unsigned("reward", reward));
  }

  /** What the script of {@link #align} does, in symbols. */
  public Counts counts(T a, T b) {
    return PairCalls.align(config, a, b, Arguments.max(NO_MAX), Results::counts).orElseThrow();
  }

  /** The {@link #counts} from each reference to the hypothesis at the same place, and their sum. */
  public ErrorRate errorRate(Collection<T> references, Collection<T> hypotheses) {
    return ListCalls.errorRate(config, references, hypotheses);
  }

  /** The textbook table: {@code [i][j]} is the distance between prefixes of i and j symbols. */
  public long[][] table(T a, T b) {
    return PairCalls.table(config, a, b);
  }

  /** A longest run that both texts hold unbroken, as one {@link Edit.Kind#KEEP}. */
  public Edit commonSubstring(T a, T b) {
    return PairCalls.commonSubstring(config, a, b);
  }

  /** The places where {@code text} holds {@code pattern} within {@code max}, none overlapping. */
  public List<Hit> find(T pattern, T text, long max) {
    return find(pattern, text, max, FindMode.SEPARATE);
  }

  /** The hits that {@code mode} asks for, sorted by their ends. */
  public List<Hit> find(T pattern, T text, long max, FindMode mode) {
    return PairCalls.find(config, pattern, text, Arguments.max(max), mode);
  }

  /** {@link #find} for every pattern in every text, sorted by text, then pattern, then end. */
  public List<Site> findMany(Collection<T> patterns, Collection<T> texts, long max) {
    return findMany(patterns, texts, max, FindMode.SEPARATE);
  }

  /** The same with the hits that {@code mode} asks for. */
  public List<Site> findMany(Collection<T> patterns, Collection<T> texts, long max, FindMode mode) {
    return SearchCalls.findMany(config, patterns, texts, Arguments.max(max), mode, false);
  }

  /** {@link #findMany} for patterns of IUPAC codes, and for the reverse complement of each. */
  public List<Site> findOnBothStrands(Collection<T> patterns, Collection<T> texts, long max) {
    return findOnBothStrands(patterns, texts, max, FindMode.SEPARATE);
  }

  /** The same with the hits that {@code mode} asks for. */
  public List<Site> findOnBothStrands(
      Collection<T> patterns, Collection<T> texts, long max, FindMode mode) {
    return SearchCalls.findMany(config, patterns, texts, Arguments.max(max), mode, true);
  }

  /** Copies texts into a list, in the collection's order. The list may outlive this comparer. */
  public TextList<T> list(Collection<T> texts) {
    return ListCalls.list(config, texts);
  }

  /** A list whose text i lies in {@code data} from {@code offsets[i]} to {@code offsets[i + 1]}. */
  public TextList<T> list(T data, int[] offsets) {
    return ListCalls.list(config, data, Arrays.stream(offsets).asLongStream().toArray());
  }

  /** The distance from each text of {@code a} to the one at the same place in {@code b}. */
  public long[] pairs(TextList<T> a, TextList<T> b, long max) {
    return ListCalls.pairs(Native.PAIRS, config, a, b, Arguments.max(max));
  }

  /** The distance from each text of {@code a}, by row, to each of {@code b}, by column. */
  public long[][] matrix(TextList<T> a, TextList<T> b, long max) {
    return ListCalls.matrix(config, a, b, Arguments.max(max));
  }

  /**
   * Writes the matrix row by row from the buffer's position, which stays, as unsigned cells of 1, 2,
   * 4 or 8 bytes in the buffer's byte order. A size that might not hold a result, given {@code max}
   * and the lengths, is refused.
   */
  public void fillMatrix(TextList<T> a, TextList<T> b, long max, ByteBuffer cells, int cellSize) {
    ListCalls.fill(Native.MATRIX, config, a, b, Arguments.max(max), cells, cellSize);
  }

  /** {@link #pairs} for similarities. One below {@code minSimilarity} is 0. */
  public double[] similarityPairs(TextList<T> a, TextList<T> b, double minSimilarity) {
    long min = Native.bits(minSimilarity);
    return Results.doubles(ListCalls.pairs(Native.SIMILARITY_PAIRS, config, a, b, min));
  }

  /** The similarity of each text of {@code a}, by row, to each of {@code b}, by column. */
  public double[][] similarityMatrix(TextList<T> a, TextList<T> b, double minSimilarity) {
    return ListCalls.similarityMatrix(config, a, b, Native.bits(minSimilarity));
  }

  /** {@link #fillMatrix} for similarities, as floats of 4 bytes or doubles of 8. */
  public void fillSimilarityMatrix(
      TextList<T> a, TextList<T> b, double minSimilarity, ByteBuffer cells, int cellSize) {
    long min = Native.bits(minSimilarity);
    ListCalls.fill(Native.SIMILARITY_MATRIX, config, a, b, min, cells, cellSize);
  }

  /** The {@link #counts} from each text of {@code a} to the one at the same place in {@code b}. */
  public List<Counts> countPairs(TextList<T> a, TextList<T> b) {
    return ListCalls.countPairs(config, a, b);
  }

  /** For each item, the first one that a chain of pairs links it to, each at least so similar. */
  public int[] group(TextList<T> items, double minSimilarity) {
    return ListCalls.group(config, items, Native.bits(minSimilarity));
  }

  /** The items within {@code max} of {@code query}, nearest first. */
  public List<Match> nearest(TextList<T> items, T query, Keep keep, long max) {
    return SearchCalls.search(Native.NEAREST, config, items, query, keep, Arguments.max(max));
  }

  /** The same among texts that are searched only once, and so not worth a {@link TextList}. */
  public List<Match> nearest(Collection<T> items, T query, Keep keep, long max) {
    return SearchCalls.among(Native.NEAREST_AMONG, config, items, query, keep, Arguments.max(max));
  }

  /** The items that reach {@code minSimilarity} with {@code query}, most similar first. */
  public List<Match> mostSimilar(TextList<T> items, T query, Keep keep, double minSimilarity) {
    long min = Native.bits(minSimilarity);
    return SearchCalls.search(Native.MOST_SIMILAR, config, items, query, keep, min);
  }

  /** The same among texts that are searched only once. */
  public List<Match> mostSimilar(Collection<T> items, T query, Keep keep, double minSimilarity) {
    long min = Native.bits(minSimilarity);
    return SearchCalls.among(Native.MOST_SIMILAR_AMONG, config, items, query, keep, min);
  }

  /** {@link #nearest} for every query, sorted by query. */
  public List<Match> join(TextList<T> items, TextList<T> queries, Keep keep, long max) {
    Objects.requireNonNull(queries);
    return SearchCalls.join(Native.JOIN, config, items, queries, keep, Arguments.max(max));
  }

  /** {@link #mostSimilar} for every query, sorted by query. */
  public List<Match> joinSimilar(
      TextList<T> items, TextList<T> queries, Keep keep, double minSimilarity) {
    Objects.requireNonNull(queries);
    long min = Native.bits(minSimilarity);
    return SearchCalls.join(Native.JOIN_SIMILAR, config, items, queries, keep, min);
  }

  /** {@link #join} of a list with itself, where no item matches its own place. */
  public List<Match> selfJoin(TextList<T> items, Keep keep, long max) {
    return SearchCalls.join(Native.JOIN, config, items, null, keep, Arguments.max(max));
  }

  /** {@link #joinSimilar} of a list with itself, where no item matches its own place. */
  public List<Match> selfJoinSimilar(TextList<T> items, Keep keep, double minSimilarity) {
    long min = Native.bits(minSimilarity);
    return SearchCalls.join(Native.JOIN_SIMILAR, config, items, null, keep, min);
  }

  /**
   * {@link #join}, where a query is compared only with the items whose key equals its own. Each text
   * has one key, of any type; a null key matches nothing.
   */
  public List<Match> joinWithin(
      TextList<T> items, List<?> itemKeys, TextList<T> queries, List<?> queryKeys, Keep keep, long max) {
    var left = new Keyed<>(items, itemKeys);
    var right = new Keyed<>(queries, queryKeys);
    return SearchCalls.within(Native.JOIN_WITHIN, config, left, right, keep, Arguments.max(max));
  }

  /** {@link #joinSimilar}, with keys as for {@link #joinWithin}. */
  public List<Match> joinSimilarWithin(
      TextList<T> items,
      List<?> itemKeys,
      TextList<T> queries,
      List<?> queryKeys,
      Keep keep,
      double minSimilarity) {
    var left = new Keyed<>(items, itemKeys);
    var right = new Keyed<>(queries, queryKeys);
    long min = Native.bits(minSimilarity);
    return SearchCalls.within(Native.JOIN_SIMILAR_WITHIN, config, left, right, keep, min);
  }

  /** {@link #selfJoin}, with keys as for {@link #joinWithin}. */
  public List<Match> selfJoinWithin(TextList<T> items, List<?> keys, Keep keep, long max) {
    var keyed = new Keyed<>(items, keys);
    return SearchCalls.within(Native.JOIN_WITHIN, config, keyed, null, keep, Arguments.max(max));
  }

  /** {@link #selfJoinSimilar}, with keys as for {@link #joinWithin}. */
  public List<Match> selfJoinSimilarWithin(
      TextList<T> items, List<?> keys, Keep keep, double minSimilarity) {
    var keyed = new Keyed<>(items, keys);
    long min = Native.bits(minSimilarity);
    return SearchCalls.within(Native.JOIN_SIMILAR_WITHIN, config, keyed, null, keep, min);
  }

  /** "Did you mean", by Git's rule and in Git's order. The metric and costs play no part. */
  public List<Match> suggest(TextList<T> commands, T typed) {
    return suggest(commands, typed, commands.size());
  }

  /** The same, where only the first {@code common} commands also match by prefix. */
  public List<Match> suggest(TextList<T> commands, T typed, int common) {
    return SearchCalls.suggest(config, commands, typed, Arguments.notNegative("common", common));
  }

  /**
   * Frees the comparer as soon as the calls under way have ended. Later calls throw {@link
   * IllegalStateException}. Closing again does nothing.
   */
  @Override
  public void close() {
    config.handle().close();
  }
}
