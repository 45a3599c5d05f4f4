package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.stopband.pulse.PulseSequence;

/** What the tests of this package share. */
final class Problems {
  private Problems() {}

  /** A qubit with the controls x and y and the noise source z. */
  static PulseSequence qubit(double duration, int segments) {
    return PulseSequence.builder()
        .duration(duration)
        .segments(segments)
        .control("x", X.times(0.5))
        .control("y", Y.times(0.5))
        .noise("z", Z.times(0.5))
        .build();
  }

  static Solution unchanged(ProblemBuilder builder) {
    return Grape.defaults().withMaxIterations(0).solve(builder.build());
  }

  static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }
}
