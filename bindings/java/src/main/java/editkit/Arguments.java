package editkit;

/** Java's signed numbers as the library's unsigned ones. Nothing wraps. */
final class Arguments {
  private static final long LARGEST_UNSIGNED = 0xFFFF_FFFFL;
  private static final long NATIVE_NO_MAX = -1;

  private Arguments() {}

  static long notNegative(String name, long value) {
    if (value < 0) {
      throw new EditkitException(Status.INVALID_ARGUMENT, name + " is negative: " + value);
    }
    return value;
  }

  static long max(long max) {
    return max == Comparer.NO_MAX ? NATIVE_NO_MAX : notNegative("max", max);
  }

  static int cost(long cost) {
    return unsigned("a cost", cost);
  }

  static int unsigned(String name, long value) {
    if (notNegative(name, value) > LARGEST_UNSIGNED) {
      throw new EditkitException(Status.INVALID_ARGUMENT, name + " is above 2^32 - 1: " + value);
    }
    return (int) value;
  }
}
