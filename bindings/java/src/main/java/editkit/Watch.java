package editkit;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;

/**
 * Takes the library's progress reports during one call. Threads share a config, and so its callback,
 * but a report comes on the thread that made the call, which tells whose it is.
 */
final class Watch {
  private static final ThreadLocal<Watch> CURRENT = new ThreadLocal<>();
  private static final int GO_ON = 0;
  private static final int STOP = 1;

  /** The editkit_progress_fn of every config that has a listener. */
  static final MemorySegment CALLBACK = Native.invoke(Watch::callback);

  private final ProgressListener listener;

  /** The call whose listener made this one, or null. */
  private final Watch outer;

  private Throwable thrown;

  private Watch(ProgressListener listener) {
    this.listener = listener;
    this.outer = CURRENT.get();
  }

  static Watch start(ProgressListener listener) {
    StackProbe.run();
    var watch = new Watch(listener);
    CURRENT.set(watch);
    return watch;
  }

  /** Throws what the listener threw, if anything. */
  void end() {
    CURRENT.set(outer);
    if (thrown != null) {
      throw Native.rethrow(thrown);
    }
  }

  @SuppressWarnings("restricted")
  private static MemorySegment callback() throws ReflectiveOperationException {
    // The unused pointer comes as a number, because wrapping it could throw outside any handler.
    var type = FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG);
    var report = MethodHandles.lookup().findStatic(Watch.class, "report", type.toMethodType());
    return Linker.nativeLinker().upcallStub(report, type, Arena.global());
  }

  /** An exception that left this method would end the JVM. */
  private static int report(long user, long done, long total) {
    Watch watch = CURRENT.get();
    try {
      return watch.listener.proceed(done, total) ? GO_ON : STOP;
    } catch (Throwable thrown) {
      watch.thrown = thrown;
      return STOP;
    }
  }
}
