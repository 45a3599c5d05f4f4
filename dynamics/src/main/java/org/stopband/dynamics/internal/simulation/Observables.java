package org.stopband.dynamics.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * Named Hermitian operators, or the populations if there are none, and with loss the trace after
 * them. Their values go into one vector, with observable j at time k as entry k · count + j. Safe
 * to share between threads.
 */
public final class Observables {
  public final List<String> names;
  private final int dimension;
  private final List<MatrixAction> operators;

  /** Made for the first density matrix, since a ket may have far more levels. */
  private volatile @Nullable List<double[]> packed;

  /** How many there are before the trace. */
  private final int chosen;

  public Observables(int dimension, Map<String, OperatorMatrix> byName, boolean lossy) {
    this.dimension = dimension;
    List<String> all =
        new ArrayList<>(
            byName.isEmpty()
                ? IntStream.range(0, dimension).mapToObj(level -> "p" + level).toList()
                : byName.keySet());
    chosen = all.size();
    if (lossy) {
      all.add(
          Stream.iterate("remaining", name -> name + "_")
              .dropWhile(byName::containsKey)
              .findFirst()
              .orElseThrow());
    }
    names = List.copyOf(all);
    operators = byName.values().stream().map(OperatorMatrix::action).toList();
  }

  public int count() {
    return names.size();
  }

  /**
   * tr(A X X†), for a ket X or for the columns of a mixture. They are taken as they are,
   * unnormalised.
   */
  public void record(ComplexMatrix columns, int time, double[] values) {
    for (int j = 0; j < chosen; j++) {
      double value = 0;
      if (operators.isEmpty()) {
        for (int k = j * columns.columns; k < (j + 1) * columns.columns; k++) {
          value += columns.re[k] * columns.re[k] + columns.im[k] * columns.im[k];
        }
      } else {
        value = columns.realInner(operators.get(j).times(1, columns));
      }
      values[time * count() + j] = value;
    }
    if (chosen < count()) {
      values[time * count() + chosen] = columns.realInner(columns);
    }
  }

  /** tr(A ρ), for a packed ρ. */
  public void record(double[] density, int time, double[] values) {
    List<double[]> weights = packed;
    if (weights == null) {
      weights = operators.stream().map(operator -> PackedHermitian.pack(operator.dense())).toList();
      packed = weights;
    }
    for (int j = 0; j < chosen; j++) {
      double value = operators.isEmpty() ? density[j * (dimension + 1)] : 0;
      for (int k = 0; !operators.isEmpty() && k < dimension * dimension; k++) {
        value += weights.get(j)[k] * density[k];
      }
      values[time * count() + j] = value;
    }
    if (chosen < count()) {
      values[time * count() + chosen] =
          IntStream.range(0, dimension).mapToDouble(j -> density[j * (dimension + 1)]).sum();
    }
  }
}
