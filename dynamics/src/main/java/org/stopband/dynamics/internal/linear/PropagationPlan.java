package org.stopband.dynamics.internal.linear;

import java.util.Locale;
import org.stopband.kernels.Heap;
import org.stopband.kernels.exponential.Polynomial;
import org.stopband.kernels.exponential.TaylorSeries;
import org.stopband.kernels.exponential.TaylorSteps;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.quantum.internal.Arguments;

/**
 * The cheapest route through each segment at given amplitudes, by counts of operations. It does not
 * depend on whether a gradient will follow, so neither does the final state.
 */
final class PropagationPlan {
  /** Beyond this ‖G‖Δt, rounding G alone turns a phase by a radian. */
  private static final double LARGEST_NORM = 0x1p52;

  /** About a day on one core. */
  private static final double MOST_OPERATIONS = 2e14;

  /** Matrices besides the terms of a series and the states or powers that are kept. */
  private static final int SPARE_MATRICES = 12;

  /** The rest of the heap is for the caller and the collector. */
  private static final double HEAP_SHARE = 0.6;

  /** Where one more term costs less than this, a shorter polynomial is not worth finding. */
  private static final double ECONOMY_COST = 200;

  final PiecewiseGenerator generator;
  final RoutePreferences preferences;
  final double[][] amplitudes;
  final int width;

  /** Whether each segment goes by {@link SquaredSteps}, or else by {@link TaylorSteps}. */
  final boolean[] squared;

  /** By segment: its equal steps, and the polynomial of each. */
  final long[] steps;

  final Polynomial[] polynomials;

  /** Bounds on ‖G‖Δt. */
  private final double[] norms;

  double operations;
  private double squaringEntries;
  private long mostSubsteps = 1;

  PropagationPlan(
      PiecewiseGenerator generator,
      RoutePreferences preferences,
      double[][] amplitudes,
      int width) {
    this.generator = generator;
    this.preferences = preferences;
    this.amplitudes = amplitudes;
    this.width = width;
    norms = new double[generator.durations.length];
    squared = new boolean[norms.length];
    steps = new long[norms.length];
    polynomials = new Polynomial[norms.length];
    double stateProduct = isByOperators() ? operatorsCost() : productCost(width);
    double matrixProduct = productCost(generator.size);
    int longest = 0;
    for (int segment = 0; segment < norms.length; segment++) {
      norms[segment] = generator.norm(amplitudes, segment);
      if (!(norms[segment] <= LARGEST_NORM)) {
        throw new NotFiniteException(
            String.format(
                Locale.ROOT,
                "rate times duration must stay below %.1e for any digit to be right, but is %.1e on segment %d",
                LARGEST_NORM,
                norms[segment],
                segment));
      }
      if (generator.durations[segment] > 0) {
        choose(segment, stateProduct, matrixProduct);
      }
      longest = norms[segment] > norms[longest] ? segment : longest;
    }
    if (operations > MOST_OPERATIONS) {
      throw Arguments.refusal(
          "propagating %d real equations would take %.1e operations, but the limit is %.1e: rate times duration reaches %.1e on segment %d; use fewer levels, lower rates or a rotating frame",
          generator.size, operations, MOST_OPERATIONS, norms[longest], longest);
    }
  }

  private void choose(int segment, double stateProduct, double matrixProduct) {
    int size = generator.size;
    double norm = norms[segment];
    long substeps = (long) TaylorSeries.steps(norm);
    double damping =
        preferences.economyBias() * ECONOMY_COST < stateProduct * substeps
            ? generator.damping(amplitudes, segment)
            : Double.POSITIVE_INFINITY;
    Polynomial substep =
        Double.isFinite(damping)
            ? Polynomial.shortest(norm / substeps, damping / substeps)
            : Polynomial.taylor(generator.degree(norm / substeps));
    double bySubsteps = stateProduct * substep.degree * substeps;
    long squaredSteps = SquaredSteps.steps(norm);
    int squarings = Long.numberOfTrailingZeros(squaredSteps);
    int degree = generator.degree(norm / squaredSteps);
    double area = (double) size * size;
    double bySquarings =
        degree * matrixProduct
            + squarings * (DenseProduct.cost(size, size) + 2 * area)
            + DenseProduct.cost(size, width);
    double entries = area * (degree + squarings + SPARE_MATRICES);
    squared[segment] = preferences.squaringBias() * bySquarings < bySubsteps && fits(entries, area);
    steps[segment] = squared[segment] ? squaredSteps : substeps;
    polynomials[segment] = squared[segment] ? Polynomial.taylor(degree) : substep;
    if (squared[segment]) {
      operations += bySquarings;
      squaringEntries = Math.max(squaringEntries, entries);
    } else {
      operations += bySubsteps;
      mostSubsteps = Math.max(mostSubsteps, substeps);
    }
  }

