package org.stopband.plotting.internal.quantity;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.idle;

import org.junit.jupiter.api.Test;
import org.stopband.pulse.PulseSequence;

class FilterFunctionBoundTest {
  @Test
  void theBoundFollowsRepeatsAndPartsWithoutListingThem() {
    PulseSequence train = idle().then(hadamard()).repeat(1_000_000_000_000L);
    assertThat(FilterFunctionBound.of(train, "z") / 1e24).isCloseTo(0.5 * 9, within(1e-12));
    assertThat(FilterFunctionBound.of(train, "drive") / 1e24)
        .isCloseTo(0.5 * PI * PI, within(1e-12));
  }
}
