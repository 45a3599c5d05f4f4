package org.stopband.cli;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.stopband.dynamics.Evolution;
import org.stopband.dynamics.Simulation;
import org.stopband.dynamics.SteadyState;
import org.stopband.filterfunc.ClosedForms;
import org.stopband.filterfunc.ControlMatrix;
import org.stopband.filterfunc.ErrorProcess;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.InfidelityGradient;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.Hardware;
import org.stopband.grape.LinearSystem;
import org.stopband.grape.Target;
import org.stopband.grape.TransferFunction;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Spin;

/**
 * The rules of docs/migrating.md. Each expected number came from the other package, by the call in
 * the comment, for the same pulse.
 */
class MigrationTest {
  private static final Operator HALF_X = X.times(0.5);
  private static final Operator HALF_Z = Z.times(0.5);
  private static final Operator QUTRIT_DRIVE = Ladder.position(3).times(Math.sqrt(0.5));
  private static final Spectrum PINK = Spectrum.powerLaw(1e-3, 1);
  private static final NoiseModel DEPHASING = NoiseModel.of("z", PINK);
  private static final PulseSequence HADAMARD = hadamard(0).noise("z", HALF_Z).build();
  private static final Frequencies GRID = Frequencies.suggestedFor(HADAMARD, 300);

  private static PulseBuilder hadamard(double firstX) {
    return PulseSequence.builder()
        .durations(1, 1)
        .control("x", HALF_X, firstX, PI)
        .control("y", Y.times(0.5), PI / 2, 0);
  }

  private static PulseBuilder flip() {
    return PulseSequence.builder().durations(1).control("x", HALF_X, PI);
  }

  private static double filter(PulseSequence pulse, String source, double omega) {
    return FilterFunction.of(pulse, Frequencies.of(omega)).values(source)[0];
  }

  private static double targetError(PulseSequence pulse, Target target) {
    return ControlProblem.builder(pulse).target(target).build().targetError(pulse);
  }

  /** To a relative 1e-9. */
  private static void same(double here, double there) {
    assertThat(here).isCloseTo(there, withinPercentage(1e-7));
  }

  /** Version 1.2.1. Unless stated, omega = get_sample_frequencies(pulse) and S = 1e-3/omega. */
  @Nested
  class FilterFunctions {
    @Test
    void theSameGridGivesTheSameNumbers() {
      // get_filter_function([5]), infidelity, and error_transfer_matrix to each order
      same(filter(HADAMARD, "z", 5), 0.150536182207605);
      same(Infidelity.of(HADAMARD, DEPHASING, GRID).total(), 2.53302746275e-4);
      same(
          ErrorProcess.firstOrder(HADAMARD, DEPHASING, GRID).transferMatrix()[1][2],
          -1.004527757567668e-4);
      double[][] second = ErrorProcess.secondOrder(HADAMARD, DEPHASING, GRID).transferMatrix();
      same(second[1][2], -3.007658690183471e-4);
      same(second[2][1], 9.986750258191854e-5);
    }

    @Test
    void crossSpectraHaveTheSameSign() {
      // infidelity(...).sum(), with [[1, 0.3 + 0.4j], [0.3 - 0.4j, 1]] * S for 'gain' and 'z'
      PulseSequence pulse = HADAMARD.withNoise("gain", HALF_X, 0, PI);
      NoiseModel noise =
          DEPHASING
              .with("gain", PINK)
              .withCrossSpectrum("gain", "z", omega -> new Complex(0.3, 0.4).times(PINK.at(omega)));
      same(Infidelity.of(pulse, noise, GRID).total(), 2.207316295726612e-3);
    }

    @Test
    void aTwoSidedSpectrumIsDoubled() {
      // infidelity(pulse, 1e-3/(1 + omega**2), omega = linspace(-20, 20, 401))
      NoiseModel noise = NoiseModel.of("z", Spectrum.of(omega -> 2e-3 / (1 + omega * omega)));
      same(
          Infidelity.of(HADAMARD, noise, Frequencies.linear(0, 20, 201)).total(), 1.41562981417e-4);
    }

