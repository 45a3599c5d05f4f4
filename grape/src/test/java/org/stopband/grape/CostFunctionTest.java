package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stopband.fixtures.RandomPulses;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.signal.Bounds;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/** Every cost, through every stage, against finite differences. */
class CostFunctionTest {
  private static final List<String> TARGETS =
      List.of("gate", "phase", "local-z", "transfers", "maximum", "value", "matrix", "vector");
  private static final List<String> FORMS = List.of("piecewise", "spline", "fourier", "crab");

  static Stream<Arguments> cases() {
    return TARGETS.stream()
        .flatMap(
            target ->
                FORMS.stream()
                    .flatMap(
                        form ->
                            IntStream.range(0, 3)
                                .mapToObj(seed -> Arguments.of(target, form, seed))));
  }

  private static Target target(String kind, RandomPulses random, int dimension) {
    Supplier<Ket> ket = () -> random.unitary(dimension).times(Ket.basisState(dimension, 0));
    Operator mixed = ket.get().density().times(0.7).plus(ket.get().density().times(0.3));
    Operator observable = random.hermitian(dimension);
    return switch (kind) {
      case "gate" -> Target.gate(random.unitary(2));
      case "phase" -> Target.gateWithPhase(random.unitary(2));
      case "local-z" -> Target.gateUpToLocalZ(random.unitary(2));
      case "transfers" ->
          Target.transfers(List.of(ket.get(), ket.get()), List.of(ket.get(), ket.get()));
      case "maximum" -> Target.maximum(mixed, observable);
      case "value" -> Target.expectation(mixed, observable, observable.expectation(ket.get()));
      case "matrix" -> Target.matrix(general(random, dimension));
      default -> Target.vector(ket.get().times(2), ket.get().times(3));
    };
  }

  /** Complex, and not normal. */
  private static Operator general(RandomPulses random, int dimension) {
    return random.hermitian(dimension).times(random.unitary(dimension)).times(0.5);
  }

  /**
   * Seed 0 has every stage and 1 has none; 2 draws them. The second segment idles, at a degenerate
   * H = 0.
   */
  private static ControlProblem problem(String kind, String form, int seed) {
    var coin = new Random(Objects.hash(kind, form));
    Supplier<Boolean> wanted = () -> seed == 0 || (seed == 2 && coin.nextBoolean());
    int dimension = seed == 2 ? 4 : 3;
    var random = new RandomPulses(coin.nextLong() + seed, dimension);
    PulseSequence pulse =
        random.builder(form.equals("piecewise") ? 5 : 7, 1).subspace(2, 0).build();
    boolean linear = kind.equals("matrix") || kind.equals("vector");
    ProblemBuilder builder;
    if (linear) {
      var system =
          LinearSystem.of(Operator.zero(dimension))
              .withControl("b", general(random, dimension))
              .withControl("a", general(random, dimension));
      builder = ControlProblem.builder(system, pulse.durations());
      pulse.controls().forEach(name -> builder.guess(name, Guess.of(pulse.amplitudes(name))));
    } else {
      builder =
          ControlProblem.builder(pulse)
              .noise(
                  RandomPulses.NOISE.withCorrelation("fixed", "driven", 0.6),
                  seed == 0 ? Band.all() : Frequencies.logarithmic(0.05, 20, 30))
              .penalty("levels", 0.3, Penalty.population(1))
              .penalty("band", 0.2, Penalty.band("driven", 0.5, 3));
      if (wanted.get() && !kind.equals("phase")) {
        builder
            .collapse("one", general(random, dimension))
            .collapse("two", general(random, dimension));
      }
    }
    builder
        .target(target(kind, random, dimension))
        .penalty("power", 0.1, Penalty.power())
        .penalty("slew", 0.05, Penalty.slew("a"));
    for (int member = 0; member < 4 && wanted.get(); member++) {
      builder.member(
          EnsembleMember.nominal()
              .withWeight(member + 1)
              .withDrift(random.hermitian(dimension).times(0.1 * member))
              .withScale("a", 1 + 0.1 * member));
    }
    return limit(builder, form, wanted).build();
  }

