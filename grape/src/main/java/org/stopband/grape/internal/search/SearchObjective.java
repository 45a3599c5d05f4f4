package org.stopband.grape.internal.search;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.lbfgsb.Objective;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.problem.LeastSquares;
import org.stopband.grape.internal.problem.NoiseTerm;
import org.stopband.grape.internal.problem.Variables;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.NotFiniteException;

/**
 * The cost of one start as a function of its {@link Variables}, and the best point seen on it.
 *
 * <p>Without a grid from the user, noise counts on frequencies of the optimiser's own. {@link
 * #refine} compares them with the adaptive integral, and takes more where a pulse hides error.
 */
public final class SearchObjective implements Objective {
  /** The share of the infidelity by which the optimiser's frequencies may err. */
  private static final double MISMATCH = 1e-3;

  private static final int MOST_LEVELS = 6;

  /** The frequencies are checked after this many iterations, and then at each doubling. */
  private static final int FIRST_CHECK = 32;

  public final Variables variables;
  private final CostFunction costFunction;
  private @Nullable Cost noise;
  private int level;

  /**
   * The adaptive integral less the optimiser's, where they were last compared at the best point.
   */
  private double bias;

  private double targetWeight = 1;

  /** The point of least cost that was evaluated, whatever the target's weight then was. */
  private double[] best;

  private double[] valuesAtBest = new double[0];

  /** Whether at the last point the other costs outweighed the target error. */
  private boolean nearTarget;

  public SearchObjective(CostFunction costFunction, double[][] guess) {
    this.costFunction = costFunction;
    variables = new Variables(costFunction.controls, guess);
    noise = costFunction.noiseCost(guess, level);
    best = new double[variables.count()];
    // A bad guess is the user's to hear about. A bad trial point only shortens the step.
    remember(best, costFunction.values(guess, noise));
  }

  /** With the target at its present weight. A point counts as {@link Variables#confined}. */
  @Override
  public double evaluate(double[] trial, double[] gradient) {
    double[] point = variables.confined(trial);
    double[] factors = costFunction.weights.clone();
    factors[CostFunction.TARGET] = targetWeight;
    try {
      double[][] free = variables.free(point);
      double[][] parameters = variables.parameters(free);
      if (!costFunction.signals.keepsSlew(parameters)) {
        return Double.NaN;
      }
      CostFunction.Differential found =
          costFunction.differentiate(free, parameters, noise, factors);
      variables.gather(found.gradient(), gradient);
      remember(point, found.values());
      return Vectors.dot(factors, found.values());
    } catch (NotFiniteException undefined) {
      if (Arrays.stream(point).allMatch(variable -> variable == 0)) {
        throw undefined;
      }
      return Double.NaN;
    }
  }

  /** The true cost without its gradient, or NaN where it is undefined. */
  public double value(double[] trial) {
    double[] point = variables.confined(trial);
    try {
      double[][] parameters = variables.parameters(point);
      if (!costFunction.signals.keepsSlew(parameters)) {
        return Double.NaN;
      }
      double[] values = costFunction.values(parameters, noise);
      remember(point, values);
      return cost(values);
    } catch (NotFiniteException undefined) {
      return Double.NaN;
    }
  }

  /** The true cost at a point of the box, or null where it is undefined. */
  LeastSquares.@Nullable Trial attempt(LeastSquares squares, double[] point) {
    try {
      LeastSquares.Trial trial = squares.new Trial(variables, point, noise);
      remember(point, trial.costs);
      return trial;
    } catch (NotFiniteException undefined) {
      return null;
    }
  }

  private void remember(double[] point, double[] values) {
    nearTarget = values[CostFunction.TARGET] <= sideCost(values);
    if (valuesAtBest.length == 0 || cost(values) < leastCost()) {
      best = point.clone();
      valuesAtBest = values;
    }
  }

  private double cost(double[] values) {
    return Vectors.dot(costFunction.weights, values);
  }

