package org.stopband.grape.internal.search;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Stop;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.lbfgsb.Lbfgsb;
import org.stopband.grape.internal.problem.Variables;

/**
 * L-BFGS-B, in stages.
 *
 * <p>The target error curves far more than a small infidelity or penalty does, so the pulses that
 * hit the target lie in a narrow, bent valley along which any method crawls. The search therefore
 * first weighs the target lightly, which widens the valley, and restores its weight in stages of
 * about ten times. An approach at full weight comes before that, until the target error is no
 * longer the greater part: up to there nothing crawls, and only there do the other costs show their
 * size.
 */
public final class GradientSearch implements Search {
  private static final int MEMORY = 20;

  /** At first the target weighs this many times the other costs, so it is never worth giving up. */
  private static final double FIRST_WEIGHT = 3;

  private static final double LEAST_WEIGHT = 1e-8;

  private static final int APPROACH = -1;

  /** A stage has ended once a window of iterations gains less than its fraction of the cost. */
  private static final int WINDOW = 30;

  private static final double LEAST_GAIN_OF_A_STAGE = 1e-3;
  public static final double LEAST_GAIN = 1e-10;

  private final SearchObjective objective;
  private final double goal;
  private final int maxIterations;
  private final Driver driver;
  private final BooleanSupplier yields;

  private @Nullable Lbfgsb optimizer;
  private double firstWeight;
  private int stages;

  /** The stages with a light target that are left, or {@link #APPROACH}. */
  private int left;

  private int steps;
  private int mostSteps;
  private double valueAtWindow;

  /** It rests at once when it {@code yields}. */
  public GradientSearch(
      SearchObjective objective,
      double goal,
      int maxIterations,
      Driver driver,
      BooleanSupplier yields) {
    this.yields = yields;
    this.objective = objective;
    this.goal = goal;
    this.maxIterations = maxIterations;
    this.driver = driver;
  }

  @Override
  public void begin(double[] point) {
    enter(objective.hasSideCosts() ? APPROACH : 0, point);
  }

  @Override
  public void polish() {
    enter(0, objective.best());
  }

  private void plan(double[] point) {
    double side = objective.sideCost();
    // Noise that the goal has room for needs no stages.
    boolean roomy = side == 0 || (2 * side <= goal && !objective.hasPenalties());
    firstWeight = roomy ? 1 : Math.max(LEAST_WEIGHT, FIRST_WEIGHT * side);
    stages = Math.max(0, (int) Math.round(-Math.log10(firstWeight)));
    enter(stages, point);
  }

  private void enter(int stage, double[] point) {
    left = stage;
    steps = 0;
    // Half of what is left, so that the widest valley gets most and the true cost always some.
    mostSteps = stage <= 0 ? Integer.MAX_VALUE : (maxIterations - driver.iterations()) / 2;
    objective.setTargetWeight(stage > 0 ? Math.pow(firstWeight, (double) stage / stages) : 1);
    restart(point);
  }

  private void restart(double[] point) {
    Variables variables = objective.variables;
    use(
        Lbfgsb.start(
            objective, variables.confined(point), variables.lower, variables.upper, MEMORY));
    valueAtWindow = Double.POSITIVE_INFINITY;
  }

  private void use(Lbfgsb run) {
    objective.variables.region.ifPresent(run::confine);
    optimizer = run;
  }

  @Override
  public Stop run() {
    while (true) {
      Stop forced = driver.beforeIteration();
      if (forced != null) {
        return forced;
      }
      if (yields.getAsBoolean()) {
        return Stop.STALLED;
      }
      Lbfgsb current = Objects.requireNonNull(optimizer);
      if (stageGoesOn(current) && current.step()) {
        steps++;
        if (objective.refineIfDue(driver.iterations() + 1, current.point(), goal)) {
          restart(current.point());
        }
        driver.afterIteration();
      } else if (left == APPROACH && objective.isNearTarget()) {
        plan(current.point());
      } else if (left > 0) {
        enter(left - 1, current.point());
      } else {
        return Search.resting(current.projectedGradientNorm(), current.value());
      }
    }
  }

  private boolean stageGoesOn(Lbfgsb current) {
    if (steps >= mostSteps || (left == APPROACH && objective.isNearTarget())) {
      return false;
    }
    if (steps % WINDOW != 0) {
      return true;
    }
    double gain = valueAtWindow - current.value();
    valueAtWindow = current.value();
    return gain >= (left <= 0 ? LEAST_GAIN : LEAST_GAIN_OF_A_STAGE) * Math.abs(valueAtWindow);
  }

  @Override
  public Snapshot save() {
    return new Snapshot()
        .put("optimizer", Objects.requireNonNull(optimizer).save())
        .put("first weight", firstWeight)
        .put("stages", stages)
        .put("left", left)
        .put("steps", steps)
        .put("most steps", mostSteps)
        .put("value at window", valueAtWindow);
  }

  @Override
  public void restore(Snapshot saved) {
    use(
        Lbfgsb.resume(
            objective,
            saved.part("optimizer"),
            objective.variables.lower,
            objective.variables.upper));
    firstWeight = saved.number("first weight");
    stages = saved.whole("stages");
    left = saved.whole("left");
    steps = saved.whole("steps");
    mostSteps = saved.whole("most steps");
    valueAtWindow = saved.number("value at window");
  }
}
