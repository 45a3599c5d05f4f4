package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.kernels.Activity;
import org.stopband.pulse.PulseSequence;

/** An iteration that would never end by itself. */
@Timeout(120)
class OverdueTest {
  private static final int STUCK_AT = 6;

  @TempDir Path folder;

  /** One evaluation of a penalty waits until its activity is abandoned. */
  private static ControlProblem problem(Runnable whenStuck, int stuckAt) {
    var calls = new AtomicInteger();
    PulseSequence template =
        PulseSequence.builder().duration(1).segments(3).control("x", X).control("y", Y).build();
    Penalty slow =
        Penalty.of(
            pulse -> {
              if (calls.incrementAndGet() == stuckAt) {
                whenStuck.run();
                while (true) {
                  Activity.check();
                  LockSupport.parkNanos(1_000_000);
                }
              }
              return 0;
            });
    return ControlProblem.builder(template).gate(X).penalty("slow", 1, slow).build();
  }

  @Test
  void theTimeLimitEndsItWithTheBestPulseSoFarAndTheRunResumesExactly() {
    Grape grape = Grape.defaults().withMethod(Method.NELDER_MEAD).withMaxIterations(5);
    Path checkpoint = folder.resolve("checkpoint.bin");
    Solution cut =
        grape
            .withTimeLimit(Duration.ofSeconds(1))
            .withCheckpoint(checkpoint)
            .solve(problem(() -> {}, STUCK_AT));
    assertThat(cut.stop()).isEqualTo(Stop.TIME_LIMIT);
    assertThat(cut.totalError()).isLessThanOrEqualTo(cut.history()[0] * (1 + 1e-12));
    assertThat(grape.resumingFrom(checkpoint).solve(problem(() -> {}, -1)).history())
        .isEqualTo(grape.solve(problem(() -> {}, -1)).history());
  }

  @Test
  void cancellingEndsItToo() {
    var latest = new AtomicReference<GrapeProgress>();
    Solution cut =
        Grape.defaults()
            .withMethod(Method.NELDER_MEAD)
            .withListener(latest::set)
            .solve(problem(() -> latest.get().cancel(), STUCK_AT));
    assertThat(cut.stop()).isEqualTo(Stop.CANCELLED);
  }
}
