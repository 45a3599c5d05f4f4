package org.stopband.kernels.dense;

import org.ejml.data.ZMatrixRMaj;
import org.stopband.kernels.ComplexMatrix;

/** Copies to and from EJML's complex matrices, in which real and imaginary parts alternate. */
public final class Interleaved {
  private Interleaved() {}

  public static ZMatrixRMaj of(ComplexMatrix matrix) {
    var interleaved = new ZMatrixRMaj(matrix.rows, matrix.columns);
    for (int k = 0; k < matrix.re.length; k++) {
      interleaved.data[2 * k] = matrix.re[k];
      interleaved.data[2 * k + 1] = matrix.im[k];
    }
    return interleaved;
  }

  public static ComplexMatrix toMatrix(ZMatrixRMaj interleaved) {
    var matrix = new ComplexMatrix(interleaved.numRows, interleaved.numCols);
    for (int k = 0; k < matrix.re.length; k++) {
      matrix.re[k] = interleaved.data[2 * k];
      matrix.im[k] = interleaved.data[2 * k + 1];
    }
    return matrix;
  }
}
