package editkit;

import static editkit.Support.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ProgressTest {
  // Comparing these would take many seconds; every test stops early.
  private static final String ENDLESS_A = Support.randomText(1, 2_000_000);
  private static final String ENDLESS_B = Support.randomText(2, 2_000_000);

  // Comparing these takes long enough for one report.
  private static final String LONG_A = ENDLESS_A.substring(0, 60_000);
  private static final String LONG_B = ENDLESS_B.substring(0, 60_000);

  private static Comparer<String> watched(ProgressListener listener) {
    return Comparer.builder().threads(2).progress(listener).build();
  }

  @Test
  void listenerHearsOnTheCallersThreadAndCancels() {
    List<Thread> heard = new ArrayList<>();
    ProgressListener listener =
        (done, total) -> {
          assertTrue(0 <= done && done <= total && total > 0);
          heard.add(Thread.currentThread());
          return heard.size() < 2;
        };
    try (var comparer = watched(listener);
        var plain = Comparer.builder().build();
        var a = plain.list(List.of(ENDLESS_A, ENDLESS_A));
        var b = plain.list(List.of(ENDLESS_B, ENDLESS_B))) {
      assertFails(Status.CANCELLED, () -> comparer.pairs(a, b, Comparer.NO_MAX));
    }
    assertEquals(List.of(Thread.currentThread(), Thread.currentThread()), heard);
  }

  @Test
  void whatTheListenerThrowsComesBack() {
    for (Throwable thrown : List.of(new ArithmeticException(), new Error(), new IOException())) {
      ProgressListener listener =
          (done, total) -> {
            throw Watch.rethrow(thrown);
          };
      try (var comparer = watched(listener)) {
        assertSame(thrown, assertThrows(Throwable.class, () -> comparer.align(ENDLESS_A, ENDLESS_B)));
        assertEquals(1, comparer.distance("a", "b"));
      }
    }
  }

  /** A virtual one, where there are such. */
  private static Thread newThread(Runnable task) throws ReflectiveOperationException {
    if (Runtime.version().feature() < 21) {
      return new Thread(task);
    }
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    var unstarted = Class.forName("java.lang.Thread$Builder").getMethod("unstarted", Runnable.class);
    return (Thread) unstarted.invoke(builder, task);
  }

  @Test
  void interruptingStopsOnlyThatThread() throws Exception {
    try (var comparer = watched((done, total) -> !Thread.currentThread().isInterrupted())) {
      var stopped =
          new FutureTask<>(
              () -> {
                Thread.currentThread().interrupt();
                assertFails(Status.CANCELLED, () -> comparer.distance(ENDLESS_A, ENDLESS_B));
                return Thread.interrupted();
              });
      newThread(stopped).start();
      assertEquals(Editkit.distance(LONG_A, LONG_B), comparer.distance(LONG_A, LONG_B));
      assertTrue(stopped.get());
    }
  }

  @Test
  void listenerMayCallAndClose() {
    var comparer = new AtomicReference<Comparer<String>>();
    List<Long> inner = new ArrayList<>();
    var other = watched((done, total) -> true);
    comparer.set(
        watched(
            (done, total) -> {
              inner.add(other.distance(LONG_A, LONG_B));
              comparer.get().close();
              return inner.size() < 2;
            }));
    assertFails(Status.CANCELLED, () -> comparer.get().distance(ENDLESS_A, ENDLESS_B));
    other.close();
    long expected = Editkit.distance(LONG_A, LONG_B);
    assertEquals(List.of(expected, expected), inner);
    assertThrows(IllegalStateException.class, () -> comparer.get().distance("a", "b"));
  }

  /** Overflows the stack, then tries the call at each depth on the way back until it has room. */
  private static Status atTheEndOfTheStack(Comparer<String> comparer) {
    try {
      return atTheEndOfTheStack(comparer);
    } catch (StackOverflowError full) {
      try {
        comparer.distance(LONG_A, LONG_B);
        return Status.OK;
      } catch (EditkitException e) {
        return e.status();
      }
    }
  }

  /** An overflow on the way into a callback would end the JVM. */
  @Test
  void fullStackIsAnOrdinaryError() {
    try (var comparer = watched((done, total) -> false)) {
      // A class that fails to load for lack of stack stays broken, so load them all first.
      assertFails(Status.CANCELLED, () -> comparer.distance(LONG_A, LONG_B));
      // Compiled frames are the smallest.
      for (int i = 0; i < 20_000; i++) {
        StackProbe.run();
      }
      assertEquals(Status.CANCELLED, atTheEndOfTheStack(comparer));
    }
  }

  @Test
  void shortTextsThatGrowLongCanBeCancelled() {
    // These ligatures become 18 symbols and 8.
    String a = "\ufdfa".repeat(Jni.SHORT_UNITS);
    String b = "\ufdfb".repeat(Jni.SHORT_UNITS);
    var slow = Comparer.builder().textRules(TextRule.NFKC).metric(Metric.DAMERAU);
    slow.costs(2_000_000_001L, 3_000_000_000L, 4_000_000_000L, 3_000_000_000L); // The widest lanes.
    var thrown = new ArithmeticException();
    ProgressListener throwing =
        (done, total) -> {
          throw thrown;
        };
    try (var stopping = slow.progress((done, total) -> false).build();
        var failing = slow.progress(throwing).build()) {
      assertFails(Status.CANCELLED, () -> stopping.distance(a, b));
      assertFails(Status.CANCELLED, () -> stopping.similarity(a, b));
      assertSame(thrown, assertThrows(Throwable.class, () -> failing.distance(a, b)));
    }
  }
}
