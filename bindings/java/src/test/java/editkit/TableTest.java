package editkit;

import static editkit.Comparer.NO_MAX;
import static editkit.Support.assertFails;
import static editkit.Support.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Data as people have it: transcripts, tables with keys, and plain lists. */
class TableTest {
  @AutoClose private final Comparer<String> plain = Comparer.builder().build();

  @Test
  void errorRates() {
    try (var words = Comparer.builder().textRules(TextRule.WORDS).build();
        var swaps = Comparer.builder().metric(Metric.OSA).build()) {
      String said = "turn the old lamp off";
      String heard = "turn a new lamp off right now";
      var counts = new Counts(3, 2, 2, 0, 0);
      assertEquals(counts, words.counts(said, heard));
      assertEquals(0.8, counts.errorRate());
      ErrorRate corpus = words.errorRate(List.of(said, "", "да нет"), List.of(heard, "um", "да"));
      assertEquals(List.of(counts, new Counts(0, 0, 1, 0, 0), new Counts(1, 0, 0, 1, 0)), corpus.pairs());
      assertEquals(new Counts(4, 2, 3, 1, 0), corpus.total());
      assertEquals(6.0 / 7, corpus.rate());
      assertEquals(2, words.errorRate(List.of(""), List.of("a b")).rate());
      assertEquals(0, words.errorRate(List.of(), List.of()).rate());
      assertEquals(0.25, swaps.counts("abcd", "abdc").errorRate());
      assertFails(Status.LENGTH_MISMATCH, () -> plain.errorRate(List.of("a"), List.of()));
    }
  }

  @Test
  void aBadTranscriptIsNamed() {
    try (var bytes = Comparer.builder(Encoding.UTF8).maxLength(2).build()) {
      List<byte[]> good = List.of(utf8("a"), utf8("b"));
      var invalid = assertFails(Status.INVALID_TEXT, () -> bytes.errorRate(good, List.of(utf8("a"), new byte[] {'a', -1})));
      assertTrue(invalid.getMessage().endsWith("hypothesis 1, position 1"), invalid.getMessage());
      var tooLong = assertFails(Status.TOO_LONG, () -> bytes.errorRate(List.of(utf8("abc"), utf8("")), good));
      assertTrue(tooLong.getMessage().endsWith("reference 0"), tooLong.getMessage());
    }
  }

  @Test
  void preparedListsAreCounted() {
    try (var a = plain.list(List.of("кот", ""));
        var b = plain.list(List.of("кит", "a"))) {
      assertEquals(List.of(new Counts(2, 1, 0, 0, 0), new Counts(0, 0, 1, 0, 0)), plain.countPairs(a, b));
    }
  }

  private static List<List<Integer>> places(List<Match> matches) {
    return matches.stream().map(match -> List.of(match.query(), match.item())).toList();
  }

  @Test
  void joinsStayWithinTheirGroups() {
    // "Aa" and "BB" have one hash.
    List<String> itemKeys = Arrays.asList("Aa", "BB", null, "BB");
    List<String> queryKeys = Arrays.asList("BB", null, "Aa", "other");
    try (var items = plain.list(List.of("Müller", "Muller", "Müller", "Mahler"));
        var queries = plain.list(List.of("Müller", "Müller", "Mahler", "Müller"))) {
      assertEquals(
          List.of(List.of(0, 1), List.of(2, 0)),
          places(plain.joinWithin(items, itemKeys, queries, queryKeys, Keep.best(1), NO_MAX)));
      assertEquals(
          List.of(List.of(0, 1)),
          places(plain.joinSimilarWithin(items, itemKeys, queries, queryKeys, Keep.ALL, 0.8)));
      var both = List.of(List.of(1, 3), List.of(3, 1));
      assertEquals(both, places(plain.selfJoinWithin(items, itemKeys, Keep.ALL, NO_MAX)));
      assertEquals(both, places(plain.selfJoinSimilarWithin(items, itemKeys, Keep.ALL, 0.5)));
      assertFails(Status.LENGTH_MISMATCH, () -> plain.selfJoinWithin(items, List.of(1), Keep.ALL, 1));
      assertFails(
          Status.LENGTH_MISMATCH, () -> plain.joinWithin(items, itemKeys, queries, List.of(), Keep.ALL, 1));
    }
  }

  @Test
  void aPlainListGivesWhatAPreparedOneDoes() {
    List<String> cities = List.of("Bern", "", "Берн", "Berlin", "😀Bern");
    try (var list = plain.list(cities);
        var bytes = Comparer.builder(Encoding.UTF8).build()) {
      assertEquals(plain.nearest(list, "Berln", Keep.ALL, 4), plain.nearest(cities, "Berln", Keep.ALL, 4));
      assertEquals(
          plain.mostSimilar(list, "Берлн", Keep.best(2), 0.1), plain.mostSimilar(cities, "Берлн", Keep.best(2), 0.1));
      assertEquals(List.of(), plain.nearest(List.of(), "a", Keep.ALL, NO_MAX));
      var missing =
          assertThrows(NullPointerException.class, () -> plain.nearest(Arrays.asList("a", null), "a", Keep.ALL, 1));
      assertEquals("item 1 is null", missing.getMessage());
      List<byte[]> items = List.of(utf8("a"), new byte[] {'a', -1});
      var bad = assertFails(Status.INVALID_TEXT, () -> bytes.nearest(items, utf8("a"), Keep.ALL, 1));
      assertEquals(1, ((InvalidTextException) bad).index());
    }
  }
}
