package org.stopband.quantum.internal.basis;

import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Matrices;

/**
 * What a Clifford gate does to the Pauli strings, U Pₖ U† = ±Pₗ. This fixes the gate up to its
 * phase, and composes without rounding.
 */
public final class PauliAction {
  /** Entry k is 2l, plus 1 for a minus sign. Strings are numbered as in {@link Basis#pauli}. */
  private final byte[] images;

  private PauliAction(byte[] images) {
    this.images = images;
  }

  /** The action of a gate, which must be Clifford, on the elements of a Pauli basis. */
  public static PauliAction of(String what, Operator gate, List<ComplexMatrix> paulis) {
    ComplexMatrix adjoint = Matrices.unitary(what, gate).adjoint();
    byte[] images = new byte[paulis.size()];
    for (int k = 1; k < images.length; k++) {
      ComplexMatrix image = paulis.get(k).conjugatedBy(adjoint);
      int nearest = 0;
      double overlap = 0;
      for (int l = 1; l < images.length; l++) {
        double candidate = image.realInner(paulis.get(l));
        if (Math.abs(candidate) > Math.abs(overlap)) {
          nearest = l;
          overlap = candidate;
        }
      }
      double distance = image.plus(-Math.signum(overlap), paulis.get(nearest)).norm();
      if (distance > Matrices.TOLERANCE) {
        throw Arguments.refusal(
            "%s must be a Clifford gate, but its image of %s differs from the nearest Pauli string by %.3g of its norm",
            what, Basis.pauli(Integer.numberOfTrailingZeros(image.rows)).label(k), distance);
      }
      images[k] = (byte) (2 * nearest + (overlap < 0 ? 1 : 0));
    }
    return new PauliAction(images);
  }

  /** This action followed by the later one. */
  public PauliAction then(PauliAction later) {
    byte[] composed = new byte[images.length];
    for (int k = 0; k < images.length; k++) {
      composed[k] = (byte) (later.images[images[k] >> 1] ^ (images[k] & 1));
    }
    return new PauliAction(composed);
  }

  public PauliAction inverse() {
    byte[] inverse = new byte[images.length];
    for (int k = 0; k < images.length; k++) {
      inverse[images[k] >> 1] = (byte) (2 * k + (images[k] & 1));
    }
    return new PauliAction(inverse);
  }

  /** The images of X and Y on each of up to two qubits, five bits each. They fix all others. */
  public int key() {
    int key = 0;
    for (int k = 1; k < images.length; k *= 2) {
      key = (key << 5) | images[k];
    }
    return key;
  }
}
