package editkit;

import static editkit.Comparer.NO_MAX;
import static editkit.Support.assertFails;
import static editkit.Support.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ErrorTest {
  @AutoClose private final Comparer<String> plain = Comparer.builder().build();
  @AutoClose private final TextList<String> one = plain.list(List.of("a".repeat(300)));
  @AutoClose private final TextList<String> two = plain.list(List.of("a", "b"));

  private static void assertInvalid(int index, Executable call) {
    var thrown = assertThrows(InvalidTextException.class, call);
    assertEquals(Status.INVALID_TEXT, thrown.status());
    assertEquals(List.of(index, 2), List.of(thrown.index(), thrown.position()));
  }

  @Test
  void invalidTextGivesItsPosition() {
    byte[] good = utf8("a");
    byte[] bad = utf8("éxx");
    bad[2] = -1;
    try (var bytes = Comparer.builder(Encoding.UTF8).build();
        var items = bytes.list(List.of(good))) {
      assertInvalid(0, () -> Editkit.distanceUtf8(bad, good));
      assertInvalid(1, () -> Editkit.distanceUtf8(good, bad, 1, 2, 3));
      assertInvalid(1, () -> bytes.distance(good, bad, 0));
      assertInvalid(1, () -> bytes.distance(good, Arrays.copyOf(bad, 1000)));
      assertInvalid(0, () -> bytes.similarity(bad, bad));
      assertInvalid(1, () -> bytes.lcsLength(good, bad));
      assertInvalid(0, () -> bytes.validate(bad));
      assertInvalid(1, () -> bytes.align(good, bad));
      assertInvalid(1, () -> bytes.table(good, bad));
      assertInvalid(1, () -> bytes.commonSubstring(good, bad));
      assertInvalid(1, () -> bytes.find(good, bad, 0));
      assertInvalid(2, () -> bytes.list(List.of(good, good, bad)));
      assertInvalid(1, () -> bytes.list(new byte[] {0, 0, 0, 0, 0, -1}, new int[] {0, 3, 6}));
      assertInvalid(0, () -> bytes.nearest(items, bad, Keep.ALL, 1));
      assertInvalid(0, () -> bytes.mostSimilar(items, bad, Keep.ALL, 0));
      assertInvalid(0, () -> bytes.suggest(items, bad));
    }
  }

  @Test
  void invalidArguments() {
    try (var chars = Comparer.builder(Encoding.U16).build()) {
      List<Executable> calls =
          List.of(
              () -> Comparer.builder().costs(-1, 1, 1, 1),
              () -> Comparer.builder().insertCost('a', 1L << 32),
              () -> Comparer.builder().threads(-1),
              () -> Comparer.builder().maxLength(-1),
              () -> Comparer.builder().keyboardCosts(List.of("a\ud800"), 1),
              () -> Comparer.builder().substituteCost('a', 'a', 1).build(),
              () -> Keep.best(-1),
              () -> Editkit.distance("a", "b", -1),
              () -> plain.distance("a", "b", -1),
              () -> plain.similarity("a", "b", Double.NaN),
              () -> plain.suggest(two, "a", -1),
              () -> plain.list("ab", new int[0]),
              () -> plain.list("ab", new int[] {0, 3}),
              () -> plain.list("ab", new int[] {-1, 1}),
              () -> chars.selfJoin(two, Keep.ALL, 1),
              () -> plain.fillMatrix(one, two, NO_MAX, ByteBuffer.allocate(2), 1),
              () -> plain.fillMatrix(two, two, NO_MAX, ByteBuffer.allocate(64), 0),
              () -> plain.fillMatrix(two, two, NO_MAX, ByteBuffer.allocate(64), 3),
              () -> plain.fillMatrix(two, two, NO_MAX, ByteBuffer.allocate(4).asReadOnlyBuffer(), 1));
      calls.forEach(call -> assertFails(Status.INVALID_ARGUMENT, call));
    }
  }

  @Test
  void otherStatuses() {
    try (var hamming = Comparer.builder().metric(Metric.HAMMING).build();
        var tight = Comparer.builder().maxLength(3).build()) {
      assertFails(Status.TOO_LONG, () -> tight.distance("abcd", ""));
      assertFails(Status.TOO_LONG, () -> tight.validate("abcd"));
      var inList = assertFails(Status.TOO_LONG, () -> tight.list(List.of("a", "abcd")));
      assertTrue(inList.getMessage().endsWith(": text 1"), inList.getMessage());
      assertFails(Status.UNSUPPORTED, () -> hamming.table("a", "b"));
      assertFails(Status.LENGTH_MISMATCH, () -> hamming.distance("a", ""));
      assertFails(Status.LENGTH_MISMATCH, () -> plain.pairs(one, two, NO_MAX));
      assertFails(Status.BUFFER_TOO_SMALL, () -> plain.fillMatrix(two, two, 1, ByteBuffer.allocate(7), 2));
    }
  }

  @Test
  void uselessCostsAreNamedAndLogged() {
    var builder =
        Comparer.builder()
            .insertCost('Ж', 0)
            .deleteCost('-', 0)
            .substituteCost('O', '0', 0)
            .substituteCost('l', '1', 0)
            .transposeCost('e', 'I', 0);
    List<String> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("editkit");
    logger.setFilter(line -> !logged.add(line.getMessage()));
    try (var exact = builder.build();
        var folding = builder.textRules(TextRule.IGNORE_CASE).build()) {
      String rest = " after the encoding and the text rules";
      assertEquals(List.of(), exact.warnings());
      assertEquals(
          List.of(
              "insertCost('Ж') is never used: no text holds U+0416" + rest,
              "substituteCost('O', '0') is never used: no text holds U+004F" + rest,
              "transposeCost('e', 'I') is never used: no text holds U+0049" + rest),
          folding.warnings());
      assertEquals(folding.warnings(), logged);
      assertEquals(1, folding.distance("Ol", "01"));
    } finally {
      logger.setFilter(null);
    }
  }

  @Test
  void nullsAreRefused() {
    List<Executable> calls =
        List.of(
            () -> Editkit.distance(null, "a"),
            () -> plain.align("a", null),
            () -> plain.find("a", "a", 0, null),
            () -> plain.list(Arrays.asList("a", null)),
            () -> plain.pairs(two, null, 0),
            () -> plain.join(two, null, Keep.ALL, 0),
            () -> plain.joinSimilar(two, null, Keep.ALL, 0),
            () -> Comparer.builder().progress(null));
    calls.forEach(call -> assertThrows(NullPointerException.class, call));
  }
}
