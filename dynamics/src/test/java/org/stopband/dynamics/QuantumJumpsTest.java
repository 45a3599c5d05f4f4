package org.stopband.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.dynamics.OpenSystems.LOWER;
import static org.stopband.dynamics.OpenSystems.MIXTURE;
import static org.stopband.dynamics.OpenSystems.agree;
import static org.stopband.dynamics.OpenSystems.drivenQubit;
import static org.stopband.dynamics.OpenSystems.idle;
import static org.stopband.dynamics.OpenSystems.onThreads;
import static org.stopband.quantum.Pauli.X;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.internal.simulation.SimulationSetup;
import org.stopband.dynamics.internal.trajectories.JumpTrajectory;
import org.stopband.dynamics.internal.trajectories.PropagatorCache;
import org.stopband.dynamics.internal.trajectories.StochasticTrajectory;
import org.stopband.kernels.Monitor;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;

class QuantumJumpsTest {
  private static final Ket EXCITED = Ket.of("1");

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-15, 1e12})
  void averagesFollowTheLindbladEquationInAnyUnits(double scale) {
    Simulation simulation = drivenQubit(scale);
    agree(
        QuantumJumps.of(simulation, EXCITED, Sampling.of(5000)).expectations(),
        simulation.expectations(EXCITED));
    agree(
        QuantumJumps.of(simulation, MIXTURE, Sampling.of(5000)).expectations(),
        simulation.expectations(MIXTURE));
  }

  @Test
  void anAtomInACavityFollowsTheLindbladEquation() {
    int[] dims = {2, 6};
    Operator atom = LOWER.onSubsystem(0, dims);
    Operator field = Ladder.annihilation(6).onSubsystem(1, dims);
    Operator photons = field.adjoint().times(field);
    Operator exchange = atom.adjoint().times(field);
    var pulse =
        PulseSequence.builder()
            .durations(3, 5)
            .drift(photons.times(0.2).plus(exchange).plus(exchange.adjoint()))
            .control("pump", field.adjoint().minus(field).times(Complex.I), 0.4)
            .build();
    Simulation simulation =
        Simulation.of(pulse)
            .withCollapse("loss", field.times(Math.sqrt(0.5)))
            .withCollapse("decay", atom.times(Math.sqrt(0.1)))
            .withObservable("photons", photons)
            .withPoints(17);
    Ket initial = Ket.basisState(12, 6).withDims(dims);
    QuantumJumps run = QuantumJumps.of(simulation, initial, Sampling.of(4000).withKept(1));
    agree(run.expectations(), simulation.expectations(initial));
    assertThat(run.trajectories().get(0).finalState().dims()).isEqualTo(dims);
  }

  @Test
  void smoothPulsesFollowTheLindbladEquation() {
    var pulse = PulseSequence.builder().durations(2).control("x", X).build();
    Simulation simulation =
        Simulation.of(SmoothPulse.of(pulse).withAmplitude("x", Math::sin))
            .withCollapse("decay", LOWER)
            .withPoints(4);
    agree(
        QuantumJumps.of(simulation, EXCITED, Sampling.of(1000)).expectations(),
        simulation.expectations(EXCITED));
  }

  @Test
  void waitingTimesAreExponentialAndBranchByRate() {
    int count = 4000;
    Simulation simulation =
        idle(2, 20).withCollapse("a", LOWER).withCollapse("b", LOWER.times(2)).withTimes(0.1);
    List<Trajectory> all =
        QuantumJumps.of(simulation, EXCITED, Sampling.of(count).withKept(count)).trajectories();
    assertThat(all).hasSize(count).allMatch(one -> one.jumps().size() == 1);
    double[] waits = all.stream().mapToDouble(one -> one.jumps().get(0).time()).sorted().toArray();
    for (int k = 0; k < count; k++) {
      // The Kolmogorov-Smirnov bound at 1%.
      assertThat(-Math.expm1(-5 * waits[k]))
          .isCloseTo((k + 0.5) / count, within(1.63 / Math.sqrt(count)));
    }
    assertThat(all.stream().filter(one -> one.jumps().get(0).operator().equals("a")).count())
        .isBetween(700L, 900L);
    assertThat(all)
        .allMatch(
            one ->
                Math.round(one.expectations().values("p1")[0])
                    == (one.jumps().get(0).time() > 0.1 ? 1 : 0));
  }

  private static StochasticTrajectory trajectory(Simulation simulation, long seed, double bytes) {
    SimulationSetup setup = simulation.setup;

    var propagators =
        new PropagatorCache(setup, Double.POSITIVE_INFINITY, 1000, 1, bytes, Monitor.silent());
    var trajectory =
        new JumpTrajectory(propagators, Matrices.of(EXCITED), new SplittableRandom(seed), true);
    trajectory.run(
        setup.observables(), new double[setup.times.length * setup.observables().count()]);
    return trajectory;
  }

  @ParameterizedTest
  @ValueSource(doubles = {40, 1e6, 1e30})
  void jumpTimesAreExactHoweverStiffTheDecay(double rate) {
    Simulation simulation =
        idle(2, 1).withCollapse("decay", LOWER.times(Math.sqrt(rate))).withTimes(1);
    for (int seed = 0; seed < 50; seed++) {
      assertThat(trajectory(simulation, seed, 1e6).clicks.get(0).time() * rate)
          .isCloseTo(-Math.log(1 - new SplittableRandom(seed).nextDouble()), within(1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1500})
  void neitherTheMemoryLimitNorTheOutputTimesChangeATrajectory(double bytes) {
    Simulation simulation = drivenQubit(1).withCollapse("fast", X.times(3));
    for (int seed = 0; seed < 20; seed++) {
      StochasticTrajectory cached = trajectory(simulation.withPoints(31), seed, 1e6);
      StochasticTrajectory other = trajectory(simulation, seed, bytes);
      assertThat(other.clicks).isNotEmpty().hasSameSizeAs(cached.clicks);
      for (int k = 0; k < cached.clicks.size(); k++) {
        assertThat(other.clicks.get(k).time())
            .isCloseTo(cached.clicks.get(k).time(), within(1e-12));
      }
      assertThat(other.state().plus(-1, cached.state()).norm()).isLessThan(1e-12);
    }
  }

  @Test
  void slowDecaySurvivesBesideFastDecay() {
    Operator slow = Operator.of(new double[][] {{0, 1, 0}, {0, 0, 0}, {0, 0, 0}});
    Operator fast = Operator.of(new double[][] {{0, 0, 0}, {0, 0, 1e9}, {0, 0, 0}});
    Simulation simulation =
        idle(3, 1).withCollapse("slow", slow).withCollapse("fast", fast).withTimes(1);
    Expectations means =
        QuantumJumps.of(simulation, Ket.basisState(3, 2), Sampling.of(2000)).expectations();
    assertThat(means.values("p1")[0])
        .isCloseTo(Math.exp(-1), within(4 * means.standardErrors("p1")[0]));
  }

  @Test
  void aDarkStateNeverJumps() {
    int[] dims = {2, 2};
    Simulation simulation =
        Simulation.of(PulseSequence.builder().durations(1e4).drift(Operator.zero(dims)).build())
            .withCollapse("both", LOWER.onSubsystem(0, dims).plus(LOWER.onSubsystem(1, dims)))
            .withPoints(3);
    Ket singlet = Ket.of("01").minus(Ket.of("10")).normalized();
    List<Trajectory> dark =
        QuantumJumps.of(simulation, Ket.of("01"), Sampling.of(1000).withKept(1000))
            .trajectories()
            .stream()
            .filter(one -> one.jumps().isEmpty())
            .toList();
    assertThat(dark)
        .hasSizeBetween(440, 560)
        .allMatch(one -> one.finalState().minus(singlet).norm() < 1e-12);
  }

  @Test
  void aLargeSparseOscillatorStaysCoherent() {
    Operator a = Ladder.annihilation(400);
    var pulse =
        PulseSequence.builder()
            .durations(1)
            .control("pump", a.adjoint().minus(a).times(Complex.I), 6)
            .build();
    Simulation simulation =
        Simulation.of(pulse)
            .withCollapse("loss", a)
            .withObservable("n", Ladder.number(400))
            .withTimes(1);
    for (Trajectory one :
        QuantumJumps.of(simulation, Ket.basisState(400, 0), Sampling.of(3).withKept(3))
            .trajectories()) {
      assertThat(one.jumps()).isNotEmpty();
      assertThat(one.expectations().values("n")[0])
          .isCloseTo(Math.pow(12 * Math.expm1(-0.5), 2), within(1e-10));
    }
  }

  @Test
  void withoutCollapseOperatorsEveryTrajectoryIsUnitary() {
    var pulse = PulseSequence.builder().durations(1).drift(X.times(1000)).build();
    Expectations means =
        QuantumJumps.of(Simulation.of(pulse).withTimes(1), EXCITED, Sampling.of(10)).expectations();
    assertThat(means.values("p1")[0]).isCloseTo(Math.pow(Math.cos(1000), 2), within(1e-12));
  }

  @Test
  void aSeedGivesOneResultOnAnyNumberOfThreads() {
    Supplier<QuantumJumps> run =
        () -> QuantumJumps.of(drivenQubit(1), MIXTURE, Sampling.of(999).withSeed(3).withKept(40));
    assertThat(onThreads(5, run)).usingRecursiveComparison().isEqualTo(onThreads(1, run));
  }

  @Test
  void cancellingKeepsWhatWasFinished() {
    Simulation simulation =
        drivenQubit(1)
            .withListener(
                progress -> {
                  if (progress.fraction() > 0.02) {
                    progress.cancel();
                  }
                });
    QuantumJumps run =
        onThreads(
            1, () -> QuantumJumps.of(simulation, EXCITED, Sampling.of(20_000).withKept(20_000)));
    assertThat(run.expectations().samples()).isBetween(400, 500);
    assertThat(run.trajectories()).hasSize(run.expectations().samples()).doesNotContainNull();
  }

  @Test
  void badInputIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QuantumJumps.of(drivenQubit(1), EXCITED.times(2), Sampling.of(2)))
        .withMessageContaining("norm 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QuantumJumps.of(drivenQubit(1), MIXTURE.times(2), Sampling.of(2)))
        .withMessageContaining("trace 1");
  }
}
