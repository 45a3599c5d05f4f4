package org.stopband.dynamics;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.internal.simulation.Averages;
import org.stopband.kernels.Monitor;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

class SimulationTest {
  private static PulseSequence qubit(double duration) {
    return PulseSequence.builder()
        .durations(duration)
        .control("x", X.times(0.5))
        .control("y", Y.times(0.5))
        .build();
  }

  /** A circular drive in the laboratory frame, which is constant in the rotating one. */
  private static SmoothPulse circular(double scale) {
    var pulse =
        PulseSequence.builder()
            .durations(2 / scale)
            .drift(Z.times(5 * scale))
            .control("x", X.times(0.5))
            .control("y", Y.times(0.5))
            .build();
    return SmoothPulse.of(pulse)
        .withAmplitude("x", time -> scale * Math.cos(10 * scale * time))
        .withAmplitude("y", time -> scale * Math.sin(10 * scale * time));
  }

  private static Operator circularAt(double time) {
    return Gates.rz(10 * time).times(Gates.rx(time));
  }

  static List<Integrator> odes() {
    return IntegratorContractTest.integrators().subList(1, 4);
  }

  @ParameterizedTest
  @MethodSource("odes")
  void smoothAmplitudesFollowTheirClosedForms(Integrator integrator) {
    assertThat(
            Simulation.of(circular(1e9))
                .withIntegrator(integrator)
                .propagator()
                .minus(circularAt(2))
                .norm())
        .isLessThan(2e-8);
    SmoothPulse needle =
        SmoothPulse.of(qubit(1000))
            .withAmplitude("x", time -> Math.sqrt(PI) * Math.exp(-Math.pow(time - 617, 2)));
    assertThat(
            Simulation.of(needle)
                .withIntegrator(integrator)
                .propagator()
                .minus(Gates.rx(PI))
                .norm())
        .isLessThan(2e-8);
    SmoothPulse ramp = SmoothPulse.of(qubit(1)).withAmplitude("y", time -> 2 * time);
    SmoothPulse joined =
        SmoothPulse.concatenate(List.of(ramp, SmoothPulse.of(PulseSequence.gate(Gates.S)), ramp));
    assertThat(
            Simulation.of(joined)
                .withIntegrator(integrator)
                .propagator()
                .minus(Gates.ry(1).times(Gates.S).times(Gates.ry(1)))
                .norm())
        .isLessThan(2e-8);
  }

