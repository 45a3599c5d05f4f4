package org.stopband.quantum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.kernels.dense.SingularDecomposition;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.dense.DenseEntries;
import org.stopband.quantum.internal.dense.OperatorFunctions;
import org.stopband.quantum.internal.dense.SchurForm;
import org.stopband.quantum.internal.dense.Submatrices;
import org.stopband.quantum.internal.operators.OperatorAccess;
import org.stopband.quantum.internal.operators.OperatorMatrix;
import org.stopband.quantum.internal.sparse.SparseEntries;

/**
 * An immutable square matrix with finite entries, and the levels of each subsystem it acts on. A
 * density matrix is an operator too.
 *
 * <p>Operands must have the same {@link #dims()}, except that a single subsystem, as an operator
 * made from rows has, fits any division of the same space.
 *
 * <p>A large operator that is mostly zero, as those built from ladder and spin operators are,
 * stores only its other entries. Its dense matrix is made when a method needs it, and must then fit
 * in the heap.
 *
 * <p>Entries are in the caller's units; with ħ = 1, those of a Hamiltonian are angular frequencies.
 * Safe to share between threads.
 */
public final class Operator {
  static {
    OperatorAccess.install(
        new OperatorAccess.Bridge() {
          @Override
          public OperatorMatrix matrix(Operator operator) {
            return operator.matrix;
          }

          @Override
          public Operator operator(OperatorMatrix matrix, int[] dims) {
            return new Operator(matrix, dims);
          }

          @Override
          public Operator operator(SparseOperator sparse) {
            return sparse.asOperator();
          }
        });
  }

  final OperatorMatrix matrix;
  private final int[] dims;

  Operator(ComplexMatrix matrix, int... dims) {
    this(OperatorMatrix.of(matrix), dims);
  }

  Operator(OperatorMatrix matrix, int... dims) {
    this.matrix = matrix.canonical();
    this.dims = dims;
  }

  /** For work on density matrices, channels and bases. */
  ComplexMatrix dense() {
    return matrix.dense("a function of states or channels");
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
    return Ladder.band(entries.length, 0, level -> entries[level]);
  }

  /** The identity on subsystems with these numbers of levels. */
  public static Operator identity(int... dims) {
    return new Operator(OperatorMatrix.identity(Dims.product(dims)), dims.clone());
  }

  /** The zero operator on subsystems with these numbers of levels. */
  public static Operator zero(int... dims) {
    return new Operator(OperatorMatrix.zero(Dims.product(dims)), dims.clone());
  }

