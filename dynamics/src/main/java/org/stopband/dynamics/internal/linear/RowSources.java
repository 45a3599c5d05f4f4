package org.stopband.dynamics.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;

/** The real forms of complex generators. Maps of ρ act on {@link PackedHermitian} coordinates. */
final class RowSources {
  private RowSources() {}

  /** P + iQ as the rows (P, −Q) and (Q, P). */
  static RowSource realForm(ComplexMatrix matrix) {
    int size = matrix.rows;
    return (row, sink) -> {
      boolean upper = row < size;
      for (int column = 0, at = row % size * size; column < size; column++, at++) {
        sink.add(column, upper ? matrix.re[at] : matrix.im[at]);
        sink.add(size + column, upper ? -matrix.im[at] : matrix.re[at]);
      }
    };
  }

  /** ρ ↦ −i [H, ρ]. */
  static RowSource commutator(ComplexMatrix hamiltonian) {
    return sum(bothSides(hamiltonian.scaled(0, -1)));
  }

  /** ρ ↦ Σ (L ρ L† − ½ {L†L, ρ}). */
  static RowSource dissipator(int levels, List<ComplexMatrix> collapse) {
    var loss = new ComplexMatrix(levels, levels);
    List<RowSource> terms = new ArrayList<>();
    for (ComplexMatrix operator : collapse) {
      loss.add(-0.5, operator.adjointTimes(operator));
      var factor = new Factor(operator);
      terms.add(sandwich(factor, factor));
    }
    terms.addAll(bothSides(loss.hermitianPart()));
    return sum(terms);
  }

  /** The row after those of ρ, which gains tr(O ρ)/τ; or nothing, without an O. */
  static RowSource average(@Nullable ComplexMatrix integrand, double duration) {
    double[] weights = integrand == null ? new double[0] : PackedHermitian.pack(integrand);
    return (row, sink) -> {
      for (int column = 0; row == weights.length && column < weights.length; column++) {
        sink.add(column, weights[column] / duration);
      }
    };
  }

  static RowSource sum(List<RowSource> terms) {
    return (row, sink) -> terms.forEach(term -> term.list(row, sink));
  }

  /** ρ ↦ A ρ and ρ ↦ ρ A†. */
  private static List<RowSource> bothSides(ComplexMatrix matrix) {
    var factor = new Factor(matrix);
    var identity = new Factor(ComplexMatrix.identity(matrix.rows));
    return List.of(sandwich(factor, identity), sandwich(identity, factor));
  }

  /** ρ ↦ A ρ B†: w = Aᵢₘ conj(Bⱼₙ) adds Re w at (ij, mn) and Im w at (ij, nm). */
  private static RowSource sandwich(Factor left, Factor right) {
    int size = left.matrix.rows;
    return (row, sink) -> {
      if (row >= size * size) {
        return;
      }
      int i = row / size;
      int j = row % size;
      for (int m : left.occupied[i]) {
        double real = left.matrix.re[i * size + m];
        double imaginary = left.matrix.im[i * size + m];
        for (int n : right.occupied[j]) {
          double x = right.matrix.re[j * size + n];
          double y = right.matrix.im[j * size + n];
          sink.add(m * size + n, real * x + imaginary * y);
          sink.add(n * size + m, imaginary * x - real * y);
        }
      }
    };
  }

  /** A matrix, and the columns that are not zero in each row. */
  private static final class Factor {
    final ComplexMatrix matrix;
    final int[][] occupied;

    Factor(ComplexMatrix matrix) {
      this.matrix = matrix;
      occupied = new int[matrix.rows][];
      for (int row = 0; row < matrix.rows; row++) {
        int first = row * matrix.columns;
        occupied[row] =
            IntStream.range(0, matrix.columns)
                .filter(k -> matrix.re[first + k] != 0 || matrix.im[first + k] != 0)
                .toArray();
      }
    }
  }
}
