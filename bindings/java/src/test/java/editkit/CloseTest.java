package editkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;

@Timeout(60)
class CloseTest {
  private static void assertClosed(Executable... calls) {
    for (Executable call : calls) {
      assertThrows(IllegalStateException.class, call);
    }
  }

  private static void assertListCallsClosed(Comparer<String> comparer, TextList<String> list) {
    assertClosed(
        () -> comparer.pairs(list, list, 1),
        () -> comparer.matrix(list, list, 1),
        () -> comparer.similarityPairs(list, list, 0),
        () -> comparer.similarityMatrix(list, list, 0),
        () -> comparer.countPairs(list, list),
        () -> comparer.group(list, 1),
        () -> comparer.nearest(list, "a", Keep.ALL, 1),
        () -> comparer.mostSimilar(list, "a", Keep.ALL, 0),
        () -> comparer.join(list, list, Keep.ALL, 1),
        () -> comparer.joinSimilar(list, list, Keep.ALL, 0),
        () -> comparer.selfJoin(list, Keep.ALL, 1),
        () -> comparer.selfJoinSimilar(list, Keep.ALL, 0),
        () -> comparer.suggest(list, "a"));
  }

  @Test
  void closedComparer() {
    var closed = Comparer.builder().build();
    try (var list = closed.list(List.of("a"));
        var open = Comparer.builder().build()) {
      closed.close();
      closed.close();
      assertClosed(
          () -> closed.distance("a", "b"),
          () -> closed.similarity("a", "b"),
          () -> closed.lcsLength("a", "b"),
          () -> closed.validate("a"),
          () -> closed.align("a", "b"),
          () -> closed.alignment("a", "b"),
          () -> closed.alignLocal("a", "b", 1),
          () -> closed.errorRate(List.of("a"), List.of("b")),
          () -> closed.table("a", "b"),
          () -> closed.commonSubstring("a", "b"),
          () -> closed.find("a", "b", 1),
          () -> closed.list(List.of("a")),
          () -> closed.list("a", new int[] {0, 1}));
      assertListCallsClosed(closed, list);
      assertArrayEquals(new long[] {0}, open.pairs(list, list, 1));
    }
  }

  @Test
  void closedList() {
    try (var comparer = Comparer.builder().build();
        var open = comparer.list(List.of("a"))) {
      var closed = comparer.list(List.of("a"));
      closed.close();
      closed.close();
      assertListCallsClosed(comparer, closed);
      assertClosed(
          () -> comparer.pairs(open, closed, 1), () -> comparer.join(open, closed, Keep.ALL, 1));
    }
  }

  @Test
  void closingWhileOthersCall() throws Exception {
    var threads = Executors.newCachedThreadPool();
    try {
      for (int round = 0; round < 50; round++) {
        var comparer = Comparer.builder().insertCost('g', 2).build();
        var list = comparer.list(List.of("sitting"));
        var started = new CountDownLatch(2);
        Executable untilClosed =
            () -> {
              for (started.countDown(); ; ) {
                assertEquals(4, comparer.distance("kitten", "sitting"));
                assertEquals(4, comparer.nearest(list, "kitten", Keep.ALL, 9).get(0).distance());
              }
            };
        List<Future<?>> tasks = new ArrayList<>();
        tasks.add(threads.submit(() -> assertClosed(untilClosed)));
        tasks.add(threads.submit(() -> assertClosed(untilClosed)));
        started.await();
        Runnable close = round % 2 == 0 ? comparer::close : list::close;
        tasks.add(threads.submit(close));
        close.run();
        for (Future<?> task : tasks) {
          task.get();
        }
        comparer.close();
        list.close();
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void handleFreesOnceAfterTheLastCall() throws Exception {
    int[] freed = {0};
    Handle handle = new Handle("test", () -> freed[0]++);
    handle.acquire();
    handle.close();
    assertClosed(handle::acquire);
    assertEquals(0, freed[0]);
    handle.release();
    assertEquals(1, freed[0]);
    handle.close();
    assertClosed(handle::acquire);
    assertEquals(1, freed[0]);
  }

  @Test
  void forgottenHandleIsFreed() throws Exception {
    var freed = new CountDownLatch(1);
    new Handle("test", freed::countDown);
    System.gc();
    freed.await();
  }
}
