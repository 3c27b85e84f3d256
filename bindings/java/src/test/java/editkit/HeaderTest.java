package editkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the binding against editkit.h, which no compiler does for Java. */
class HeaderTest {
  private static List<MatchResult> inHeader(String regex) throws IOException {
    String code = Support.projectFile("include/editkit.h").replaceAll("(?s)/\\*.*?\\*/", "");
    return Pattern.compile(regex).matcher(code).results().toList();
  }

  private static Class<?> javaType(String declaration) {
    if (declaration.contains("*") || declaration.contains("editkit_progress_fn")) {
      return MemorySegment.class;
    }
    return switch (declaration.strip().split(" ")[0]) {
      case "uint32_t", "editkit_status" -> int.class;
      case "uint64_t", "size_t" -> long.class;
      case "double" -> double.class;
      case "void" -> void.class;
      default -> throw new AssertionError("unknown type in " + declaration);
    };
  }

  @Test
  void everyFunctionIsLinkedWithItsTypeAndUsed() throws Exception {
    Map<String, MethodType> declared = new TreeMap<>();
    for (MatchResult function : inHeader("(?m)^(.*[ *])editkit_(\\w+)\\(([^)]*)\\);")) {
      Class<?>[] inputs =
          Arrays.stream(function.group(3).split(","))
              .map(HeaderTest::javaType)
              .filter(type -> type != void.class)
              .toArray(Class<?>[]::new);
      declared.put(
          function.group(2).toUpperCase(Locale.ROOT),
          MethodType.methodType(javaType(function.group(1)), inputs));
    }
    assertEquals(inHeader("editkit_\\w+\\(").size(), declared.size());

    var sources = new StringBuilder();
    try (var files = Files.newDirectoryStream(Path.of("src/main/java/editkit"))) {
      for (Path file : files) {
        sources.append(Files.readString(file));
      }
    }
    var linked = new TreeSet<String>();
    for (Class<?> group : Native.class.getDeclaredClasses()) {
      for (Field field : group.getFields()) {
        String name = "Native." + group.getSimpleName() + "." + field.getName();
        assertEquals(declared.get(field.getName()), ((MethodHandle) field.get(null)).type(), name);
        assertTrue(Pattern.compile(name + "\\b").matcher(sources).find(), name + " is not used");
        linked.add(field.getName());
      }
    }
    assertEquals(declared.keySet(), linked);
  }

  @Test
  void everyConstantHasItsNumber() throws Exception {
    Map<String, Integer> declared = new TreeMap<>();
    for (MatchResult constant : inHeader("(?m)^#define EDITKIT_(?!VERSION_)(\\w+) (\\d+)$")) {
      declared.put(constant.group(1), Integer.valueOf(constant.group(2)));
    }
    Map<String, Integer> bound = new TreeMap<>();
    Map.<String, Enum<?>[]>of(
            "", Status.values(),
            "METRIC_", Metric.values(),
            "EDIT_", Edit.Kind.values(),
            "FIND_", FindMode.values())
        .forEach((prefix, all) -> List.of(all).forEach(e -> bound.put(prefix + e, e.ordinal())));
    for (TextRule rule : TextRule.values()) {
      bound.put("TEXT_" + rule, rule.flag());
    }
    for (Field encoding : Encoding.class.getFields()) {
      bound.put("ENCODING_" + encoding.getName(), ((Encoding<?>) encoding.get(null)).number);
    }
    assertEquals(declared, bound);
  }
}
