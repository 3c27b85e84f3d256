package editkit;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Names the running platform as the folders in the jar do. */
final class Platform {
  private static final String OS = System.getProperty("os.name");

  static final boolean WINDOWS = OS.startsWith("Windows");

  private Platform() {}

  /** Such as Linux-amd64, Linux-musl-amd64, Windows-amd64 or Mac-aarch64. */
  static String name() {
    String arch = System.getProperty("os.arch");
    return system() + "-" + (arch.equals("x86_64") ? "amd64" : arch);
  }

  /** What Maven calls it, when it packs the library of editkit.libdir. */
  static String nameInMaven() {
    return OS + "-" + System.getProperty("os.arch");
  }

  private static String system() {
    if (OS.equals("Linux")) {
      return runsOnMusl() ? "Linux-musl" : OS;
    }
    return WINDOWS ? "Windows" : OS.startsWith("Mac") ? "Mac" : OS;
  }

  /** Musl may be installed beside glibc, so this asks which of them the JVM has loaded. */
  private static boolean runsOnMusl() {
    try (var maps = new FileInputStream("/proc/self/maps")) {
      String loaded = new String(maps.readAllBytes(), StandardCharsets.ISO_8859_1);
      return loaded.contains("/ld-musl-") || loaded.contains("-musl/libc.so");
    } catch (IOException noProc) {
      return false;
    }
  }
}
