package org.stopband.plotting.internal.quantity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.NamedTick;
import org.stopband.plotting.internal.heatmap.HeatMap;
import org.stopband.plotting.internal.heatmap.HeatMap.CellAxis;
import org.stopband.plotting.internal.heatmap.HeatMap.Proportions;
import org.stopband.plotting.internal.heatmap.HeatMaps;
import org.stopband.plotting.internal.text.Labels;
import org.stopband.quantum.Basis;

/** Lays out square matrices. */
public final class MatrixMaps {
  /** A transfer matrix with every entry this close to the identity's is shown without it. */
  private static final double NEAR_IDENTITY = 0.25;

  /** The rounding error in the entries of a transfer matrix, which are at most 1. */
  private static final double ROUNDING = 1e-14;

  /** Entries below this share of the largest do not decide the colour scale. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A linear scale shows entries below this share of the largest as white. */
  private static final double FAINT = 0.02;

  private static final int MOST_DECADES = 4;

  private MatrixMaps() {}

  public static HeatMap of(double[][] matrix, List<String> labels, Scale colour) {
    requireSquare(matrix, labels.size(), "label");
    return map(matrix, cellAxis("", labels), cellAxis("", labels), colour);
  }

  public static HeatMap ofCumulant(double[][] cumulant, Basis basis) {
    requireSquare(cumulant, basis.size(), "element of the basis");
    return inBasis(cumulant, basis, suited("Cumulant K", cumulant));
  }

  public static HeatMap ofTransfer(double[][] matrix, Basis basis) {
    requireSquare(matrix, basis.size(), "element of the basis");
    double[][] error = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        double difference = matrix[i][j] - (i == j ? 1 : 0);
        error[i][j] = Math.abs(difference) < ROUNDING ? 0 : difference;
      }
    }
    double distance = HeatMaps.peak(error);
    return distance > 0 && distance < NEAR_IDENTITY
        ? inBasis(error, basis, suited("Transfer matrix minus identity", error))
        : inBasis(matrix, basis, Scale.linear("Transfer matrix"));
  }

  public static HeatMap ofCorrelations(double[][] infidelities) {
    int parts = infidelities.length;
    requireSquare(infidelities, parts, "part");
    return map(
        infidelities,
        cellAxis("Part h", parts, List.of()),
        cellAxis("Part g", parts, List.of()),
        suited("Correlation infidelity", infidelities));
  }

  private static void requireSquare(double[][] matrix, int size, String what) {
    HeatMaps.requireShape(
        matrix,
        Math.max(1, size),
        Math.max(1, size),
        "the matrix needs a row and a column for each " + what + ", and at least one");
    if (size == 0) {
      throw new IllegalArgumentException("the matrix needs a " + what + ", but got none");
    }
  }

  private static HeatMap inBasis(double[][] matrix, Basis basis, Scale colour) {
    List<String> labels = IntStream.range(0, basis.size()).mapToObj(basis::label).toList();
    return map(matrix, cellAxis("Input", labels), cellAxis("Output", labels), colour);
  }

  private static HeatMap map(double[][] matrix, CellAxis columns, CellAxis rows, Scale colour) {
    double[][] byColumn =
        IntStream.range(0, matrix.length)
            .mapToObj(column -> Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray())
            .toArray(double[][]::new);
    return new HeatMap(
        columns, rows, HeatMaps.colours(colour, byColumn, true), byColumn, Proportions.MATRIX);
  }

  private static CellAxis cellAxis(String name, List<String> labels) {
    return cellAxis(
        name,
        labels.size(),
        IntStream.range(0, labels.size())
            .mapToObj(k -> new NamedTick(k, Labels.name(labels.get(k))))
            .toList());
  }

  private static CellAxis cellAxis(String name, int size, List<NamedTick> namedTicks) {
    return new CellAxis(
        Scale.wholeNumbers(name).over(-0.5, size - 0.5).withTicks(namedTicks),
        IntStream.range(0, size).asDoubleStream().toArray(),
        IntStream.rangeClosed(0, size).mapToDouble(k -> k - 0.5).toArray());
  }

  /** Linear, unless that would leave a quarter of the entries invisible. */
  private static Scale suited(String label, double[][] values) {
    double peak = HeatMaps.peak(values);
    long faint = count(values, NEGLIGIBLE * peak, FAINT * peak);
    if (faint == 0 || 4 * faint < count(values, NEGLIGIBLE * peak, peak)) {
      return Scale.linear(label);
    }
    double least =
        HeatMaps.entries(values)
            .map(Math::abs)
            .filter(size -> size > NEGLIGIBLE * peak)
            .min()
            .orElse(peak);
    double exponent =
        Math.max(Math.floor(Math.log10(least)), Math.ceil(Math.log10(peak)) - MOST_DECADES);
    return Scale.symmetricLogarithmic(label, Math.pow(10, exponent));
  }

  private static long count(double[][] values, double above, double upTo) {
    return HeatMaps.entries(values)
        .map(Math::abs)
        .filter(size -> size > above && size <= upTo)
        .count();
  }
}
