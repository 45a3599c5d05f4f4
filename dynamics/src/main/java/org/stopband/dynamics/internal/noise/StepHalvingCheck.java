package org.stopband.dynamics.internal.noise;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.stopband.dynamics.internal.simulation.Averages;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;

/**
 * Tests steps against those of half the length, on a few samples of the same noise. It finds what
 * {@link StepRule} cannot know: a pulse that cancels the leading error, or a spectrum that rises so
 * steeply that the edges of the steps feel it.
 */
final class StepHalvingCheck implements Averages.Trial {
  private static final int SAMPLES = 32;

  /** Fixed, so that the steps do not depend on the caller's seed. */
  private static final long SEED = new SplittableRandom(1).nextLong();

  /** The share of the infidelity by which the two may differ. */
  private static final double TOLERANCE = 1.5e-3;

  /** The square of the relative rounding error of a cancellation, with a margin. */
  private static final double ROUNDING = 1e-24;

  // What a sample measures: the first three are summed over the output times.
  private static final int INFIDELITY = 0;
  private static final int SHIFT = 1;
  private static final int DISTANCE = 2;
  private static final int KICKS = 3;

  private final MagnusSteps coarse;
  private final MagnusSteps fine;
  private final Function<RandomGenerator, double[][]> sampler;
  private final PropagatorDeviation onCoarse;
  private final PropagatorDeviation onFine;
  private final double[][] merged;

  private StepHalvingCheck(
      MagnusSteps coarse, MagnusSteps fine, StepNoise noise, ComplexMatrix columns) {
    this.coarse = coarse;
    this.fine = fine;
    sampler = noise.sampler();
    onCoarse = new PropagatorDeviation(columns);
    onFine = new PropagatorDeviation(columns);
    merged = new double[coarse.pulse.sources.length][coarse.count];
  }

  static boolean accepts(MagnusSteps coarse, MagnusSteps fine, ComplexMatrix columns) {
    StepNoise noise = fine.noise();
    Supplier<Averages.Trial> trials = () -> new StepHalvingCheck(coarse, fine, noise, columns);
    Averages averages = Averages.of(SAMPLES, SEED, KICKS + 1, Monitor.silent(), trials);
    double[] mean = averages.mean;
    double allowed = TOLERANCE * mean[INFIDELITY] + ROUNDING * mean[KICKS] * fine.count;
    // Once strong noise has scrambled the state, paths drift apart although their means agree.
    return mean[DISTANCE] <= allowed * Math.max(1, mean[KICKS])
        && Math.abs(mean[SHIFT]) - 3 * averages.standardErrors()[SHIFT] <= allowed;
  }

  @Override
  public void sample(int index, RandomGenerator random, double[] values) {
    double[][] integrals = sampler.apply(random);
    Arrays.stream(merged).forEach(row -> Arrays.fill(row, 0));
    onCoarse.reset();
    onFine.reset();
    int step = 0;
    int half = 0;
    for (SegmentPiece piece : coarse.pieces) {
      for (int end = step + piece.steps(); step < end; step++) {
        for (int part = piece.commutes() ? 1 : 2; part > 0; part--, half++) {
          values[KICKS] += onFine.kick(fine, half, integrals);
          for (int source = 0; source < merged.length; source++) {
            merged[source][step] += integrals[source][half];
          }
        }
        onCoarse.kick(coarse, step, merged);
      }
      if (piece.output() >= 0) {
        ComplexMatrix difference = onFine.error().plus(-1, onCoarse.error());
        values[INFIDELITY] += onFine.infidelity();
        values[SHIFT] += onFine.infidelity() - onCoarse.infidelity();
        values[DISTANCE] += difference.realInner(difference);
      }
    }
  }
}
