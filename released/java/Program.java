import static java.nio.charset.StandardCharsets.UTF_8;

import editkit.Comparer;
import editkit.ComparerBuilder;
import editkit.Edit;
import editkit.Editkit;
import editkit.EditkitException;
import editkit.Encoding;
import editkit.FindMode;
import editkit.Hit;
import editkit.InvalidTextException;
import editkit.Keep;
import editkit.Match;
import editkit.Metric;
import editkit.ProgressListener;
import editkit.Script;
import editkit.Status;
import editkit.TextList;
import editkit.TextRule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** With NativeMemory, uses every public name of release 0.1.0. Frozen: see released.mk. */
final class Program {
  private Program() {}

  private static void print(Object... values) {
    System.out.println(Arrays.deepToString(values));
  }

  private static Object[] parts(Edit e) {
    return new Object[] {e.kind(), e.aStart(), e.aEnd(), e.bStart(), e.bEnd(), e.cost()};
  }

  private static Object[] hits(List<Hit> hits) {
    return hits.stream().map(h -> List.of(h.start(), h.end(), h.distance())).toArray();
  }

  private static Object[] matches(List<Match> matches) {
    return matches.stream()
        .map(m -> List.of(m.query(), m.item(), m.distance(), m.similarity()))
        .toArray();
  }

  private static <T> void compare(Object what, ComparerBuilder<T> builder, T a, T b) {
    try (Comparer<T> comparer = builder.build()) {
      Script script = comparer.align(a, b);
      long distance = comparer.distance(a, b);
      long common = comparer.lcsLength(a, b);
      double similarity = comparer.similarity(a, b);
      Object[] edits = script.edits().stream().map(Program::parts).toArray();
      print(what, distance, similarity, common, script.cost(), edits);
    }
  }

  private static void fails(String what, Runnable call) {
    try {
      call.run();
      print(what, "no error");
    } catch (InvalidTextException error) {
      print(what, error.status(), error.index(), error.position());
    } catch (EditkitException error) {
      print(what, error.status(), !error.getMessage().isEmpty());
    } catch (IllegalStateException error) {
      print(what, "illegal state");
    }
  }

  private static void ordinals(Enum<?>... values) {
    print(Arrays.stream(values).map(value -> value.name() + "=" + value.ordinal()).toArray());
  }

  private static void names() {
    ordinals(Status.OK, Status.NULL_POINTER, Status.INVALID_ARGUMENT, Status.INVALID_TEXT);
    ordinals(Status.TOO_LONG, Status.OUT_OF_MEMORY, Status.CANCELLED, Status.UNSUPPORTED);
    ordinals(Status.LENGTH_MISMATCH, Status.OVER_MAX, Status.BUFFER_TOO_SMALL, Status.INTERNAL);
    ordinals(Edit.Kind.KEEP, Edit.Kind.SUBSTITUTE, Edit.Kind.INSERT, Edit.Kind.DELETE);
    ordinals(Edit.Kind.TRANSPOSE, Metric.valueOf("OSA"), FindMode.values()[0]);
    Edit edit = new Edit(Edit.Kind.KEEP, 0, 1, 0, 1, 0L);
    print(new Script(0L, List.of(edit)), new Hit(1, 2, 3L), new Match(1, 2, 3L, 0.5));
    print(Encoding.UTF8.toString(), Comparer.NO_MAX);
    print(Editkit.version().split("\\.").length, !Editkit.cpu().isEmpty());
  }

  private static void oneCall() {
    byte[] a = "cafés".getBytes(UTF_8);
    byte[] b = "cafe".getBytes(UTF_8);
    int[] distances = {
      Editkit.distance("кошка", "мошки"),
      Editkit.distance("kitten", "sitting", 1),
      Editkit.distanceUtf8(a, b),
      Editkit.distanceBytes(a, b)
    };
    long[] weighted = {
      Editkit.distanceUtf8(a, b, 2L, 3L, 4L), Editkit.distanceBytes(a, b, 2L, 3L, 4L)
    };
    print(distances, weighted, Editkit.similarity("flaw", "flaws"));
  }

