package editkit;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Owns native objects, and frees them once it is closed and the last call that uses them has ended,
 * or once it is unreachable. Closing never waits, so it is safe from a progress listener too.
 */
final class Handle {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final int CLOSED = Integer.MIN_VALUE;

  /** The number of calls under way, with the sign bit set once closed. */
  private final AtomicInteger state = new AtomicInteger();

  private final Cleaner.Cleanable cleanable;
  private final String name;

  Handle(String name, MethodHandle destructor, MemorySegment... objects) {
    this.name = name;
    this.cleanable = CLEANER.register(this, () -> free(destructor, objects));
  }

  /** Keeps the objects alive until {@link #release}. */
  void acquire() {
    if (state.getAndIncrement() < 0) {
      release();
      throw new IllegalStateException("the " + name + " is closed");
    }
  }

  void release() {
    if (state.decrementAndGet() == CLOSED) {
      cleanable.clean();
    }
    Reference.reachabilityFence(this);
  }

  void close() {
    if (state.getAndUpdate(calls -> calls | CLOSED) == 0) {
      cleanable.clean();
    }
  }

  static void free(MethodHandle destructor, MemorySegment... objects) {
    try {
      for (MemorySegment object : objects) {
        destructor.invokeExact(object);
      }
    } catch (Throwable thrown) {
      throw Native.rethrow(thrown);
    }
  }
}
