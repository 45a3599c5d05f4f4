package org.stopband.dynamics.internal.unitary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.internal.Matrices;

class EigenframesTest {
  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "3, 7", "4, 16", "5, 17", "2, 150", "9, 33", "25, 5"})
  void lanesAndSingleMatricesGiveOnePropagatorAndOneGradient(int dimension, int count) {
    var random = new RandomPulses(count, dimension);
    PulseSequence pulse = random.pulse(count, 1);
    if (count > 2) {
      pulse =
          pulse
              .then(PulseSequence.gate(random.unitary(dimension)))
              .then(random.builder(1, 1).drift(random.hermitian(dimension)).build());
    }
    Segments segments = Flattening.of(pulse);
    ComplexMatrix torque = Matrices.of(random.hermitian(dimension));
    List<double[][]> gradients = new ArrayList<>();
    for (boolean inLanes : new boolean[] {true, false}) {
      var frames = new Eigenframes(segments, new Batches(segments.count(), inLanes));
      assertThat(
              frames
                  .propagator
                  .plus(-1, Matrices.of(Oracle.propagator(pulse, pulse.duration())))
                  .largestPart())
          .isLessThan(1e-13);
      var gradient = new AmplitudeGradient(frames);
      gradient.addFinal(torque);
      for (int segment = 0; segment < segments.count(); segment += 3) {
        double time = frames.midpoint(segment);
        if (frames.halfStep(segment) > 0) {
          assertThat(
                  frames
                      .propagatorAt(segment, time)
                      .plus(-1, Matrices.of(Oracle.propagator(pulse, time)))
                      .largestPart())
              .isLessThan(1e-13);
        }
        gradient.addOnSegment(
            segment,
            torque.conjugatedBy(frames.frame(segment).adjoint()),
            torque.conjugatedBy(frames.vectors(segment)));
      }
      gradients.add(gradient.sweep());
    }
    assertThat(Oracle.relativeError(gradients.get(0)[1], gradients.get(1)[1])).isLessThan(1e-13);
  }
}
