package editkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the binding against editkit.h, which no compiler does for Java. */
class HeaderTest {
  private static List<MatchResult> inHeader(String regex) throws IOException {
    String code = Support.projectFile("include/editkit.h").replaceAll("(?s)/\\*.*?\\*/", "");
    return Pattern.compile(regex).matcher(code).results().toList();
  }

  /** Functions that Java has no use for: it packs texts into one buffer, and passes offsets. */
  private static final List<String> UNUSED = List.of("editkit_list_new");

  private static String letter(String declaration) {
    if (declaration.contains("*") || declaration.contains("editkit_progress_fn")) {
      return "p";
    }
    return switch (declaration.strip().split(" ")[0]) {
      case "uint32_t", "editkit_status", "int" -> "i";
      case "uint64_t", "size_t" -> "l";
      case "double" -> "d";
      case "void" -> "v";
      default -> throw new AssertionError("unknown type in " + declaration);
    };
  }

  @Test
  void everyFunctionIsLinkedWithItsTypeAndUsed() throws Exception {
    Map<String, String> declared = new TreeMap<>();
    for (MatchResult function : inHeader("(?m)^(.*[ *])(editkit_\\w+)\\(([^)]*)\\);")) {
      var inputs = Arrays.stream(function.group(3).split(",")).map(HeaderTest::letter);
      String parameters = inputs.collect(Collectors.joining()).replace("v", "");
      declared.put(function.group(2), letter(function.group(1)) + parameters);
    }
    assertEquals(inHeader("editkit_\\w+\\(").size(), declared.size());

    var sources = new StringBuilder();
    try (var files = Files.newDirectoryStream(Path.of("src/main/java/editkit"))) {
      for (Path file : files) {
        sources.append(Files.readString(file));
      }
    }
    Map<String, String> linked = new TreeMap<>();
    for (Native function : Native.values()) {
      linked.put(function.symbol(), function.signature);
      assertTrue(Bridge.get().address(function) != 0);
      assertTrue(function.signature.length() - 1 <= Jni.MAX_ARGUMENTS);
      boolean used = Pattern.compile("Native\\." + function + "\\b").matcher(sources).find();
      assertEquals(!UNUSED.contains(function.symbol()), used, function.symbol());
    }
    assertEquals(declared, linked);
  }

  @Test
  void theShimHasTheRoomThatJavaCountsOn() throws IOException {
    String shim = Support.projectFile("bindings/java/jni/shim.c");
    assertTrue(shim.contains("#define MAX_ARGUMENTS " + Jni.MAX_ARGUMENTS + "\n"));
    assertTrue(shim.contains("#define SHORT_UNITS " + Jni.SHORT_UNITS + "\n"));
  }

  @Test
  void everyConstantHasItsNumber() throws Exception {
    Map<String, Integer> declared = new TreeMap<>();
    for (MatchResult constant : inHeader("(?m)^#define EDITKIT_(?!VERSION_)(\\w+) (\\d+)$")) {
      declared.put(constant.group(1), Integer.parseUnsignedInt(constant.group(2)));
    }
    Map<String, Integer> bound = new TreeMap<>();
    Map.<String, Enum<?>[]>of(
            "", Status.values(),
            "METRIC_", Metric.values(),
            "SCORER_", Scorer.values(),
            "SPAN_", Span.values(),
            "EDIT_", Edit.Kind.values(),
            "FIND_", FindMode.values())
        .forEach((prefix, all) -> List.of(all).forEach(e -> bound.put(prefix + e, e.ordinal())));
    for (TextRule rule : TextRule.values()) {
      bound.put("TEXT_" + rule, rule.flag());
    }
    for (Field encoding : Encoding.class.getFields()) {
      bound.put("ENCODING_" + encoding.getName(), ((Encoding<?>) encoding.get(null)).number);
    }
    bound.put("NO_GROUP", SearchCalls.NO_GROUP);
    assertEquals(Encoding.U32.number, bound.remove("ENCODING_TOKENS"));
    assertEquals(declared, bound);
  }
}
