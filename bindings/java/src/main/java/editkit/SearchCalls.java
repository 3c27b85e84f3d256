package editkit;

import editkit.Call.Text;
import java.util.Collection;
import java.util.List;

/** The library's searches of many texts. A {@code limit} is a max, or the bits of a least similarity. */
final class SearchCalls {
  /** The group that matches nothing. */
  static final int NO_GROUP = -1;

  /** A list, and the key of each of its texts. */
  record Keyed<T>(TextList<T> texts, List<?> keys) {}

  private SearchCalls() {}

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

  static <T> List<Match> among(
      Native function, Config<T> config, Collection<T> items, T query, Keep keep, long limit) {
    try (var call = new Call<>(config)) {
      Text text = call.text(query);
      long[] before = {call.config};
      Column column = Column.of(call, "item", items);
      return Results.matches(
          column.pass(function, before, text.data(), text.length(), keep.k, limit));
    }
  }

  /** Null queries join the items with themselves. */
  static <T> List<Match> within(
      Native function, Config<T> config, Keyed<T> items, Keyed<T> queries, Keep keep, long limit) {
    try (var call = new Call<>(config)) {
      var keys = new Vocabulary();
      long[] left = Native.joined(new long[] {call.config}, side(call, items, keys));
      long[] both = Native.joined(left, queries == null ? new long[2] : side(call, queries, keys));
      long out = call.memory.words(1);
      return Results.matches(call.made(function.call(Native.joined(both, keep.k, limit, out)), out));
    }
  }

  /** The two arguments of one side of a join: its list, and its groups. */
  private static <T> long[] side(Call<T> call, Keyed<T> side, Vocabulary vocabulary) {
    Object[] keys = side.keys().toArray();
    if (keys.length != side.texts().size()) {
      throw new EditkitException(
          Status.LENGTH_MISMATCH, keys.length + " keys for " + side.texts().size() + " texts");
    }
    int[] groups = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      groups[i] = keys[i] == null ? NO_GROUP : vocabulary.id(keys[i]);
    }
    return new long[] {
      call.list(side.texts()), call.memory.copy(groups, Integer.BYTES, groups.length)
    };
  }

  static <T> List<Site> findMany(
      Config<T> config,
      Collection<T> patterns,
      Collection<T> texts,
      long max,
      FindMode mode,
      boolean bothStrands) {
    if (bothStrands && config.encoding().isTokens()) {
      throw new EditkitException(Status.UNSUPPORTED, "tokens have no reverse complement");
    }
    try (var call = new Call<>(config)) {
      Column sought = Column.of(call, "pattern", patterns);
      try (TextList<T> forward = sought.list();
          TextList<T> both =
              bothStrands
                  ? new TextList<>(sought.blame(Native.LIST_BOTH_STRANDS, call.list(forward)))
                  : null) {
        // A search of no texts checks the patterns, so that a later bad item is surely a text.
        long[] check = {call.config, call.list(forward), 0, 0, 0, Long.BYTES, 0, max, mode.ordinal()};
        Native.SITES_FREE.call(sought.blame(Native.FIND_MANY, check));
        long[] before = {call.config, call.list(bothStrands ? both : forward)};
        long sites = Column.of(call, "text", texts).pass(Native.FIND_MANY, before, max, mode.ordinal());
        return Results.sites(sites, bothStrands ? 2 : 1);
      }
    }
  }
}