    @Test
    void theDefaultGridMissesThePassbandsOfALongSequence() {
      PulseSequence cpmg =
          PulseSequence.builder()
              .durations(0.45, 0.1, 0.45)
              .control("y", Y.times(0.5), 0, PI / 0.1, 0)
              .noise("z", HALF_Z)
              .build()
              .repeat(128);
      Frequencies grid = Frequencies.suggestedFor(cpmg, 300);
      // infidelity(concatenate_periodic(cell, 128), ...)
      same(Infidelity.of(cpmg, DEPHASING, grid).total(), 1.33882931179e-4);
      // The same on 400001 equal steps between those ends; half as many change it by 1e-7.
      assertThat(Infidelity.of(cpmg, DEPHASING, Band.of(grid.min(), grid.max())).total())
          .isCloseTo(4.371271204963e-3, withinPercentage(1e-4));
    }

    @Test
    void theTraceAddsToF() {
      PulseSequence pulse = hadamard(0).noise("n", Ladder.number(2)).build();
      // get_filter_function([1]); here tr B = 1, and |∫₀² dt exp(it)| = 2 sin 1.
      same(filter(pulse, "n", 1) + Math.pow(2 * Math.sin(1), 2) / 2, 2.104519620789609);
    }

    @Test
    void anIncompleteBasisLeavesOutLeakage() {
      PulseSequence qutrit =
          PulseSequence.builder()
              .durations(1)
              .subspace(0, 1)
              .drift(Operator.diagonal(0, 0, -2))
              .control("x", HALF_X.paddedTo(3), PI)
              .noise("b", QUTRIT_DRIVE)
              .build();
      Infidelity here =
          Infidelity.of(
              qutrit, NoiseModel.of("b", Spectrum.white(1e-3)), Frequencies.linear(0, 10, 101));
      // infidelity on linspace(0, 10, 101), in the basis of X, Y and Z padded with zeros
      same((here.total() - here.leakage()) * 2 / 3, 7.822109165660334e-5);
      assertThat(here.leakage()).isGreaterThan(0.1 * here.total());
    }

    @Test
    void twoQubitsHaveTheGellMannBasis() {
      PulseSequence pulse =
          PulseSequence.builder()
              .durations(1)
              .control("x", HALF_X.tensor(Z), 1)
              .noise("z", HALF_Z.tensor(I))
              .build();
      Complex[][] here =
          ControlMatrix.of(pulse, Frequencies.of(2)).coefficients("z", Basis.gellMann(2, 2));
      // get_control_matrix([2])[0, k, 0]
      same(here[8][0].imaginary(), 0.2808737673213207);
      same(here[11][0].real(), -0.07199518640119149);
      same(here[14][0].real(), 0.3627330917029961);
      same(here[15][0].imaginary(), 0.3241904109927069);
    }

    @Test
    void resultsComeBySortedName() {
      PulseSequence pulse = HADAMARD.withNoise("gain", HALF_X, 0, PI);
      Infidelity here = Infidelity.of(pulse, DEPHASING.with("gain", PINK), GRID);
      assertThat(pulse.sources()).containsExactly("z", "gain");
      double[] sorted = pulse.sources().stream().sorted().mapToDouble(here::bySource).toArray();
      // infidelity, with H_n in the order 'z', 'gain'
      same(sorted[0], 1.721453951927e-3);
      same(sorted[1], 2.53302746275e-4);
    }

    @Test
    void theGradientIsSummedOverSources() {
      PulseSequence pulse =
          hadamard(1)
              .noise("z", HALF_Z)
              .noise("gain", HALF_X, Sensitivity.proportionalTo("x"))
              .build();
      NoiseModel noise = DEPHASING.with("gain", PINK);
      // infidelity_derivative with n_coeffs_deriv: [:, 1, 0].sum(), and [1, 1, 0]
      same(InfidelityGradient.of(pulse, noise, GRID).values("x")[1], 1.196260852768018e-3);
      same(
          InfidelityGradient.of(pulse, noise.only("z"), GRID).values("x")[1], -6.34065144678485e-5);
    }

    @Test
    void aSourceGoesOnThroughAPartThatLacksIt() {
      PulseSequence wait = PulseSequence.builder().durations(1).control("x", HALF_X, 0).build();
      // concatenate([wait, flip]).get_filter_function([1]), where only the wait has 'z'
      same(filter(wait.then(flip().build()).withNoise("z", HALF_Z), "z", 1), 0.832179997468091);
      PulseSequence noisy = wait.withNoise("z", HALF_Z);
      same(filter(noisy.then(flip().build()), "z", 1), filter(noisy, "z", 1));
    }