  /**
   * The projector on the lowest {@code levels[k]} levels of each subsystem k, such as its qubit.
   */
  public static Operator projector(int[] dims, int... levels) {
    return identity(levels).paddedTo(dims);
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
  public Operator withDims(int... dims) {
    return Arrays.equals(dims, this.dims)
        ? this
        : new Operator(matrix, Dims.dividing(dimension(), dims));
  }

  /** ⟨row|A|column⟩. */
  public Complex get(int row, int column) {
    return matrix.get(row, column);
  }

  /** The real parts, by rows. */
  public double[][] real() {
    return Matrices.rows(matrix.dense("its real parts").re, dimension());
  }

  /** The imaginary parts, by rows. */
  public double[][] imaginary() {
    return Matrices.rows(matrix.dense("its imaginary parts").im, dimension());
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
    return new Operator(matrix.scaled(factor.real(), factor.imaginary()), dims);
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

  /** A B + B A. */
  public Operator anticommutator(Operator other) {
    return times(other).plus(other.times(this));
  }

  /** The product entry by entry. */
  public Operator timesElementwise(Operator other) {
    int[] shared = sharedDims(other);
    int size = Dims.operatorSize(dims);
    IntFunction<Complex> entry = k -> get(k / size, k % size).times(other.get(k / size, k % size));
    return new Operator(DenseEntries.generated(size, entry), shared);
  }

  /** Each entry to a whole power that is not negative. */
  public Operator powerElementwise(int exponent) {
    return Arguments.within("the exponent", exponent, 0, Integer.MAX_VALUE) == 0
        ? new Operator(
            DenseEntries.generated(Dims.operatorSize(dims), k -> new Complex(1, 0)), dims)
        : OperatorFunctions.power(this, exponent, Operator::timesElementwise);
  }

  /** A ⊗ B. */
  public Operator tensor(Operator other) {
    int[] joined = Dims.joined(dims, other.dims);
    Dims.product(joined);
    return new Operator(matrix.tensor(other.matrix), joined);
  }

  /** A ⊗ A ⊗ …, with one or more factors. */
  public Operator tensorPower(int factors) {
    Arguments.within("the number of factors", factors, 1, Integer.SIZE);
    return OperatorFunctions.power(this, factors, Operator::tensor);
  }

  /** This operator on one subsystem of a register with these dims, and the identity on the rest. */
  public Operator onSubsystem(int subsystem, int[] dims) {
    return withDims(dimension()).onSubsystems(new int[] {subsystem}, dims);
  }

  /**
   * The same on several: its own subsystem k becomes {@code subsystems[k]}. For a large ket, see
   * {@link Ket#transformedBy}.
   */
  public Operator onSubsystems(int[] subsystems, int[] dims) {
    Dims.product(dims);
    requireFit(subsystems, dims);
    return new Operator(matrix.onSubsystems(subsystems, dims), dims.clone());
  }

  void requireFit(int[] subsystems, int[] register) {
    int[] wanted = Subsystems.dims(register, Subsystems.checked(register, subsystems));
    Dims.common("an operator on the subsystems " + Arrays.toString(subsystems), wanted, dims);
  }

  /** With its old subsystem {@code order[k]} as subsystem k. */
  public Operator reordered(int... order) {
    return reducedTo(Subsystems.permutation(dims, order));
  }

  /** The partial trace over all but these subsystems, which come in the order given. */
  public Operator reducedTo(int... kept) {
    OperatorMatrix reduced = matrix.reducedTo(dims, Subsystems.checked(dims, kept));
    return new Operator(reduced, Subsystems.dims(dims, kept));
  }

  /** The transpose on these subsystems alone. */
  public Operator partialTranspose(int... subsystems) {
    int[] levels = Subsystems.offsets(dims, Subsystems.checked(dims, subsystems));
    int[] shifts = Subsystems.restOffsets(dims, subsystems);
    return new Operator(
        Submatrices.transposedWithin(matrix.dense("a partial transpose"), levels, shifts), dims);
  }

  /** ⟨bra|A|ket⟩ over these subsystems alone: an operator on the rest. */
  public Operator partialElement(Ket bra, Ket ket, int... subsystems) {
    Operator weighted = times(ket.outer(bra).onSubsystems(subsystems, dims));
    int[] rest = Subsystems.rest(dims, subsystems);
    return new Operator(
        Submatrices.traced(
            weighted.matrix.dense("a partial element"),
            Subsystems.offsets(dims, rest),
            Subsystems.offsets(dims, subsystems)),
        Subsystems.dims(dims, rest));
  }

  /** On subsystems of more levels, with zeros for the new ones. */
  public Operator paddedTo(int... larger) {
    return new Operator(
        matrix.placed(Dims.product(larger), Subsystems.lowest(dims, larger)), larger.clone());
  }

  /** The block on the lowest levels of each subsystem: the inverse of {@link #paddedTo}. */
  public Operator truncatedTo(int... smaller) {
    return new Operator(matrix.block(Subsystems.lowest(smaller, dims)), smaller.clone());
  }

  /** The block between these levels of the whole space, in the order given. */
  public Operator restrictedTo(int... levels) {
    return new Operator(matrix.block(Dims.subspace(dimension(), levels)), levels.length);
  }

  /** The block between all levels but these. */
  public Operator without(int... levels) {
    return restrictedTo(Dims.complement(dimension(), levels));
  }

  /** U†AU: the entries in the basis of the columns of a unitary. */
  public Operator inBasis(Operator columns) {
    int[] shared = sharedDims(columns);
    return new Operator(
        matrix.dense("a change of basis").conjugatedBy(Matrices.unitary("the basis", columns)),
        shared);
  }

  /** The complex conjugate of each entry. */
  public Operator conjugate() {
    return new Operator(matrix.conjugate(), dims);
  }

  /** Aᵀ. */
  public Operator transpose() {
    return adjoint().conjugate();
  }

  /** A†. */
  public Operator adjoint() {
    return new Operator(matrix.adjoint(), dims);
  }

  /** exp(A). The exponential of −iH is unitary to rounding error, however large H is. */
  public Operator exp() {
    return new Operator(
        DenseEntries.notOverflowed(
            "the exponential", MatrixFunctions.exp(matrix.dense("its exponential"))),
        dims);
  }

  /** The principal square root. That of a positive operator is positive, at any rank. */
  public Operator sqrt() {
    return power(0.5);
  }

  /**
   * Any real power, on the principal branch; −1 is the inverse. A negative eigenvalue has the phase
   * +π. Eigenvalues within rounding of 0 count as 0, except the positive entries of a diagonal
   * operator.
   */
  public Operator power(double exponent) {
    if (Arguments.finite("the exponent", exponent) < 0 && exponent == Math.rint(exponent)) {
      return new Operator(OperatorFunctions.inverse(matrix.dense("its inverse")), dims)
          .power(-exponent);
    }
    if (exponent != Math.rint(exponent) || exponent > 1e18) {
      return new Operator(new SchurForm(matrix.dense("a root")).power(exponent), dims);
    }
    return exponent == 0
        ? identity(dims)
        : OperatorFunctions.power(this, (long) exponent, Operator::times);
  }

  /** The principal logarithm, with phases above −π and up to π. No eigenvalue may be 0. */
  public Operator log() {
    return new Operator(new SchurForm(matrix.dense("its logarithm")).log(), dims);
  }

  /** sin A. */
  public Operator sin() {
    return new Operator(OperatorFunctions.sine(matrix.dense("its sine")), dims);
  }

  /** cos A. */
  public Operator cos() {
    return times(Complex.I).exp().plus(times(Complex.I.conjugate()).exp()).times(0.5);
  }

  /** tr(A†B). */
  public Complex overlap(Operator other) {
    sharedDims(other);
    return matrix.isSparse()
        ? SparseEntries.weightedSum(matrix.sparse(), (i, j) -> other.get(i, j).conjugate())
            .conjugate()
        : DenseEntries.inner(dense(), other.dense());
  }

  /** ⟨bra|A|ket⟩. */
  public Complex element(Ket bra, Ket ket) {
    return bra.overlap(times(ket));
  }

  /** tr A. */
  public Complex trace() {
    return matrix.trace();
  }

  /** The Frobenius norm, √tr(A†A). */
  public double norm() {
    return matrix.norm();
  }

  /** The sum of the singular values. */
  public double traceNorm() {
    return Arrays.stream(SingularDecomposition.of(matrix.dense("its trace norm")).values).sum();
  }

  /** The largest singular value. */
  public double spectralNorm() {
    return SingularDecomposition.of(matrix.dense("its spectral norm")).values[0];
  }

  /** Whether it is Hermitian, with no eigenvalue below −1e-10 ‖A‖. */
  public boolean isPositive() {
    return isHermitian() && eigensystem().values()[0] >= -Matrices.TOLERANCE * norm();
  }

  /** The density matrix nearest to this operator in the Frobenius norm, as tomography needs. */
  public Operator nearestState() {
    return new Operator(OperatorFunctions.nearestState(dense()), dims);
  }

  /** The eigenvalues of any operator, by ascending real and then imaginary part. */
  public Complex[] eigenvalues() {
    return Arrays.stream(new SchurForm(matrix.dense("its eigenvalues")).eigenvalues())
        .sorted(Comparator.comparingDouble(Complex::real).thenComparingDouble(Complex::imaginary))
        .toArray(Complex[]::new);
  }

  /** An eigenstate of the lowest eigenvalue of this operator, which must be Hermitian. */
  public Ket groundState() {
    return eigensystem().state(0);
  }

  /** Whether ‖A − A†‖ is at most 1e-10 ‖A‖. */
  public boolean isHermitian() {
    return matrix.hermitianDefect() <= Matrices.TOLERANCE;
  }

  /** Whether each entry of A†A is within 1e-10 of the identity's. */
  public boolean isUnitary() {
    return Matrices.unitaryDefect(matrix.dense("the test of unitarity")) <= Matrices.TOLERANCE;
  }

  /** The eigenvalues and eigenstates of this operator, which must be Hermitian. */
  public Eigensystem eigensystem() {
    return new Eigensystem(this);
  }

  /** ⟨ψ|A|ψ⟩ for this operator, which must be Hermitian. */
  public double expectation(Ket state) {
    requireObservable();
    return complexExpectation(state).real();
  }

  /** tr(A ρ). Both must be Hermitian. */
  public double expectation(Operator density) {
    requireObservable();
    Matrices.requireHermitian("a density matrix", density.matrix.hermitianDefect());
    return complexExpectation(density).real();
  }

  /** ⟨ψ|A|ψ⟩ for any operator. */
  public Complex complexExpectation(Ket state) {
    return state.overlap(times(state));
  }

  /** tr(A ρ) for any operator. */
  public Complex complexExpectation(Operator density) {
    return adjoint().overlap(density);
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
        && matrix.hasEntriesOf(that.matrix);
  }

  @Override
  public int hashCode() {
    return matrix.hashOfEntries(dims);
  }

  @Override
  public String toString() {
    return "Operator with dims "
        + Arrays.toString(dims)
        + (matrix.isSparse() ? "" : DenseEntries.text(dense()));
  }
}
