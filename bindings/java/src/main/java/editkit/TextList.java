package editkit;

import java.lang.foreign.MemorySegment;

/**
 * Texts copied into native memory, to be searched many times. {@link Comparer#list} makes one. It
 * serves any comparer with the same encoding and text rules, on any number of threads.
 *
 * @param <T> the type of a text
 */
public final class TextList<T> implements AutoCloseable {
  final MemorySegment pointer;
  final Handle handle;
  private final int size;

  TextList(MemorySegment pointer) throws Throwable {
    this.pointer = pointer;
    this.size = (int) (long) Native.Lists.LIST_LEN.invokeExact(pointer);
    this.handle = new Handle("list", Native.Lists.LIST_FREE, pointer);
  }

  /** The number of texts. */
  public int size() {
    return size;
  }

  /**
   * Frees the list as soon as the calls under way have ended. Later calls with it throw {@link
   * IllegalStateException}. Closing again does nothing.
   */
  @Override
  public void close() {
    handle.close();
  }
}
