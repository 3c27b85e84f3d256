package editkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;

final class Support {
  private Support() {}

  static String projectFile(String path) throws IOException {
    return Files.readString(Path.of("..", "..", path));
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
