package org.stopband.grape;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.grape.Problems.qubit;
import static org.stopband.grape.Problems.refuses;
import static org.stopband.grape.Problems.unchanged;
import static org.stopband.quantum.Pauli.X;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

class PenaltyTest {
  private static double value(PulseSequence pulse, Penalty penalty) {
    return unchanged(
            ControlProblem.builder(pulse)
                .transfer(Ket.of("0"), Ket.of("1"))
                .penalty("it", 0, penalty))
        .penalties()
        .get("it");
  }

  @Test
  void penaltiesHaveTheirClosedForms() {
    var steps =
        PulseSequence.builder()
            .durations(1, 0, 3)
            .control("x", X, 2, 50, -1)
            .control("y", Pauli.Y, 1)
            .build();
    assertThat(value(steps, Penalty.power("x"))).isCloseTo(1.75, within(1e-15));
    assertThat(value(steps, Penalty.power())).isCloseTo(2.75, within(1e-15));
    assertThat(value(steps, Penalty.slew())).isCloseTo(9.0 / 2 / 4, within(1e-15));
    // The mean of sin²(Ωt/2), even where a segment holds many turns.
    assertThat(value(qubit(2, 1).withAmplitudes("x", 50), Penalty.population(1)))
        .isCloseTo(0.5 - Math.sin(100) / 200, within(1e-13));
    // F = 2 sin²(ω/2)/ω², whose integral up to 2π is Si(2π).
    assertThat(value(qubit(1, 2), Penalty.band("z", 0, 2 * PI)))
        .isCloseTo(1.4181515761326284 / 2 / PI, within(1e-10));
  }

  /** A collapse operator, though zero, leaves only the density matrix. */
  @Test
  void aPopulationOnKetsIsThatOfTheDensityMatrix() {
    int levels = 14;
    Operator lower = Ladder.annihilation(levels);
    Operator number = lower.adjoint().times(lower);
    var pulse =
        PulseSequence.builder()
            .durations(0.2, 0.5, 0.3)
            .drift(number.times(number).times(0.05))
            .control("x", lower.plus(lower.adjoint()), 1, -0.4, 2)
            .build();
    List<Ket> kets = List.of(Ket.basisState(levels, 0), Ket.basisState(levels, 2));
    Operator mixed = kets.get(0).density().times(0.3).plus(kets.get(1).density().times(0.7));
    for (Target target :
        List.of(
            Target.transfers(kets, kets),
            Target.transfersWithCommonPhase(kets, kets),
            Target.maximum(mixed, number))) {
      Supplier<ProblemBuilder> problem =
          () ->
              ControlProblem.builder(pulse)
                  .target(target)
                  .loss("loss", lower.times(0.2))
                  .penalty("it", 1, Penalty.population(3, 1, 3));
      assertThat(unchanged(problem.get()).penalties().get("it"))
          .isCloseTo(
              unchanged(problem.get().collapse("none", Operator.zero(levels)))
                  .penalties()
                  .get("it"),
              within(1e-14))
          .isGreaterThan(0.05);
      assertThat(problem.get().build().checkGradient(1).values()).allMatch(error -> error < 1e-6);
    }
  }

  @Test
  void thePulseOfLeastPowerIsFlat() {
    Solution solution =
        Grape.defaults()
            .solve(
                ControlProblem.builder(qubit(1, 10))
                    .gate(X)
                    .guess("x", Guess.linear(0, 0.1))
                    .penalty("power", 1e-5, Penalty.power())
                    .build());
    // cos²(u/2) + w u² is least at sin u = 4wu.
    double[] flat = DoubleStream.generate(() -> PI / (1 + 4e-5)).limit(10).toArray();
    assertThat(solution.pulse().amplitudes("x")).containsExactly(flat, within(1e-4));
    assertThat(solution.totalError()).isEqualTo(solution.targetError());
    assertThat(solution.cost()).isCloseTo(1e-5 * PI * PI, withinPercentage(0.01));
  }

