package editkit;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Owns a native object, and frees it once it is closed and the last call that uses it has ended,
 * or once it is unreachable. Closing never waits, so it is safe from a progress listener too.
 */
final class Handle {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final int CLOSED = Integer.MIN_VALUE;

  /** The number of calls under way, with the sign bit set once closed. */
  private final AtomicInteger state = new AtomicInteger();

  private final Cleaner.Cleanable cleanable;
  private final String name;

  /** A class, because the first lambda of a program takes tens of milliseconds. */
  private record Free(Native destructor, long object) implements Runnable {
    @Override
    public void run() {
      destructor.call(object);
    }
  }

  Handle(String name, Native destructor, long object) {
    this(name, new Free(destructor, object));
  }

  Handle(String name, Runnable free) {
    this.name = name;
    this.cleanable = CLEANER.register(this, free);
  }

  /** Keeps the object alive until {@link #release}. */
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
}
