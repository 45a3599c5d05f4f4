package org.stopband.grape.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Stop;
import org.stopband.grape.internal.Box;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.marquardt.BoundedStep;
import org.stopband.grape.internal.problem.LeastSquares;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.internal.NotFiniteException;

/**
 * The Levenberg-Marquardt method within bounds. The damping follows the ratio of the true gain to
 * the foretold one. A step that gains too little is first corrected towards the residuals that were
 * foretold, which costs no new Jacobian.
 */
public final class MarquardtSearch implements Search {
  /** The first and the least damping, as shares of the mean curvature along a residual. */
  private static final double FIRST_DAMPING = 0.05;

  private static final double LEAST_DAMPING = 1e-13;
  private static final int MOST_CORRECTIONS = 3;

  /** A step that gains this share of what was foretold needs no correction. */
  private static final double GOOD_RATIO = 0.75;

  /**
   * The ratio at which the damping stays. At the usual one half, steps overshoot and zigzag, which
   * pumps up the amplitudes and doubles the iterations.
   */
  private static final double STEADY_RATIO = 0.7;

  /** The most by which a step that is taken changes the damping. */
  private static final double MOST_CHANGE = 3;

  /** It rests once this many iterations gain too little. */
  private static final int WINDOW = 10;

  private final SearchObjective objective;
  private final LeastSquares squares;
  private final double goal;
  private final double leastGain;
  private final Driver driver;
  private final Box box;

  private double[] point;

  /** 0 until the first Jacobian has set it. */
  private double damping;

  private int steps;
  private double costAtWindow;

  /** At the point; it follows from that, so it is not saved. */
  private LeastSquares.@Nullable Trial here;

  private double gradientNorm;

  /** It rests where a window gains less than {@code leastGain} of the cost. */
  public MarquardtSearch(
      SearchObjective objective,
      LeastSquares squares,
      double goal,
      double leastGain,
      Driver driver) {
    this.objective = objective;
    this.squares = squares;
    this.goal = goal;
    this.leastGain = leastGain;
    this.driver = driver;
    box = new Box(objective.variables.lower, objective.variables.upper);
    point = objective.best();
  }

  @Override
  public void begin(double[] start) {
    damping = 0;
    restart(start);
  }

  @Override
  public void polish() {
    restart(objective.best());
  }

  private void restart(double[] start) {
    point = start;
    here = null;
    steps = 0;
    costAtWindow = Double.POSITIVE_INFINITY;
  }

  @Override
  public Stop run() {
    while (true) {
      Stop forced = driver.beforeIteration();
      if (forced != null) {
        return forced;
      }
      LeastSquares.Trial current = here != null ? here : objective.attempt(squares, point);
      gradientNorm = Double.POSITIVE_INFINITY;
      here = current == null ? null : step(current);
      if (here == null) {
        return Search.resting(gradientNorm, objective.leastCost());
      }
      point = here.point;
      steps++;
      if (objective.refineIfDue(driver.iterations() + 1, point, goal)) {
        restart(point);
      }
      driver.afterIteration();
    }
  }

  /** A point of lower cost, or null if the search has come to rest. */
  private LeastSquares.@Nullable Trial step(LeastSquares.Trial current) {
    LeastSquares.Linearization model;
    try {
      model = current.linearize();
    } catch (NotFiniteException undefined) {
      if (Vectors.largest(point) == 0) {
        throw undefined;
      }
      return null;
    }
    gradientNorm = box.projectedNorm(point, model.gradient());
    if (gradientNorm == 0 || !goesOn(current.cost())) {
      return null;
    }
    Residuals residuals = model.residuals();
    // Without any curvature, the first step has about unit length.
    double curvature =
        Math.max(gradientNorm, Vectors.dot(residuals.slopes, residuals.slopes)) / residuals.count;
    damping =
        damping == 0 ? FIRST_DAMPING * curvature : Math.max(damping, LEAST_DAMPING * curvature);
    var step = new BoundedStep(residuals, model.gradient(), point, box);
    for (double growth = 2; Double.isFinite(damping); damping *= growth, growth *= 2) {
      if (!step.find(damping)) {
        continue;
      }
      double foretold = step.gain();
      if (foretold >= 0 && foretold <= Vectors.EPSILON * Math.abs(current.cost())) {
        break;
      }
      LeastSquares.Trial trial =
          foretold > 0 ? corrected(step, current.cost() - GOOD_RATIO * foretold) : null;
      if (trial != null && trial.cost() < current.cost()) {
        double ratio = (current.cost() - trial.cost()) / foretold;

        double change = Math.exp(MOST_CHANGE * (STEADY_RATIO - ratio));
        damping *= Math.min(MOST_CHANGE, Math.max(1 / MOST_CHANGE, change));
        return trial;
      }
    }
    damping = 0;
    return null;
  }

  private boolean goesOn(double cost) {
    if (steps % WINDOW != 0) {
      return true;
    }
    double gain = costAtWindow - cost;
    costAtWindow = cost;
    return gain >= leastGain * Math.abs(cost);
  }

  /** The end of a step, corrected until its cost is good enough or falls no further. */
  private LeastSquares.@Nullable Trial corrected(BoundedStep step, double goodCost) {
    LeastSquares.Trial trial = objective.attempt(squares, step.end());
    for (int k = 0;
        trial != null
            && k < MOST_CORRECTIONS
            && trial.cost() > goodCost
            && objective.totalError() > goal;
        k++) {
      LeastSquares.Trial next =
          objective.attempt(squares, step.corrected(trial.point, trial.residuals()));
      if (next == null || next.cost() >= trial.cost()) {
        break;
      }
      trial = next;
    }
    return trial;
  }

  @Override
  public Snapshot save() {
    return new Snapshot()
        .put("point", point)
        .put("damping", damping)
        .put("steps", steps)
        .put("cost at window", costAtWindow);
  }

  @Override
  public void restore(Snapshot saved) {
    double[] stored = new double[point.length];
    saved.copy("point", stored);
    // The bounds may have been rounded differently where the point was saved.
    Arrays.setAll(stored, k -> box.move(k, stored[k], 0));
    restart(stored);
    damping = saved.number("damping");
    steps = saved.whole("steps");
    costAtWindow = saved.number("cost at window");
  }
}