  @Test
  void tighterTolerancesGiveSmallerErrors() {
    double loose =
        Simulation.of(circular(1))
            .withIntegrator(Integrator.dormandPrince54().withTolerances(1e-4, 1e-6))
            .propagator()
            .minus(circularAt(2))
            .norm();
    double tight =
        Simulation.of(circular(1))
            .withIntegrator(Integrator.dormandPrince54().withTolerances(1e-12, 1e-14))
            .propagator()
            .minus(circularAt(2))
            .norm();
    assertThat(loose).isBetween(1e-7, 1e-2);
    assertThat(tight).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-7})
  void aSmoothPulseBecomesASequenceOfTheAccuracyAsked(double accuracy) {
    PulseSequence sequence = circular(1e9).toSequence(accuracy);
    Evolution evolution = Evolution.of(sequence);
    double worst = 0;
    for (double time = 0; time <= 2; time += 0.0625) {
      worst =
          Math.max(
              worst,
              evolution.propagatorAt(time * 1e-9).minus(circularAt(time)).norm() / Math.sqrt(2));
    }
    assertThat(worst).isBetween(accuracy / 100, accuracy);
    PulseSequence step =
        SmoothPulse.of(qubit(1))
            .withAmplitude("x", time -> time < 0.3001 ? 5 : 0)
            .toSequence(accuracy);
    assertThat(Evolution.of(step).propagator().minus(Gates.rx(1.5005)).norm()).isLessThan(accuracy);
  }

  @Test
  void theExactRouteCrossesAStiffSegmentAndATrillionRepeats() {
    var pulse = PulseSequence.builder().dims(2).durations(1).build();
    Simulation stiff =
        Simulation.of(pulse)
            .withCollapse("fast", Z.times(1e6))
            .withCollapse("slow", Ladder.annihilation(2))
            .withTimes(1);
    assertThat(stiff.expectations(Ket.of("1")).values("p1")[0])
        .isCloseTo(Math.exp(-1), within(1e-3));
    refuses(
        () -> stiff.withIntegrator(Integrator.adams()).channel(), "step size collapses at t = 0");
    PulseSequence train = pulse.then(PulseSequence.gate(X)).repeat(1_000_000_000_000L);
    assertThat(Simulation.of(train).withTimes(7.5, 8, 1e12).expectations(Ket.of("0")).values("p1"))
        .containsExactly(1, 0, 0);
  }

  /** The tests run in a heap of 1 GB, and the d² × d² matrix alone would take 13 GB. */
  @Test
  void twoHundredLevelsNeedNoSuperoperator() {
    Operator a = Ladder.annihilation(200);
    var pulse =
        PulseSequence.builder()
            .durations(0.2)
            .control("pump", a.adjoint().minus(a).times(Complex.I), 1)
            .build();
    Simulation simulation =
        Simulation.of(pulse)
            .withCollapse("loss", a)
            .withObservable("n", Ladder.number(200))
            .withTimes(0.2);
    for (Integrator integrator : List.of(Integrator.exact(), Integrator.dormandPrince853())) {
      assertThat(
              simulation
                  .withIntegrator(integrator)
                  .expectations(Ket.basisState(200, 0))
                  .values("n")[0])
          .isCloseTo(4 * Math.pow(Math.expm1(-0.1), 2), within(1e-8));
    }
  }

  @Test
  void averagesHaveTheirStandardErrorOnAnyNumberOfThreads() {
    Supplier<Averages> run =
        () ->
            Averages.of(
                40_001,
                7,
                1,
                Monitor.silent(),
                () -> (index, random, values) -> values[0] = 1e9 + random.nextGaussian());
    Averages averages = run.get();
    assertThat(averages.standardErrors()[0]).isCloseTo(0.005, within(1e-4));
    assertThat(averages.mean[0]).isCloseTo(1e9, within(0.015));
    var pool = new ForkJoinPool(5);
    assertThat(pool.submit(run::get).join().standardErrors()).isEqualTo(averages.standardErrors());
    pool.shutdown();
    var early =
        new Monitor(
            1e9,
            (monitor, fraction) -> {
              if (fraction > 1e-5) {
                monitor.cancel();
              }
            });
    Averages partial =
        Averages.of(1_000_000_000, 7, 1, early, () -> (index, random, values) -> values[0] = index);
    assertThat(partial.mean[0]).isCloseTo((partial.count() - 1) / 2.0, within(1e-9));
    assertThat(partial.count()).isBetween(9000, 12_000);
  }

  @Test
  void refusalsNameTheCauseAndTheTime() {
    Simulation simulation = Simulation.of(qubit(1));
    refuses(() -> simulation.expectations(Ket.of("0").times(2)), "norm 1");
    refuses(() -> simulation.expectations(Operator.diagonal(1, 1)), "trace 1");
    refuses(() -> simulation.densities(Operator.diagonal(1.5, -0.5)), "positive", "-0.5");
    refuses(() -> simulation.expectations(Ket.of("00")), "initial state", "[2, 2]");
    refuses(() -> simulation.withCollapse("decay", Ladder.annihilation(3)), "'decay'", "[3]");
    refuses(() -> simulation.withObservable("a", Ladder.annihilation(2)), "'a'", "Hermitian");
    refuses(() -> simulation.withTimes(0.5, 1.01), "from 0 to 1.0", "1.01");
    refuses(() -> Integrator.exact().withTolerances(1e-6, 1e-8), "ODE");
    refuses(() -> Simulation.of(circular(1)).withIntegrator(Integrator.exact()), "toSequence");
    refuses(
        () -> SmoothPulse.of(qubit(1)).withAmplitude("x", time -> Math.sqrt(0.25 - time)),
        "'x'",
        "NaN at t = 0.25");
    refuses(
        () ->
            Simulation.of(SmoothPulse.of(qubit(1)).withAmplitude("x", time -> 1 / (0.3 - time)))
                .propagator(),
        "step size collapses at t = 0.29999");
    assertThatIllegalStateException()
        .isThrownBy(() -> simulation.withCollapse("z", Z).propagator())
        .withMessageContaining("channels");
  }

  @Test
  void sampledSolversRefuseAnIntegratorOnASmoothPulseToo() {
    Simulation chosen = Simulation.of(circular(1)).withIntegrator(Integrator.adams());
    refuses(() -> QuantumJumps.of(chosen, Ket.of("0"), Sampling.of(2)), "no use", "ADAMS");
  }

  @Test
  void aResultThatCannotBeHeldIsRefusedBeforeTheRun() {
    Simulation wide =
        Simulation.of(PulseSequence.builder().dims(300).duration(1).build()).withPoints(8_000_000);
    refuses(() -> wide.expectations(Ket.basisState(300, 0)), "300 observables at 8000000 times");
  }

  @Test
  void aKetIsRefusedByItsNorm() {
    Ket twice = Ket.of("0").times(2);
    refuses(() -> SteadyState.of(Simulation.of(qubit(1)), twice), "norm 1");
    refuses(() -> Correlations.of(Simulation.of(qubit(1)), twice), "norm 1");
  }

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }
}
