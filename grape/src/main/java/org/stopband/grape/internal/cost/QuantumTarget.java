package org.stopband.grape.internal.cost;

import org.stopband.kernels.ComplexMatrix;

/** What a quantum system should do, and the error of not doing it. Immutable. */
public interface QuantumTarget {
  /** The error of a propagator U. */
  double error(ComplexMatrix propagator);

  /** The Hermitian T with which δU = −i U M changes the error by tr(M T). */
  ComplexMatrix torque(ComplexMatrix propagator);

  /** The same error for a channel, on packed Hermitian matrices. */
  Readout readout();

  /** The mean of the initial states, as a density matrix. */
  ComplexMatrix meanInput();
}
