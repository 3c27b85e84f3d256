package editkit;

import java.util.List;

/**
 * The type of a comparer's texts, and what counts as one symbol in them.
 *
 * @param <T> the type of a text
 */
public final class Encoding<T> {
  /** A symbol is a code point, or a lone surrogate. This is the default. */
  public static final Encoding<String> UTF16 = new Encoding<>("UTF16", 2, Character.BYTES);

  /** A symbol is a {@code char}, as in Apache Commons Text. */
  public static final Encoding<String> U16 = new Encoding<>("U16", 3, Character.BYTES);

  /** A symbol is a code point. */
  public static final Encoding<byte[]> UTF8 = new Encoding<>("UTF8", 0, Byte.BYTES);

  /** A symbol is a byte. */
  public static final Encoding<byte[]> BYTES = new Encoding<>("BYTES", 1, Byte.BYTES);

  /** A symbol is any {@code int}: a code point, or the id of a word or a line. */
  public static final Encoding<int[]> U32 = new Encoding<>("U32", 4, Integer.BYTES);

  /**
   * A symbol is an element of any type, and two are the same if they are {@code equals}. Each call
   * numbers them anew, so whatever needs lasting numbers is refused: a {@link TextList}, costs for
   * single symbols, and scorers that split words. For those there is {@link Vocabulary}.
   */
  public static final Encoding<List<?>> TOKENS = new Encoding<>("TOKENS", 4, Integer.BYTES);

  private final String name;
  final int number;
  final int unitSize;

  private Encoding(String name, int number, int unitSize) {
    this.name = name;
    this.number = number;
    this.unitSize = unitSize;
  }

  boolean isTokens() {
    return this == TOKENS;
  }

  /** The length of a string or array. The casts keep any other object from the bridges. */
  int length(Object units) {
    return switch (unitSize) {
      case Character.BYTES -> ((String) units).length();
      case Byte.BYTES -> ((byte[]) units).length;
      default -> ((int[]) units).length;
    };
  }

  @Override
  public String toString() {
    return name;
  }
}
