package org.stopband.kernels;

import java.util.Random;

public final class RandomMatrices {
  private RandomMatrices() {}

  public static double[] array(Random random, int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  public static ComplexMatrix general(Random random, int rows, int columns) {
    var matrix = new ComplexMatrix(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      matrix.re[k] = random.nextGaussian();
      matrix.im[k] = random.nextGaussian();
    }
    return matrix;
  }

  public static ComplexMatrix hermitian(Random random, int size) {
    return general(random, size, size).hermitianPart();
  }

  /** A product of Householder reflections, which owes nothing to the eigensolver. */
  public static ComplexMatrix unitary(Random random, int size) {
    ComplexMatrix unitary = ComplexMatrix.identity(size);
    for (int k = 0; k < 3; k++) {
      ComplexMatrix normal = general(random, size, 1);
      unitary =
          unitary.plus(-2 / normal.realInner(normal), normal.times(normal.adjointTimes(unitary)));
    }
    return unitary;
  }

  public static double distance(ComplexMatrix left, ComplexMatrix right) {
    return left.plus(-1, right).norm();
  }
}
