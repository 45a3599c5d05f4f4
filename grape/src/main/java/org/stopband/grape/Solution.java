package org.stopband.grape;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.problem.TiedParts;
import org.stopband.grape.internal.problem.VariedPulse;
import org.stopband.grape.internal.run.StartResult;
import org.stopband.kernels.Activity;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Names;

/**
 * The best pulse of a run. Its errors come from a replay of that pulse. Errors and the cost have no
 * unit. Immutable, and safe to share between threads.
 */
public final class Solution {
  /** Rounding moves a phase this large by 1e-6. */
  private static final double MOST_RADIANS = 1e10;

  private final ControlProblem problem;
  private final StartResult result;
  private final PulseSequence pulse;
  private final Assembly assembly;
  private final double[][] signals;
  private final Score score;
  private final Optional<Infidelity> infidelity;
  private final Map<String, Double> penalties = new LinkedHashMap<>();
  private final double weightedPenalties;
  private final List<String> warnings;

  Solution(ControlProblem problem, StartResult result, List<String> warningsOfRun) {
    this.problem = problem;
    this.result = result;
    CostFunction costFunction = problem.costFunction;
    signals = costFunction.signals.signals(result.parameters());
    assembly = costFunction.pulse(result.parameters());
    pulse = costFunction.varied.sequence(assembly);
    Supplier<String> scoring = () -> "scoring the best pulse";
    score =
        Activity.phase(
            scoring,
            () ->
                new Score(
                    costFunction.system.errors(pulse),
                    costFunction.partErrors(new PulseEvaluation(assembly, false), 0)));
    infidelity = Activity.phase(scoring, () -> problem.infidelity(pulse));
    int first = CostFunction.NOISE + 1;
    double[] values =
        costFunction.names.size() > first
            ? costFunction.values(result.parameters(), null)
            : new double[first];
    for (int k = first; k < values.length; k++) {
      penalties.put(costFunction.names.get(k), values[k]);
    }
    weightedPenalties = Vectors.dot(costFunction.weights, values, first, values.length);
    double turn = costFunction.controls.turn(assembly);
    List<String> own =
        turn < MOST_RADIANS
            ? List.of()
            : List.of(
                String.format(
                    Locale.ROOT,
                    "The pulse turns through up to %.1e radians, so rounding limits its errors; check the units, or bound the controls.",
                    turn));
    warnings = Stream.of(problem.warnings(), own, warningsOfRun).flatMap(List::stream).toList();
  }

  /** The problem that was solved. */
  public ControlProblem problem() {
    return problem;
  }

  /** The pulse that the system sees, after the {@link Hardware}. */
  public PulseSequence pulse() {
    return pulse;
  }

  /**
   * What has become of a part of the template, at any depth, where only some parts vary. The time
   * in its terms counts from its own start.
   */
  public PulseSequence pulse(PulseSequence part) {
    TiedParts ties = problem.costFunction.varied.ties;
    if (ties == null) {
      throw new IllegalArgumentException(
          "the template was flattened, so it has no parts; name those that vary in ControlProblem.builder");
    }
    return ties.sequence(part, assembly);
  }

  /** What to send into the hardware for a control, on the template's segments. */
  public double[] signal(String control) {
    return problem.costFunction.varied.ties == null
        ? signals[index(control)].clone()
        : pulse.amplitudes(control);
  }

  /**
   * The parameters of a control's signal; see {@link Parametrization}. Those of several varied
   * parts follow one another.
   */
  public double[] parameters(String control) {
    return IntStream.range(0, assembly.varied)
        .mapToObj(
            leaf -> problem.costFunction.varied.rows(result.parameters(), leaf)[index(control)])
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The same in one of the parts that vary. */
  public double[] parameters(PulseSequence part, String control) {
    VariedPulse varied = problem.costFunction.varied;
    int leaf = varied.ties == null ? -1 : varied.ties.parts.indexOf(part);
    if (leaf < 0) {
      throw new IllegalArgumentException(
          "the part must be one that ControlProblem.builder was told to vary");
    }
    return varied.rows(result.parameters(), leaf)[index(control)].clone();
  }

  /**
   * A control's signal and parameters in one of the parts that vary, as a guess for another
   * problem.
   */
  Guess asGuess(int leaf, String control) {
    VariedPulse varied = problem.costFunction.varied;
    return Guess.resampled(
            varied.templates.get(leaf).durations, varied.rows(signals, leaf)[index(control)])
        .withParameters(varied.rows(result.parameters(), leaf)[index(control)]);
  }

  private int index(String control) {
    return Names.indexOf(Names.CONTROL, pulse.controls(), control);
  }

  /** The target error in detail. */
  public Score score() {
    return score;
  }

  /** The error against the target without noise, but with any dissipation and ensemble. */
  public double targetError() {
    return score.error();
  }

  /** The infidelity from noise, with warnings of its own; empty if the problem has none. */
  public Optional<Infidelity> infidelity() {
    return infidelity;
  }

  /** The target error plus the total infidelity. */
  public double totalError() {
    return targetError() + infidelity.map(Infidelity::total).orElse(0.0);
  }

  /** The value of each penalty, without its weight, in the problem's order. */
  public Map<String, Double> penalties() {
    return Collections.unmodifiableMap(penalties);
  }

  /** What was minimised: the total error plus the weighted penalties. */
  public double cost() {
    return totalError() + weightedPenalties;
  }

  /** Those of the problem, and those of the run. */
  public List<String> warnings() {
    return warnings;
  }

  /** Why the run ended. */
  public Stop stop() {
    return result.stop();
  }

  /** The index of the start that found the pulse, from 0. */
  public int start() {
    return result.start();
  }

  /** The method that was asked for, or the one that {@link Method#AUTO} chose. */
  public Method method() {
    return result.method();
  }

  /** How many starts {@link Method#AUTO} gave up as hopeless. It is 0 if the goal was reached. */
  public int droppedStarts() {
    return result.dropped();
  }

  /** The iterations that this start took. */
  public int iterations() {
    return result.history().length - 1;
  }

  /**
   * That start's least {@link #cost} so far: at its guess, and after each iteration. Noise without
   * a grid counts on the optimiser's own frequencies here, so a value rises where those are
   * refined.
   */
  public double[] history() {
    return result.history().clone();
  }

  @Override
  public String toString() {
    return "Solution with total error %s after %s iterations: %s"
        .formatted(totalError(), iterations(), stop());
  }
}
