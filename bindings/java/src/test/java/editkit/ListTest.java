package editkit;

import static editkit.Comparer.NO_MAX;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ListTest {
  @AutoClose private final Comparer<String> plain = Comparer.builder().threads(2).build();

  @Test
  void listsFromTextsAndOffsets() {
    try (var texts = plain.list(List.of("kitten", "", "😀"));
        var packed = plain.list("..kitten😀", new int[] {2, 8, 8, 10});
        var others = plain.list(List.of("sitting", "ab", "e"))) {
      for (var list : List.of(texts, packed)) {
        assertEquals(3, list.size());
        assertArrayEquals(new long[] {3, 2, 1}, plain.pairs(list, others, NO_MAX));
        assertArrayEquals(new long[] {2, 2, 1}, plain.pairs(list, others, 1));
      }
    }
  }

  @Test
  void listsOfIds() {
    try (var ids = Comparer.builder(Encoding.U32).threads(0).build();
        var a = ids.list(List.of(new int[] {-1}, new int[] {7, 8}));
        var b = ids.list(new int[] {-1, 8}, new int[] {0, 1, 2})) {
      assertArrayEquals(new long[] {0, 1}, ids.pairs(a, b, NO_MAX));
    }
  }

  @Test
  void emptyList() {
    try (var none = plain.list(List.of());
        var blank = plain.list(List.of(""))) {
      assertArrayEquals(new long[0], plain.pairs(none, none, NO_MAX));
      assertArrayEquals(new long[][] {{}}, plain.matrix(blank, none, NO_MAX));
      assertEquals(List.of(), plain.nearest(none, "a", Keep.ALL, NO_MAX));
    }
  }

  @Test
  void matrix() {
    try (var a = plain.list(List.of("a", "abc"));
        var b = plain.list(List.of("", "ab", "xbc"))) {
      assertArrayEquals(new long[][] {{1, 1, 3}, {3, 1, 1}}, plain.matrix(a, b, NO_MAX));
      var bytes = ByteBuffer.allocate(7).position(1);
      plain.fillMatrix(a, b, 1, bytes, 1);
      assertArrayEquals(new byte[] {0, 1, 1, 2, 2, 1, 1}, bytes.array());
      assertEquals(1, bytes.position());
    }
  }

  @Test
  void resultsLargerThanOneCopy() {
    int count = 5000;
    try (var a = plain.list(List.of("a", "abc"));
        var b = plain.list(Collections.nCopies(count, ""))) {
      for (var order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
        for (int size = 2; size <= 8; size *= 2) {
          var cells = ByteBuffer.allocateDirect(2 * count * size).order(order);
          plain.fillMatrix(a, b, NO_MAX, cells, size);
          for (int i = 0; i < 2 * count; i++) {
            long cell = size == 2 ? cells.getShort() : size == 4 ? cells.getInt() : cells.getLong();
            assertEquals(i < count ? 1 : 3, cell);
          }
        }
      }
      List<Match> all = plain.nearest(b, "", Keep.ALL, 0);
      assertEquals(count, all.size());
      assertEquals(new Match(0, count - 1, 0, 1), all.get(count - 1));
    }
  }

  @Test
  void search() {
    try (var items = plain.list(List.of("wxyz", "abcx", "abxx", "xbcd"));
        var queries = plain.list(List.of("wxyz", "abcd"))) {
      var ranked =
          List.of(new Match(0, 1, 1, 0.75), new Match(0, 3, 1, 0.75), new Match(0, 2, 2, 0.5));
      assertEquals(ranked, plain.nearest(items, "abcd", Keep.ALL, 2));
      assertEquals(ranked.subList(0, 2), plain.nearest(items, "abcd", Keep.BEST_TIES, NO_MAX));
      assertEquals(ranked.subList(0, 1), plain.nearest(items, "abcd", Keep.best(1), NO_MAX));
      assertEquals(ranked.subList(0, 2), plain.mostSimilar(items, "abcd", Keep.ALL, 0.75));

      var joined = List.of(new Match(0, 0, 0, 1), new Match(1, 1, 1, 0.75));
      assertEquals(joined, plain.join(items, queries, Keep.best(1), NO_MAX));
      assertEquals(joined, plain.joinSimilar(items, queries, Keep.best(1), 0.5));

      var twins = List.of(new Match(1, 2, 1, 0.75), new Match(2, 1, 1, 0.75));
      assertEquals(twins, plain.selfJoin(items, Keep.ALL, 1));
      assertEquals(twins, plain.selfJoinSimilar(items, Keep.ALL, 0.75));
    }
  }

  @Test
  void suggestMatchesByPrefixOnlyWhatIsCommon() {
    try (var commands = plain.list(List.of("stop", "status-of-everything"))) {
      assertEquals(List.of(1, 0), plain.suggest(commands, "sta").stream().map(Match::item).toList());
      assertEquals(List.of(0), plain.suggest(commands, "sta", 1).stream().map(Match::item).toList());
    }
  }
}