  private static ProblemBuilder limit(
      ProblemBuilder builder, String form, Supplier<Boolean> wanted) {
    for (String control : List.of("a", "b")) {
      builder.parametrization(
          control,
          switch (form) {
            case "spline" -> Parametrization.spline(5);
            case "fourier" -> Parametrization.fourier(2);
            case "crab" -> Parametrization.crab(1, control.hashCode());
            default -> Parametrization.piecewise();
          });
    }
    if (wanted.get()) {
      builder.magnitude("a", "b", 1.42).ends("a", 0.1, -0.2);
    } else {
      builder.bounds("a", -1, 1.01).bounds("b", -1.2, 3);
    }
    if (wanted.get()) {
      builder.hardware(
          Hardware.ideal()
              .withOversampling(2)
              .withPadding(1, 2)
              .withIdle("a", -0.5)
              .withTransferFunction("a", TransferFunction.exponential(0.2))
              .withMap("a", Math::exp, Math::exp)
              .withTransferFunction("b", TransferFunction.gaussian(0.15).withGain(1.3)));
    }
    return builder;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyGradientEqualsDifferences(String target, String form, int seed) {
    ControlProblem problem = problem(target, form, seed);
    CostFunction costFunction = problem.costFunction;
    double[][] free =
        costFunction.signals.free(problem.costFunction.controls.guess(false, new SplitMix(0)));
    if (form.equals("spline")) {
      free = inside(problem);
    } else if (!form.equals("piecewise")) {
      // Far enough to meet the limits.
      free = Arrays.stream(free).map(row -> MathArrays.scale(1.7, row)).toArray(double[][]::new);
    }
    double[][] parameters = costFunction.signals.parameters(free);
    Cost noise = costFunction.noiseCost(parameters, 0);
    double[][] direction = direction(costFunction, free, new Random(seed));
    double[] slopes = new double[costFunction.names.size()];
    for (int multiple : new int[] {-2, -1, 1, 2}) {
      double[][] moved = new double[free.length][];
      for (int control = 0; control < free.length; control++) {
        moved[control] = free[control].clone();
        DenseMatrix.add(moved[control], 1e-4 * multiple, direction[control]);
      }
      DenseMatrix.add(
          slopes,
          (Math.abs(multiple) == 1 ? 8 : -0.5) * multiple / 12e-4,
          costFunction.values(costFunction.signals.parameters(moved), noise));
    }
    for (int cost = 0; cost < slopes.length; cost++) {
      double[] factors = new double[slopes.length];
      factors[cost] = 0.7;
      CostFunction.Differential evaluation =
          costFunction.differentiate(free, parameters, noise, factors);
      double exact =
          Vectors.dot(evaluation.gradient()[0], direction[0])
              + Vectors.dot(evaluation.gradient()[1], direction[1]);
      assertThat(exact / 0.7)
          .as(costFunction.names.get(cost))
          .isCloseTo(
              slopes[cost], within(1e-9 * (evaluation.values()[cost] + Math.abs(slopes[cost]))));
    }
    if (seed == 1) {
      assertThat(problem.checkGradient(seed).values()).isNotEmpty().allMatch(error -> error < 1e-6);
    }
  }

  private static double[][] inside(ControlProblem problem) {
    return problem.costFunction.signals.free(
        problem.costFunction.controls.guess(true, new SplitMix(1)));
  }

  private static double[][] direction(CostFunction costFunction, double[][] free, Random random) {
    double[][] direction = new double[free.length][];
    for (int control = 0; control < free.length; control++) {
      Bounds bounds = costFunction.signals.waveforms.get(control).bounds;
      direction[control] =
          IntStream.range(0, free[control].length)
              .mapToDouble(k -> bounds.isFixed(k) ? 0 : random.nextDouble(-1, 1))
              .toArray();
    }
    return direction;
  }

  @Test
  void oneOfEverythingHasTheClosedFormGradient() {
    var pulse = PulseSequence.builder().durations(0.5).control("x", X.times(0.5), 1).build();
    ControlProblem problem =
        ControlProblem.builder(pulse)
            .gate(X)
            .member(EnsembleMember.nominal().withWeight(3).withScale("x", 2))
            .build();
    double[][] point = {{1}};
    CostFunction.Differential evaluation =
        problem.costFunction.differentiate(point, point, null, problem.costFunction.weights);
    // The error is cos²(u/2).
    assertThat(evaluation.values()[CostFunction.TARGET])
        .isCloseTo(Math.pow(Math.cos(0.5), 2), within(1e-15));
    assertThat(evaluation.gradient()[0][0]).isCloseTo(-Math.sin(1) / 2, within(1e-15));
  }

  @Test
  void theCheckerFindsAWrongGradient() {
    var pulse = PulseSequence.builder().durations(1, 2).control("x", X).build();
    ToDoubleFunction<PulseSequence> square = given -> Math.pow(given.amplitudes("x")[1], 2);
    Map<String, Double> errors =
        ControlProblem.builder(pulse)
            .gate(X)
            .penalty(
                "right",
                1,
                Penalty.of(
                    square, given -> Map.of("x", new double[] {0, 2 * given.amplitudes("x")[1]})))
            .penalty(
                "wrong",
                1,
                Penalty.of(
                    square, given -> Map.of("x", new double[] {0, given.amplitudes("x")[1]})))
            .penalty("blind", 1, Penalty.of(square))
            .build()
            .checkGradient(5);
    assertThat(errors.keySet()).containsExactly("target", "right", "wrong");
    assertThat(errors.get("right")).isLessThan(1e-10);
    assertThat(errors.get("wrong")).isCloseTo(0.5, within(1e-3));
  }
}
