package org.stopband.quantum;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.MatrixFunctions;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * An immutable square matrix with finite entries, and the levels of each subsystem it acts on. A
 * density matrix is an operator too.
 *
 * <p>Operands must have the same {@link #dims()}, except that a single subsystem, as an operator
 * made from rows has, fits any division of the same space.
 */
public final class Operator {
  final ComplexMatrix matrix;
  private final int[] dims;

  Operator(ComplexMatrix matrix, int... dims) {
    this.matrix = Entries.canonical("an operator", matrix);
    this.dims = dims;
  }

  /** The real operator with these rows. */
  public static Operator of(double[][] rows) {
    return of(rows, new double[rows.length][rows.length]);
  }

  /** The operator with these rows of real and of imaginary parts. */
  public static Operator of(double[][] real, double[][] imaginary) {
    return new Operator(Matrices.ofRows(real, imaginary), real.length);
  }

  /** The real diagonal operator. */
  public static Operator diagonal(double... entries) {
    int[] dims = {entries.length};
    var matrix = new ComplexMatrix(Dims.product(dims), entries.length);
    for (int k = 0; k < entries.length; k++) {
      matrix.re[k * entries.length + k] = entries[k];
    }
    return new Operator(matrix, dims);
  }

  /** The identity on subsystems with these numbers of levels. */
  public static Operator identity(int... dims) {
    return new Operator(ComplexMatrix.identity(Dims.product(dims)), dims.clone());
  }

  /** The zero operator on subsystems with these numbers of levels. */
  public static Operator zero(int... dims) {
    int dimension = Dims.product(dims);
    return new Operator(new ComplexMatrix(dimension, dimension), dims.clone());
  }

  /** The number of levels of the whole space. */
  public int dimension() {
    return matrix.rows;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return dims.clone();
  }

  /** The same matrix, with its space divided into these subsystems. */
  public Operator withDims(int... dims) {
    return Arrays.equals(dims, this.dims)
        ? this
        : new Operator(matrix.copy(), Dims.dividing(dimension(), dims));
  }

  /** ⟨row|A|column⟩. */
  public Complex get(int row, int column) {
    return Entries.get(matrix, row, column);
  }

  /** The real parts, by rows. */
  public double[][] real() {
    return Matrices.rows(matrix.re, dimension());
  }

  /** The imaginary parts, by rows. */
  public double[][] imaginary() {
    return Matrices.rows(matrix.im, dimension());
  }

  /** A + B. */
  public Operator plus(Operator other) {
    int[] shared = sharedDims(other);
    return new Operator(matrix.plus(1, other.matrix), shared);
  }

  /** A − B. */
  public Operator minus(Operator other) {
    int[] shared = sharedDims(other);
    return new Operator(matrix.plus(-1, other.matrix), shared);
  }

  /** The product with a real number. */
  public Operator times(double factor) {
    return new Operator(matrix.scaled(factor, 0), dims);
  }

  /** The product with a complex number. */
  public Operator times(Complex factor) {
    return new Operator(matrix.scaled(factor.re(), factor.im()), dims);
  }

  /** The matrix product A B, in which B acts first. */
  public Operator times(Operator other) {
    int[] shared = sharedDims(other);
    return new Operator(matrix.times(other.matrix), shared);
  }

  /** A|ψ⟩. */
  public Ket times(Ket ket) {
    int[] shared = Dims.common("the ket", dims, ket.dims());
    return new Ket(matrix.times(ket.column), shared);
  }

  /** A B − B A. */
  public Operator commutator(Operator other) {
    return times(other).minus(other.times(this));
  }

  /** A ⊗ B. */
  public Operator tensor(Operator other) {
    return new Operator(matrix.tensor(other.matrix), Dims.joined(dims, other.dims));
  }

  /** This operator on one subsystem of a register with these dims, and the identity on the rest. */
  public Operator onSubsystem(int subsystem, int[] dims) {
    int total = Dims.product(dims);
    if (subsystem < 0 || subsystem >= dims.length) {
      throw new IllegalArgumentException(
          "the subsystem must lie from 0 to " + (dims.length - 1) + ", but is " + subsystem);
    }
    if (dims[subsystem] != dimension()) {
      throw new IllegalArgumentException(
          "subsystem "
              + subsystem
              + " has "
              + dims[subsystem]
              + " levels, but the operator has "
              + dimension());
    }
    int through = Dims.product(Arrays.copyOf(dims, subsystem + 1));
    ComplexMatrix before = ComplexMatrix.identity(through / dimension());
    return new Operator(
        before.tensor(matrix).tensor(ComplexMatrix.identity(total / through)), dims.clone());
  }

  /** The block between these levels, in the order given. */
  public Operator restrictedTo(int... levels) {
    ComplexMatrix isometry = Matrices.isometry(dimension(), Dims.subspace(dimension(), levels));
    return new Operator(matrix.conjugatedBy(isometry), levels.length);
  }

  /** A†. */
  public Operator adjoint() {
    return new Operator(matrix.adjoint(), dims);
  }

  /** exp(A). The exponential of −iH is unitary to rounding error, however large H is. */
  public Operator exp() {
    return new Operator(MatrixFunctions.exp(matrix), dims);
  }

  /** tr A. */
  public Complex trace() {
    return new Complex(matrix.realTrace(), matrix.imaginaryTrace());
  }

  /** The Frobenius norm, √tr(A†A). */
  public double norm() {
    return matrix.norm();
  }

  /** Whether ‖A − A†‖ is at most 1e-10 ‖A‖. */
  public boolean isHermitian() {
    return Matrices.hermitianDefect(matrix) <= Matrices.TOLERANCE;
  }

  /** Whether each entry of A†A is within 1e-10 of the identity's. */
  public boolean isUnitary() {
    return Matrices.unitaryDefect(matrix) <= Matrices.TOLERANCE;
  }

  /** The eigenvalues and eigenstates of this operator, which must be Hermitian. */
  public Eigensystem eigensystem() {
    return new Eigensystem(this);
  }

  /** ⟨ψ|A|ψ⟩ for this operator, which must be Hermitian. */
  public double expectation(Ket state) {
    requireObservable();
    return complexExpectation(state).re();
  }

  /** tr(A ρ). Both must be Hermitian. */
  public double expectation(Operator density) {
    requireObservable();
    Matrices.hermitian("a density matrix", density);
    return complexExpectation(density).re();
  }

  /** ⟨ψ|A|ψ⟩ for any operator. */
  public Complex complexExpectation(Ket state) {
    return state.overlap(times(state));
  }

  /** tr(A ρ) for any operator. */
  public Complex complexExpectation(Operator density) {
    sharedDims(density);
    return Entries.inner(matrix.adjoint(), density.matrix);
  }

  private void requireObservable() {
    if (!isHermitian()) {
      throw new IllegalArgumentException(
          "a real expectation value needs a Hermitian operator; complexExpectation takes any");
    }
  }

  private int[] sharedDims(Operator other) {
    return Dims.common("the second operator", dims, other.dims);
  }

  /** Whether the dims and all entries are exactly equal. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operator that
        && Arrays.equals(dims, that.dims)
        && Entries.equal(matrix, that.matrix);
  }

  @Override
  public int hashCode() {
    return Entries.hash(matrix, dims);
  }

  @Override
  public String toString() {
    return "Operator with dims " + Arrays.toString(dims) + Entries.text(matrix);
  }
}
