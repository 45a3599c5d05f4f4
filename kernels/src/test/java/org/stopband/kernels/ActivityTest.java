package org.stopband.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ActivityTest {
  @Test
  void aLoopEndsOnEveryThreadOnceAnActivityAroundItIsAbandoned() {
    var done = new AtomicInteger();
    Activity.Work<Object, RuntimeException> loops =
        () -> {
          Parallel.forEach(
              4,
              Double.POSITIVE_INFINITY,
              outer -> Parallel.forEach(1000, 1e6, inner -> done.incrementAndGet()));
          return done;
        };
    assertThatThrownBy(
            () ->
                new Activity(() -> done.get() >= 10)
                    .run(() -> new Activity(() -> false).run(loops)))
        .isInstanceOf(CancellationException.class);
    assertThat(done.getAndSet(0)).isBetween(10, 9 + Parallel.threads());
    loops.run();
    assertThat(done).hasValue(4000);
  }

  @Test
  void aLongLoopTellsHowFarItIsWithinItsPhase() throws Exception {
    List<List<String>> seen = new ArrayList<>();
    var activity = new Activity(() -> false);
    var pool = new ForkJoinPool(1);
    pool.submit(
            () ->
                activity.run(
                    () ->
                        Activity.phase(
                            () -> "summing",
                            () -> {
                              Parallel.forEach(4, 1e9, item -> seen.add(activity.phases()));
                              return seen;
                            })))
        .get();
    pool.shutdown();
    assertThat(seen)
        .extracting(phases -> String.join(" ", phases))
        .containsExactly("summing 0%", "summing 25%", "summing 50%", "summing 75%");
    assertThat(activity.phases()).isEmpty();
  }
}
