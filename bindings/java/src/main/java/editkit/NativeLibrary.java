package editkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads the native library and links to its functions. */
@SuppressWarnings("restricted")
final class NativeLibrary {
  /** The system property that names a library to load in place of the jar's. */
  private static final String PROPERTY = "editkit.library";

  private static final SymbolLookup SYMBOLS = load();

  private NativeLibrary() {}

  static MethodHandle link(String name, FunctionDescriptor type, Linker.Option... options) {
    var address =
        SYMBOLS.find(name).orElseThrow(() -> new UnsatisfiedLinkError("editkit lacks " + name));
    return Linker.nativeLinker().downcallHandle(address, type, options);
  }

  private static SymbolLookup load() {
    if (ValueLayout.ADDRESS.byteSize() != Long.BYTES) {
      throw new UnsatisfiedLinkError("editkit needs a 64-bit JVM");
    }
    String chosen = System.getProperty(PROPERTY);
    try {
      return chosen == null ? unpack() : open(Path.of(chosen));
    } catch (IOException | IllegalArgumentException cause) {
      var error =
          new UnsatisfiedLinkError(
              "editkit cannot load its native library (%s); -D%s=FILE names one to use"
                  .formatted(cause.getMessage(), PROPERTY));
      error.initCause(cause);
      throw error;
    }
  }

  private static SymbolLookup unpack() throws IOException {
    String platform = System.getProperty("os.name") + "-" + System.getProperty("os.arch");
    String name = System.mapLibraryName("editkit");
    try (InputStream packed =
        NativeLibrary.class.getResourceAsStream("/META-INF/native/" + platform + "/" + name)) {
      if (packed == null) {
        throw new IOException("this jar has none for " + platform);
      }
      // Writing into the file, where a copy would replace it, keeps it private to this user.
      Path file = Files.createTempFile(null, name);
      try {
        try (OutputStream out = Files.newOutputStream(file)) {
          packed.transferTo(out);
        }
        return open(file);
      } finally {
        if (!file.toFile().delete()) {
          file.toFile().deleteOnExit();
        }
      }
    }
  }

  private static SymbolLookup open(Path file) {
    return SymbolLookup.libraryLookup(file, Arena.global());
  }
}
