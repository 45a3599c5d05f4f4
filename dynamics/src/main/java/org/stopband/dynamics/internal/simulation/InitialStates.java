package org.stopband.dynamics.internal.simulation;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/** Checks of an initial state. */
public final class InitialStates {
  private static final String WHAT = "the initial state";

  private InitialStates() {}

  public static ComplexMatrix checked(Ket ket, int[] dims) {
    Dims.common(WHAT, dims, ket.dims());
    return Matrices.normalized(WHAT, ket);
  }

  /** A Hermitian, positive matrix of trace 1. */
  public static ComplexMatrix checked(Operator density, int[] dims) {
    Dims.common(WHAT, dims, density.dims());
    return Densities.checked(WHAT, density);
  }
}
