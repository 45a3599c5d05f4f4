package org.stopband.quantum;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.Lanczos;
import org.stopband.kernels.sparse.SparseExponential;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparseMeasures;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.dense.DenseEntries;
import org.stopband.quantum.internal.dense.OperatorFunctions;
import org.stopband.quantum.internal.operators.OperatorMatrix;
import org.stopband.quantum.internal.sparse.SparseEntries;
import org.stopband.quantum.internal.sparse.SparseSubsystems;

/**
 * An immutable {@link Operator} that stores only the entries other than zero, in 20 bytes each and
 * 4 more for each level. Small entries are never dropped. A result that even an empty heap could
 * not hold is refused.
 *
 * <p>Entries are in the caller's units. Safe to share between threads.
 */
public final class SparseOperator {
  private final SparseMatrix matrix;
  private final int[] dims;

  SparseOperator(SparseMatrix matrix, int... dims) {
    this.matrix = SparseEntries.finite("a sparse operator", matrix);
    this.dims = dims;
  }

  /** The sparse form of a dense operator. */
  public static SparseOperator of(Operator dense) {
    return new SparseOperator(dense.matrix.sparse(), dense.dims());
  }

  /** A Pauli string such as {@code "ZIX"}, whose first letter acts on subsystem 0. */
  public static SparseOperator pauli(String letters) {
    return new SparseOperator(
        SparseEntries.pauli(letters), letters.chars().map(letter -> 2).toArray());
  }

  /** The identity on subsystems with these numbers of levels. */
  public static SparseOperator identity(int... dims) {
    return new SparseOperator(SparseMatrix.identity(Dims.product(dims)), dims.clone());
  }

  /** The zero operator on subsystems with these numbers of levels. */
  public static SparseOperator zero(int... dims) {
    return new SparseOperator(SparseMatrix.of(Dims.product(dims), (row, out) -> {}), dims.clone());
  }

  /**
   * The sum of n ≥ 1 terms. Each entry is copied about log₂ n times, where {@link #plus} in a loop
   * copies it up to n times. Terms are read once and not kept, so {@code stream::iterator} can make
   * them as they are needed.
   */
  public static SparseOperator sum(Iterable<SparseOperator> terms) {
    // Partial sums of 2ᵏ terms each, which merge as the digits of a binary counter carry.
    Deque<SparseOperator> partial = new ArrayDeque<>();
    long count = 0;
    for (SparseOperator term : terms) {
      SparseOperator carried = term;
      for (long digits = count++; (digits & 1) == 1; digits >>= 1) {
        carried = partial.pop().plus(carried);
      }
      partial.push(carried);
    }
    return partial.stream()
        .reduce((later, earlier) -> earlier.plus(later))
        .orElseThrow(
            () -> new IllegalArgumentException("a sum needs at least one term, but got none"));
  }

  /** The dense form, which takes 16 bytes for every entry and must fit in the heap. */
  public Operator dense() {
    Dims.requireOperatorRoom(dimension());
    return asOperator();
  }

  Operator asOperator() {
    return new Operator(OperatorMatrix.of(matrix), dims);
  }

  /** The number of levels of the whole space. */
  public int dimension() {
    return matrix.size;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return dims.clone();
  }

  /** The same matrix, with its space divided into these subsystems. */
  public SparseOperator withDims(int... dims) {
    return new SparseOperator(matrix, Dims.dividing(dimension(), dims));
  }

  /** The number of entries that are not zero. */
  public int nonzeros() {
    return matrix.columns.length;
  }

  /** ⟨row|A|column⟩. */
  public Complex get(int row, int column) {
    return SparseEntries.get(matrix, row, column);
  }

  /** A + B. For many terms, see {@link #sum}. */
  public SparseOperator plus(SparseOperator other) {
    int[] shared = sharedDims(other.dims);
    return new SparseOperator(matrix.plus(1, other.matrix), shared);
  }

  /** A − B. */
  public SparseOperator minus(SparseOperator other) {
    int[] shared = sharedDims(other.dims);
    return new SparseOperator(matrix.plus(-1, other.matrix), shared);
  }

  /** The product with a real number. */
  public SparseOperator times(double factor) {
    return times(new Complex(factor, 0));
  }

  /** The product with a complex number. */
  public SparseOperator times(Complex factor) {
    SparseEntries.requireFinite(factor);
    return new SparseOperator(matrix.scaled(factor.real(), factor.imaginary()), dims);
  }

