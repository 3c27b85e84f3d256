package editkit;

import static editkit.Support.assertFails;
import static editkit.Support.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SequenceTest {
  @AutoClose private final Comparer<String> plain = Comparer.builder().build();

  @Test
  void affineGaps() {
    try (var both = Comparer.builder().gapOpen(5).build();
        var each = Comparer.builder().gapOpen(5, 2).build()) {
      assertEquals(9, both.distance("ACGTTTTACG", "ACGACG"));
      assertEquals(6, each.distance("ACGTTTTACG", "ACGACG"));
      assertFails(Status.UNSUPPORTED, () -> both.find("a", "a", 0));
    }
    assertFails(Status.INVALID_ARGUMENT, () -> Comparer.builder().gapOpen(-1));
  }

  @Test
  void spans() {
    Map.of(Span.WHOLE, 3, Span.PREFIX, 1, Span.SUFFIX, 2, Span.INSIDE, 0)
        .forEach(
            (span, distance) -> {
              try (var comparer = Comparer.builder().span(span).build()) {
                assertEquals((long) distance, comparer.distance("ошка", "кошками"));
              }
            });
  }

  @Test
  void anAlignmentHasItsStretchesAndCigars() {
    try (var inside = Comparer.builder().span(Span.INSIDE).build()) {
      Script script = inside.align("GATACA", "CCGATTACACC");
      assertEquals(Edit.Kind.SKIP, script.edits().get(0).kind());
      assertEquals(
          new Alignment(script, 0, 6, 2, 9, new Counts(6, 0, 1, 0, 0), "2S3=1I3=2S", "3=1D3="),
          inside.alignment("GATACA", "CCGATTACACC"));
    }
    assertEquals("", plain.alignment("", "").cigarOnA());
    assertEquals(Optional.empty(), plain.alignment("abc", "", 2));
  }

  @Test
  void localAlignment() {
    LocalAlignment local = plain.alignLocal("😀北京大学", "y北京大学yy", 0xFFFF_FFFFL);
    assertEquals(4 * 0xFFFF_FFFFL, local.score());
    assertEquals(
        new Alignment(local.alignment().script(), 2, 6, 1, 5, new Counts(4, 0, 0, 0, 0), "1S4=2S", "1S4="),
        local.alignment());
    LocalAlignment none = plain.alignLocal("aa", "bb", 1);
    assertEquals(0, none.score());
    assertEquals(0, none.alignment().aEnd());
    for (long reward : new long[] {0, -1, 1L << 32 | 1}) {
      assertFails(Status.INVALID_ARGUMENT, () -> plain.alignLocal("a", "a", reward));
    }
  }

  @Test
  void iupacCodes() {
    try (var codes = Comparer.builder().iupacCosts().build()) {
      assertEquals(List.of(new Hit(2, 8, 0)), codes.find("CARTYG", "TTCAGTCGAA", 0));
    }
  }

  @Test
  void manyPatternsOnBothStrands() {
    List<String> patterns = List.of("AACCG", "GATTA");
    List<String> texts = List.of("TTAATCT", "", "😀AACCGT");
    var forward = new Site(0, 2, 2, 7, 0, false);
    assertEquals(List.of(forward), plain.findMany(patterns, texts, 0));
    assertEquals(List.of(new Site(1, 0, 1, 6, 0, true), forward), plain.findOnBothStrands(patterns, texts, 0));
    assertEquals(
        plain.find("AACCG", texts.get(2), 1, FindMode.ALL).size(),
        plain.findMany(patterns.subList(0, 1), texts, 1, FindMode.ALL).size());
    assertEquals(List.of(), plain.findOnBothStrands(List.of(), List.of(), 0));
  }

  @Test
  void aBadPatternOrTextIsNamed() {
    List<String> one = List.of("ACGT");
    var empty = assertFails(Status.INVALID_ARGUMENT, () -> plain.findOnBothStrands(List.of("A", ""), one, 0));
    assertTrue(empty.getMessage().endsWith("pattern 1"), empty.getMessage());
    var noCode = assertFails(Status.INVALID_TEXT, () -> plain.findOnBothStrands(List.of("A", "C", "Q"), one, 0));
    assertTrue(noCode.getMessage().endsWith("pattern 2"), noCode.getMessage());
    try (var bytes = Comparer.builder(Encoding.UTF8).build()) {
      List<byte[]> texts = List.of(utf8("A"), new byte[] {'A', -1});
      var bad = assertFails(Status.INVALID_TEXT, () -> bytes.findMany(List.of(utf8("A")), texts, 0));
      assertTrue(bad.getMessage().endsWith("text 1, position 1"), bad.getMessage());
    }
  }
}
