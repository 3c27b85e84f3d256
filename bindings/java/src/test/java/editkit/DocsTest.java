package editkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each java block must print the text block that follows it. */
class DocsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/java.md"})
  void blocksPrintWhatThePageSays(String page) throws Exception {
    List<MatchResult> blocks = BLOCK.matcher(Support.projectFile(page)).results().toList();
    int programs = 0;
    for (int i = 0; i < blocks.size(); i++) {
      if (blocks.get(i).group(1).equals("java")) {
        String code = blocks.get(i).group(2);
        assertEquals("text", blocks.get(i + 1).group(1), code);
        assertEquals(blocks.get(i + 1).group(2), output(program(code)), code);
        programs++;
      }
    }
    assertNotEquals(0, programs);
  }

  /** Completes a block that holds only statements. */
  private static String program(String block) {
    return block.contains("class Main")
        ? block
        : "import editkit.*; import java.util.*; public class Main {"
            + " public static void main(String[] args) {\n%s}}".formatted(block);
  }

  private String output(String program) throws Exception {
    Support.compile(Files.writeString(folder.resolve("Main.java"), program), 17, folder);
    var printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader.loadClass("Main").getMethod("main", String[].class).invoke(null, (Object) null);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }
}
