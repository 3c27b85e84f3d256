package editkit;

import static editkit.Edit.Kind.DELETE;
import static editkit.Edit.Kind.INSERT;
import static editkit.Edit.Kind.KEEP;
import static editkit.Edit.Kind.SUBSTITUTE;
import static editkit.Edit.Kind.TRANSPOSE;
import static editkit.Support.projectFile;
import static editkit.Support.utf8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PairTest {
  @AutoClose private final Comparer<String> plain = Comparer.builder().build();

  private static <T> long distance(ComparerBuilder<T> builder, T a, T b) {
    try (var comparer = builder.build()) {
      return comparer.distance(a, b);
    }
  }

  private static ComparerBuilder<String> dear() {
    return Comparer.builder().metric(Metric.OSA).costs(20, 30, 40, 25);
  }

  private static ComparerBuilder<String> with(TextRule... rules) {
    return Comparer.builder().textRules(rules);
  }

  /** Strings of up to 16 chars cross in the arguments, and bytes never do. */
  @Test
  void wordsOfEveryLengthCrossWhole() {
    var random = new Random(1);
    int[] letters = {'a', 'b', 'é', 'ж', 0xffee, 0x1f600};
    try (var strings = Comparer.builder().build();
        var bytes = Comparer.builder(Encoding.UTF8).build()) {
      for (int lengths = 0; lengths < 19 * 19; lengths++) {
        int[] points = random.ints(40, 0, letters.length).map(i -> letters[i]).toArray();
        String a = new String(points, 0, lengths / 19);
        String b = new String(points, 20, lengths % 19);
        assertEquals(bytes.distance(utf8(a), utf8(b)), strings.distance(a, b), a + " " + b);
        assertEquals(bytes.similarity(utf8(a), utf8(b)), strings.similarity(a, b), a + " " + b);
      }
    }
  }

  @Test
  void rulesForNamesAndTranscripts() {
    record Case(String a, String b, long distance, TextRule... rules) {}
    for (Case each :
        List.of(
            new Case("co\u00adoperate", "cooperate", 0, TextRule.IGNORE_INVISIBLE),
            new Case("O'Brien, Inc.", "OBrien Inc", 0, TextRule.IGNORE_PUNCTUATION),
            new Case("我想买 laptop 电脑", "我想卖 desktop 电脑", 2, TextRule.CJK_WORDS),
            new Case("IŞIK", "ışık", 0, TextRule.IGNORE_CASE, TextRule.TURKIC))) {
      try (var comparer = Comparer.builder().textRules(each.rules()).build()) {
        assertEquals(each.distance(), comparer.distance(each.a(), each.b()), each.a());
      }
    }
  }

  @Test
  void referenceExamples() throws IOException {
    List<String> rows = projectFile("c_tests/cases/examples.tsv").lines().skip(1).toList();
    assertEquals(201, rows.size());
    try (var chars = Comparer.builder(Encoding.U16).build()) {
      for (String row : rows) {
        // The reference has no LCS for an empty text, where it is 0.
        String[] columns = row.replace("\t-\t", "\t0\t").split("\t");
        String a = columns[0];
        String b = columns[1];
        long[][] results = {
          {
            Editkit.distanceBytes(utf8(a), utf8(b)),
            Editkit.distanceBytes(utf8(a), utf8(b), 1, 1, 1),
            distance(Comparer.builder(Encoding.BYTES), utf8(a), utf8(b))
          },
          {chars.distance(a, b)},
          {chars.lcsLength(a, b)},
          {
            Editkit.distance(a, b),
            Editkit.distanceUtf8(utf8(a), utf8(b)),
            Editkit.distanceUtf8(utf8(a), utf8(b), 1, 1, 1),
            plain.distance(a, b),
            distance(Comparer.builder(Encoding.UTF8), utf8(a), utf8(b)),
            distance(
                Comparer.builder(Encoding.U32), a.codePoints().toArray(), b.codePoints().toArray())
          },
          {distance(Comparer.builder().metric(Metric.OSA), a, b)}
        };
        for (int column = 0; column < results.length; column++) {
          for (long result : results[column]) {
            assertEquals(Long.parseLong(columns[column + 2]), result, column + " of " + row);
          }
        }
      }
    }
  }

  @Test
  void shortAndLongTextsTakeDifferentWaysToOneResult() {
    for (int length = Jni.SHORT_UNITS - 1; length <= Jni.SHORT_UNITS + 1; length++) {
      String a = "a".repeat(length);
      String b = "bbb" + a.substring(3);
      double score = (length - 3.0) / length;
      assertEquals(3, Editkit.distance(a, b));
      assertEquals(2, Editkit.distance(a, b, 1));
      assertEquals(score, Editkit.similarity(a, b));
      assertEquals(3, plain.distance(a, b, 3));
      assertEquals(1, plain.distance(a, b, 0));
      assertEquals(score, plain.similarity(a, b, score));
      assertEquals(0, plain.similarity(a, b, Math.nextUp(score)));
      assertEquals(length - 3, plain.lcsLength(a, b));
    }
  }

  @Test
  void metrics() {
    assertEquals(3, distance(Comparer.builder().metric(Metric.OSA), "CA", "ABC"));
    assertEquals(2, distance(Comparer.builder().metric(Metric.DAMERAU), "CA", "ABC"));
    assertEquals(5, distance(Comparer.builder().metric(Metric.INDEL), "kitten", "sitting"));
    assertEquals(3, distance(Comparer.builder().metric(Metric.HAMMING), "abc", "bca"));
  }

  @Test
  void costs() {
    assertEquals(20, distance(dear(), "", "a"));
    assertEquals(30, distance(dear(), "a", ""));
    assertEquals(40, distance(dear(), "a", "b"));
    assertEquals(25, distance(dear(), "ab", "ba"));
    assertEquals(7, distance(dear().insertCost("😀".codePointAt(0), 7), "", "😀"));
    assertEquals(7, distance(dear().deleteCost('é', 7), "é", ""));
    assertEquals(3, distance(dear().substituteCost('0', 'O', 3), "0", "O"));
    assertEquals(2, distance(dear().transposeCost('e', 'i', 2), "ei", "ie"));
    assertEquals(45, distance(dear().keyboardCosts(5), "qq", "wp"));
    assertEquals(10, distance(dear().keyboardCosts(List.of("éz", "qs"), 5), "éé", "zq"));
  }

  @Test
  void largeNumbersDoNotWrap() {
    long most = 0xFFFF_FFFFL;
    assertEquals(2 * most, distance(Comparer.builder().costs(most, 1, 1, 1), "", "ab"));
    assertEquals(most, Editkit.distanceUtf8(utf8("é"), utf8(""), 1, most, 1));
    assertEquals(2 * most, Editkit.distanceBytes(utf8(""), utf8("é"), most, 1, 1));
    var ids = Comparer.builder(Encoding.U32).deleteCost(-1, 5);
    assertEquals(5, distance(ids, new int[] {-1}, new int[0]));
  }

  @Test
  void textRules() {
    assertEquals(0, distance(with(TextRule.NFC), "\u00e9", "e\u0301"));
    assertEquals(0, distance(with(TextRule.NFKC), "\ufb01", "fi"));
    assertEquals(0, distance(with(TextRule.IGNORE_CASE, TextRule.IGNORE_ACCENTS), "ÉTÉ", "ete"));
    assertEquals(1, distance(with(TextRule.GRAPHEMES), "🇩🇪", ""));
    assertEquals(1, distance(with(TextRule.WORDS), "the cat sat", "the dog sat"));
    var lenient = Comparer.builder(Encoding.UTF8).textRules(TextRule.ALLOW_INVALID);
    assertEquals(1, distance(lenient, new byte[] {-1}, new byte[] {-2}));
  }

  @Test
  void loneSurrogatesAndNulsAreSymbols() {
    assertEquals(2, Editkit.distance("a\ud800\0b", "a\ud801b"));
  }

  @Test
  void positionsAreStringIndices() {
    var edits =
        List.of(
            new Edit(KEEP, 0, 2, 0, 2, 0),
            new Edit(SUBSTITUTE, 2, 4, 2, 3, 1),
            new Edit(KEEP, 4, 5, 3, 4, 0),
            new Edit(INSERT, 5, 5, 4, 5, 1));
    assertEquals(new Script(2, edits), plain.align("😀😁!", "😀e!?"));
    assertEquals(new Edit(KEEP, 2, 5, 1, 4, 0), plain.commonSubstring("😀abc", "xabcy"));
    assertEquals(List.of(new Hit(3, 9, 1)), plain.find("needle", "😀 neadle", 1));
  }

  @Test
  void scriptWithinALimit() {
    try (var osa = Comparer.builder().metric(Metric.OSA).build()) {
      var kinds = osa.align("ab.x", "ba.", 2).orElseThrow().edits().stream().map(Edit::kind);
      assertEquals(List.of(TRANSPOSE, KEEP, DELETE), kinds.toList());
      assertEquals(Optional.empty(), osa.align("ab.x", "ba.", 1));
    }
  }

  @Test
  void findModes() {
    var all = plain.find("ATGC", "ATGTATGC", 1, FindMode.ALL);
    assertEquals(List.of(3, 4, 7, 8), all.stream().map(Hit::end).toList());
    assertEquals(List.of(new Hit(4, 8, 0)), plain.find("ATGC", "ATGTATGC", 1, FindMode.BEST));
    assertEquals(List.of(new Hit(0, 4, 1), new Hit(6, 10, 0)), plain.find("abcd", "abxd..abcd", 1));
  }

  @Test
  void table() {
    assertArrayEquals(new long[][] {{0, 1, 2}, {1, 1, 1}}, plain.table("😀", "a😀"));
  }

  @Test
  void emptyTexts() {
    assertEquals(1, plain.similarity("", ""));
    assertEquals(new Script(0, List.of()), plain.align("", ""));
    assertArrayEquals(new long[][] {{0}}, plain.table("", ""));
    assertEquals(List.of(), plain.find("a", "", 0));
    try (var ids = Comparer.builder(Encoding.U32).build()) {
      assertEquals(1, ids.align(new int[0], new int[1]).cost());
    }
  }

  @Test
  void versionAndCpu() throws IOException {
    String version = Editkit.version();
    assertTrue(projectFile("Cargo.toml").contains("\nversion = \"" + version + "\"\n"));
    assertTrue(projectFile("bindings/java/pom.xml").contains("\n  <version>" + version + "<"));
    assertTrue(projectFile("include/editkit.h").contains('"' + Editkit.cpu() + '"'));
  }
}