    @Test
    void closedFormsLackTheSquareOfOmega() {
      // analytic.CPMG(7*2, 4)
      same(7 * 7 * ClosedForms.cpmg(4, 2, 7), 37.72030103027116);
    }

    @Test
    void signsDoNotCancelInTheSmallness() {
      // infidelity(..., return_smallness=True) gives this for s = (1, 1), and 0 for (1, −1).
      for (double sign : new double[] {1, -1}) {
        PulseSequence pulse = hadamard(0).noise("z", HALF_Z, 1, sign).build();
        same(Infidelity.of(pulse, DEPHASING, GRID).smallness(), 0.04919047663674731);
      }
    }
  }

  /** Version 1.3.5. */
  @Nested
  class Qopt {
    @Test
    void costsAreTheSame() {
      PulseSequence qutrit =
          PulseSequence.builder()
              .durations(4)
              .subspace(0, 1)
              .drift(Operator.diagonal(0, 0, -2))
              .control("x", QUTRIT_DRIVE, PI / 4)
              .build();
      // OperationInfidelity and LeakageError, with computational_states=[0, 1]
      same(targetError(qutrit, Target.gate(X)), 0.09186139678491623);
      same(
          Fidelity.leakage(Evolution.of(qutrit).propagator(), qutrit.subspace()),
          0.06238152582673906);
      // OperatorFilterFunctionInfidelity(solver, lambda omega: 1e-3/omega, None)
      same(
          Infidelity.of(HADAMARD, DEPHASING, Frequencies.suggestedFor(HADAMARD, 200)).total(),
          2.53346885192e-4);
    }

    @Test
    void sampledNoiseTakesCyclesAndFillsABand() {
      NoiseModel noise =
          NoiseModel.of("z", Spectrum.of(omega -> 1e-3 / (1 + Math.pow(omega / (2 * PI), 2))));
      // OperationNoiseInfidelity with NTGColoredNoise(16, lambda f: 1e-3/(1 + f**2), 1/16,
      // n_traces=4000, low_frequency_extension_ratio=8). Its standard error is about 1.6%.
      assertThat(
              Infidelity.of(flip().noise("z", HALF_Z).build(), noise, Band.of(PI / 8, 16 * PI))
                  .total())
          .isCloseTo(8.32e-5, withinPercentage(5));
    }

    @Test
    void staticSourcesAreAveraged() {
      PulseSequence pulse = flip().noise("z", HALF_Z).noise("x", HALF_X).build();
      Spectrum still = Spectrum.quasiStatic(1e-3);
      // OperationNoiseInfidelity with NTGQuasiStatic([1e-3, 1e-3], 1, n_traces=2000). Its
      // quantiles fall short of the variance by 0.03%.
      assertThat(Infidelity.of(pulse, NoiseModel.of("z", still).with("x", still)).total() / 2)
          .isCloseTo(1.75603e-7, withinPercentage(0.1));
    }

    private static double[] response(Hardware hardware, double duration, double... signal) {
      return hardware
          .apply(
              PulseSequence.builder()
                  .duration(duration)
                  .segments(signal.length)
                  .control("x", X, signal)
                  .build())
          .amplitudes("x");
    }

    @Test
    void anExponentialResponseIsTakenAtTheEndsOfSegments() {
      Hardware line =
          Hardware.ideal()
              .withOversampling(2)
              .withTransferFunction("x", TransferFunction.exponential(0.5));
      double[] here = response(line, 3, 1, 0, 0);
      // ExponentialMTF(0.5, oversampling=2) gives these two first, and 0 in the last sample.
      same(1 - (1 - here[0]) / Math.expm1(1), 0.632120558828558);
      same(1 - (1 - here[1]) / Math.expm1(1), 0.864664716763387);
      assertThat(here[4]).isGreaterThan(0.05);
    }

