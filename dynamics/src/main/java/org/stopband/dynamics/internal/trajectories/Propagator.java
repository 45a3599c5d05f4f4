package org.stopband.dynamics.internal.trajectories;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.exponential.TaylorSeries;
import org.stopband.kernels.sparse.MatrixAction;

/**
 * exp(G t) for a constant G, to rounding error. It is a sequence of Taylor steps, or once tabulated
 * the matrices for t, t/2, t/4, … down to one such step. Safe to share between threads.
 *
 * @param steps how many Taylor steps span the time
 * @param table exp(G t/2ᵏ) − 1 by k, or empty
 */
record Propagator(MatrixAction generator, double time, double steps, List<ComplexMatrix> table) {
  /** About how many terms a Taylor step takes. */
  private static final int TYPICAL_TERMS = 14;

  /** Steps of norm 1 keep short the series that the search for a jump sums many times. */
  Propagator(MatrixAction generator, double time) {
    this(generator, time, Math.max(1, Math.ceil(generator.normBound * time)), List.of());
  }

  /** How many halvings bring the time down to one Taylor step. */
  int halvings() {
    return steps == 1 ? 0 : Math.getExponent(steps - 1) + 1;
  }

  boolean isTabulated() {
    return !table.isEmpty();
  }

  double tableBytes() {
    return (halvings() + 1) * (16.0 * generator.dense().re.length + 100);
  }

  /** Whether a table saves work over this many columns. Dense products run in vectors. */
  boolean tablePays(double columns) {
    double size = generator.dense().rows;
    double taylorStep = TYPICAL_TERMS * (generator.flopsPerColumn() + 16 * size);
    double building = size * taylorStep + 2 * halvings() * size * size * size;
    return building + columns * 8 * size * size < columns * steps * taylorStep;
  }

  Propagator tabulated() {
    List<ComplexMatrix> built = new ArrayList<>();
    ComplexMatrix identity = ComplexMatrix.identity(generator.dense().rows);
    LinearMap<ComplexMatrix> step = generator.scaled(Math.scalb(time, -halvings()));
    ComplexMatrix excess =
        new TaylorSeries<>(identity, false).excess(step, TaylorSeries.degree(1), identity);
    built.add(excess);
    for (int k = 0; k < halvings(); k++) {
      // (1 + E)² = 1 + 2E + E². Unlike Squaring, the table needs E itself at every level.
      excess = excess.times(excess).plus(2, excess);
      built.add(excess);
    }
    Collections.reverse(built);
    return new Propagator(generator, time, steps, built);
  }

  /** exp(G t/2^level) X, from the table. */
  ComplexMatrix times(int level, ComplexMatrix columns) {
    ComplexMatrix image = table.get(level).times(columns);
    image.add(1, columns);
    return image;
  }

  /** exp(G t) X. */
  ComplexMatrix times(ComplexMatrix columns) {
    if (isTabulated()) {
      return times(0, columns);
    }
    ComplexMatrix image = columns.copy();
    var series = new TaylorSeries<>(image, false);
    for (int step = 0; step < steps; step++) {
      series.addExcess(generator.scaled(time / steps), image, image);
    }
    return image;
  }
}
