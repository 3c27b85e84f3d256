package editkit;

import static editkit.Support.assertFails;
import static editkit.Support.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SequenceTest {
  @AutoClose private final Comparer<String> plain = Comparer.builder().build();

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
