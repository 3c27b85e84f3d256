package editkit;

/**
 * Takes the library's progress reports during one call. Threads share a config, and so its callback,
 * but a report comes on the thread that made the call, which tells whose it is.
 */
final class Watch {
  private static final ThreadLocal<Watch> CURRENT = new ThreadLocal<>();
  private static final int GO_ON = 0;
  private static final int STOP = 1;

  private final ProgressListener listener;

  /** The call whose listener made this one, or null. */
  private final Watch outer;

  private Throwable thrown;

  private Watch(ProgressListener listener) {
    this.listener = listener;
    this.outer = CURRENT.get();
  }

  static Watch start(ProgressListener listener) {
    var watch = new Watch(listener);
    CURRENT.set(watch);
    return watch;
  }

  /** Throws what the listener threw, if anything. */
  void check() {
    if (thrown != null) {
      throw rethrow(thrown);
    }
  }

  void end() {
    CURRENT.set(outer);
  }

  /** Runs the {@link StackProbe} if a report may come. */
  static void reserveStack() {
    if (CURRENT.get() != null) {
      StackProbe.run();
    }
  }

  /** The bridges call this. An exception that left it could end the JVM. */
  static int report(long user, long done, long total) {
    Watch watch = CURRENT.get();
    try {
      return watch == null || watch.listener.proceed(done, total) ? GO_ON : STOP;
    } catch (Throwable thrown) {
      watch.thrown = thrown;
      return STOP;
    }
  }

  /** Throws {@code thrown} as it is, also a checked one from a listener in another JVM language. */
  @SuppressWarnings("unchecked")
  static <E extends Throwable> RuntimeException rethrow(Throwable thrown) throws E {
    throw (E) thrown;
  }
}
