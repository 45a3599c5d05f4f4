package org.stopband.pulse.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.Activity;
import org.stopband.kernels.GaussLegendre;

/**
 * A long table as pulses of some duration τ feel it. Their F varies no faster than exp(iωτ), so on
 * a narrow cell it is a polynomial to rounding error, and ∫ S F depends on the first moments of S
 * alone. The rows in each cell are therefore replaced by the polynomial that has the same moments.
 * It may be negative, and means something only under such an integral.
 */
final class SmoothedTable {
  /** A shorter table is integrated row by row. */
  static final int FEWEST_ROWS = 1000;

  /** On a cell of 4/τ, the Legendre coefficients of F fall as Jₙ(2), to 5e-14 at n = 16. */
  private static final double WIDEST_PHASE = 4;

  private static final int TERMS = 16;

  /** Towards zero F may be a steep power of ω, so an octave has at least this many cells. */
  private static final int CELLS_IN_AN_OCTAVE = 4;

  private static final int FEWEST_IN_A_CELL = 3;

  /**
   * Rules for the stretch between two rows, each with the last coefficient that shows it to be
   * enough.
   */
  private static final int[] NODES = {8, 32};

  private static final double[] LAST_COEFFICIENT = {3e-5, 1e-9};

  private static final int MOST_REMEMBERED = 16;

  /** An optimiser integrates the same table again and again. */
  private static final Map<Object, Map<List<?>, SmoothedTable>> REMEMBERED = new WeakHashMap<>();

  /** The ends of the cells, and the rows outside them. */
  final double[] knots;

  /**
   * For the stretch from each knot to the next: the Legendre coefficients, or null if it is no
   * cell.
   */
  private final List<double @Nullable []> cells;

  private SmoothedTable(
      DoubleUnaryOperator density, double[] rows, double low, double high, double widest) {
    NavigableMap<Double, double @Nullable []> found = new TreeMap<>();
    for (int first = 0, end; first < rows.length; first = end) {
      Activity.check();
      double width =
          Math.min(widest, Math.scalb(1.0, Math.getExponent(rows[first])) / CELLS_IN_AN_OCTAVE);
      double start = Math.floor(rows[first] / width) * width;
      for (end = first + 1; end < rows.length && rows[end] < start + width; ) {
        end++;
      }
      double from = Math.max(low, start);
      double to = Math.min(high, start + width);
      double[] inside = Arrays.copyOfRange(rows, first, end);
      double[] coefficients =
          inside.length < FEWEST_IN_A_CELL ? null : projection(density, from, inside, to);
      if (coefficients == null) {
        Arrays.stream(inside).forEach(row -> found.put(row, null));
      } else {
        found.put(from, coefficients);
        found.put(to, null);
      }
    }
    knots = found.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    cells = new ArrayList<>(found.values());
  }

  /**
   * Smooths a density that has these ascending knots, all between low and high.
   *
   * @param owner what the density belongs to; the result is remembered for as long as that lives
   * @param part tells the densities of one owner apart
   */
  static SmoothedTable of(
      Object owner,
      String part,
      DoubleUnaryOperator density,
      double[] rows,
      double low,
      double high,
      double duration) {
    double widest = Math.scalb(1.0, Math.getExponent(WIDEST_PHASE / duration));
    Map<List<?>, SmoothedTable> known;
    synchronized (REMEMBERED) {
      known = REMEMBERED.computeIfAbsent(owner, unused -> new HashMap<>());
    }
    synchronized (known) {
      if (known.size() > MOST_REMEMBERED) {
        known.clear();
      }
      return known.computeIfAbsent(
          List.of(part, low, high, widest),
          unused -> new SmoothedTable(density, rows, low, high, widest));
    }
  }

  /**
   * The Legendre coefficients of the density on a cell, or null if it is rough between two rows.
   */
  private static double @Nullable [] projection(
      DoubleUnaryOperator density, double from, double[] rows, double to) {
    double[] sums = new double[TERMS];
    for (int k = 0; k <= rows.length; k++) {
      double left = k == 0 ? from : rows[k - 1];
      double half = ((k == rows.length ? to : rows[k]) - left) / 2;
      double[] values = half > 0 ? resolved(density, left, half) : new double[0];
      if (values == null) {
        return null;
      }
      GaussLegendre rule = GaussLegendre.of(Math.max(NODES[0], values.length));
      for (int q = 0; q < values.length; q++) {
        double x = 2 * (left - from + half * (1 + rule.nodes[q])) / (to - from) - 1;
        double[] legendre = GaussLegendre.polynomials(TERMS - 1, x);
        for (int n = 0; n < TERMS; n++) {
          sums[n] += half * rule.weights[q] * values[q] * legendre[n];
        }
      }
    }
    Arrays.setAll(sums, n -> (2 * n + 1) * sums[n] / (to - from));
    return sums;
  }

  /** The density at the nodes of the first rule that integrates it, or null if none does. */
  private static double @Nullable [] resolved(
      DoubleUnaryOperator density, double left, double half) {
    for (int attempt = 0; attempt < NODES.length; attempt++) {
      int nodes = NODES[attempt];
      GaussLegendre rule = GaussLegendre.of(nodes);
      double[] values = new double[nodes];
      double size = 0;
      double[] last = new double[2];
      for (int q = 0; q < nodes; q++) {
        values[q] = density.applyAsDouble(left + half * (1 + rule.nodes[q]));
        size += rule.weights[q] * Math.abs(values[q]) / 2;
        last[0] += rule.projection[(nodes - 2) * nodes + q] * values[q];
        last[1] += rule.projection[(nodes - 1) * nodes + q] * values[q];
      }
      if (Math.hypot(last[0], last[1]) <= LAST_COEFFICIENT[attempt] * size) {
        return values;
      }
    }
    return null;
  }

  /** The polynomial, or NaN outside the cells. */
  double at(double omega) {
    int found = Arrays.binarySearch(knots, omega);
    int knot = found >= 0 ? found : -found - 2;
    double[] coefficients = knot < 0 ? null : cells.get(knot);
    if (coefficients == null) {
      return Double.NaN;
    }
    double[] legendre =
        GaussLegendre.polynomials(
            TERMS - 1, 2 * (omega - knots[knot]) / (knots[knot + 1] - knots[knot]) - 1);
    double sum = 0;
    for (int n = 0; n < TERMS; n++) {
      sum += coefficients[n] * legendre[n];
    }
    return sum;
  }

  /** Whether a frequency lies in a cell, and is not its end. */
  boolean hides(double omega) {
    return Arrays.binarySearch(knots, omega) < 0 && !Double.isNaN(at(omega));
  }
}