  private static void settings() {
    for (Metric metric :
        List.of(Metric.LEVENSHTEIN, Metric.OSA, Metric.DAMERAU, Metric.INDEL, Metric.HAMMING)) {
      compare(metric, Comparer.builder().metric(metric), "CA statsu!", "ABC status");
      compare(
          metric.ordinal(),
          Comparer.builder().metric(metric).costs(2L, 3L, 4L, 3L),
          "CA statsu!",
          "ABC status");
    }
    compare("UTF16", Comparer.builder(Encoding.UTF16), "a😀", "😁");
    compare("U16", Comparer.builder(Encoding.U16), "a😀", "😁");
    compare("UTF8", Comparer.builder(Encoding.UTF8), "कि".getBytes(UTF_8), "की".getBytes(UTF_8));
    compare("BYTES", Comparer.builder(Encoding.BYTES), new byte[] {1, -1}, new byte[] {-1});
    compare("U32", Comparer.builder(Encoding.U32), new int[] {7, -1}, new int[] {-1, 9, 9});

    compare("NFC", Comparer.builder().textRules(TextRule.NFC), "cafe\u0301s", "café");
    compare("NFKC", Comparer.builder().textRules(TextRule.NFKC), "ﬁｎｅ", "fines");
    compare("graphemes", Comparer.builder().textRules(TextRule.GRAPHEMES), "🇩🇪🇫🇷", "🇩🇪🇫🇮");
    compare(
        "several",
        Comparer.builder().textRules(TextRule.WORDS, TextRule.IGNORE_CASE, TextRule.IGNORE_ACCENTS),
        "Crème  BRÛLÉE",
        "creme brulee Ж");
    compare(
        "invalid",
        Comparer.builder(Encoding.UTF8).textRules(TextRule.ALLOW_INVALID),
        new byte[] {'a', -1, -2},
        new byte[] {'a', -2});
    compare(
        "symbol costs",
        Comparer.builder()
            .metric(Metric.OSA)
            .costs(10L, 10L, 10L, 10L)
            .insertCost('-', 1L)
            .deleteCost('ь', 2L)
            .substituteCost('O', '0', 3L)
            .transposeCost('e', 'i', 4L)
            .keyboardCosts(5L)
            .keyboardCosts(List.of("йцу", "фыв"), 6L),
        "ab ь O ei cat й",
        "a-b  0 ie cst ф");
  }

  private static void twoTexts(Comparer<String> comparer) {
    Optional<Script> within = comparer.align("abc", "x", 3L);
    long[][] table = comparer.table("да", "два");
    print(comparer.distance("kitten", "sitting", 1L), comparer.similarity("flaw", "flaws", 0.9));
    print(within.isPresent(), comparer.align("abc", "x", 2L).isPresent(), table);
    print("common substring", parts(comparer.commonSubstring("去北京大学吧", "北京的大学")));
    String text = "ягода berry, and a bery too";
    print("find", hits(comparer.find("berry", text, 1L)));
    for (FindMode mode : List.of(FindMode.SEPARATE, FindMode.BEST, FindMode.ALL)) {
      print(mode, mode.ordinal(), hits(comparer.find("berry", text, 1L, mode)));
    }
  }

  private static void lists(Comparer<String> comparer) {
    TextList<String> items = comparer.list(List.of("status", "stash", "stage", "статус"));
    int[] offsets = {0, 6, 10, 10, 15};
    try (TextList<String> queries = comparer.list("statsustagстату", offsets)) {
      long[] pairs = comparer.pairs(items, queries, 3L);
      long[][] matrix = comparer.matrix(queries, items, Comparer.NO_MAX);
      print(items.size(), pairs, matrix);
      print("nearest", matches(comparer.nearest(items, "stas", Keep.best(2), Comparer.NO_MAX)));
      print("ties", matches(comparer.nearest(items, "sta", Keep.BEST_TIES, 9L)));
      print("most similar", matches(comparer.mostSimilar(items, "stas", Keep.ALL, 0.65)));
      print("join", matches(comparer.join(items, queries, Keep.best(1), 2L)));
      print("join similar", matches(comparer.joinSimilar(items, queries, Keep.ALL, 0.5)));
      print("self join", matches(comparer.selfJoin(items, Keep.best(1), 3L)));
      print("self join similar", matches(comparer.selfJoinSimilar(items, Keep.ALL, 0.55)));
      print("suggest", matches(comparer.suggest(items, "statsu")));
      print("by prefix", matches(comparer.suggest(items, "st", 2)));
    }
    items.close();
    fails("closed list", () -> comparer.suggest(items, "st"));
  }

  private static void failures() {
    // Two unrelated texts of two million bytes are far more than a tenth of a second of work.
    byte[] a = new byte[2_000_000];
    byte[] b = new byte[2_000_000];
    new Random(1).nextBytes(a);
    new Random(2).nextBytes(b);
    ProgressListener stop = (long done, long total) -> done > total;
    print(stop.proceed(0L, 1L));
    try (Comparer<byte[]> strict = Comparer.builder(Encoding.UTF8).maxLength(2).build();
        Comparer<byte[]> stopped = Comparer.builder(Encoding.BYTES).progress(stop).build()) {
      fails("valid", () -> strict.validate(new byte[] {'a'}));
      fails("invalid", () -> strict.distance(new byte[] {'a'}, new byte[] {'a', -1}));
      fails("too long", () -> strict.validate(new byte[3]));
      fails("stopped", () -> stopped.distance(a, b));
    }
  }

  public static void main(String[] arguments) {
    names();
    oneCall();
    settings();
    Comparer<String> comparer = Comparer.builder().threads(2).build();
    twoTexts(comparer);
    lists(comparer);
    comparer.close();
    fails("closed comparer", () -> comparer.distance("a", "b"));
    failures();
  }
}
