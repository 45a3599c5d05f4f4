package org.stopband.grape.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.cost.TargetSquares;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.kernels.Activity;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Heap;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

/**
 * A {@link CostFunction} as the Levenberg-Marquardt method sees it: an exact gradient, and
 * residuals r whose Jacobian J gives the curvature 2JᵀJ. The target error and the strongest modes
 * of the noise have residuals. All else has only its gradient, and the damping stands for its
 * curvature. Safe to share between threads.
 */
public final class LeastSquares {
  /**
   * About how many iterations of L-BFGS-B one of this method replaces, on the safe side: near a
   * target alone, and along the narrow valley that noise or an ensemble makes.
   */
  private static final double SAVED_ITERATIONS = 8;

  private static final double SAVED_WHEN_ROBUST = 30;

  /** Above this, one segment takes seconds to diagonalise, which nothing can interrupt. */
  private static final int MOST_LEVELS = 512;

  private final CostFunction costFunction;
  private final TargetSquares target;

  /** Made when first needed, so that a time limit can cut that short. */
  private @Nullable BiFunction<PulseEvaluation, Boolean, Residuals> noise;

  /** The Jacobian and the gradient, by the variables. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Linearization(Residuals residuals, double[] gradient) {}

  /**
   * @throws IllegalArgumentException if the problem does not suit the method
   */
  public LeastSquares(CostFunction costFunction) {
    String obstacle = obstacle(costFunction);
    if (obstacle != null) {
      throw new IllegalArgumentException(
          "the Levenberg-Marquardt method " + obstacle + "; use the default method");
    }
    Heap.require(
        "the Jacobian of the Levenberg-Marquardt method",
        new JacobianSize(costFunction).bytes(),
        "use the default method");
    this.costFunction = costFunction;
    target = costFunction.ofWhole.squares().orElseThrow();
  }

  private synchronized BiFunction<PulseEvaluation, Boolean, Residuals> squaresOf(NoiseTerm term) {
    if (noise == null) {
      noise = term.squares();
    }
    return noise;
  }

  private static @Nullable String obstacle(CostFunction costFunction) {
    if (costFunction.ofWhole.squares().isEmpty()) {
      return "needs a closed quantum system, with a gate or kets as its target";
    }
    int levels = costFunction.varied.assembly.terms().dimension;
    if (levels > MOST_LEVELS) {
      return "diagonalises every segment, and so takes at most %d levels, but there are %d"
          .formatted(MOST_LEVELS, levels);
    }
    if (costFunction.signals.slewLimits().length > 0) {
      return "cannot keep a slew limit";
    }
    if (costFunction.hasPartTargets()) {
      return "cannot serve a part's own target";
    }
    return costFunction.varied.assembly.isWorthJoining(1)
        ? "cannot serve a long sequence of tied parts"
        : null;
  }

  /** Whether it should beat L-BFGS-B. */
  public static boolean pays(CostFunction costFunction) {
    // It would meet the goal in a few steps, and stop before a penalty had shaped the pulse.
    boolean tooQuick = costFunction.hasPenalties() && costFunction.noiseTerm == null;
    if (tooQuick || obstacle(costFunction) != null) {
      return false;
    }
    var size = new JacobianSize(costFunction);
    boolean robust =
        costFunction.noiseTerm != null || costFunction.system.ensemble.weighed().count() > 1;
    return size.bytes() <= JacobianSize.MODEST
        && size.iteration() <= (robust ? SAVED_WHEN_ROBUST : SAVED_ITERATIONS) * size.gradient();
  }

  /** A pulse with its costs, which keeps its eigenvalues for what may be asked next. */
  public final class Trial {
    public final double[] point;

    /** Without their weights. */
    public final double[] costs;

    private final Variables variables;
    private final @Nullable Cost noiseCost;
    private final double[][] free;
    private final double[][] parameters;
    private final double[][] sent;
    private final PulseEvaluation evaluation;

    /**
     * @throws NotFiniteException where a cost is undefined
     */
    public Trial(Variables variables, double[] point, @Nullable Cost noiseCost) {
      this.variables = variables;
      this.point = point;
      this.noiseCost = noiseCost;
      free = variables.free(point);
      parameters = variables.parameters(free);
      sent = costFunction.signals.signals(parameters);
      evaluation = new PulseEvaluation(costFunction.varied.at(sent), true);
      costs = costFunction.values(evaluation, noiseCost, new double[costFunction.weights.length]);
    }

    public double cost() {
      return Vectors.dot(costFunction.weights, costs);
    }

    public double[] residuals() {
      return withNoise(target.at(evaluation.flat(), false), false).values;
    }

    private Residuals withNoise(Residuals ofTarget, boolean withSlopes) {
      NoiseTerm term = costFunction.noiseTerm;
      return term == null
          ? ofTarget
          : Residuals.stacked(
              List.of(ofTarget, squaresOf(term).apply(evaluation.flat(), withSlopes)));
    }

    /** Call it once. It throws {@link NotFiniteException} where a slope is undefined. */
    public Linearization linearize() {
      Residuals ofTarget = target.at(evaluation.flat(), true);
      Residuals all = byVariables(withNoise(ofTarget, true));
      double[] gradient = new double[all.columns];
      if (noiseCost != null || costFunction.hasPenalties()) {
        costFunction.differentiateSideCosts(evaluation, noiseCost);
        variables.gather(
            costFunction.pullBack(free, parameters, sent, evaluation.gradient()), gradient);
      }
      DenseMatrix.add(
          gradient, 2, all.transposedTimes(Arrays.copyOf(ofTarget.values, ofTarget.count)));
      return new Linearization(all, NotFiniteException.check("the gradient", gradient));
    }

    private Residuals byVariables(Residuals byAmplitude) {
      if (costFunction.isDirect()) {
        double[] units = variables.units();
        for (int column = 0; column < units.length; column++) {
          byAmplitude.scaleColumn(column, units[column]);
        }
        return byAmplitude;
      }
      Residuals chained = byAmplitude.withColumns(variables.count());
      Segments flat = evaluation.segments();
      double[] gradient = new double[chained.columns];
      for (int row = 0; row < chained.count; row++) {
        Activity.check();
        double[][] slopes = new double[flat.amplitudes.length][flat.count()];
        for (int control = 0, at = row; control < slopes.length; control++) {
          for (int segment = 0; segment < flat.count(); segment++, at += chained.stride) {
            slopes[control][segment] = byAmplitude.slopes[at];
          }
        }
        variables.gather(
            costFunction.pullBack(free, parameters, sent, evaluation.byLeaf(slopes)), gradient);
        for (int column = 0; column < gradient.length; column++) {
          chained.slopes[column * chained.stride + row] = gradient[column];
        }
      }
      return chained;
    }
  }
}
