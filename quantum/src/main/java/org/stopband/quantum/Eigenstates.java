package org.stopband.quantum;

import java.util.List;
import org.stopband.kernels.sparse.Lanczos;
import org.stopband.quantum.internal.Arguments;

/**
 * The lowest eigenvalues of a {@link SparseOperator}, and their eigenstates. These are orthonormal
 * even where eigenvalues coincide; their phases are arbitrary.
 *
 * <p>The eigenvalues have the units of the operator. Immutable, and safe to share between threads.
 */
public final class Eigenstates {
  private final double[] values;
  private final List<Ket> states;

  Eigenstates(List<Lanczos.Pair> pairs, int[] dims) {
    values = pairs.stream().mapToDouble(Lanczos.Pair::value).toArray();
    states = pairs.stream().map(pair -> new Ket(pair.vector(), dims)).toList();
  }

  /** The eigenvalues, ascending, each as often as it occurs. */
  public double[] values() {
    return values.clone();
  }

  /** The eigenstate of {@code values()[index]}; 0 is the ground state. */
  public Ket state(int index) {
    return states.get(Arguments.within("the index of an eigenstate", index, 0, values.length - 1));
  }
}
