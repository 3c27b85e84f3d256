package editkit;

/** Bytes are not valid UTF-8. Every {@code String} is valid, even with lone surrogates. */
public final class InvalidTextException extends EditkitException {
  private static final long serialVersionUID = 1;

  private final int index;
  private final int position;

  InvalidTextException(String role, int index, int position) {
    super(Status.INVALID_TEXT, role + " " + index + ", position " + position);
    this.index = index;
    this.position = position;
  }

  /** Which text is at fault: its place in the list, or among the call's texts, from 0. */
  public int index() {
    return index;
  }

  /** The index of the first bad byte in that text. */
  public int position() {
    return position;
  }
}
