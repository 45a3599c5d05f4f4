package org.stopband.grape.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.RandomPulses;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorAccess;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Qubits in lanes, against diagonalised members, finite differences and Rabi's formula. */
class QubitEnsembleTest {
  private static final List<String> TARGETS =
      List.of("gate", "phase", "local-z", "transfers", "density", "mean", "squared", "own");
  private static final List<String> FORMS = List.of("plain", "terms", "parts");
  private static final Coefficient MIXER =
      Coefficient.of("a", Math::sin, Math::cos)
          .times(Coefficient.proportionalTo("b"))
          .times(Coefficient.ofTime(t -> Math.cos(3 * t)));
  private static final ComplexMatrix UP = ComplexMatrix.column(new double[] {1, 0}, new double[2]);
  private static final ComplexMatrix DOWN =
      ComplexMatrix.column(new double[] {0, 1}, new double[2]);
  private static final MemberError INVERSION =
      new UnitaryCost(new IsometryTarget(UP, DOWN, false), null);

  private record Outcome(TargetCost.Errors errors, List<double[]> gradient) {
    static Outcome of(TargetCost cost, Assembly pulse, double weight) {
      var evaluation = new PulseEvaluation(pulse, true);
      TargetCost.Errors errors = cost.errors(evaluation, weight);
      return new Outcome(
          errors, Arrays.stream(evaluation.gradient()).flatMap(Arrays::stream).toList());
    }

    double[] slopes() {
      return gradient.stream().flatMapToDouble(Arrays::stream).toArray();
    }
  }

  private record Problem(Ensemble ensemble, List<MemberError> errors, Assembly pulse) {
    TargetCost inLanes() {
      TargetCost cost = TargetCost.cheapest(ensemble, errors, pulse);
      assertThat(cost.runsInLanes()).isTrue();
      return cost;
    }

    void agreesWithDiagonalizing(TargetCost cost, double tolerance) {
      Outcome found = Outcome.of(cost, pulse, 0.7);
      Outcome expected = Outcome.of(new TargetCost(ensemble, errors), pulse, 0.7);
      double largest = Arrays.stream(expected.slopes()).map(Math::abs).max().orElseThrow();
      assertThat(largest).isPositive();
      assertThat(found.errors.byMember)
          .containsExactly(expected.errors.byMember, within(tolerance));
      assertThat(found.slopes())
          .containsExactly(expected.slopes(), within(10 * tolerance * largest));
      assertThat(cost.evaluate(new PulseEvaluation(pulse, false), 1)).isEqualTo(found.errors.mean);
    }

    void agreesWithDifferences(TargetCost cost) {
      double[] slopes = Outcome.of(cost, pulse, 1).slopes();
      int at = 0;
      for (int leaf = 0; leaf < pulse.varied; leaf++) {
        for (int control = 0; control < pulse.terms().controls.size(); control++) {
          for (int segment = 0; segment < pulse.leaves.get(leaf).count(); segment++) {
            double above = cost.evaluate(moved(leaf, control, segment, 1e-6), 0);
            double below = cost.evaluate(moved(leaf, control, segment, -1e-6), 0);
            assertThat(slopes[at++]).isCloseTo((above - below) / 2e-6, within(1e-7));
          }
        }
      }
    }

    private PulseEvaluation moved(int leaf, int control, int segment, double step) {
      Segments own = pulse.leaves.get(leaf);
      double[][] amplitudes = own.amplitudes.clone();
      amplitudes[control] = amplitudes[control].clone();
      amplitudes[control][segment] += step;
      return new PulseEvaluation(
          pulse.withLeaves(k -> k == leaf ? own.withAmplitudes(amplitudes) : pulse.leaves.get(k)),
          false);
    }
  }

  private static Assembly varying(PulseSequence whole, PulseSequence... parts) {
    return Assembly.of(
        whole,
        PulseAccess.structure(whole).terms(),
        Arrays.stream(parts).map(part -> (Segments) PulseAccess.structure(part)).toList(),
        List.of());
  }

  private static Assembly pulse(String form, RandomPulses random, double step, int repeats) {
    PulseBuilder builder = random.builder(5, step).drift(random.hermitian(2));
    if (!form.equals("plain")) {
      builder
          .term("mixer", random.hermitian(2), MIXER)
          .term("shift", Pauli.Z, Coefficient.of("b", u -> u * u, u -> 2 * u));
    }
    if (!form.equals("parts")) {
      PulseSequence whole = builder.build();
      return varying(whole, whole);
    }
    PulseSequence first = builder.durations(step, step / 3, 0, step / 2, step / 5).build();
    PulseSequence second = random.builder(3, step).drift(random.hermitian(2)).build();
    PulseSequence cycle =
        first.then(PulseSequence.gate(random.unitary(2))).then(second).then(random.pulse(2, step));
    return varying(cycle.repeat(repeats).then(PulseSequence.gate(Pauli.X)), first, second);
  }