  /** Whether the product with this many columns is better taken densely. */
  boolean isDense(int columns) {
    int size = generator.size;
    double area = (double) size * size;
    return preferences.denseBias() * DenseProduct.cost(size, columns) < sparseCost(columns)
        && fits(SPARE_MATRICES * area, area);
  }

  /** Whether it is best taken by diagonals. */
  boolean isBanded(int columns) {
    int diagonals = generator.diagonals.length;
    double cost = BandedProduct.cost(generator.size, diagonals, columns);
    double entries = 3.0 * diagonals * generator.size * columns;
    return diagonals > 0
        && preferences.bandedBias() * cost
            < Math.min(sparseCost(columns), DenseProduct.cost(generator.size, columns))
        && fits(entries, 3.0 * generator.size * columns);
  }

  /**
   * Whether a density matrix is best multiplied by operators on its d levels, outside squarings.
   */
  boolean isByOperators() {
    return preferences.bandedBias() * operatorsCost() < productCost(width);
  }

  /** Several columns must be taken apart and put together again. */
  private double operatorsCost() {
    return generator.lindblad == null
        ? Double.POSITIVE_INFINITY
        : width * (generator.lindblad.cost + (width > 1 ? 2.0 * generator.size : 0));
  }

  private double productCost(int columns) {
    if (isBanded(columns)) {
      return BandedProduct.cost(generator.size, generator.diagonals.length, columns);
    }
    return isDense(columns) ? DenseProduct.cost(generator.size, columns) : sparseCost(columns);
  }

  /** In scalar multiplications. A column on its own waits for each sum, and so counts twice. */
  private double sparseCost(int columns) {
    return (generator.entries() + 4.0 * generator.size) * (columns + columns % 4) + 20;
  }

  /** Whether {@link MeetingSweeps} can run it, with room for the workspaces of both. */
  boolean canMeet() {
    return isByOperators() && squaringEntries == 0 && fits(2 * memory(true), 0);
  }

  /** Refuses a sweep that would not fit, or with {@code gradient} the two that would not. */
  void requireMemory(boolean gradient) {
    double entries = memory(gradient);
    double state = (double) generator.size * width;
    if (!fits(entries, state)) {
      String what =
          "%s %s columns of %s real equations through %s segments"
              .formatted(
                  gradient ? "differentiating" : "propagating",
                  width,
                  generator.size,
                  norms.length);
      requireRoom(what, entries, state);
    }
  }

  /** In doubles. */
  private double memory(boolean gradient) {
    int size = generator.size;
    double state = (double) size * width;
    double entries =
        SPARE_MATRICES * state + (!isByOperators() && isDense(width) ? 4.0 * size * size : 0);
    if (gradient) {
      int halvings = Long.SIZE - Long.numberOfLeadingZeros(mostSubsteps);
      entries +=
          (norms.length + TaylorSeries.MOST_TERMS + 2 + halvings) * state
              + Math.min(preferences.keptEntries(), state * mostSubsteps)
              + squaringEntries;
    } else {
      entries += Math.min(squaringEntries, (double) SPARE_MATRICES * size * size);
    }
    return entries;
  }

  /** Whether there is room for so many doubles, and the longest of their arrays can exist. */
  private static boolean fits(double entries, double longestArray) {
    return Heap.holds(entries * Double.BYTES / HEAP_SHARE) && longestArray < Heap.LONGEST_ARRAY;
  }

  static void requireRoom(String what, double entries, double longestArray) {
    Heap.require(what, entries * Double.BYTES / HEAP_SHARE);
    if (longestArray >= Heap.LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          what + " would need a longer array than Java allows; use fewer levels");
    }
  }
}
