package org.stopband.grape.internal.search;

import org.stopband.grape.Stop;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.problem.LeastSquares;

/**
 * Each gradient method where it is best. Far from the target, the Gauss-Newton model is poor and
 * its long steps end in more local minima, so L-BFGS-B makes the approach. Levenberg-Marquardt goes
 * on from there. Where that stops gaining, some curvature is missing from its model, and L-BFGS-B,
 * which learns any, finishes.
 */
public final class AutomaticSearch implements Search {
  /** Their names are part of the checkpoint's format. */
  private enum Leg {
    APPROACH,
    GAUSS_NEWTON,
    FINISH
  }

  /** The target error at which the approach ends. */
  private static final double NEAR = 0.3;

  /** The share of the cost that a window of Gauss-Newton steps must gain. */
  private static final double LEAST_GAIN = 1e-3;

  private final SearchObjective objective;
  private final Search quasiNewton;
  private final Search gaussNewton;
  private Leg leg = Leg.APPROACH;

  public AutomaticSearch(
      SearchObjective objective,
      LeastSquares squares,
      double goal,
      int maxIterations,
      Driver driver) {
    this.objective = objective;
    gaussNewton = new MarquardtSearch(objective, squares, goal, LEAST_GAIN, driver);
    quasiNewton =
        new GradientSearch(
            objective, goal, maxIterations, driver, () -> leg == Leg.APPROACH && isNear());
  }

  private boolean isNear() {
    return objective.targetError() <= NEAR;
  }

  private Search current() {
    return leg == Leg.GAUSS_NEWTON ? gaussNewton : quasiNewton;
  }

  @Override
  public void begin(double[] point) {
    leg = isNear() ? Leg.GAUSS_NEWTON : Leg.APPROACH;
    current().begin(point);
  }

  @Override
  public void polish() {
    current().polish();
  }

  @Override
  public Stop run() {
    while (true) {
      Stop stop = current().run();
      boolean rests = stop == Stop.STALLED || stop == Stop.STATIONARY;
      if (!rests || leg == Leg.FINISH || (leg == Leg.APPROACH && !isNear())) {
        return stop;
      }
      leg = leg == Leg.APPROACH ? Leg.GAUSS_NEWTON : Leg.FINISH;
      current().begin(objective.best());
    }
  }

  @Override
  public boolean takesGaussNewtonSteps() {
    return leg != Leg.APPROACH;
  }

  @Override
  public Snapshot save() {
    return new Snapshot().put("leg", leg).put("search", current().save());
  }

  @Override
  public void restore(Snapshot saved) {
    leg = saved.constant("leg", Leg.class);
    current().restore(saved.part("search"));
  }
}