  /** The matrix product A B, in which B acts first. */
  public SparseOperator times(SparseOperator other) {
    int[] shared = sharedDims(other.dims);
    return new SparseOperator(matrix.times(other.matrix), shared);
  }

  /** A|ψ⟩. */
  public Ket times(Ket ket) {
    int[] shared = Dims.common("the ket", dims, ket.dims());
    return new Ket(matrix.times(ket.column), shared);
  }

  /**
   * exp(factor · A)|ψ⟩, without forming the exponential. A factor of −it evolves for a time t. The
   * work is about a dozen products with a ket for each unit of |factor| ‖A‖.
   */
  public Ket expTimes(Complex factor, Ket ket) {
    int[] shared = Dims.common("the ket", dims, ket.dims());
    SparseEntries.requireFinite(factor);
    ComplexMatrix moved =
        SparseExponential.apply(matrix, factor.real(), factor.imaginary(), ket.column);
    return new Ket(DenseEntries.notOverflowed("the exponential", moved), shared);
  }

  /** A B − B A. */
  public SparseOperator commutator(SparseOperator other) {
    return times(other).minus(other.times(this));
  }

  /** A B + B A. */
  public SparseOperator anticommutator(SparseOperator other) {
    return times(other).plus(other.times(this));
  }

  /** A whole power that is not negative. */
  public SparseOperator power(int exponent) {
    return Arguments.within("the exponent", exponent, 0, Integer.MAX_VALUE) == 0
        ? identity(dims)
        : OperatorFunctions.power(this, exponent, SparseOperator::times);
  }

  /** The product entry by entry. */
  public SparseOperator timesElementwise(SparseOperator other) {
    int[] shared = sharedDims(other.dims);
    return new SparseOperator(matrix.timesElementwise(other.matrix), shared);
  }

  /** Each entry to a whole power of at least 1, so that zeros stay. */
  public SparseOperator powerElementwise(int exponent) {
    Arguments.within("the exponent", exponent, 1, Integer.MAX_VALUE);
    return OperatorFunctions.power(this, exponent, SparseOperator::timesElementwise);
  }

  /** A ⊗ B. */
  public SparseOperator tensor(SparseOperator other) {
    return new SparseOperator(matrix.tensor(other.matrix), Dims.joined(dims, other.dims));
  }

  /** A ⊗ A ⊗ …, with one or more factors. */
  public SparseOperator tensorPower(int factors) {
    Arguments.within("the number of factors", factors, 1, Integer.SIZE);
    return OperatorFunctions.power(this, factors, SparseOperator::tensor);
  }

  /** This operator on one subsystem of a register with these dims, and the identity on the rest. */
  public SparseOperator onSubsystem(int subsystem, int[] dims) {
    return withDims(dimension()).onSubsystems(new int[] {subsystem}, dims);
  }

  /** The same on several: its own subsystem k becomes {@code subsystems[k]}. */
  public SparseOperator onSubsystems(int[] subsystems, int[] dims) {
    var place = new SparseSubsystems(dims, subsystems);
    Dims.common(
        "an operator on the subsystems " + Arrays.toString(subsystems), place.dims, this.dims);
    return new SparseOperator(
        SparseMatrix.of(Dims.product(dims), place.embedded(matrix)), dims.clone());
  }

  /** With its old subsystem {@code order[k]} as subsystem k. */
  public SparseOperator reordered(int... order) {
    return reducedTo(Subsystems.permutation(dims, order));
  }

  /** The partial trace over all but these subsystems, which come in the order given. */
  public SparseOperator reducedTo(int... kept) {
    var place = new SparseSubsystems(dims, kept);
    return new SparseOperator(place.reduced(matrix), place.dims);
  }

  /** The transpose on these subsystems alone. */
  public SparseOperator partialTranspose(int... subsystems) {
    return new SparseOperator(new SparseSubsystems(dims, subsystems).transposed(matrix), dims);
  }

  /** The block between these levels, in the order given, such as a sector of one magnetisation. */
  public SparseOperator restrictedTo(int... levels) {
    int[] kept = Dims.subspace(dimension(), levels);
    return new SparseOperator(matrix.block(kept), kept.length);
  }

  /** The block between all levels but these. */
  public SparseOperator without(int... levels) {
    return restrictedTo(Dims.complement(dimension(), levels));
  }

  /** The block on the lowest levels of each subsystem. */
  public SparseOperator truncatedTo(int... smaller) {
    return restrictedTo(Subsystems.lowest(smaller, dims())).withDims(smaller);
  }

