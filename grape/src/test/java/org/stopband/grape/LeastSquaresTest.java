package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.grape.Devices.LEVELS;
import static org.stopband.grape.Problems.qubit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.Evolution;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.problem.LeastSquares;
import org.stopband.grape.internal.problem.LeastSquares.Linearization;
import org.stopband.grape.internal.problem.LeastSquares.Trial;
import org.stopband.grape.internal.problem.Variables;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/** The residuals and their Jacobian, against the costs themselves and finite differences. */
class LeastSquaresTest {
  private static final List<String> TARGETS =
      List.of("gate", "phase", "local-z", "transfers", "common");
  private static final List<String> CHAINS =
      List.of("direct", "terms", "members", "hardware", "tied");

  /** A problem at its guess. */
  private static final class Probe {
    final CostFunction costFunction;
    final LeastSquares squares;
    final Variables variables;
    final Cost noise;
    final double[] direction;

    Probe(ProblemBuilder builder) {
      costFunction = builder.build().costFunction;
      squares = new LeastSquares(costFunction);
      variables =
          new Variables(costFunction.controls, costFunction.controls.guess(false, new SplitMix(0)));
      noise = costFunction.noiseCost(variables.guess, 0);
      direction = new SplitMix(1).uniform(variables.count(), -1, 1);
      Arrays.setAll(direction, k -> variables.lower[k] < variables.upper[k] ? direction[k] : 0);
    }

    Trial at(double distance) {
      return squares.new Trial(variables, MathArrays.scale(distance, direction), noise);
    }
  }

  static Stream<Arguments> cases() {
    return TARGETS.stream()
        .flatMap(target -> CHAINS.stream().map(chain -> Arguments.of(target, chain)));
  }

  private static ProblemBuilder chained(String chain, Devices devices) {
    PulseSequence part = devices.pulse(5);
    ProblemBuilder builder =
        chain.equals("tied")
            ? ControlProblem.builder(part.then(devices.pulse(2)).then(part), List.of(part))
            : ControlProblem.builder(part);
    return switch (chain) {
      case "terms" -> builder.term("mixer", devices.random.hermitian(LEVELS), Devices.MIXER);
      case "members" ->
          builder
              .term("mixer", devices.random.hermitian(LEVELS), Devices.MIXER)
              .member(EnsembleMember.nominal())
              .member(EnsembleMember.nominal().withWeight(0))
              .member(
                  EnsembleMember.nominal()
                      .withWeight(3)
                      .withScale("a", 0.9)
                      .withDrift(devices.drift.times(0.1)));
      case "hardware" ->
          builder
              .magnitude("a", "b", 20)
              .hardware(
                  Hardware.ideal()
                      .withOversampling(2)
                      .withTransferFunction("a", TransferFunction.exponential(0.1)));
      default -> builder;
    };
  }

  private static Target target(String kind, Devices devices) {
    List<Ket> from = List.of(devices.ket(), devices.ket());
    List<Ket> to = from.stream().map(devices.random.unitary(LEVELS)::times).toList();
    return switch (kind) {
      case "gate" -> Target.gate(Gates.H);
      case "phase" -> Target.gateWithPhase(Gates.H);
      case "local-z" -> Target.gateUpToLocalZ(Gates.H);
      case "transfers" -> Target.transfers(from, to);
      default -> Target.transfersWithCommonPhase(from, to);
    };
  }

