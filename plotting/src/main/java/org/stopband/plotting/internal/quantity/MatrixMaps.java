package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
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
    return map(matrix, labels, "", "", colour);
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
    requireSquare(infidelities, infidelities.length, "part");
    Scale colour = suited("Correlation infidelity", infidelities);
    return map(infidelities, List.of(), "Part h", "Part g", colour);
  }

  private static void requireSquare(double[][] matrix, int size, String what) {
    String rule = "the matrix needs a row and a column for each " + what + ", and at least one";
    HeatMaps.requireShape(matrix, Math.max(1, size), Math.max(1, size), rule);
    if (size == 0) {
      throw new IllegalArgumentException("the matrix needs a " + what + ", but got none");
    }
  }

  private static HeatMap inBasis(double[][] matrix, Basis basis, Scale colour) {
    List<String> labels = IntStream.range(0, basis.size()).mapToObj(basis::label).toList();
    return map(matrix, labels, "Input", "Output", colour);
  }

  private static HeatMap map(
      double[][] matrix, List<String> labels, String across, String down, Scale colour) {
    CellAxis columns = cellAxis(across, matrix.length, labels);
    CellAxis rows = cellAxis(down, matrix.length, labels);
    double[][] byColumn =
        IntStream.range(0, matrix.length)
            .mapToObj(column -> Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray())
            .toArray(double[][]::new);
    return new HeatMap(
        columns, rows, HeatMaps.colours(colour, byColumn, true), byColumn, Proportions.MATRIX);
  }

  /** Without labels, the ticks are round numbers. */
  private static CellAxis cellAxis(String name, int size, List<String> labels) {
    List<NamedTick> ticks = new ArrayList<>();
    labels.forEach(label -> ticks.add(new NamedTick(ticks.size(), Labels.name(label))));
    return new CellAxis(
        Scale.wholeNumbers(name).over(-0.5, size - 0.5).withTicks(ticks),
        IntStream.range(0, size).asDoubleStream().toArray(),
        IntStream.rangeClosed(0, size).mapToDouble(k -> k - 0.5).toArray());
  }

  /** Linear, unless that would leave a quarter of the entries invisible. */
  private static Scale suited(String label, double[][] values) {
    double peak = HeatMaps.peak(values);
    double[] sizes =
        HeatMaps.entries(values).map(Math::abs).filter(size -> size > NEGLIGIBLE * peak).toArray();
    long faint = Arrays.stream(sizes).filter(size -> size <= FAINT * peak).count();
    if (faint == 0 || 4 * faint < sizes.length) {
      return Scale.linear(label);
    }
    double least = Arrays.stream(sizes).min().orElseThrow();
    double exponent =
        Math.max(Math.floor(Math.log10(least)), Math.ceil(Math.log10(peak)) - MOST_DECADES);
    return Scale.symmetricLogarithmic(label, Math.pow(10, exponent));
  }
}