  /** The largest singular value. */
  public double spectralNorm() {
    double size = norm();
    if (size == 0) {
      return 0;
    }
    SparseOperator unit = times(1 / size);
    return size * Math.sqrt(-unit.adjoint().times(unit).times(-1).lowestEigenstates(1).values()[0]);
  }

  /** Whether it is Hermitian, with no eigenvalue below −1e-10 ‖A‖. */
  public boolean isPositive() {
    return isHermitian() && lowestEigenstates(1).values()[0] >= -Matrices.TOLERANCE * norm();
  }

  /** Whether A†A is within 1e-10 of the identity, in the root mean square over its rows. */
  public boolean isUnitary() {
    return adjoint().times(this).minus(identity(dims())).norm()
        <= Matrices.TOLERANCE * Math.sqrt(dimension());
  }

  /** A†. */
  public SparseOperator adjoint() {
    return new SparseOperator(matrix.adjoint(), dims);
  }

  /** The complex conjugate of each entry. */
  public SparseOperator conjugate() {
    return new SparseOperator(matrix.conjugate(), dims);
  }

  /** Aᵀ. */
  public SparseOperator transpose() {
    return new SparseOperator(matrix.transpose(), dims);
  }

  /** tr A. */
  public Complex trace() {
    return new Complex(SparseMeasures.realTrace(matrix), SparseMeasures.imaginaryTrace(matrix));
  }

  /** The Frobenius norm, √tr(A†A). */
  public double norm() {
    return SparseMeasures.norm(matrix);
  }

  /** tr(A†B). */
  public Complex overlap(SparseOperator other) {
    sharedDims(other.dims);
    return SparseEntries.weightedSum(other.matrix, (row, column) -> get(row, column).conjugate());
  }

  /** ⟨bra|A|ket⟩. */
  public Complex element(Ket bra, Ket ket) {
    return bra.overlap(times(ket));
  }

  /** Whether ‖A − A†‖ is at most 1e-10 ‖A‖. */
  public boolean isHermitian() {
    return SparseMeasures.hermitianDefect(matrix) <= Matrices.TOLERANCE;
  }

  /** ⟨ψ|A|ψ⟩ for this operator, which must be Hermitian. */
  public double expectation(Ket state) {
    requireObservable();
    return complexExpectation(state).real();
  }

  /** tr(A ρ). Both must be Hermitian. */
  public double expectation(Operator density) {
    requireObservable();
    Matrices.hermitian("a density matrix", density);
    return complexExpectation(density).real();
  }

  /** ⟨ψ|A|ψ⟩ for any operator. */
  public Complex complexExpectation(Ket state) {
    return element(state, state);
  }

  /** tr(A ρ) for any operator. */
  public Complex complexExpectation(Operator density) {
    sharedDims(density.dims());
    return SparseEntries.weightedSum(matrix, (i, j) -> density.get(j, i));
  }

  /** An eigenstate of the lowest eigenvalue: the first of {@link #lowestEigenstates}. */
  public Ket groundState() {
    return lowestEigenstates(1).state(0);
  }

  /**
   * The lowest eigenvalues and eigenstates of this operator, which must be Hermitian, by Lanczos
   * iteration from a fixed seed. Each residual ‖Aψ − Eψ‖ is checked to be at most 1e-11 of the
   * largest row sum of |A|.
   *
   * @throws ArithmeticException if the iteration does not get there
   */
  public Eigenstates lowestEigenstates(int count) {
    Arguments.within("the number of eigenstates", count, 1, dimension());
    double defect = SparseMeasures.hermitianDefect(matrix);
    boolean exact = Matrices.requireHermitian("an operator to diagonalise", defect) == 0;
    SparseOperator hermitian = exact ? this : times(0.5).plus(adjoint().times(0.5));
    return new Eigenstates(Lanczos.lowest(hermitian.matrix, count), dims);
  }

  private void requireObservable() {
    double defect = SparseMeasures.hermitianDefect(matrix);
    Matrices.requireHermitian("an operator in expectation, unlike complexExpectation,", defect);
  }

  private int[] sharedDims(int[] other) {
    return Dims.common("the second operator", dims, other);
  }

  /** Whether the dims and all entries are exactly equal. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseOperator that
        && Arrays.equals(dims, that.dims)
        && SparseEntries.equal(matrix, that.matrix);
  }

  @Override
  public int hashCode() {
    return SparseEntries.hash(matrix, dims);
  }

  @Override
  public String toString() {
    return "SparseOperator with dims " + Arrays.toString(dims) + " and " + nonzeros() + " nonzeros";
  }
}
