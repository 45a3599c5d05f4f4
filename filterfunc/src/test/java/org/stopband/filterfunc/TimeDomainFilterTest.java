package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stopband.fixtures.RandomPulses;
import org.stopband.kernels.GaussLegendre;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;

class TimeDomainFilterTest {
  private static PulseSequence idle(double duration) {
    return PulseSequence.builder().durations(duration).noise("z", Z.times(0.5)).build();
  }

  private static PulseSequence echo(double duration) {
    return idle(duration / 2).then(PulseSequence.gate(X)).then(idle(duration / 2));
  }

  private static double[] lags(double last, int steps) {
    return IntStream.rangeClosed(0, steps).mapToDouble(k -> last * k / steps).toArray();
  }

  /** Complex operators, ideal gates, an idle segment, and subspaces. */
  private static List<PulseSequence> pulses() {
    return IntStream.range(0, 6)
        .mapToObj(
            seed -> {
              int dimension = 2 + seed / 2;
              var random = new RandomPulses(seed, dimension);
              PulseSequence pulse =
                  random
                      .pulse(3, 1)
                      .then(PulseSequence.gate(random.unitary(dimension)))
                      .then(random.builder(1, 12).drift(random.hermitian(dimension)).build());
              return seed > 2 && seed % 2 == 1 ? pulse.withSubspace(0, 2) : pulse;
            })
        .toList();
  }

  /** ∫₀^τ, by a Gauss rule between all distances of two edges, and these further points. */
  private static double integral(
      PulseSequence pulse, double[] points, DoubleUnaryOperator function) {
    double[] times = pulse.times();
    double[] edges =
        DoubleStream.concat(
                Arrays.stream(times).flatMap(a -> Arrays.stream(times).map(b -> Math.abs(a - b))),
                Arrays.stream(points))
            .sorted()
            .distinct()
            .toArray();
    GaussLegendre rule = GaussLegendre.of(20);
    double sum = 0;
    for (int k = 1; k < edges.length; k++) {
      double half = (edges[k] - edges[k - 1]) / 2;
      for (int q = 0; q < rule.nodes.length; q++) {
        sum +=
            half * rule.weights[q] * function.applyAsDouble(edges[k] - half * (1 + rule.nodes[q]));
      }
    }
    return sum;
  }

  @Test
  void freeDecayAndEchoAreTriangles() {
    for (double tau : new double[] {1e-15, 1, 1e12}) {
      for (double x : new double[] {0, 0.2, -0.2, 0.5, 0.9, 1, 3}) {
        double u = Math.min(1, Math.abs(x));
        assertThat(TimeDomainFilter.of(idle(tau), "z").at(x * tau) / tau)
            .isCloseTo((1 - u) / 2, within(1e-15));
        assertThat(TimeDomainFilter.of(echo(tau), "z").at(x * tau) / tau)
            .isCloseTo((u < 0.5 ? 1 - 3 * u : u - 1) / 2, within(1e-15));
      }
    }
  }

  @Test
  void itsCosineTransformIsTheFilterFunction() {
    double[] omega = {0, 0.7, 4};
    for (PulseSequence pulse : pulses()) {
      for (String source : pulse.sources()) {
        var filter = TimeDomainFilter.of(pulse, source);
        double[] expected = FilterFunction.of(pulse, Frequencies.of(omega)).values(source);
        for (int k = 0; k < omega.length; k++) {
          double frequency = omega[k];
          assertThat(
                  2
                      * integral(
                          pulse,
                          lags(pulse.duration(), 10),
                          u -> filter.at(u) * Math.cos(frequency * u)))
              .isCloseTo(expected[k], within(1e-13 * pulse.duration() * filter.at(0)));
        }
      }
    }
  }

  @Test
  void thePhaseIsExactForFewSamplesAndForMany() {
    for (PulseSequence pulse : pulses()) {
      var filter = TimeDomainFilter.of(pulse, "fixed");
      for (int steps : new int[] {1, 60}) {
        double tau = pulse.duration();
        double[] lags = lags(tau, steps);
        double[] values = Arrays.stream(lags).map(u -> Math.exp(-u)).toArray();
        DoubleUnaryOperator correlation =
            u -> {
              int k = Math.min(steps - 1, (int) (u / tau * steps));
              return values[k] + (values[k + 1] - values[k]) * (u / tau * steps - k);
            };
        double expected =
            integral(pulse, lags(tau, 60), u -> filter.at(u) * correlation.applyAsDouble(u));
        assertThat(filter.gaussianPhase(lags, values))
            .isCloseTo(4 * expected / pulse.subspace().length, withinPercentage(1e-10));
      }
    }
  }

  @Test
  void ornsteinUhlenbeckNoiseGivesTheClosedForms() {
    double variance = 0.3;
    double time = 0.8;
    double x = 2 / time;
    // Linear interpolation errs by (step/time)²/12 = 5e-9.
    double[] lags = lags(2, 10_000);
    double[] values = Arrays.stream(lags).map(u -> variance * Math.exp(-u / time)).toArray();
    double free = variance * time * time * (x - 1 + Math.exp(-x));
    double echoed = variance * time * time * (x - 3 + 4 * Math.exp(-x / 2) - Math.exp(-x));
    assertThat(TimeDomainFilter.of(idle(2), "z").gaussianPhase(lags, values))
        .isCloseTo(free, withinPercentage(1e-6));
    assertThat(TimeDomainFilter.of(echo(2), "z").coherence(lags, values))
        .isCloseTo(Math.exp(-echoed), withinPercentage(1e-6));

    PulseSequence flip =
        PulseSequence.builder()
            .durations(1e-10)
            .control("x", X, Math.PI / 2e-10)
            .noise("z", Z.times(0.5))
            .build();
    assertThat(
            TimeDomainFilter.of(idle(1).then(flip).then(idle(1 - 1e-10)), "z")
                .gaussianPhase(lags, values))
        .isCloseTo(echoed, withinPercentage(1e-6));
  }

  @Test
  void thePhaseIsTwiceTheInfidelity() {
    PulseSequence pulse = pulses().get(3);
    double[] lags = lags(pulse.duration(), 20_000);
    double[] values = Arrays.stream(lags).map(u -> Math.exp(-u * u / 8) * Math.cos(u)).toArray();
    double infidelity =
        FilterFunction.of(pulse, Frequencies.linear(0, 8, 400))
            .infidelity(NoiseModel.of("fixed", Spectrum.gaussianLine(1, 1, 0.5)))
            .total();
    assertThat(TimeDomainFilter.of(pulse, "fixed").gaussianPhase(lags, values))
        .isCloseTo(2 * infidelity, withinPercentage(1e-5));
  }

  @Test
  void staticNoiseIsEchoedAway() {
    assertThat(
            TimeDomainFilter.of(echo(0.1).repeat(10), "z")
                .gaussianPhase(lags(1, 7), new double[] {1, 1, 1, 1, 1, 1, 1, 1}))
        .isBetween(0.0, 1e-15);
  }

  @Test
  void badSamplesAreRefused() {
    var filter = TimeDomainFilter.of(echo(2), "z");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.gaussianPhase(lags(1.9, 1), new double[] {1, 0}))
        .withMessageContainingAll("duration, 2.0", "1.9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.gaussianPhase(lags(2, 1), new double[] {1, 5}))
        .withMessageContaining("negative");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.coherence(lags(2, 1), new double[] {1, Double.NaN}))
        .withMessageContaining("sample 1 is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TimeDomainFilter.of(echo(2), "y"))
        .withMessageContaining("'y'");
  }
}
