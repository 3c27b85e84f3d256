package editkit;

/** Java 17 to 21 have no {@code MemorySegment}, and could not reflect on a class that named it. */
final class Java22 {
  private Java22() {}

  /** No methods before Java 22. */
  public abstract static class Calls<T> {
    Calls() {}

    abstract Config<T> config();
  }
}
