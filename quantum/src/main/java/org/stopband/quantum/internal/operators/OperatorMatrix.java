package org.stopband.quantum.internal.operators;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Heap;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparseMeasures;
import org.stopband.quantum.Complex;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.dense.DenseEntries;
import org.stopband.quantum.internal.dense.Submatrices;
import org.stopband.quantum.internal.sparse.SparseEntries;
import org.stopband.quantum.internal.sparse.SparseSubsystems;

/**
 * The square matrix of an operator, in whichever form a solver asks for. It is held in compressed
 * rows if it is large and mostly zero, and otherwise dense. The other form is made once, when it is
 * first needed. Arithmetic stays sparse while all operands are and the result is mostly zero.
 *
 * <p>Immutable: nobody changes the matrices that go in or come out. Equal only to itself.
 */
public final class OperatorMatrix {
  /** Up to here, dense arithmetic costs no more than keeping track of the zeros. */
  private static final int MOST_SMALL_LEVELS = 64;

  /** With a larger share of entries other than zero, dense products are the faster. */
  private static final double FULLEST_SPARSE = 1.0 / 8;

  public final int size;

  /** A {@link ComplexMatrix} or a {@link SparseMatrix}; and the other of the two. */
  private final Object held;

  private volatile @Nullable Object converted;

  private OperatorMatrix(int size, Object held) {
    this.size = size;
    this.held = held;
  }

  public static OperatorMatrix of(ComplexMatrix dense) {
    return new OperatorMatrix(dense.rows, dense);
  }

  public static OperatorMatrix of(SparseMatrix sparse) {
    int size = sparse.size;
    return suitsSparse(size, sparse.re.length) || !Heap.holds(32.0 * size * size)
        ? new OperatorMatrix(size, sparse)
        : of(sparse.dense());
  }

  /** The matrix that an action applies. */
  public static OperatorMatrix of(MatrixAction action) {
    return suitsSparse(action.sparse.size, action.sparse.re.length)
        ? of(action.sparse)
        : of(action.dense());
  }

  /** The real matrix that takes |n⟩ to entry(n) |n − steps⟩. */
  public static OperatorMatrix band(int size, int steps, IntToDoubleFunction entry) {
    if (suitsSparse(size, size)) {
      SparseMatrix.requireRoom(size, size - steps);
      return of(
          SparseMatrix.of(
              size,
              (row, out) -> {
                if (row < size - steps) {
                  out.add(row + steps, entry.applyAsDouble(row + steps), 0);
                }
              }));
    }
    var matrix = new ComplexMatrix(size, size);
    for (int level = steps; level < size; level++) {
      matrix.re[(level - steps) * size + level] = entry.applyAsDouble(level);
    }
    return of(matrix);
  }

  public static OperatorMatrix identity(int size) {
    return band(size, 0, level -> 1);
  }

  public static OperatorMatrix zero(int size) {
    return band(size, size, level -> 0);
  }

  /** |ket⟩⟨bra|, for two columns. */
  public static OperatorMatrix outer(ComplexMatrix ket, ComplexMatrix bra) {
    int size = ket.rows;
    if (!suitsSparse(size, 0)
        || !suitsSparse(size, (double) support(ket).count() * support(bra).count())) {
      Dims.requireOperatorRoom(size);
      return of(ket.times(bra.adjoint()));
    }
    int[] columns = support(bra).toArray();
    return of(
        SparseMatrix.of(
            size,
            (row, out) -> {
              double re = ket.re[row];
              double im = ket.im[row];
              for (int k = 0; k < columns.length && (re != 0 || im != 0); k++) {
                int at = columns[k];
                out.add(at, re * bra.re[at] + im * bra.im[at], im * bra.re[at] - re * bra.im[at]);
              }
            }));
  }

  private static IntStream support(ComplexMatrix matrix) {
    return IntStream.range(0, matrix.re.length).filter(k -> matrix.re[k] != 0 || matrix.im[k] != 0);
  }

  /** Whether a matrix of this size, with so many entries other than zero, is held sparse. */
  public static boolean suitsSparse(double size, double entries) {
    return size > MOST_SMALL_LEVELS && entries <= FULLEST_SPARSE * size * size;
  }

