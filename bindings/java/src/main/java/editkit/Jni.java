package editkit;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The bridge through jni/shim.c. */
final class Jni extends Bridge {
  /** The units of a text that the shim has room for on its stack. */
  static final int SHORT_UNITS = 256;

  /** The chars of a string that fit in four arguments, where {@link #pack} has the CPU's order. */
  private static final int PACKED_CHARS = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 16 : 0;

  /** The arguments that the shim has room for. */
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
    if (aLength <= PACKED_CHARS && bLength <= PACKED_CHARS && a instanceof String x && b instanceof String y) {
      return invokePacked(
          entry(function), config.pointer(),
          pack(x, 0), pack(x, 4), pack(x, 8), pack(x, 12), aLength,
          pack(y, 0), pack(y, 4), pack(y, 8), pack(y, 12), bLength,
          limit, scored);
    }
    return invokeShort(
        entry(function), config.pointer(), a, aLength, b, bLength, encoding.unitSize, limit, scored);
  }

  /** Four chars, the first lowest. Past the end of the text, its last char stands in. */
  private static long pack(String text, int from) {
    int last = text.length() - 1;
    if (last < from) {
      return 0;
    }
    return text.charAt(from)
        | (long) text.charAt(Math.min(from + 1, last)) << 16
        | (long) text.charAt(Math.min(from + 2, last)) << 32
        | (long) text.charAt(Math.min(from + 3, last)) << 48;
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

  private static native long invokePacked(
      long entry, long config,
      long a0, long a1, long a2, long a3, int aLength,
      long b0, long b1, long b2, long b3, int bLength,
      long limit, boolean scored);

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
