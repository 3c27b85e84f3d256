package editkit;

/**
 * Texts copied into native memory, to be searched many times. {@link Comparer#list} makes one. It
 * serves any comparer with the same encoding and text rules, on any number of threads.
 *
 * @param <T> the type of a text
 */
public final class TextList<T> implements AutoCloseable {
  final long pointer;
  final Handle handle;
  private final int size;

  TextList(long pointer) {
    this.pointer = pointer;
    this.size = (int) Native.LIST_LEN.call(pointer);
    this.handle = new Handle("list", Native.LIST_FREE, pointer);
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
