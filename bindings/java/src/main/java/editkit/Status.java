package editkit;

/** Why a call failed. The ordinals are the numbers of the C library. */
public enum Status {
  /** No failure; no exception carries it. */
  OK,
  /** A bug in the binding, which never passes a null pointer. */
  NULL_POINTER,
  /** A number out of range, a NaN, bad offsets, or settings that clash. */
  INVALID_ARGUMENT,
  /** See {@link InvalidTextException}. */
  INVALID_TEXT,
  /** A text is past the maximum length, or so long that a total could overflow. */
  TOO_LONG,
  /** The library ran out of native memory. Every handle is still usable. */
  OUT_OF_MEMORY,
  /** The progress listener asked to stop. */
  CANCELLED,
  /** No exact answer exists for this combination of settings. */
  UNSUPPORTED,
  /** Hamming on texts of unequal lengths, or lists of unequal sizes that go place by place. */
  LENGTH_MISMATCH,
  /** The distance is above the limit. {@link Comparer#align} reports it as an empty result. */
  OVER_MAX,
  /** The caller's memory cannot hold the result. */
  BUFFER_TOO_SMALL,
  /** A bug in the library. */
  INTERNAL;

  private static final Status[] BY_NUMBER = values();

  static Status of(long number) {
    return number >= 0 && number < BY_NUMBER.length ? BY_NUMBER[(int) number] : INTERNAL;
  }

  void check() {
    if (this != OK) {
      throw new EditkitException(this);
    }
  }

  String message() {
    return Results.string(Native.STATUS_MESSAGE.call(ordinal()));
  }
}
