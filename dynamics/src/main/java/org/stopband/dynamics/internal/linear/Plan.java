package org.stopband.dynamics.internal.linear;

import java.util.Locale;
import org.stopband.pulse.internal.NotFiniteException;

/**
 * The cheapest route through each segment at given amplitudes, by counts of operations. It does not
 * depend on whether a gradient will follow, so neither does the final state.
 */
final class Plan {
  /** Beyond this ‖G‖Δt, rounding G alone turns a phase by a radian. */
  private static final double LARGEST_NORM = 0x1p52;

  /** About a day on one core. */
  private static final double MOST_OPERATIONS = 2e14;

  /** Blocks besides the terms of a series and the states or powers that are kept. */
  private static final int SPARE_BLOCKS = 12;

  final Course course;
  final Tuning tuning;
  final double[][] amplitudes;
  final int width;

  /** Bounds on ‖G‖Δt. */
  final double[] norms;

  /** Whether each segment goes by {@link Squarings}, or else by {@link Substeps}. */
  final boolean[] squared;

  private double operations;
  private double squaringEntries;
  private long mostSubsteps = 1;

  Plan(Course course, Tuning tuning, double[][] amplitudes, int width) {
    this.course = course;
    this.tuning = tuning;
    this.amplitudes = amplitudes;
    this.width = width;
    norms = new double[course.durations.length];
    squared = new boolean[norms.length];
    double stateProduct = productCost(width);
    double matrixProduct = productCost(course.generators.size);
    int longest = 0;
    for (int segment = 0; segment < norms.length; segment++) {
      norms[segment] = course.norm(amplitudes, segment);
      if (!(norms[segment] <= LARGEST_NORM)) {
        throw new NotFiniteException(
            String.format(
                Locale.ROOT,
                "rate times duration must stay below %.1e for any digit to be right, but is %.1e on segment %d",
                LARGEST_NORM,
                norms[segment],
                segment));
      }
      if (course.durations[segment] > 0) {
        choose(segment, stateProduct, matrixProduct);
      }
      longest = norms[segment] > norms[longest] ? segment : longest;
    }
    if (operations > MOST_OPERATIONS) {
      throw tooLong(longest);
    }
  }

  private void choose(int segment, double stateProduct, double matrixProduct) {
    Generators generators = course.generators;
    int size = generators.size;
    double norm = norms[segment];
    long substeps = Substeps.steps(norm);
    double bySubsteps = stateProduct * Taylor.degree(generators, norm / substeps) * substeps;
    long steps = Squarings.steps(norm);
    int squarings = Squarings.squarings(steps);
    int degree = Taylor.degree(generators, norm / steps);
    double area = (double) size * size;
    double bySquarings =
        degree * matrixProduct
            + squarings * (DenseProduct.cost(size, size) + 2 * area)
            + DenseProduct.cost(size, width);
    double entries = area * (degree + squarings + SPARE_BLOCKS);
    squared[segment] =
        tuning.squaringBias() * bySquarings < bySubsteps && Heap.holds(entries, area);
    if (squared[segment]) {
      operations += bySquarings;
      squaringEntries = Math.max(squaringEntries, entries);
    } else {
      operations += bySubsteps;
      mostSubsteps = Math.max(mostSubsteps, substeps);
    }
  }

  private IllegalArgumentException tooLong(int longest) {
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "propagating %d real equations would take %.1e operations, but the limit is %.1e: rate times duration reaches %.1e on segment %d; use fewer levels, lower rates or a rotating frame",
            course.generators.size,
            operations,
            MOST_OPERATIONS,
            norms[longest],
            longest));
  }

  double operations() {
    return operations;
  }

  /** Whether the product with this many columns is better taken densely. */
  boolean isDense(int columns) {
    int size = course.generators.size;
    double area = (double) size * size;
    return tuning.denseBias() * DenseProduct.cost(size, columns)
            < SparseProduct.cost(course.generators, columns)
        && Heap.holds(SPARE_BLOCKS * area, area);
  }

  private double productCost(int columns) {
    return isDense(columns)
        ? DenseProduct.cost(course.generators.size, columns)
        : SparseProduct.cost(course.generators, columns);
  }

  /** Refuses a sweep that would not fit, or with {@code gradient} the two that would not. */
  void requireMemory(boolean gradient) {
    int size = course.generators.size;
    double state = (double) size * width;
    double entries = SPARE_BLOCKS * state + (isDense(width) ? 4.0 * size * size : 0);
    if (gradient) {
      int halvings = Long.SIZE - Long.numberOfLeadingZeros(mostSubsteps);
      entries +=
          (norms.length + Taylor.MOST_TERMS + halvings) * state
              + Math.min(tuning.keptEntries(), state * mostSubsteps)
              + squaringEntries;
    } else {
      entries += Math.min(squaringEntries, (double) SPARE_BLOCKS * size * size);
    }
    if (!Heap.holds(entries, state)) {
      throw Heap.refusal(
          String.format(
              Locale.ROOT,
              "%s %d columns of %d real equations through %d segments",
              gradient ? "differentiating" : "propagating",
              width,
              size,
              norms.length),
          entries);
    }
  }
}
