package org.stopband.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.dynamics.OpenSystems.LOWER;
import static org.stopband.dynamics.OpenSystems.MIXTURE;
import static org.stopband.dynamics.OpenSystems.agree;
import static org.stopband.dynamics.OpenSystems.drivenQubit;
import static org.stopband.dynamics.OpenSystems.idle;
import static org.stopband.dynamics.OpenSystems.onThreads;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

class ContinuousMeasurementTest {
  private static final Ket EXCITED = Ket.of("1");

  static List<Detection> detections() {
    Detection euler = Detection.eulerMaruyama(0.005);
    Detection milstein = Detection.milstein(0.005);
    return List.of(
        euler.withHomodyne("decay", 1, 0.7).withHeterodyne("skew", 1),
        milstein.withHeterodyne("decay", 1).withHomodyne("skew", 1, 2),
        euler.withPhotocurrent("decay", 1).withPhotocurrent("skew", 1),
        milstein.withHomodyne("skew", 0.6, 1),
        euler.withHeterodyne("decay", 0.5),
        milstein.withPhotocurrent("decay", 0.7).withHomodyne("skew", 1, 0));
  }

  private static List<Trajectory> kept(
      Simulation simulation, Ket initial, Detection detection, int count) {
    return ContinuousMeasurement.of(
            simulation, initial, detection, Sampling.of(count).withKept(count))
        .trajectories();
  }

  @ParameterizedTest
  @MethodSource("detections")
  void averagesFollowTheLindbladEquation(Detection detection) {
    Simulation simulation = drivenQubit(1);
    agree(
        ContinuousMeasurement.of(simulation, EXCITED, detection, Sampling.of(600)).expectations(),
        simulation.expectations(EXCITED));
  }

  @Test
  void ketsDensitiesAndOtherUnitsGiveTheSameTrajectory() {
    DoubleFunction<Detection> detection =
        step -> Detection.milstein(step).withHeterodyne("skew", 1).withPhotocurrent("decay", 1);
    List<Trajectory> kets = kept(drivenQubit(1), EXCITED, detection.apply(0.01), 10);
    for (double scale : new double[] {1e-15, 1e12}) {
      List<Trajectory> densities =
          ContinuousMeasurement.of(
                  drivenQubit(scale),
                  EXCITED.density(),
                  detection.apply(0.01 / scale),
                  Sampling.of(10).withKept(10))
              .trajectories();
      for (int k = 0; k < 10; k++) {
        assertThat(densities.get(k).finalDensity().minus(kets.get(k).finalState().density()).norm())
            .isLessThan(1e-11);
      }
      assertThatIllegalStateException().isThrownBy(densities.get(0)::finalState);
    }
  }

  @Test
  void recordsHaveTheirMeanAndShotNoise() {
    // |0⟩ is an eigenstate, with ⟨L⟩ = 3 + 4i.
    Operator probe = Z.times(3).plus(Z.times(Complex.I).times(4));
    Simulation simulation =
        idle(2, 1)
            .withCollapse("a", probe)
            .withCollapse("b", probe)
            .withCollapse("c", probe)
            .withTimes(1);
    Detection detection =
        Detection.milstein(0.002)
            .withHeterodyne("b", 0.5)
            .withPhotocurrent("c", 0.8)
            .withHomodyne("a", 0.64, 1);
    List<Trajectory> all = kept(simulation, Ket.of("0"), detection, 100);
    hasMoments(all, "a", 0, 1.6 * (3 * Math.cos(1) + 4 * Math.sin(1)), 500);
    hasMoments(all, "b", 0, 3, 500);
    hasMoments(all, "b", 1, 4, 500);
    hasMoments(all, "c", 0, 20, 20 * 500 - 20 * 20);
    assertThat(Arrays.stream(all.get(0).record("c")[0]).filter(current -> current > 0).count())
        .isEqualTo(all.get(0).jumps().size());
  }

  private static void hasMoments(
      List<Trajectory> all, String name, int row, double mean, double variance) {
    double[] currents =
        all.stream().flatMapToDouble(one -> Arrays.stream(one.record(name)[row])).toArray();
    assertThat(Arrays.stream(currents).average().orElseThrow())
        .isCloseTo(mean, within(4 * Math.sqrt(variance / currents.length)));
    double[] squares = Arrays.stream(currents).map(value -> Math.pow(value - mean, 2)).toArray();
    double spread =
        Arrays.stream(squares).map(value -> Math.pow(value - variance, 2)).average().orElseThrow();
    assertThat(Arrays.stream(squares).average().orElseThrow())
        .isCloseTo(variance, within(4 * Math.sqrt(spread / squares.length)));
  }