  /** Some members share their scales, one has a scale of zero, and some have no weight. */
  private static Ensemble ensemble(RandomPulses random, int count) {
    return new Ensemble(
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    new Ensemble.Member(
                        k % 4,
                        OperatorAccess.matrix(random.hermitian(2)),
                        k % 3 == 0
                            ? Map.of()
                            : Map.of("a", k % 3 * 0.6, "b", k == 2 ? 0 : 1 - k % 2 * 0.2)))
            .toList());
  }

  private static MemberError error(String kind, RandomPulses random, Terms terms) {
    // For X, the search for local phases ends at the very optimum, which differences need.
    ComplexMatrix gate = Matrices.of(kind.equals("local-z") ? Pauli.X : random.unitary(2));
    ComplexMatrix other = Matrices.of(random.unitary(2));
    ComplexMatrix identity = ComplexMatrix.identity(2);
    var first = new IsometryTarget(other.times(UP), gate.times(UP), false);
    var second = new IsometryTarget(DOWN, gate.times(DOWN), false);
    QuantumTarget target =
        switch (kind) {
          case "transfers" -> new TransferTarget(List.of(first, second));
          case "density" -> new DensityTarget(first.meanInput(), Matrices.of(random.hermitian(2)));
          case "mean", "squared" ->
              new ExpectationTarget(
                  first.meanInput(),
                  second.meanInput().conjugatedBy(gate),
                  0,
                  kind.equals("squared"));
          default -> new IsometryTarget(identity, gate, kind.equals("phase"));
        };
    return new UnitaryCost(target, kind.equals("local-z") ? new LocalPhases(terms, gate) : null);
  }

  private static Problem problem(
      String target, String form, double step, int members, int repeats) {
    var random = new RandomPulses(10L * TARGETS.indexOf(target) + FORMS.indexOf(form), 2);
    Assembly pulse = pulse(form, random, step, repeats);
    List<MemberError> errors =
        target.equals("own")
            ? IntStream.range(0, members)
                .mapToObj(k -> error(TARGETS.get(k % 7), random, pulse.terms()))
                .toList()
            : Collections.nCopies(members, error(target, random, pulse.terms()));
    return new Problem(ensemble(random, members), errors, pulse);
  }

  /** The steps reach each length of the series, and the angles beyond them. */
  static Stream<Arguments> cases() {
    return TARGETS.stream()
        .flatMap(
            target ->
                FORMS.stream()
                    .flatMap(
                        form ->
                            Stream.of(0.02, 0.3, 1.0, 6.0)
                                .map(step -> Arguments.of(target, form, step))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void errorsAndGradientsAreRight(String target, String form, double step) {
    Problem problem = problem(target, form, step, 11, 2);
    problem.agreesWithDiagonalizing(problem.inLanes(), 1e-12);
    problem.agreesWithDifferences(problem.inLanes());
  }

  @ParameterizedTest
  @CsvSource({"3, 2, false", "4, 2, true", "4, 40, false", "100, 40, true", "100, 5000, false"})
  void fewMembersAndManyRepeatsAreDiagonalized(int members, int repeats, boolean inLanes) {
    Problem problem = problem("phase", "parts", 0.3, members, repeats);
    TargetCost cost = TargetCost.cheapest(problem.ensemble, problem.errors, problem.pulse);
    assertThat(cost.runsInLanes()).isEqualTo(inLanes);
    problem.agreesWithDiagonalizing(cost, 1e-12);
  }

  @Test
  void membersShareThePhasesBeforeAndAfterAGate() {
    Problem plain = problem("gate", "terms", 1, 9, 1);
    ComplexMatrix gate = Matrices.of(new RandomPulses(3, 2).unitary(2));
    var error =
        new UnitaryCost(
            new IsometryTarget(ComplexMatrix.identity(2), gate, false),
            new LocalPhases(plain.pulse.terms(), gate));
    var problem = new Problem(plain.ensemble, Collections.nCopies(9, error), plain.pulse);
    problem.agreesWithDiagonalizing(problem.inLanes(), 1e-10);
  }

  @Test
  void moreLevelsAreDiagonalized() {
    var random = new RandomPulses(1, 3);
    Assembly pulse = Assembly.of(random.pulse(4, 1));
    var ensemble = new Ensemble(Collections.nCopies(50, Ensemble.Member.nominal(pulse.terms())));
    assertThat(QubitEnsemble.suits(ensemble, pulse)).isFalse();
  }

  @Test
  void manyBlocksGiveTheSameBitsOnAnyNumberOfThreads()
      throws InterruptedException, ExecutionException {
    Problem problem = problem("phase", "parts", 0.5, 3 * QubitEnsemble.MOST_LANES + 5, 30);
    TargetCost cost = problem.inLanes();
    problem.agreesWithDiagonalizing(cost, 1e-12);
    List<Outcome> outcomes = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      var pool = new ForkJoinPool(threads);
      outcomes.add(pool.submit(() -> Outcome.of(cost, problem.pulse, 1)).get());
      pool.shutdown();
    }
    assertThat(outcomes.get(1).errors.byMember).isEqualTo(outcomes.get(0).errors.byMember);
    assertThat(outcomes.get(1).slopes()).isEqualTo(outcomes.get(0).slopes());
  }

  /** Member k has H = 2ᵏ u X, on one segment. */
  private static Problem rabi(double amplitude, double duration, MemberError error) {
    PulseSequence pulse =
        PulseSequence.builder().durations(duration).control("x", Pauli.X, amplitude).build();
    var ensemble =
        new Ensemble(
            IntStream.range(0, 4)
                .mapToObj(
                    k ->
                        new Ensemble.Member(
                            1, OperatorMatrix.zero(2), Map.of("x", Math.scalb(1.0, k))))
                .toList());
    return new Problem(ensemble, Collections.nCopies(4, error), varying(pulse, pulse));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-9, 4e-3, 0.05, 0.12, 0.197, 0.2, 3, 1e6, 1e13, 1e100})
  void anyAngleKeepsItsDigitsInAnyUnitOfTime(double angle) {
    var stay = new UnitaryCost(new IsometryTarget(UP, UP, false), null);
    for (double unit : new double[] {0x1p-600, 1, 0x1p600}) {
      Problem problem = rabi(angle / unit, unit, stay);
      Outcome found = Outcome.of(problem.inLanes(), problem.pulse, 1);
      double slope = 0;
      for (int k = 0; k < 4; k++) {
        double own = Math.scalb(angle, k);
        assertThat(found.errors.byMember[k])
            .isCloseTo(Math.pow(Math.sin(own), 2), withinPercentage(1e-11));
        slope += Math.scalb(Math.sin(2 * own), k) / 4;
      }
      assertThat(found.slopes()[0] / unit).isCloseTo(slope, withinPercentage(1e-11));
    }
  }

  @Test
  void slowAndFastMembersShareABlock() {
    var random = new RandomPulses(5, 2);
    PulseSequence pulse = random.pulse(6, 1);
    var ensemble =
        new Ensemble(
            Stream.of(0.0, 1e-9, 3e-3, 1e-2, 1.0, 300.0)
                .map(
                    size ->
                        new Ensemble.Member(
                            1,
                            OperatorAccess.matrix(Pauli.Z.times(size)),
                            Map.of("a", size, "b", 1e-3)))
                .toList());
    var problem =
        new Problem(
            ensemble,
            Collections.nCopies(6, error("phase", random, PulseAccess.structure(pulse).terms())),
            varying(pulse, pulse));
    problem.agreesWithDiagonalizing(problem.inLanes(), 1e-12);
  }

  @Test
  void anOverflowIsRefused() {
    Problem problem = rabi(1e300, 1e10, INVERSION);
    assertThatThrownBy(() -> Outcome.of(problem.inLanes(), problem.pulse, 1))
        .isInstanceOf(NotFiniteException.class)
        .hasMessageContaining("segment 0");
  }

  @Test
  void aMemberWithoutWeightNeedsNoDerivative() {
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(0.3, 0.4)
            .control("power", Pauli.Z, 1, 2)
            .term("field", Pauli.X, Coefficient.of("power", Math::sqrt, u -> 0.5 / Math.sqrt(u)))
            .build();
    var ensemble =
        new Ensemble(
            Stream.of(0.0, 1.0, 2.0, 3.0)
                .map(
                    scale ->
                        new Ensemble.Member(scale, OperatorMatrix.zero(2), Map.of("power", scale)))
                .toList());
    var problem = new Problem(ensemble, Collections.nCopies(4, INVERSION), varying(pulse, pulse));
    problem.agreesWithDiagonalizing(problem.inLanes(), 1e-13);
  }
}
