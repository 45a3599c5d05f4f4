package org.stopband.grape.internal.run;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.util.ResizableDoubleArray;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Method;
import org.stopband.grape.Stop;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.problem.LeastSquares;
import org.stopband.grape.internal.search.AutomaticSearch;
import org.stopband.grape.internal.search.DirectSearch;
import org.stopband.grape.internal.search.GradientSearch;
import org.stopband.grape.internal.search.MarquardtSearch;
import org.stopband.grape.internal.search.Search;
import org.stopband.grape.internal.search.SearchObjective;

/**
 * One start: a search from one guess, until it has a reason to stop.
 *
 * <p>A guess that is given, as a zero or constant one is, can lead exactly into a saddle, and a
 * search without gradients can collapse. A random nudge then tests each resting point, as it does
 * where a sum of harmonics rests on a limit.
 */
final class SingleStart implements Search.Driver {
  /** The length of a nudge, in radians, and the gain for which another is tried. */
  private static final double NUDGE = 1e-2;

  private static final double GAIN_OF_A_NUDGE = 1e-6;

  /** So many iterations of L-BFGS-B, or of Gauss-Newton steps, tell how a start will do. */
  private static final int TELLING = 256;

  private static final int TELLING_WITH_GAUSS_NEWTON = 32;

  private final MultiStart run;
  private final Settings settings;
  private final int start;
  private final long seed;
  private final SearchObjective objective;
  private final Search search;
  private final boolean nudges;

  /** The least cost so far, before the first iteration and after each. */
  private final ResizableDoubleArray history = new ResizableDoubleArray();

  /** How the search came to rest before the last nudge, and at which cost. */
  private Stop rest = Stop.STALLED;

  private double costAtRest = Double.POSITIVE_INFINITY;
  private long savedAt = System.nanoTime();

  /** Whether it may be set aside, and its state if it was. */
  private boolean onProbation;

  private @Nullable Snapshot setAside;

  SingleStart(MultiStart run, Settings settings, CostFunction costFunction, int start, long seed) {
    this.run = run;
    this.settings = settings;
    this.start = start;
    this.seed = seed;
    boolean random = start > 0 || !settings.keepsGuess;
    objective =
        new SearchObjective(costFunction, costFunction.controls.guess(random, new SplitMix(seed)));
    search = search(run.squares);
    nudges = !settings.usesGradient() || (!random && costFunction.controls.hasGivenGuess());
  }

  private Search search(@Nullable LeastSquares squares) {
    if (!settings.usesGradient()) {
      return new DirectSearch(objective, settings.method, this, seed);
    }
    if (squares == null) {
      return new GradientSearch(
          objective, settings.goal, settings.maxIterations, this, () -> false);
    }
    return settings.method == Method.AUTO
        ? new AutomaticSearch(objective, squares, settings.goal, settings.maxIterations, this)
        : new MarquardtSearch(objective, squares, settings.goal, GradientSearch.LEAST_GAIN, this);
  }

  /** Runs from the guess, or from where a checkpoint left off. */
  StartResult run(@Nullable Snapshot saved, boolean mayBeSetAside) {
    onProbation = mayBeSetAside;
    if (saved == null) {
      afterIteration();
      search.begin(objective.best());
    } else {
      restore(saved);
    }
    Stop stop = null;
    while (stop == null) {
      stop = settle(search.run());
    }
    double[] verified = objective.verified();
    return new StartResult(
        start,
        verified[1] <= settings.goal ? Stop.GOAL_REACHED : stop,
        verified[0],
        history.getElements(),
        objective.variables.parameters(objective.best()),
        run.chosenMethod(),
        0);
  }

  /** The state from which it can go on, if it stopped because it seemed hopeless. */
  Optional<Snapshot> setAside() {
    return Optional.ofNullable(setAside);
  }

  /**
   * The best point of a run that was abandoned midway, with its cost as the optimiser estimates it.
   */
  StartResult abandoned(Stop interruption) {
    return new StartResult(
        start,
        interruption,
        objective.leastCost(),
        history.getNumElements() > 0 ? history.getElements() : new double[] {objective.leastCost()},
        objective.variables.parameters(objective.best()),
        run.chosenMethod(),
        0);
  }

  /** Why the start ends; or null, once the search is ready to go on. */
  private @Nullable Stop settle(Stop stop) {
    if (MultiStart.isInterruption(stop)) {
      return stop;
    }
    boolean refined = objective.refine(objective.best(), settings.goal);
    if (objective.totalError() <= settings.goal) {
      return Stop.GOAL_REACHED;
    }
    if (stop == Stop.ITERATION_LIMIT) {
      return gainedSinceRest() ? stop : rest;
    }
    if (refined || stop == Stop.GOAL_REACHED) {
      costAtRest = Double.POSITIVE_INFINITY;
      search.polish();
      return null;
    }
    if (!gainedSinceRest()) {
      return rest;
    }
    rest = stop;
    costAtRest = objective.leastCost();
    Optional<double[]> relaxed = objective.variables.relaxed(objective.best());
    return (nudges || relaxed.isPresent()) && nudge(relaxed.orElseGet(objective::best))
        ? null
        : stop;
  }

  private boolean gainedSinceRest() {
    return costAtRest - objective.leastCost() > GAIN_OF_A_NUDGE * Math.abs(objective.leastCost());
  }

  private boolean nudge(double[] best) {
    var random = new SplitMix(~seed + iterations());
    double size = NUDGE * Math.sqrt(3.0 / best.length);
    double[] nudged = new double[best.length];
    Arrays.setAll(nudged, k -> objective.variables.clamp(k, best[k] + random.uniform(-size, size)));
    double cost =
        settings.usesGradient()
            ? objective.evaluate(nudged, new double[nudged.length])
            : objective.value(nudged);
    if (Double.isFinite(cost)) {
      search.begin(nudged);
    }
    return Double.isFinite(cost);
  }

  @Override
  public @Nullable Stop beforeIteration() {
    if (objective.totalError() <= settings.goal) {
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
    if (interruption == null && onProbation && isHopeless()) {
      setAside = save();
      return Stop.CANCELLED;
    }
    return interruption;
  }

  private boolean isHopeless() {
    int telling = search.takesGaussNewtonSteps() ? TELLING_WITH_GAUSS_NEWTON : TELLING;
    return iterations() >= telling
        && Finalists.isHopeless(
            history.getElement(iterations() / 2),
            objective.leastCost(),
            objective.totalError() - settings.goal);
  }

  @Override
  public void afterIteration() {
    history.addElement(objective.leastCost());
    run.report(start, iterations(), objective.totalError());
  }

  @Override
  public int iterations() {
    return history.getNumElements() - 1;
  }

  /** The keys are part of the checkpoint's format. */
  private Snapshot save() {
    return new Snapshot()
        .put("history", history.getElements())
        .put("rest", rest)
        .put("cost at rest", costAtRest)
        .put("surface", objective.save())
        .put("walk", search.save());
  }

  private void restore(Snapshot saved) {
    history.addElements(saved.array("history"));
    rest = saved.constant("rest", Stop.class);
    costAtRest = saved.number("cost at rest");
    objective.restore(saved.part("surface"));
    search.restore(saved.part("walk"));
  }
}
