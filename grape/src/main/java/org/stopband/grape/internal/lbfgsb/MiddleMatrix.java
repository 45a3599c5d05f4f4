package org.stopband.grape.internal.lbfgsb;

import org.stopband.kernels.Vectors;

/**
 * A symmetric matrix [−P Cᵀ; C Q] of four equal blocks, factored as G J Gᵀ with G lower triangular
 * and J = diag(−I, I). That needs no pivoting if P and Q + C P⁻¹ Cᵀ are positive definite, as they
 * are for a positive definite model.
 */
final class MiddleMatrix {
  /** A pivot below this share of the terms it came from is mostly rounding error. */
  private static final double SMALLEST_PIVOT = 64 * Vectors.EPSILON;

  private final double[][] rows;
  private final boolean diagonalLead;
  private int half;

  /** Makes room for blocks of up to memory rows; diagonalLead promises that P is diagonal. */
  MiddleMatrix(int memory, boolean diagonalLead) {
    this.rows = new double[2 * memory][2 * memory];
    this.diagonalLead = diagonalLead;
  }

  /** Sets an entry on or below the diagonal. */
  void set(int row, int column, double entry) {
    rows[row][column] = entry;
  }

  /** Factors in place. False if a pivot is not safely of the expected sign. */
  boolean factor(int blockSize) {
    half = blockSize;
    for (int i = 0; i < 2 * half; i++) {
      double[] row = rows[i];
      int lead = Math.min(i, half);
      for (int j = 0; j < lead; j++) {
        double known = diagonalLead ? 0 : Vectors.dot(row, rows[j], 0, j);
        row[j] = -(row[j] + known) / rows[j][j];
      }
      for (int j = half; j < i; j++) {
        double[] other = rows[j];
        row[j] =
            (row[j] + Vectors.dot(row, other, 0, half) - Vectors.dot(row, other, half, j))
                / other[j];
      }
      double whole = i < half ? -row[i] : row[i] + Vectors.dot(row, row, 0, half);
      double pivot = whole - Vectors.dot(row, row, i < half ? 0 : half, i);
      if (!(pivot > SMALLEST_PIVOT * Math.abs(whole))) {
        return false;
      }
      row[i] = Math.sqrt(pivot);
    }
    return true;
  }

  /** Multiplies the vector by the inverse of the factored matrix. */
  void solve(double[] vector) {
    for (int i = 0; i < 2 * half; i++) {
      vector[i] = (vector[i] - Vectors.dot(rows[i], vector, 0, i)) / rows[i][i];
    }
    for (int i = 0; i < half; i++) {
      vector[i] = -vector[i];
    }
    for (int i = 2 * half - 1; i >= 0; i--) {
      double[] row = rows[i];
      double solved = vector[i] / row[i];
      vector[i] = solved;
      for (int j = 0; j < i; j++) {
        vector[j] -= solved * row[j];
      }
    }
  }
}