  /**
   * Given the integral Y of its record, ⟨Z⟩ from |+⟩ under L = |1⟩⟨1| is tanh(η − √η Y) at t = 1. L
   * = Z would not tell the schemes apart, since Z² = 1.
   */
  private static double strongError(Detection steps, double efficiency) {
    Simulation simulation =
        idle(2, 1).withCollapse("z", EXCITED.density()).withObservable("z", Z).withTimes(1);
    Ket plus = Ket.of("0").plus(EXCITED).normalized();
    return kept(simulation, plus, steps.withHomodyne("z", efficiency, 0), 400).stream()
        .mapToDouble(
            one -> {
              double integral = Arrays.stream(one.record("z")[0]).average().orElseThrow();
              return Math.abs(
                  one.expectations().values("z")[0]
                      - Math.tanh(efficiency - Math.sqrt(efficiency) * integral));
            })
        .average()
        .orElseThrow();
  }

  private static double order(DoubleFunction<Detection> steps, double efficiency) {
    return Math.log(
            strongError(steps.apply(1.0 / 16), efficiency)
                / strongError(steps.apply(1.0 / 512), efficiency))
        / Math.log(32);
  }

  @Test
  void strongOrdersAreAHalfAndOne() {
    assertThat(order(Detection::eulerMaruyama, 1)).isCloseTo(0.5, within(0.1));
    assertThat(order(Detection::eulerMaruyama, 0.6)).isCloseTo(0.5, within(0.1));
    assertThat(order(Detection::milstein, 1)).isCloseTo(1, within(0.1));
    assertThat(order(Detection::milstein, 0.6)).isCloseTo(1, within(0.1));
  }

  @Test
  void stepsEndAtEdgesAndAtTimes() {
    var pulse = PulseSequence.builder().durations(0.1, 0.2, 0.4).drift(Z).build();
    Simulation simulation = Simulation.of(pulse).withCollapse("decay", LOWER).withTimes(0.4, 0.3);
    Trajectory one =
        kept(simulation, EXCITED, Detection.milstein(0.2).withHeterodyne("decay", 1), 2).get(0);
    assertThat(one.recordEdges())
        .containsExactly(new double[] {0, 0.1, 0.3, 0.4, 0.55, 0.7}, within(1e-15));
    assertThat(one.record("decay")).hasDimensions(2, 5);
  }

  @Test
  void aSeedGivesOneResultOnAnyNumberOfThreads() {
    Supplier<ContinuousMeasurement> run =
        () ->
            ContinuousMeasurement.of(
                drivenQubit(1), MIXTURE, detections().get(5), Sampling.of(50).withKept(3));
    assertThat(onThreads(5, run)).usingRecursiveComparison().isEqualTo(onThreads(1, run));
  }

  @Test
  void cancellingKeepsWhatWasFinished() {
    Simulation simulation = drivenQubit(1).withListener(SimulationProgress::cancel);
    assertThat(onThreads(1, () -> kept(simulation, EXCITED, detections().get(0), 2560)))
        .hasSize(10);
  }

  @Test
  void refusalsNameTheCauseTheTimeAndTheFix() {
    var rest = PulseSequence.builder().durations(1, 1).control("x", X, 0, 100).build();
    Simulation driven = Simulation.of(rest).withCollapse("decay", LOWER).withTimes(2);
    Detection coarse = Detection.eulerMaruyama(0.1);
    refuses(driven, () -> coarse.withHomodyne("decay", 1, 0), "t = 1.0", "use a step below");
    Simulation bright = idle(2, 1).withCollapse("z", Z.times(3)).withTimes(1);
    refuses(bright, () -> coarse.withPhotocurrent("z", 1), "t = 0.0", "probability", "step below");
    refuses(bright, () -> coarse, "needs a detector");
    refuses(bright, () -> coarse.withHeterodyne("y", 1), "collapse operator", "y");
    refuses(bright, () -> coarse.withHeterodyne("z", 1.5), "efficiency", "1.5");
    refuses(bright, () -> coarse.withHomodyne("z", 1, Double.NaN), "phase", "NaN");
    refuses(bright, () -> coarse.withHeterodyne("z", 1).withPhotocurrent("z", 1), "already");
    refuses(bright, () -> Detection.milstein(0), "above zero");
    refuses(bright, () -> Detection.milstein(1e-300).withHeterodyne("z", 1), "longer step");
  }

  private static void refuses(
      Simulation simulation, Supplier<Detection> detection, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kept(simulation, EXCITED, detection.get(), 2))
        .withMessageContainingAll(words);
  }
}