  @Test
  void aBandIsSuppressed() {
    ProblemBuilder builder =
        ControlProblem.builder(qubit(1, 20))
            .gate(X)
            .bounds("x", -30, 30)
            .bounds("y", -30, 30)
            .penalty("notch", 1, Penalty.band("z", 2, 4));
    Solution solution =
        Grape.defaults().withRandomStarts(2).withMaxIterations(200).solve(builder.build());
    Frequencies band = Frequencies.linear(2, 4, 9);
    double[] square = FilterFunction.of(qubit(1, 1).withAmplitudes("x", PI), band).values("z");
    double[] notched = FilterFunction.of(solution.pulse(), band).values("z");
    assertThat(IntStream.range(0, 9)).allMatch(k -> notched[k] < square[k] / 100);
    assertThat(solution.targetError()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"CMA_ES", "NELDER_MEAD"})
  void aCostWithoutAGradientIsSearchedWithinItsBounds(Method method) {
    Penalty kink =
        Penalty.of(
            pulse ->
                pulse.amplitudes("x")[1] > 5.5
                    ? Double.NaN
                    : Math.abs(pulse.amplitudes("x")[0] - 1));
    ControlProblem problem =
        ControlProblem.builder(qubit(1, 2))
            .gate(X)
            .fixed("y")
            .bounds("x", 0, 5)
            .penalty("kink", 1, kink)
            .build();
    Solution solution = Grape.defaults().withMethod(method).solve(problem);
    assertThat(solution.signal("x")).containsExactly(new double[] {1, 5}, within(1e-6));
    assertThat(solution.stop()).isEqualTo(Stop.STALLED);
    refuses(() -> Grape.defaults().solve(problem), "'kink'", "no gradient");
    Solution gate =
        Grape.defaults()
            .withMethod(method)
            .solve(ControlProblem.builder(qubit(1e-9, 3)).gate(Gates.H).build());
    assertThat(gate.stop()).isEqualTo(Stop.GOAL_REACHED);
  }

  @Test
  void refusalsNameTheirCause() {
    PulseSequence pulse = qubit(1, 2);
    refuses(() -> value(pulse, Penalty.power("z")), "penalty 'it'", "no control 'z'");
    refuses(() -> value(pulse, Penalty.population(2)), "penalty 'it'", "0 to 1");
    refuses(() -> value(pulse, Penalty.band("x", 0, 1)), "no noise source 'x'");

    refuses(() -> value(pulse, Penalty.of(given -> Double.NaN)), "'it'", "finite");
    refuses(() -> Penalty.band("z", 2, 1), "min <= max");
    refuses(() -> ControlProblem.builder(pulse).penalty("it", -1, Penalty.power()), "weight");
    refuses(
        () -> ControlProblem.builder(pulse).penalty("noise", 1, Penalty.power()),
        "name of its own");
    refuses(
        () ->
            unchanged(
                ControlProblem.builder(pulse)
                    .gate(X)
                    .penalty("it", 1, Penalty.of(given -> 0, given -> Map.of("x", new double[3])))),
        "2 values",
        "has 3");
  }

  @ParameterizedTest
  @EnumSource
  void aCostMayBeNegative(Method method) {
    Penalty reward =
        Penalty.of(pulse -> -pulse.amplitudes("x")[0], pulse -> Map.of("x", new double[] {-1}));
    Solution solution =
        Grape.defaults()
            .withMethod(method)
            .solve(
                ControlProblem.builder(qubit(1, 1))
                    .gate(X)
                    .fixed("y")
                    .guess("x", Guess.of(1))
                    .penalty("reward", 0.1, reward)
                    .build());
    // cos²(u/2) − u/10 is least at sin u = −0.2.
    assertThat(solution.signal("x")[0]).isCloseTo(PI + Math.asin(0.2), within(1e-4));
    assertThat(solution.cost()).isNegative();
  }

  @Test
  void aSmallPenaltyDoesNotSlowAShortRun() {
    ProblemBuilder builder =
        ControlProblem.builder(qubit(20, 20))
            .gate(X)
            .guess("x", Guess.sine(0.2, 0.5))
            .guess("y", Guess.sine(0.05, 1));
    DoubleStream.of(-0.02, 0, 0.02)
        .forEach(
            detuning ->
                builder.member(EnsembleMember.nominal().withDrift(Pauli.Z.times(detuning))));
    Grape grape = Grape.defaults().withMethod(Method.L_BFGS_B).withMaxIterations(30);
    double plain = grape.solve(builder.build()).cost();
    assertThat(grape.solve(builder.penalty("slew", 1e-6, Penalty.slew()).build()).cost())
        .isLessThan(2 * plain);
  }
}
