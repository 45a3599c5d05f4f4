package org.stopband.grape;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.util.ResizableDoubleArray;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.checkpoint.Snapshot;

/**
 * One start: a walk from one guess, until it has a reason to stop.
 *
 * <p>A guess that is given, as a zero or constant one is, can lead exactly into a saddle, and a
 * search without gradients can collapse. A random nudge then tests each resting point, as it does
 * where a sum of harmonics rests on a limit.
 */
final class Descent implements Walk.Pace {
  /** The length of a nudge, in radians, and the gain for which another is tried. */
  private static final double NUDGE = 1e-2;

  private static final double GAIN_OF_A_NUDGE = 1e-6;

  private final Run run;
  private final Settings settings;
  private final int start;
  private final long seed;
  private final CostSurface surface;
  private final Walk walk;
  private final boolean nudges;

  /** The least cost so far, before the first iteration and after each. */
  private final ResizableDoubleArray history = new ResizableDoubleArray();

  /** How the walk came to rest before the last nudge, and at which cost. */
  private Stop rest = Stop.STALLED;

  private double costAtRest = Double.POSITIVE_INFINITY;
  private long savedAt = System.nanoTime();

  Descent(Run run, Settings settings, Chain chain, int start, long seed) {
    this.run = run;
    this.settings = settings;
    this.start = start;
    this.seed = seed;
    boolean random = start > 0 || !settings.keepsGuess;
    surface = new CostSurface(chain, chain.controls.guess(random, new SplitMix(seed)));
    walk =
        switch (settings.method) {
          case L_BFGS_B -> new GradientWalk(surface, settings.goal, settings.maxIterations, this);
          case CMA_ES, NELDER_MEAD -> new DirectWalk(surface, settings.method, this, seed);
        };
    nudges = !settings.usesGradient() || (!random && chain.controls.hasGivenGuess());
  }

  /** Runs from the guess, or from where a checkpoint left off. */
  Finish run(@Nullable Snapshot saved) {
    if (saved == null) {
      afterIteration();
      walk.begin(surface.best());
    } else {
      restore(saved);
    }
    Stop stop = null;
    while (stop == null) {
      stop = settle(walk.run());
    }
    double[] verified = surface.verified();
    return new Finish(
        start,
        verified[1] <= settings.goal ? Stop.GOAL_REACHED : stop,
        verified[0],
        history.getElements(),
        surface.variables.parameters(surface.best()));
  }

  /** Why the start ends; or null, once the walk is ready to go on. */
  private @Nullable Stop settle(Stop stop) {
    if (Run.isInterruption(stop)) {
      return stop;
    }
    boolean refined = surface.refine(surface.best(), settings.goal);
    if (surface.totalError() <= settings.goal) {
      return Stop.GOAL_REACHED;
    }
    if (stop == Stop.ITERATION_LIMIT) {
      return gainedSinceRest() ? stop : rest;
    }
    if (refined || stop == Stop.GOAL_REACHED) {
      costAtRest = Double.POSITIVE_INFINITY;
      walk.polish();
      return null;
    }
    if (!gainedSinceRest()) {
      return rest;
    }
    rest = stop;
    costAtRest = surface.leastCost();
    Optional<double[]> relaxed = surface.variables.relaxed(surface.best());
    return (nudges || relaxed.isPresent()) && nudge(relaxed.orElseGet(surface::best)) ? null : stop;
  }

  private boolean gainedSinceRest() {
    return costAtRest - surface.leastCost() > GAIN_OF_A_NUDGE * Math.abs(surface.leastCost());
  }

  private boolean nudge(double[] best) {
    var random = new SplitMix(~seed + iterations());
    double size = NUDGE * Math.sqrt(3.0 / best.length);
    double[] nudged = new double[best.length];
    Arrays.setAll(nudged, k -> surface.variables.clamp(k, best[k] + random.uniform(-size, size)));
    double cost =
        settings.usesGradient()
            ? surface.evaluate(nudged, new double[nudged.length])
            : surface.value(nudged);
    if (Double.isFinite(cost)) {
      walk.begin(nudged);
    }
    return Double.isFinite(cost);
  }

  @Override
  public @Nullable Stop beforeIteration() {
    if (surface.totalError() <= settings.goal) {
      return Stop.GOAL_REACHED;
    }
    if (iterations() >= settings.maxIterations) {
      return Stop.ITERATION_LIMIT;
    }
    Stop interruption = run.reasonToAbandon(start);
    if (run.wantsSnapshot(interruption != null, savedAt)) {
      run.keep(start, save());
      savedAt = System.nanoTime();
    }
    return interruption;
  }

  @Override
  public void afterIteration() {
    history.addElement(surface.leastCost());
    run.report(start, iterations(), surface.totalError());
  }

  @Override
  public int iterations() {
    return history.getNumElements() - 1;
  }

  private Snapshot save() {
    return new Snapshot()
        .put("history", history.getElements())
        .put("rest", rest)
        .put("cost at rest", costAtRest)
        .put("surface", surface.save())
        .put("walk", walk.save());
  }

  private void restore(Snapshot saved) {
    history.addElements(saved.array("history"));
    rest = saved.constant("rest", Stop.class);
    costAtRest = saved.number("cost at rest");
    surface.restore(saved.part("surface"));
    walk.restore(saved.part("walk"));
  }
}
