package editkit;

import static editkit.Support.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ScorerTest {
  private static final List<String> FIRMS =
      List.of("Acme Holdings", "Zenith Holdings", "Nadir Holdings", "Apex Holdings", "Жуков Holdings", "Жуков");

  @AutoClose private final Comparer<String> plain = Comparer.builder().build();

  @Test
  void eachScorerGivesItsColumn() throws IOException {
    List<String[]> rows =
        Support.projectFile("c_tests/cases/scores.tsv").lines().map(line -> line.split("\t")).toList();
    assertTrue(rows.size() > 32);
    for (int column = 2; column < rows.get(0).length; column++) {
      Scorer scorer = Scorer.valueOf(rows.get(0)[column].toUpperCase(Locale.ROOT));
      try (var comparer = Comparer.builder().scorer(scorer).build()) {
        for (String[] row : rows.subList(1, rows.size())) {
          assertEquals(Double.parseDouble(row[column]), comparer.similarity(row[0], row[1]), 1e-9, row[0]);
        }
      }
    }
  }

  @Test
  void prefixWeight() {
    try (var comparer = Comparer.builder().scorer(Scorer.JARO_WINKLER).prefixWeight(0.25).build()) {
      assertEquals(59.0 / 60, comparer.similarity("МАРТА", "МАРАТ"), 1e-9);
    }
    for (double weight : new double[] {-0.1, 0.3, Double.NaN}) {
      assertFails(Status.INVALID_ARGUMENT, () -> Comparer.builder().prefixWeight(weight).build());
    }
  }

  @Test
  void similaritiesOfLists() {
    try (var a = plain.list(List.of("北京大学", "abcd"));
        var b = plain.list(List.of("北京大厦", "ab"));
        var one = plain.list(List.of("ab"))) {
      assertArrayEquals(new double[] {0.75, 0.5}, plain.similarityPairs(a, b, 0));
      assertArrayEquals(new double[] {0.75, 0}, plain.similarityPairs(a, b, 0.6));
      assertArrayEquals(new double[][] {{0}, {0.5}}, plain.similarityMatrix(a, one, 0));
      ByteBuffer cells = ByteBuffer.allocate(4 * Float.BYTES);
      plain.fillSimilarityMatrix(a, b, 0.6, cells, Float.BYTES);
      assertEquals(FloatBuffer.wrap(new float[] {0.75f, 0, 0, 0}), cells.asFloatBuffer());
      assertFails(Status.BUFFER_TOO_SMALL, () -> plain.fillSimilarityMatrix(a, b, 0, cells, Double.BYTES));
      assertFails(Status.INVALID_ARGUMENT, () -> plain.fillSimilarityMatrix(a, b, 0, cells, 2));
      assertFails(Status.LENGTH_MISMATCH, () -> plain.similarityPairs(a, one, 0));
    }
  }

  @Test
  void callsOnListsCountTheWordsOfNames() {
    var builder = Comparer.builder().scorer(Scorer.NAMES);
    try (var names = builder.build();
        var counted = builder.countWords(FIRMS.subList(0, 2)).countWords(FIRMS.subList(2, 6)).build();
        var list = names.list(FIRMS)) {
      double score = counted.similarity("Жуков Holdings", "Жуков");
      assertTrue(score > names.similarity("Жуков Holdings", "Жуков"));
      assertEquals(score, names.mostSimilar(list, "Жуков Holdings", Keep.best(2), 0).get(1).similarity());
      assertEquals(score, names.mostSimilar(FIRMS, "Жуков Holdings", Keep.best(2), 0).get(1).similarity());
      assertEquals(score, names.similarityMatrix(list, list, 0)[4][5]);
      assertArrayEquals(new int[] {0, 1, 2, 3, 4, 4}, names.group(list, score));
      assertFails(Status.INVALID_ARGUMENT, () -> names.group(list, Double.NaN));
    }
  }

  @Test
  void wordsAreCountedUnderTheFinalSettings() {
    var builder = Comparer.builder().scorer(Scorer.NAMES).countWords(FIRMS);
    try (var exact = builder.build();
        var folding = builder.textRules(TextRule.IGNORE_CASE).build()) {
      assertEquals(exact.similarity("Жуков Holdings", "Жуков"), folding.similarity("ЖУКОВ HOLDINGS", "жуков"));
    }
    assertFails(Status.TOO_LONG, builder.maxLength(3)::build);
  }
}