  private static NoiseModel noise() {
    return NoiseModel.of("fixed", Spectrum.lorentzian(1e-4, 2).plus(Spectrum.white(1e-5)))
        .with("driven", Spectrum.lorentzian(1e-4, 1).plus(Spectrum.quasiStatic(1e-2)))
        .withCorrelation("fixed", "driven", 0.4);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theGradientIsThatOfTheWholeCost(String target, String chain) {
    var devices = new Devices(10L * TARGETS.indexOf(target) + CHAINS.indexOf(chain));
    var probe =
        new Probe(
            chained(chain, devices)
                .target(target(target, devices))
                .noise(noise(), Frequencies.linear(0, 6, 21))
                .penalty("power", 0.01, Penalty.power()));
    double difference = (probe.at(1e-5).cost() - probe.at(-1e-5).cost()) / 2e-5;
    assertThat(Vectors.dot(probe.at(0).linearize().gradient(), probe.direction))
        .isCloseTo(difference, within(1e-7));
  }

  /** A qubit that does its gate exactly, so that the error near it is the model's alone. */
  @ParameterizedTest
  @ValueSource(strings = {"gate", "phase", "local-z", "transfers", "common", "members", "leakage"})
  void onTheTargetTheCurvatureIsExact(String kind) {
    var devices = new Devices(kind.length());
    PulseSequence pulse = devices.pulse(6).withSubspace(0, 1, 2);
    Operator gate = Evolution.of(pulse).propagator();
    List<Ket> from = List.of(devices.ket(), devices.ket());
    List<Ket> to = from.stream().map(gate::times).toList();
    ProblemBuilder builder = ControlProblem.builder(pulse);
    switch (kind) {
      case "gate" -> builder.gate(gate);
      case "phase" -> builder.target(Target.gateWithPhase(gate));
      case "local-z" -> builder.target(Target.gateUpToLocalZ(gate));
      case "transfers" -> builder.target(Target.transfers(from, to));
      case "common" -> builder.target(Target.transfersWithCommonPhase(from, to));
      case "members" -> {
        Operator scaled =
            Evolution.of(pulse.withAmplitudes("a", MathArrays.scale(2, pulse.amplitudes("a"))))
                .propagator();
        builder
            .gate(gate)
            .member(EnsembleMember.nominal())
            .member(
                EnsembleMember.nominal()
                    .withWeight(3)
                    .withScale("a", 2)
                    .withTarget(Target.gate(scaled)));
      }
      default ->
          builder =
              ControlProblem.builder(
                      pulse.then(PulseSequence.gate(gate.adjoint())).withSubspace(0, 2))
                  .gate(Operator.identity(2));
    }
    var probe = new Probe(builder);
    double[] image = probe.at(0).linearize().residuals().times(probe.direction);
    double curvature = (probe.at(1e-4).cost() + probe.at(-1e-4).cost()) / 2e-8;
    assertThat(Vectors.dot(image, image)).isCloseTo(curvature, withinPercentage(1e-3));
    double[] residuals = probe.at(1e-6).residuals();
    assertThat(Vectors.dot(residuals, residuals))
        .isCloseTo(probe.at(1e-6).cost(), withinPercentage(1e-2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "terms", "members", "hardware", "tied"})
  void theNoiseResidualsFollowTheirSlopes(String chain) {
    var devices = new Devices(chain.length());
    ProblemBuilder builder =
        chained(chain, devices)
            .target(target("transfers", devices))
            .noise(noise(), Frequencies.linear(0, 6, 21));
    var probe =
        new Probe(chain.equals("members") ? builder.noiseOnMembers().stateInfidelity() : builder);
    Linearization model = probe.at(0).linearize();
    int first = chain.equals("members") ? 20 : 10;
    double[] difference =
        MathArrays.scale(
            1 / 2e-5,
            MathArrays.ebeSubtract(probe.at(1e-5).residuals(), probe.at(-1e-5).residuals()));
    double[] expected = Arrays.copyOfRange(difference, first, model.residuals().count);
    assertThat(
            Arrays.copyOfRange(
                model.residuals().times(probe.direction), first, model.residuals().count))
        .containsExactly(expected, within(1e-3 * Vectors.largest(expected)));
  }

  private static double noiseShare(Probe probe, int targetRows) {
    Trial trial = probe.at(0);
    double[] residuals = trial.residuals();
    return Vectors.dot(residuals, residuals, targetRows, residuals.length)
        / trial.costs[CostFunction.NOISE];
  }

  @Test
  void quasiStaticNoiseIsAllInItsResiduals() {
    NoiseModel slow =
        NoiseModel.of("fixed", Spectrum.quasiStatic(1e-3))
            .with("driven", Spectrum.quasiStatic(2e-2))
            .withCorrelation("fixed", "driven", -0.6);
    ProblemBuilder builder =
        ControlProblem.builder(new Devices(1).pulse(7)).gate(Gates.H).noise(slow);
    assertThat(noiseShare(new Probe(builder), 8)).isCloseTo(1, within(1e-9));
  }

  /**
   * Fine segments, so that the means over them keep a line; its phase between sources has a sign.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-1, 1})
  void aFastLineThatRotatesIsInItsResidualsToo(double sense) {
    PulseSequence pulse =
        PulseSequence.builder()
            .duration(4)
            .segments(200)
            .drift(Pauli.Z.times(1.5))
            .control("x", Pauli.X, 0.1)
            .noise("u", Pauli.X)
            .noise("v", Pauli.Y)
            .build();
    Spectrum line = Spectrum.white(1e-4);
    NoiseModel rotating =
        NoiseModel.of("u", line)
            .with("v", line)
            .withCrossSpectrum("u", "v", omega -> new Complex(0, 0.8e-4 * sense));
    ProblemBuilder builder =
        ControlProblem.builder(pulse)
            .gate(Gates.H)
            .noise(rotating, Frequencies.linear(2.99, 3.01, 3));
    assertThat(noiseShare(new Probe(builder), 4)).isCloseTo(1, within(2e-3));
  }

  @Test
  void itIsChosenWhereItPays() {
    Predicate<ProblemBuilder> pays = builder -> LeastSquares.pays(builder.build().costFunction);
    assertThat(ControlProblem.builder(qubit(2, 50)).gate(Gates.H)).matches(pays);
    assertThat(
            ControlProblem.builder(qubit(2, 50))
                .gate(Gates.H)
                .noise(NoiseModel.of("z", Spectrum.quasiStatic(0.1))))
        .matches(pays);
    ProblemBuilder crowd = ControlProblem.builder(qubit(2, 50)).gate(Gates.H);
    IntStream.range(0, 200)
        .forEach(k -> crowd.member(EnsembleMember.nominal().withScale("x", 1 + k * 1e-3)));
    assertThat(crowd).matches(pays.negate());
    Operator quadrature = Ladder.annihilation(60).plus(Ladder.annihilation(60).adjoint());
    assertThat(
            ControlProblem.builder(
                    PulseSequence.builder()
                        .duration(1)
                        .segments(50)
                        .control("x", quadrature, 0.1)
                        .build())
                .transfer(Ket.basisState(60, 0), Ket.basisState(60, 1)))
        .matches(pays.negate());
    assertThat(ControlProblem.builder(qubit(2, 50)).gate(Gates.H).maxSlew("x", 1))
        .matches(pays.negate());
    assertThat(
            ControlProblem.builder(qubit(2, 50))
                .gate(Gates.H)
                .penalty("power", 1e-6, Penalty.power()))
        .matches(pays.negate());
  }
}
