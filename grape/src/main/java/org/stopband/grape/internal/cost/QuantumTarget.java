package org.stopband.grape.internal.cost;

import java.util.List;
import java.util.Optional;
import org.stopband.kernels.ComplexMatrix;

/** What a quantum system should do, and the error of not doing it. Immutable. */
public interface QuantumTarget {
  /** The error of a propagator U. */
  double error(ComplexMatrix propagator);

  /** The Hermitian T with which δU = −i U M changes the error by tr(M T). */
  ComplexMatrix torque(ComplexMatrix propagator);

  /** The same error for a channel, on packed Hermitian matrices. It may lose some of the trace. */
  Readout readout(boolean loses);

  /** The same error on stacked kets, whose propagator is not unitary if it loses. */
  Readout onKets(boolean loses);

  /**
   * Matrices whose columns span the initial states that share a phase. The state infidelity is the
   * mean of the infidelities of these spans.
   */
  List<ComplexMatrix> initialSpans();

  /** The mean of the initial states, as a density matrix. */
  ComplexMatrix meanInput();

  /**
   * Columns K with K K† = {@link #meanInput}, unless that has a negative eigenvalue or no trace.
   */
  Optional<ComplexMatrix> inputKets();
}
