package org.stopband.quantum;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;

/** Common gates. In a controlled gate the controls come first. */
public final class Gates {
  /** The Hadamard gate, (X + Z)/√2. */
  public static final Operator H = Pauli.X.plus(Pauli.Z).times(Math.sqrt(0.5));

  /** diag(1, i). */
  public static final Operator S = phase(Complex.I);

  /** diag(1, exp(iπ/4)). */
  public static final Operator T = phase(Complex.polar(1, Math.PI / 4));

  /** The root of X whose eigenvalues are 1 and i. */
  public static final Operator SQRT_X = root(Pauli.X);

  /** X on qubit 1 if qubit 0 is |1⟩. */
  public static final Operator CNOT = controlled(Pauli.X);

  /** diag(1, 1, 1, −1). */
  public static final Operator CZ = controlled(Pauli.Z);

  /** Exchanges two qubits. */
  public static final Operator SWAP = exchange(new Complex(1, 0));

  /** Takes |01⟩ to i|10⟩ and |10⟩ to i|01⟩. */
  public static final Operator ISWAP = exchange(Complex.I);

  /** The root of SWAP whose eigenvalues are 1 and i. */
  public static final Operator SQRT_SWAP = root(SWAP);

  /** X on qubit 2 if qubits 0 and 1 are |1⟩. */
  public static final Operator TOFFOLI = controlled(CNOT);

  private Gates() {}

  /** exp(−i · angle · X/2). */
  public static Operator rx(double angle) {
    return rotation(Pauli.X, angle);
  }

  /** exp(−i · angle · Y/2). */
  public static Operator ry(double angle) {
    return rotation(Pauli.Y, angle);
  }

  /** exp(−i · angle · Z/2). */
  public static Operator rz(double angle) {
    return rotation(Pauli.Z, angle);
  }

  /** |0⟩⟨0| ⊗ 1 + |1⟩⟨1| ⊗ gate. */
  public static Operator controlled(Operator gate) {
    return Operator.diagonal(1, 0)
        .tensor(Operator.identity(gate.dims()))
        .plus(Operator.diagonal(0, 1).tensor(gate));
  }

  /** The Fourier transform on subsystems with these numbers of levels: exp(2πi jk/d)/√d. */
  public static Operator qft(int... dims) {
    int dimension = Dims.product(dims);
    var matrix = new ComplexMatrix(dimension, dimension);
    for (int k = 0; k < matrix.re.length; k++) {
      double angle = 2 * Math.PI * ((k / dimension) * (k % dimension) % dimension) / dimension;
      matrix.re[k] = Math.cos(angle) / Math.sqrt(dimension);
      matrix.im[k] = Math.sin(angle) / Math.sqrt(dimension);
    }
    return new Operator(matrix, dims.clone());
  }

  private static Operator rotation(Operator pauli, double angle) {
    return Pauli.I.times(Math.cos(angle / 2))
        .plus(pauli.times(new Complex(0, -Math.sin(angle / 2))));
  }

  private static Operator phase(Complex factor) {
    return Operator.diagonal(1, 0).plus(Operator.diagonal(0, 1).times(factor));
  }

  private static Operator root(Operator involution) {
    return Operator.identity(involution.dims())
        .times(new Complex(0.5, 0.5))
        .plus(involution.times(new Complex(0.5, -0.5)));
  }

  private static Operator exchange(Complex factor) {
    return Operator.diagonal(1, 0, 0, 1)
        .plus(Pauli.of("XX").plus(Pauli.of("YY")).times(factor.times(0.5)));
  }
}