  /** Whether it is held in compressed rows. */
  public boolean isSparse() {
    return held instanceof SparseMatrix;
  }

  /**
   * Every entry.
   *
   * @param user what needs every entry, for the message if the heap cannot hold them
   */
  public ComplexMatrix dense(String user) {
    return (ComplexMatrix) (held instanceof ComplexMatrix ? held : converted(user));
  }

  /** For the solvers that work on whole matrices. */
  public ComplexMatrix dense() {
    return dense("a solver for eigenvalues, propagators, density matrices or noise");
  }

  public SparseMatrix sparse() {
    return (SparseMatrix) (held instanceof SparseMatrix ? held : converted(""));
  }

  private Object converted(String user) {
    Object known = converted;
    return known != null ? known : convert(user);
  }

  /** Callers tell matrices apart by identity, so all threads must get the same one. */
  private synchronized Object convert(String user) {
    Object known = converted;
    if (known == null) {
      if (held instanceof SparseMatrix sparse) {
        Dims.requireRoom(
            "the dense matrix of an operator on " + size + " levels, for " + user + ",",
            2.0 * size * size,
            "use fewer levels, or work on kets");
        known = sparse.dense();
      } else {
        known = SparseMatrix.of((ComplexMatrix) held);
      }
      converted = known;
    }
    return known;
  }

  /** Held sparse if that suits it, though it was given with all its zeros. */
  OperatorMatrix compacted() {
    return !isSparse() && suitsSparse(size, 0) && suitsSparse(size, nonzeros())
        ? of(sparse())
        : this;
  }

  /** The matrix as something to apply again and again. */
  public MatrixAction action() {
    return new MatrixAction(sparse(), this::dense);
  }

  private double nonzeros() {
    return isSparse() ? sparse().re.length : (double) support(dense()).count();
  }

  /** this + factor · other. */
  public OperatorMatrix plus(double factor, OperatorMatrix other) {
    return isSparse() && other.isSparse()
        ? of(sparse().plus(factor, other.sparse()))
        : of(dense().plus(factor, other.dense()));
  }

  /** this + Σₖ weights(k) · others[k], where a weight of 0 costs nothing. */
  public OperatorMatrix plus(List<OperatorMatrix> others, IntToDoubleFunction weight) {
    int[] used =
        IntStream.range(0, others.size()).filter(k -> weight.applyAsDouble(k) != 0).toArray();
    if (isSparse() && Arrays.stream(used).allMatch(k -> others.get(k).isSparse())) {
      double[] weights = Arrays.stream(used).mapToDouble(weight).toArray();
      return of(
          SparseMatrix.of(
              size,
              (row, out) -> {
                sparse().writeRow(row, 1, 0, out);
                for (int k = 0; k < used.length; k++) {
                  others.get(used[k]).sparse().writeRow(row, weights[k], 0, out);
                }
              }));
    }
    ComplexMatrix sum = dense().copy();
    for (int k : used) {
      sum.add(weight.applyAsDouble(k), others.get(k).dense());
    }
    return of(sum);
  }

  /** The product with a complex number. */
  public OperatorMatrix scaled(double real, double imaginary) {
    if (!isSparse()) {
      return of(dense().scaled(real, imaginary));
    }
    SparseEntries.requireFinite(new Complex(real, imaginary));
    return of(sparse().scaled(real, imaginary));
  }

  /** A B. */
  public OperatorMatrix times(OperatorMatrix right) {
    return isSparse() && right.isSparse()
        ? of(sparse().times(right.sparse()))
        : of(times(right.dense()));
  }

  /** A X, for any number of columns. */
  public ComplexMatrix times(ComplexMatrix columns) {
    return isSparse() ? action().times(1, columns) : dense().times(columns);
  }

  public OperatorMatrix adjoint() {
    return isSparse() ? of(sparse().adjoint()) : of(dense().adjoint());
  }

  public OperatorMatrix conjugate() {
    return isSparse() ? of(sparse().conjugate()) : of(DenseEntries.conjugate(dense()));
  }

  /** (A + A†)/2, which is Hermitian bit for bit. */
  public OperatorMatrix hermitianPart() {
    if (!isSparse()) {
      return of(dense().hermitianPart());
    }
    SparseMatrix adjoint = sparse().adjoint();
    return SparseEntries.equal(sparse(), adjoint)
        ? this
        : of(sparse().scaled(0.5, 0).plus(0.5, adjoint));
  }