  /** {@link #refine}, if it is time for that after so many iterations. */
  boolean refineIfDue(int iterations, double[] point, double goal) {
    return iterations >= FIRST_CHECK && Integer.bitCount(iterations) == 1 && refine(point, goal);
  }

  /** Whether the cost changed, since its frequencies missed noise of the pulse at this point. */
  public boolean refine(double[] point, double goal) {
    NoiseTerm term = costFunction.noiseTerm;
    if (term == null || term.isExact()) {
      return false;
    }
    double[][] parameters = variables.parameters(point);
    Assembly pulse = costFunction.pulse(parameters);
    Infidelity truth = term.infidelity(costFunction.sequence(parameters));
    double allowed = MISMATCH * Math.max(truth.total(), goal) + truth.uncertainty();
    int before = level;
    double missed = truth.total() - infidelity(Objects.requireNonNull(noise), pulse);
    for (int higher = level + 1; Math.abs(missed) > allowed && higher <= MOST_LEVELS; higher++) {
      Cost finer = Objects.requireNonNull(costFunction.noiseCost(variables.guess, higher));
      double left = truth.total() - infidelity(finer, pulse);
      // More frequencies slow every iteration, so they must help.
      if (Math.abs(left) <= Math.max(allowed, Math.abs(missed) / 2)) {
        noise = finer;
        level = higher;
        missed = left;
      }
    }
    if (level > before) {
      valuesAtBest = costFunction.values(variables.parameters(best), noise);
      bias = 0;
    }
    if (Arrays.equals(point, best)) {
      bias = missed;
    }
    return level > before;
  }

  private static double infidelity(Cost noise, Assembly pulse) {
    return noise.evaluate(new PulseEvaluation(pulse, false), 0);
  }

  void setTargetWeight(double weight) {
    targetWeight = weight;
  }

  public double[] best() {
    return best;
  }

  public double leastCost() {
    return cost(valuesAtBest);
  }

  /** At the best point. */
  public double totalError() {
    return Math.max(
        0, valuesAtBest[CostFunction.TARGET] + (valuesAtBest[CostFunction.NOISE] + bias));
  }

  /** At the best point. */
  double targetError() {
    return valuesAtBest[CostFunction.TARGET];
  }

  /** The size of the infidelity and the weighted penalties at the best point. */
  double sideCost() {
    return sideCost(valuesAtBest);
  }

  private double sideCost(double[] values) {
    return Math.abs(Vectors.dot(costFunction.weights, values, CostFunction.NOISE, values.length));
  }

  boolean isNearTarget() {
    return nearTarget;
  }

  boolean hasSideCosts() {
    return noise != null || hasPenalties();
  }

  boolean hasPenalties() {
    return costFunction.hasPenalties();
  }

  /** The least cost and its total error, by the true infidelity. */
  public double[] verified() {
    NoiseTerm term = costFunction.noiseTerm;
    double[] values = valuesAtBest.clone();
    if (term != null && !term.isExact()) {
      values[CostFunction.NOISE] =
          term.infidelity(costFunction.sequence(variables.parameters(best))).total();
    }
    return new double[] {cost(values), values[CostFunction.TARGET] + values[CostFunction.NOISE]};
  }

  public Snapshot save() {
    return new Snapshot()
        .put("level", level)
        .put("bias", bias)
        .put("target weight", targetWeight)
        .put("best", best)
        .put("values", valuesAtBest)
        .put("near target", nearTarget ? 1 : 0);
  }

  public void restore(Snapshot saved) {
    level = saved.whole("level");
    noise = level == 0 ? noise : costFunction.noiseCost(variables.guess, level);
    bias = saved.number("bias");
    targetWeight = saved.number("target weight");
    saved.copy("best", best);
    // The bounds may have been rounded differently where the point was saved.
    Arrays.setAll(best, k -> variables.clamp(k, best[k]));
    best = variables.confined(best);
    saved.copy("values", valuesAtBest);
    nearTarget = saved.whole("near target") == 1;
  }
}
