package org.stopband.quantum;

import java.util.random.RandomGenerator;
import org.ejml.dense.row.decompose.qr.QRDecompositionHouseholderColumn_ZDRM;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.Interleaved;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.dense.DenseEntries;
import org.stopband.quantum.internal.spin.Rotations;

/**
 * Common gates. In a controlled gate the controls come first. Any gate has its roots from {@link
 * Operator#power}.
 *
 * <p>Gates have no units, and angles are in radians. Stateless, so any thread may call it.
 */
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

  /** The root of Y whose eigenvalues are 1 and i. */
  public static final Operator SQRT_Y = root(Pauli.Y);

  /** Y on qubit 1 if qubit 0 is |1⟩. */
  public static final Operator CY = controlled(Pauli.Y);

  /** Takes |01⟩ to (|01⟩ + i|10⟩)/√2, and |10⟩ likewise. */
  public static final Operator SQRT_ISWAP =
      Operator.diagonal(1, Math.sqrt(0.5), Math.sqrt(0.5), 1)
          .plus(Pauli.of("XX").plus(Pauli.of("YY")).times(new Complex(0, Math.sqrt(0.125))));

  /** −1 on |111⟩. */
  public static final Operator CCZ = controlled(CZ);

  /** Exchanges qubits 1 and 2 if qubit 0 is |1⟩. */
  public static final Operator FREDKIN = controlled(SWAP);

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

  /** exp(−i · angle · P/2) for a Pauli string P, such as "ZZ". */
  public static Operator rotation(String pauli, double angle) {
    return rotation(Pauli.of(pauli), angle);
  }

  /** exp(−i · angle · n·σ/2), for the unit vector n along (x, y, z). */
  public static Operator rotation(double x, double y, double z, double angle) {
    double[] axis = Rotations.unit("the axis", x, y, z);
    return rotation(
        Pauli.X.times(axis[0]).plus(Pauli.Y.times(axis[1])).plus(Pauli.Z.times(axis[2])), angle);
  }

  /** diag(1, exp(i · angle)). */
  public static Operator phase(double angle) {
    return phase(Complex.polar(1, Arguments.finite("the angle", angle)));
  }

  /** Exchanges two subsystems of this many levels. */
  public static Operator swap(int levels) {
    int size = Dims.operatorSize(levels, levels);
    var matrix = new ComplexMatrix(size, size);
    for (int k = 0; k < size; k++) {
      matrix.re[k * size + k % levels * levels + k / levels] = 1;
    }
    return new Operator(matrix, levels, levels);
  }

  /** A unitary from the Haar measure. */
  public static Operator randomUnitary(RandomGenerator random, int... dims) {
    int size = Dims.operatorSize(dims);
    var factors = new QRDecompositionHouseholderColumn_ZDRM();
    factors.decompose(Interleaved.of(DenseEntries.gaussian(random, size, size)));
    ComplexMatrix rows = Interleaved.toMatrix(factors.getQ(null, false)).adjoint();
    // Q is uniform only once the phases of R's diagonal have moved into it.
    ComplexMatrix triangle = Interleaved.toMatrix(factors.getR(null, false));
    for (int k = 0; k < size; k++) {
      double angle = DenseEntries.get(triangle, k, k).phase();
      rows.scaleRow(k, Math.cos(angle), -Math.sin(angle));
    }
    return new Operator(rows.adjoint(), dims.clone());
  }

  /** |0⟩⟨0| ⊗ 1 + |1⟩⟨1| ⊗ gate. */
  public static Operator controlled(Operator gate) {
    return Operator.diagonal(1, 0)
        .tensor(Operator.identity(gate.dims()))
        .plus(Operator.diagonal(0, 1).tensor(gate));
  }

  /** The Fourier transform on subsystems with these numbers of levels: exp(2πi jk/d)/√d. */
  public static Operator qft(int... dims) {
    int dimension = Dims.operatorSize(dims);
    var matrix = new ComplexMatrix(dimension, dimension);
    for (int k = 0; k < matrix.re.length; k++) {
      double angle = 2 * Math.PI * ((k / dimension) * (k % dimension) % dimension) / dimension;
      matrix.re[k] = Math.cos(angle) / Math.sqrt(dimension);
      matrix.im[k] = Math.sin(angle) / Math.sqrt(dimension);
    }
    return new Operator(matrix, dims.clone());
  }

  private static Operator rotation(Operator pauli, double angle) {
    return Operator.identity(pauli.dims())
        .times(Math.cos(Arguments.finite("the angle", angle) / 2))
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
