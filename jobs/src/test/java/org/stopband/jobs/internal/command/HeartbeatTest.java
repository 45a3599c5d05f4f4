package org.stopband.jobs.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.stopband.kernels.Activity;

@Timeout(60)
class HeartbeatTest {
  private static Object endless() {
    while (true) {
      Activity.check();
      LockSupport.parkNanos(1_000_000);
    }
  }

  @Test
  void aSilentPhaseIsNamedAndCanBeCancelled() {
    List<String> heard = new ArrayList<>();
    var heartbeat =
        new Heartbeat(
            progress -> {
              heard.add(progress.toString());
              progress.cancel();
            });
    assertThatThrownBy(
            () ->
                heartbeat.during(
                    "analyze", () -> Activity.phase(() -> "integrating", HeartbeatTest::endless)))
        .isInstanceOf(CancellationException.class);
    assertThat(heard).containsOnly("analyze: integrating");
  }

  @Test
  void aListenerThatThrowsEndsTheRunWithItsException() {
    var heartbeat =
        new Heartbeat(
            progress -> {
              throw new IllegalStateException("window closed");
            });
    assertThatThrownBy(() -> heartbeat.during("analyze", HeartbeatTest::endless))
        .hasMessage("window closed");
  }
}
