package editkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.function.Executable;

final class Support {
  private Support() {}

  static String projectFile(String path) throws IOException {
    return Files.readString(Path.of("..", "..", path));
  }

  /** The jar or folder under test. */
  static Path binding() {
    return Path.of(URI.create(Comparer.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  static void compile(Path source, int release, Path folder) {
    String[] arguments = {
      "--release", "" + release, "-encoding", "UTF-8", "-cp", "" + binding(), "-d", "" + folder, "" + source
    };
    assertEquals(0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments));
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static String randomText(long seed, int length) {
    return new String(new Random(seed).ints(length, 'a', 'z' + 1).toArray(), 0, length);
  }

  static EditkitException assertFails(Status status, Executable call) {
    var thrown = assertThrows(EditkitException.class, call);
    assertEquals(status, thrown.status(), thrown.getMessage());
    return thrown;
  }
}