    @Test
    void aGaussiansWidthCountsSamples() {
      Hardware line =
          Hardware.ideal().withTransferFunction("x", TransferFunction.gaussian(4 * 0.1));
      double[] here =
          response(line, 4, IntStream.range(0, 40).mapToDouble(k -> k < 20 ? 0 : 1).toArray());
      // GaussianConvolution(4) at 16, 20 and 24; at 39 it gives 1. Holding and averaging the
      // samples adds Δt²/6 to σ², which is 1% of it.
      assertThat(here[16]).isCloseTo(0.190154, withinPercentage(1));
      assertThat(here[20]).isCloseTo(0.549870, withinPercentage(1));
      assertThat(here[24]).isCloseTo(0.870341, withinPercentage(1));
      assertThat(here[39]).isLessThan(0.6);
    }
  }

  /** Version 4.7.1. */
  @Nested
  class Qutip {
    @Test
    void errorsAndFidelitiesAreNotSquared() {
      PulseSequence pulse =
          PulseSequence.builder()
              .durations(1, 1)
              .drift(Z.times(0.3))
              .control("x", HALF_X, 1, 2)
              .build();
      Operator gate = X.times(Complex.polar(1, 0.3 - PI / 2));
      // create_pulse_optimizer(...).dynamics.fid_computer.get_fid_err(): PSU, PSU for kets, and SU
      same(1 - Math.sqrt(1 - targetError(pulse, Target.gate(gate))), 0.07146657857267436);
      same(
          1 - Math.sqrt(1 - targetError(pulse, Target.transfer(Ket.of("0"), Ket.of("1")))),
          0.06408951064168478);
      same(targetError(pulse, Target.gateWithPhase(gate)), 0.11293814113783196);
      // fidelity
      same(Math.sqrt(Fidelity.state(Ket.of("0"), Ket.of("+"))), 0.7071067811865475);
    }

    @Test
    void theErrorOfAMatrixIsOverItsSize() {
      Operator wanted = Operator.diagonal(2, 0.5);
      LinearSystem system =
          LinearSystem.of(Ladder.annihilation(2)).withControl("u", Ladder.creation(2).times(-1));
      ControlProblem problem =
          ControlProblem.builder(system, 1, 1).target(Target.matrix(wanted)).build();
      double here = problem.targetError(problem.template().withAmplitudes("u", 1, 2));
      // get_fid_err() with dyn_type='GEN_MAT', whose default is TRACEDIFF
      same(here * Math.pow(wanted.norm(), 2) / 2, 2.4607349587002987);
    }

    @Test
    void anArrayIsASpline() {
      PulseSequence steps =
          PulseSequence.builder().durations(1, 1, 1).control("x", HALF_X, 0, PI, 0).build();
      // sesolve with array([0, pi, 0, 0]) at the times 0 to 3, and with _step_func_coeff
      same(Simulation.of(steps).withTimes(2).expectations(Ket.of("0")).values("p1")[0], 1);
      // Without it. Up to t = 1, the natural spline through those points is this cubic.
      SmoothPulse spline =
          SmoothPulse.of(steps).withAmplitude("x", t -> PI * (1.6 * t - 0.6 * t * t * t));
      assertThat(Simulation.of(spline).withTimes(1).expectations(Ket.of("0")).values("p1")[0])
          .isCloseTo(0.726995249872821, withinPercentage(1e-5));
    }

    private static Simulation driven() {
      return Simulation.of(PulseSequence.builder().durations(2).drift(X.plus(HALF_Z)).build());
    }

    @Test
    void sigmaMinusLeavesLevelZero() {
      Simulation decay =
          driven()
              .withCollapse("down", Spin.lowering(2).times(0.5))
              .withObservable("z", Z)
              .withTimes(2);
      // mesolve with 0.5*sigmam(), and rtol=1e-12
      assertThat(decay.expectations(Ket.of("0")).values("z")[0])
          .isCloseTo(0.00857877906926, withinPercentage(1e-5));
    }

    @Test
    void theSpectrumIsMirrored() {
      Operator lower = Ladder.annihilation(2);
      SteadyState steady =
          SteadyState.of(driven().withCollapse("decay", lower).withCollapse("dephasing", HALF_Z));
      // correlation_2op_1t at the delay 1, and spectrum at 2, of a.dag() and a
      same(steady.correlation(lower.adjoint(), lower, 1)[0].imaginary(), -0.021572751348098);
      same(steady.spectrum(lower.adjoint(), lower, -2)[0], 0.153333333333333);
    }
  }
}
