package editkit;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The bridge through jni/shim.c. */
final class Jni extends Bridge {
  /** The units of a text that the shim has room for on its stack. */
  static final int SHORT_UNITS = 256;

  /** The arguments that it has room for. */
  static final int MAX_ARGUMENTS = 16;

  /** The shim's entry of each function, by ordinal; 0 if the library lacks it. */
  private final long[] entries = new long[Native.values().length];

  /** The shim must be loaded. */
  Jni(Path library) {
    byte[] path = (library.toAbsolutePath() + "\0").getBytes(pathCharset());
    long copy = malloc(path.length);
    if (copy == 0) {
      throw new OutOfMemoryError();
    }
    write(path, Byte.BYTES, path.length, copy);
    String failure = open(copy);
    free(copy);
    if (failure != null) {
      throw new UnsatisfiedLinkError(library + ": " + failure);
    }
    for (Native function : Native.values()) {
      entries[function.ordinal()] = entry(function.symbol());
    }
  }

  private static Charset pathCharset() {
    return Platform.WINDOWS
        ? StandardCharsets.UTF_16LE
        : Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
  }

  private long entry(Native function) {
    long entry = entries[function.ordinal()];
    if (entry == 0) {
      throw function.missing();
    }
    return entry;
  }

  @Override
  long address(Native function) {
    return target(entry(function));
  }

  @Override
  long call(Native function, long[] arguments) {
    return invoke(entry(function), arguments, arguments.length);
  }

  @Override
  <T> long callShort(Native function, Config<T> config, T a, T b, long limit) {
    Encoding<T> encoding = config.encoding();
    int aLength = encoding.length(a);
    int bLength = encoding.length(b);
    if (aLength > SHORT_UNITS || bLength > SHORT_UNITS) {
      return DECLINED;
    }
    boolean scored = function == Native.SIMILARITY;
    return invokeShort(
        entry(function), config.pointer(), a, aLength, b, bLength, encoding.unitSize, limit, scored);
  }

  @Override
  native long callback();

  @Override
  native long malloc(long bytes);

  @Override
  native void free(long address);

  @Override
  native void write(Object source, int unitSize, int length, long to);

  @Override
  native void readBytes(long from, byte[] to, int length);

  @Override
  native void readWords(long from, long[] to, int length);

  private static native String open(long path);

  private static native long entry(String name);

  private static native long target(long entry);

  private static native long invoke(long entry, long[] arguments, int count);

  private static native long invokeShort(
      long entry,
      long config,
      Object a,
      int aLength,
      Object b,
      int bLength,
      int unitSize,
      long limit,
      boolean scored);
}
