package editkit;

/** A call failed. {@link #status} says why. */
public sealed class EditkitException extends RuntimeException permits InvalidTextException {
  private static final long serialVersionUID = 1;

  private final Status status;

  EditkitException(Status status) {
    super(status.message());
    this.status = status;
  }

  EditkitException(Status status, String detail) {
    super(status.message() + ": " + detail);
    this.status = status;
  }

  /** Why the call failed. */
  public Status status() {
    return status;
  }
}
