package org.stopband.quantum;

import static org.stopband.kernels.Strided.columns;
import static org.stopband.kernels.Strided.rows;

import java.util.Arrays;
import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.HermitianEigen;
import org.stopband.kernels.PackedHermitian;
import org.stopband.kernels.Strided;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * An immutable linear map E that takes Hermitian operators to Hermitian operators, and the levels
 * of each subsystem it acts on. It need not be completely positive or preserve the trace. It holds
 * d⁴ real numbers.
 *
 * <p>Operands must have the same {@link #dims()}, with the exception that {@link Operator} makes.
 */
public final class Channel {
  /** In the form that {@link TransferMatrices} describes. */
  private final double[] transfer;

  private final int[] dims;
  private final int dimension;

  private Channel(double[] transfer, int[] dims) {
    if (!Arrays.stream(transfer).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a channel must be finite, but its entries overflow");
    }
    this.transfer = transfer;
    this.dims = dims;
    this.dimension = Dims.product(dims);
  }

  /** ρ → U ρ U†. */
  public static Channel of(Operator unitary) {
    Matrices.unitary("the gate of a channel", unitary);
    return sumOver(List.of(unitary), unitary.dims());
  }

  /** ρ → ρ, on subsystems with these numbers of levels. */
  public static Channel identity(int... dims) {
    int size = Dims.superoperatorSize(dims);
    return new Channel(ComplexMatrix.identity(size).re, dims.clone());
  }

  /** ρ → Σ K ρ K†. It may lose trace but not gain any: Σ K†K ≤ 1. */
  public static Channel ofKraus(List<Operator> operators) {
    int[] dims = Dims.shared("Kraus operator", operators);
    Operator sum = Operator.zero(dims);
    for (Operator operator : operators) {
      sum = sum.plus(operator.adjoint().times(operator));
    }
    double largest = sum.eigensystem().values()[sum.dimension() - 1];
    if (largest > 1 + Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          "Kraus operators must not gain trace, so no eigenvalue of Σ K†K may exceed 1, but one is "
              + largest);
    }
    return sumOver(operators, dims);
  }

  /** The map whose entry (i, j) is tr(Cᵢ E(Cⱼ)). Any finite real matrix is accepted. */
  public static Channel ofTransferMatrix(double[][] matrix, Basis basis) {
    return new Channel(
        TransferMatrices.fromBasis("a transfer matrix", matrix, basis), basis.dims());
  }

  /** The decay of a qubit from |1⟩ to |0⟩ with this probability. */
  public static Channel amplitudeDamping(double probability) {
    requireProbability("the probability of decay", probability);
    return ofKraus(
        List.of(
            Operator.diagonal(1, Math.sqrt(1 - probability)),
            Operator.of(new double[][] {{0, Math.sqrt(probability)}, {0, 0}})));
  }

  /** X, Y or Z on a qubit with these probabilities, and otherwise nothing. */
  public static Channel pauli(double px, double py, double pz) {
    requireProbability("px", px);
    requireProbability("py", py);
    requireProbability("pz", pz);
    double total = px + py + pz;
    if (total > 1 + Matrices.TOLERANCE) {
      throw new IllegalArgumentException("px + py + pz must be at most 1, but is " + total);
    }
    return ofTransferMatrix(
        Operator.diagonal(1, 1 - 2 * (py + pz), 1 - 2 * (px + pz), 1 - 2 * (px + py)).real(),
        Basis.pauli(1));
  }

  /**
   * Whether exp(tK) is completely positive for all t ≥ 0, where entry (i, j) of the generator is
   * tr(Cᵢ K(Cⱼ)). That holds if the Choi matrix of K is positive on the states orthogonal to Σ|ii⟩.
   * Eigenvalues down to −1e-10 of the generator's Frobenius norm pass, so its units do not matter.
   */
  public static boolean isConditionallyCompletelyPositive(double[][] generator, Basis basis) {
    int dimension = Dims.product(basis.dims());
    ComplexMatrix choi =
        TransferMatrices.choi(
            TransferMatrices.fromBasis("a generator", generator, basis), dimension);
    ComplexMatrix projector = ComplexMatrix.identity(choi.rows);
    for (int i = 0; i < choi.rows; i += dimension + 1) {
      for (int j = 0; j < choi.rows; j += dimension + 1) {
        projector.re[i * choi.rows + j] -= 1.0 / dimension;
      }
    }
    return isPositive(choi.conjugatedBy(projector).hermitianPart(), choi.norm());
  }

  /** The number of levels of the whole space, d. */
  public int dimension() {
    return dimension;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return dims.clone();
  }

  /** E(ρ). By linearity, ρ may be any operator. */
  public Operator apply(Operator density) {
    int[] shared = Dims.common("the density matrix", dims, density.dims());
    // ρ = A + iB, where A and B are the Hermitian parts of ρ and of −iρ.
    ComplexMatrix real = image(forward(), density.matrix.hermitianPart());
    ComplexMatrix imaginary = image(forward(), density.matrix.scaled(0, -1).hermitianPart());
    return new Operator(real.plus(1, imaginary.scaled(0, 1)), shared);
  }

  /** This channel followed by the next: ρ → next(E(ρ)). */
  public Channel then(Channel next) {
    int[] shared = Dims.common("the next channel", dims, next.dims);
    return new Channel(TransferMatrices.product(size(), next.forward(), transfer), shared);
  }

  /** The {@link #transferMatrix(Basis) transfer matrix} in {@link Basis#defaultFor}. */
  public double[][] transferMatrix() {
    return transferMatrix(Basis.defaultFor(dims));
  }

  /** The rows of the matrix whose entry (i, j) is tr(Cᵢ E(Cⱼ)). */
  public double[][] transferMatrix(Basis basis) {
    Dims.common("the basis", dims, basis.dims());
    return TransferMatrices.inBasis(transfer, basis);
  }

  /**
   * The Choi matrix Σᵢⱼ |i⟩⟨j| ⊗ E(|i⟩⟨j|), with the subsystems of the input first and those of the
   * output after them. It is not normalised: its trace is d if E preserves the trace. It equals Σ
   * vec(K) vec(K)† for Kraus operators stacked by column.
   */
  public Operator choi() {
    return new Operator(TransferMatrices.choi(transfer, dimension), Dims.joined(dims, dims));
  }

  /** Whether no eigenvalue of the Choi matrix lies below −1e-10 of its Frobenius norm. */
  public boolean isCompletelyPositive() {
    ComplexMatrix choi = choi().matrix;
    return isPositive(choi, choi.norm());
  }

  /** Whether tr E(ρ) = tr ρ: each entry of E†(1) is within 1e-10 of the identity's. */
  public boolean isTracePreserving() {
    return keepsIdentity(columns(transfer, 0, size()));
  }

  /** Whether each entry of E(1) is within 1e-10 of the identity's. */
  public boolean isUnital() {
    return keepsIdentity(forward());
  }

  @Override
  public String toString() {
    return "Channel with dims " + Arrays.toString(dims);
  }

  /** Whether E(ρ) = U ρ U†: it preserves the trace, and its Choi matrix over d is a projector. */
  boolean isUnitary() {
    ComplexMatrix state = choi().matrix.scaled(1.0 / dimension, 0);
    return isTracePreserving() && state.times(state).plus(-1, state).norm() <= Matrices.TOLERANCE;
  }

  /** The Choi matrix is W†W, where row k of W lists the entries of Kₖ† by rows. */
  private static Channel sumOver(List<Operator> kraus, int[] dims) {
    int size = Dims.superoperatorSize(dims);
    var stacked = new ComplexMatrix(kraus.size(), size);
    int at = 0;
    for (Operator operator : kraus) {
      ComplexMatrix adjoint = operator.matrix.adjoint();
      System.arraycopy(adjoint.re, 0, stacked.re, at, size);
      System.arraycopy(adjoint.im, 0, stacked.im, at, size);
      at += size;
    }
    return new Channel(
        TransferMatrices.fromChoi(stacked.adjointTimes(stacked), Dims.product(dims)), dims);
  }

  private static void requireProbability(String what, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(what + " must lie from 0 to 1, but is " + value);
    }
  }

  private static boolean isPositive(ComplexMatrix hermitian, double scale) {
    return HermitianEigen.of(hermitian).values[0] >= -Matrices.TOLERANCE * scale;
  }

  private boolean keepsIdentity(Strided map) {
    ComplexMatrix identity = ComplexMatrix.identity(dimension);
    return image(map, identity).plus(-1, identity).largestPart() <= Matrices.TOLERANCE;
  }

  private ComplexMatrix image(Strided map, ComplexMatrix hermitian) {
    double[] packed = TransferMatrices.product(size(), map, PackedHermitian.pack(hermitian));
    return PackedHermitian.unpack(dimension, packed, 0, 1);
  }

  private Strided forward() {
    return rows(transfer, 0, size());
  }

  private int size() {
    return dimension * dimension;
  }
}
