package editkit;

import java.util.Arrays;

/** Native memory that is freed all at once. */
final class Memory implements AutoCloseable {
  /** Small pieces are cut from blocks of this size, which spares a crossing for each. */
  private static final int BLOCK = 1000;

  private final Bridge bridge = Bridge.get();
  private long[] blocks = new long[4];
  private int count;
  private long next;
  private long end;

  /** Room for {@code cells} of {@code size} bytes, aligned for a word. */
  long allocate(long cells, long size) {
    if (cells > (Long.MAX_VALUE - BLOCK) / size) {
      throw new OutOfMemoryError(cells + " cells");
    }
    long bytes = Math.max(Long.BYTES, (cells * size + Long.BYTES - 1) & -Long.BYTES);
    if (bytes > end - next) {
      if (count == blocks.length) {
        blocks = Arrays.copyOf(blocks, 2 * count);
      }
      long block = bridge.malloc(Math.max(bytes, BLOCK));
      if (block == 0) {
        throw new OutOfMemoryError(bytes + " bytes of native memory");
      }
      blocks[count++] = block;
      next = block;
      end = block + Math.max(bytes, BLOCK);
    }
    next += bytes;
    return next - bytes;
  }

  /** Room for pointers or numbers that the library writes. */
  long words(long words) {
    return allocate(words, Long.BYTES);
  }

  /** See {@link Bridge#write}. */
  long copy(Object source, int unitSize, int length) {
    long address = allocate(length, unitSize);
    bridge.write(source, unitSize, length, address);
    return address;
  }

  long copy(long[] words) {
    return copy(words, Long.BYTES, words.length);
  }

  static long word(long address) {
    return read(address, 1)[0];
  }

  static long[] read(long address, int words) {
    long[] copy = new long[words];
    Bridge.get().readWords(address, copy, words);
    return copy;
  }

  @Override
  public void close() {
    while (count > 0) {
      bridge.free(blocks[--count]);
    }
  }
}
