package editkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** Each way to load the library, in a JVM of its own. */
class LoadTest {
  private static final boolean HAS_FOREIGN_API = Runtime.version().feature() >= 22;
  private static final List<String> WORKS = List.of("3", "3", "3", "3");

  @TempDir static Path folder;

  @BeforeAll
  static void compile() {
    Support.compile(Path.of("src/test/programs/Calls.java"), 17, folder);
  }

  private static List<String> run(String program, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", Support.binding() + File.pathSeparator + folder, program));
    Process process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), printed);
    return printed.lines().toList();
  }

  /** An option that names a copy of one of the jar's libraries. */
  private static String naming(String property, String library) throws IOException {
    String name = System.mapLibraryName(library);
    Path copy = Files.createTempDirectory(folder, "a b").resolve(name);
    try (var packed =
        Loader.class.getResourceAsStream("/META-INF/native/" + Platform.name() + "/" + name)) {
      Files.copy(packed, copy);
    }
    return "-D" + property + "=" + copy;
  }

  private static void assertFailsAlike(String reason, List<String> printed) {
    String first = printed.get(0);
    assertEquals(List.of(first, first, first, first), printed);
    assertTrue(first.startsWith("java.lang.UnsatisfiedLinkError"), first);
    assertTrue(first.contains(reason) && first.contains("-Deditkit.library=FILE"), first);
  }

  @Test
  void unpackingLeavesNothing() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    assertEquals(WORKS, run("Calls", "-Djava.io.tmpdir=" + temporary));
    assertEquals(List.of(), List.of(temporary.toFile().list()));
  }

  @Test
  void everyCallReportsAFailureAlike() throws Exception {
    assertFailsAlike("has none for " + Platform.name().replaceFirst("\\w+$", "vax"), run("Calls", "-Dos.arch=vax"));
    assertFailsAlike("absent.so", run("Calls", "-Deditkit.library=absent.so"));
  }

  @Test
  void namedFilesNeedNoUnpacking() throws Exception {
    String nowhere = "-Djava.io.tmpdir=" + folder.resolve("absent");
    String library = naming("editkit.library", "editkit");
    assertEquals(WORKS, run("Calls", nowhere, library, naming("editkit.jni", "editkit_jni")));
    if (HAS_FOREIGN_API) {
      assertEquals(WORKS, run("Calls", nowhere, library));
    } else {
      assertFailsAlike("-Deditkit.jni=FILE", run("Calls", nowhere, library));
    }
  }

  @Test
  void theBridgeIsTheOneAskedFor() {
    boolean withoutShim = "none".equals(System.getProperty("editkit.jni"));
    assertEquals(withoutShim ? Foreign.class : Jni.class, Bridge.get().getClass());
  }

  /** Frameworks list the methods of what they are given, which loads every type in them. */
  @Test
  void reflectionSeesWhatThisVersionHas() {
    var matrices = Stream.of(Comparer.class.getMethods()).filter(m -> m.getName().equals("matrix"));
    assertEquals(HAS_FOREIGN_API ? 2 : 1, matrices.count());
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_22)
  void matrixInASegment() throws Exception {
    Support.compile(Path.of("src/test/programs/Segments.java"), 22, folder);
    String expected =
        """
        [1, 1, 2, 2, 1, 1]
        [1, 1, 3, 3, 1, 1]
        INVALID_ARGUMENT
        INVALID_ARGUMENT
        INVALID_ARGUMENT
        INVALID_ARGUMENT
        BUFFER_TOO_SMALL
        refused
        CANCELLED
        refused
        """;
    assertEquals(expected.lines().toList(), run("Segments"));
    assertEquals(expected.lines().toList(), run("Segments", "-Deditkit.jni=none"));
  }
}
