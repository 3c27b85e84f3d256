package editkit;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * Finds and loads the native library and the JNI shim, once. Every program waits for this at its
 * first call, so it uses no lambda, format or secure random number: each takes tens of milliseconds.
 */
final class Loader {
  /** The system property that names a library to load in place of the jar's. */
  private static final String LIBRARY = "editkit.library";

  /** The same for the shim, or "none" to do without. */
  private static final String SHIM = "editkit.jni";

  private static final String FOLDER_PREFIX = "editkit-native-";
  private static final long STALE_MILLIS = 60_000;

  // A class whose initialiser throws is a NoClassDefFoundError ever after, so this one does not.
  private static final Bridge BRIDGE;
  private static final Throwable FAILURE;

  static {
    Bridge bridge = null;
    Throwable failure = null;
    var loader = new Loader();
    try {
      bridge = loader.load();
    } catch (IOException | LinkageError | RuntimeException thrown) {
      failure = thrown;
    } finally {
      loader.cleanUp();
    }
    BRIDGE = bridge;
    FAILURE = failure;
  }

  private File folder;

  private Loader() {}

  static Bridge bridge() {
    if (BRIDGE != null) {
      return BRIDGE;
    }
    Throwable cause = FAILURE instanceof ExceptionInInitializerError ? FAILURE.getCause() : FAILURE;
    var error =
        new UnsatisfiedLinkError(
            "editkit cannot load its native library (%s); -D%s=FILE names one to use"
                .formatted(cause.getMessage(), LIBRARY));
    error.initCause(cause);
    throw error;
  }

  private Bridge load() throws IOException {
    if (!System.getProperty("sun.arch.data.model", "64").equals("64")) {
      throw new IOException("it needs a 64-bit JVM");
    }
    String platform = Platform.name();
    Path library = find(LIBRARY, platform, "editkit");
    try {
      loadShim(platform);
    } catch (IOException | UnsatisfiedLinkError cause) {
      if (Runtime.version().feature() >= 22) {
        return new Foreign(library);
      }
      throw new IOException(
          "before Java 22 it needs the JNI shim too, which -D%s=FILE names: %s"
              .formatted(SHIM, cause.getMessage()),
          cause);
    }
    return new Jni(library);
  }

  @SuppressWarnings("restricted")
  private void loadShim(String platform) throws IOException {
    if ("none".equals(System.getProperty(SHIM))) {
      throw new IOException("it is turned off");
    }
    System.load(find(SHIM, platform, "editkit_jni").toAbsolutePath().toString());
  }

  /** The file that {@code property} names, or else a copy of the jar's. */
  private Path find(String property, String platform, String library) throws IOException {
    String chosen = System.getProperty(property);
    if (chosen != null) {
      return Path.of(chosen);
    }
    String name = System.mapLibraryName(library);
    try (InputStream packed = packed(platform, name)) {
      var file = new File(folder(), name);
      try (var out = new FileOutputStream(file)) {
        packed.transferTo(out);
      }
      return file.toPath();
    }
  }

  private static InputStream packed(String platform, String name) throws IOException {
    InputStream packed = resource(platform, name);
    // On Linux, Maven's name is that of the library for glibc.
    if (packed == null && !platform.startsWith("Linux")) {
      packed = resource(Platform.nameInMaven(), name);
    }
    if (packed == null) {
      throw new IOException("this jar has none for " + platform);
    }
    return packed;
  }

  private static InputStream resource(String platform, String name) {
    return Loader.class.getResourceAsStream("/META-INF/native/" + platform + "/" + name);
  }

  /** A new folder that only this user can enter. Making it fails if the name is taken. */
  private File folder() throws IOException {
    while (folder == null) {
      Path path = Path.of(System.getProperty("java.io.tmpdir"), FOLDER_PREFIX + System.nanoTime());
      try {
        if (Platform.WINDOWS) {
          Files.createDirectory(path);
        } else {
          var owner = PosixFilePermissions.fromString("rwx------");
          Files.createDirectory(path, PosixFilePermissions.asFileAttribute(owner));
        }
        folder = path.toFile();
      } catch (FileAlreadyExistsException taken) {
        // The next turn has another name.
      }
    }
    return folder;
  }

  /** Windows cannot delete a library that is loaded, so there each run clears up after earlier ones. */
  private void cleanUp() {
    if (folder == null) {
      return;
    }
    File[] others = Platform.WINDOWS ? folder.getParentFile().listFiles() : null;
    delete(folder);
    for (int i = 0; others != null && i < others.length; i++) {
      if (others[i].getName().startsWith(FOLDER_PREFIX)
          && others[i].lastModified() < System.currentTimeMillis() - STALE_MILLIS) {
        delete(others[i]);
      }
    }
  }

  private static void delete(File folder) {
    new File(folder, System.mapLibraryName("editkit")).delete();
    new File(folder, System.mapLibraryName("editkit_jni")).delete();
    folder.delete();
  }
}
