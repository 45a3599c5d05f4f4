package org.stopband.quantum;

import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.internal.Matrices;

/**
 * H = V diag(E) V† for a Hermitian operator. The eigenstates are orthonormal even where eigenvalues
 * coincide; their phases are arbitrary.
 *
 * <p>The eigenvalues have the units of the operator. Immutable, and safe to share between threads.
 */
public final class Eigensystem {
  private final double[] values;
  private final Operator vectors;

  Eigensystem(Operator hermitian) {
    var eigen = HermitianEigen.of(Matrices.hermitian("an operator to diagonalise", hermitian));
    values = eigen.values;
    vectors = new Operator(eigen.vectors, hermitian.dims());
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return values.clone();
  }

  /** The unitary V, whose columns are the eigenstates. */
  public Operator vectors() {
    return vectors;
  }

  /** The eigenstate of {@code values()[index]}; 0 is the ground state. */
  public Ket state(int index) {
    return vectors.times(Ket.basisState(values.length, index));
  }
}