  /** The Kronecker product, with this matrix as the slow index. Its size must be an int. */
  public OperatorMatrix tensor(OperatorMatrix right) {
    int whole = size * right.size;
    if (suitsSparse(whole, 0) && suitsSparse(whole, nonzeros() * right.nonzeros())) {
      return of(sparse().tensor(right.sparse()));
    }
    Dims.requireOperatorRoom(whole);
    return of(dense().tensor(right.dense()));
  }

  /** This matrix on some subsystems of a register, and the identity on the rest. */
  public OperatorMatrix onSubsystems(int[] subsystems, int[] dims) {
    int whole = Dims.product(dims);
    if (suitsSparse(whole, 0) && suitsSparse(whole, nonzeros() * whole / size)) {
      SparseMatrix.requireRoom(whole, (long) (nonzeros() * whole / size));
      return of(SparseMatrix.of(whole, new SparseSubsystems(dims, subsystems).embedded(sparse())));
    }
    Dims.requireOperatorRoom(whole);
    int[] levels = Subsystems.offsets(dims, subsystems);
    return of(
        Submatrices.repeated(dense(), whole, levels, Subsystems.restOffsets(dims, subsystems)));
  }

  /** The partial trace over all but these subsystems, which come in the order given. */
  public OperatorMatrix reducedTo(int[] dims, int[] kept) {
    return isSparse()
        ? of(new SparseSubsystems(dims, kept).reduced(sparse()))
        : of(Submatrices.partialTrace(dense(), dims, kept));
  }

  /** The block between these distinct levels. */
  public OperatorMatrix block(int[] levels) {
    return isSparse() ? of(sparse().block(levels)) : of(Submatrices.gathered(dense(), levels));
  }

  /** As the block between these levels of a larger matrix, which is otherwise zero. */
  public OperatorMatrix placed(int whole, int[] levels) {
    if (suitsSparse(whole, 0) && suitsSparse(whole, nonzeros())) {
      SparseMatrix.requireRoom(whole, (long) nonzeros());
      return of(
          sparse().moved(whole, (row, column) -> levels[row], (row, column) -> levels[column]));
    }
    return of(Submatrices.placed(dense(), whole, levels));
  }

  public Complex get(int row, int column) {
    return isSparse()
        ? SparseEntries.get(sparse(), row, column)
        : DenseEntries.get(dense(), row, column);
  }

  public Complex trace() {
    return isSparse()
        ? new Complex(SparseMeasures.realTrace(sparse()), SparseMeasures.imaginaryTrace(sparse()))
        : new Complex(dense().realTrace(), dense().imaginaryTrace());
  }

  /** The Frobenius norm. */
  public double norm() {
    return isSparse() ? SparseMeasures.norm(sparse()) : dense().norm();
  }

  /** The largest real or imaginary part in magnitude. */
  public double largestPart() {
    return isSparse() ? DenseMatrix.largestPart(sparse().re, sparse().im) : dense().largestPart();
  }

  /** ‖A − A†‖/‖A‖, or 0 for the zero matrix. */
  public double hermitianDefect() {
    return isSparse()
        ? SparseMeasures.hermitianDefect(sparse())
        : Matrices.hermitianDefect(dense());
  }

  /** Refuses entries that are not finite. Only its maker may call it, as it turns −0.0 into 0.0. */
  public OperatorMatrix canonical() {
    if (isSparse()) {
      SparseEntries.finite("an operator", sparse());
    } else {
      DenseEntries.canonical("an operator", dense());
    }
    return this;
  }

  /** Whether all entries are equal, in whichever form they are held. */
  public boolean hasEntriesOf(OperatorMatrix other) {
    return (isSparse() || other.isSparse())
        ? SparseEntries.equal(sparse(), other.sparse())
        : DenseEntries.equal(dense(), other.dense());
  }

  /** Equal where {@link #hasEntriesOf} holds. */
  public int hashOfEntries(int[] dims) {
    return suitsSparse(size, nonzeros())
        ? SparseEntries.hash(sparse(), dims)
        : DenseEntries.hash(dense("a hash code"), dims);
  }
}
