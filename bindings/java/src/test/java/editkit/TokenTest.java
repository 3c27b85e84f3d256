package editkit;

import static editkit.Comparer.NO_MAX;
import static editkit.Support.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.LinkedList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TokenTest {
  @AutoClose private final Comparer<List<?>> tokens = Comparer.builder(Encoding.TOKENS).build();

  @Test
  void tokensAreComparedByEquals() {
    assertEquals(1, tokens.distance(List.of("the", "red fox"), List.of("the", "fox")));
    assertEquals("Aa".hashCode(), "BB".hashCode());
    assertEquals(1, tokens.distance(List.of("Aa"), List.of("BB")));
    assertEquals(2, tokens.distance(List.of(1L, 0L), List.of((1L << 32) + 1, 1L << 32)));
    assertEquals(1, tokens.distance(Arrays.asList(null, List.of(1)), List.of(List.of(1))));
    assertEquals(1, tokens.distance(List.of(), new LinkedList<>(List.of("北京"))));
  }

  @Test
  void everyCallOnTwoTextsGivesWhatLettersGive() {
    // With 300 letters, the texts are past the way in for short ones.
    String a = Support.randomText(1, 300);
    String b = a.substring(0, 100) + "кот" + a.substring(110);
    List<String> x = List.of(a.split(""));
    List<String> y = List.of(b.split(""));
    try (var letters = Comparer.builder().build()) {
      tokens.validate(x);
      assertEquals(letters.distance(a, b), tokens.distance(x, y));
      assertEquals(letters.similarity(a, b), tokens.similarity(x, y));
      assertEquals(letters.lcsLength(a, b), tokens.lcsLength(x, y));
      assertEquals(letters.align(a, b), tokens.align(x, y));
      assertEquals(letters.alignment(a, b), tokens.alignment(x, y));
      assertEquals(letters.alignLocal(a, b, 2), tokens.alignLocal(x, y, 2));
      assertEquals(letters.counts(a, b), tokens.counts(x, y));
      assertArrayEquals(letters.table(a, b), tokens.table(x, y));
      assertEquals(letters.commonSubstring(a, b), tokens.commonSubstring(x, y));
      assertEquals(letters.find(a.substring(0, 9), b, 2), tokens.find(x.subList(0, 9), y, 2));
    }
  }

  @Test
  void plainListsOfTokensAreSearched() {
    List<List<?>> paths = List.of(List.of("usr", "lib"), List.of("usr", "local", "bin"));
    List<Match> found = tokens.nearest(paths, List.of("local", "bin"), Keep.ALL, 1);
    assertEquals(List.of(new Match(0, 1, 1, 2.0 / 3)), found);
  }

  @Test
  void whatNeedsLastingIdsIsRefused() {
    assertFails(Status.UNSUPPORTED, () -> tokens.list(List.<List<?>>of(List.of(1))));
    assertFails(Status.UNSUPPORTED, () -> tokens.list(List.of(1), new int[] {0, 1}));
    assertFails(Status.UNSUPPORTED, () -> tokens.findOnBothStrands(List.of(), List.of(), 0));
    for (var builder :
        List.of(
            Comparer.builder(Encoding.TOKENS).insertCost(0, 2),
            Comparer.builder(Encoding.TOKENS).iupacCosts(),
            Comparer.builder(Encoding.TOKENS).scorer(Scorer.TOKEN_SORT),
            Comparer.builder(Encoding.TOKENS).scorer(Scorer.NAMES),
            Comparer.builder(Encoding.TOKENS).countWords(List.of(List.of(1))),
            Comparer.builder(Encoding.TOKENS).keyboardCosts(2))) {
      assertFails(Status.UNSUPPORTED, builder::build);
    }
  }

  @Test
  void aVocabularyGivesListsAndCosts() {
    var words = new Vocabulary();
    try (var ids = Comparer.builder(Encoding.U32).deleteCost(words.id("um"), 0).build();
        var lines = ids.list(List.of(words.ids(List.of("go")), words.ids(List.of("go", "on"))))) {
      Match best = ids.nearest(lines, words.ids(List.of("go", "um", "on")), Keep.best(1), NO_MAX).get(0);
      assertEquals(1, best.item());
      assertEquals(0, best.distance());
    }
  }
}
