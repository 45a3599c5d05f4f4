package org.stopband.grape.internal.lbfgsb;

import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.kernels.Vectors;

/**
 * What a run carries from one iteration to the next. All else is scratch space or, like {@link
 * PairProducts}, can be worked out from this.
 *
 * <p>Pairs (s, y) are numbered from 0, the oldest, and stored in a ring.
 */
final class IterationState {
  final double[] point;
  final double[] gradient;
  double value;
  long evaluations;

  /** The number of pairs in use. */
  int pairs;

  /** The number of pairs ever stored. */
  long pairsStored;

  /** θ, the model's curvature in directions that no pair has probed. */
  double scale;

  private final double[][] steps;
  private final double[][] changes;
  private final double[] curvatures;

  IterationState(double[] guess, int memory) {
    point = guess.clone();
    gradient = new double[guess.length];
    steps = new double[memory][guess.length];
    changes = new double[memory][guess.length];
    curvatures = new double[memory];
  }

  int memory() {
    return steps.length;
  }

  /** The pair's place in the ring, which it keeps for life. */
  int slot(int pair) {
    return (int) ((pairsStored - pairs + pair) % steps.length);
  }

  /** The pair's s. */
  double[] step(int pair) {
    return steps[slot(pair)];
  }

  /** The pair's y. */
  double[] change(int pair) {
    return changes[slot(pair)];
  }

  /** The pair's s·y. */
  double curvature(int pair) {
    return curvatures[slot(pair)];
  }

  /** Moves to a new point, and stores the pair if s·y stands clear of its rounding error. */
  void advance(double[] nextPoint, double nextValue, double[] nextGradient) {
    double curvature = 0;
    double magnitude = 0;
    double changeSquared = 0;
    for (int i = 0; i < point.length; i++) {
      double step = nextPoint[i] - point[i];
      // θ = y·y/s·y counts only variables that moved: the stiffness of those that rest on a bound
      // would shorten the steps of all others.
      if (step != 0) {
        double change = nextGradient[i] - gradient[i];
        curvature += step * change;
        magnitude += Math.abs(step * gradient[i]);
        changeSquared += change * change;
      }
    }
    double nextScale = changeSquared / curvature;
    if (curvature > 16 * Vectors.EPSILON * magnitude
        && nextScale > 0
        && Double.isFinite(nextScale)) {
      store(nextPoint, nextGradient, curvature);
      scale = nextScale;
    }
    System.arraycopy(nextPoint, 0, point, 0, point.length);
    System.arraycopy(nextGradient, 0, gradient, 0, point.length);
    value = nextValue;
  }

  private void store(double[] nextPoint, double[] nextGradient, double curvature) {
    int slot = slot(pairs);
    double[] step = steps[slot];
    double[] change = changes[slot];
    for (int i = 0; i < point.length; i++) {
      step[i] = nextPoint[i] - point[i];
      change[i] = nextGradient[i] - gradient[i];
    }
    curvatures[slot] = curvature;
    pairsStored++;
    pairs = Math.min(pairs + 1, memory());
  }

  /** Sets product to Wᵀ vector. */
  void multiplyTransposed(double[] vector, double[] product) {
    for (int pair = 0; pair < pairs; pair++) {
      product[pair] = Vectors.dot(change(pair), vector) / scale;
      product[pairs + pair] = Vectors.dot(step(pair), vector);
    }
  }

  Snapshot save() {
    return new Snapshot()
        .put("point", point)
        .put("gradient", gradient)
        .put("value", value)
        .put("evaluations", (double) evaluations)
        .put("pairs", pairs)
        .put("pairs stored", (double) pairsStored)
        .put("scale", scale)
        .put("steps", steps)
        .put("changes", changes)
        .put("curvatures", curvatures);
  }

  void restore(Snapshot saved) {
    saved.copy("point", point);
    saved.copy("gradient", gradient);
    value = saved.number("value");
    evaluations = (long) saved.number("evaluations");
    pairs = saved.whole("pairs");
    pairsStored = (long) saved.number("pairs stored");
    scale = saved.number("scale");
    saved.copy("steps", steps);
    saved.copy("changes", changes);
    saved.copy("curvatures", curvatures);
  }
}
