package org.stopband.quantum;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.dense.DenseEntries;
import org.stopband.quantum.internal.dense.KetNotation;
import org.stopband.quantum.internal.dense.OperatorFunctions;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * An immutable state vector with finite amplitudes, and the levels of each subsystem. It need not
 * be normalised.
 *
 * <p>Amplitudes have no units. Safe to share between threads.
 */
public final class Ket {
  final ComplexMatrix column;
  private final int[] dims;

  Ket(ComplexMatrix column, int... dims) {
    this.column = DenseEntries.canonical("a ket", column);
    this.dims = dims;
  }

  /** The ket with these real amplitudes. */
  public static Ket of(double[] amplitudes) {
    return of(amplitudes, new double[amplitudes.length]);
  }

  /** The ket with these real and imaginary parts. */
  public static Ket of(double[] real, double[] imaginary) {
    if (real.length == 0 || real.length != imaginary.length) {
      throw Arguments.refusal(
          "a ket needs at least one amplitude, and as many imaginary as real parts, but has %s real and %s imaginary parts",
          real.length, imaginary.length);
    }
    return new Ket(ComplexMatrix.column(real, imaginary), real.length);
  }

  /**
   * A product state of qubits, one letter each: {@code 0} or {@code u}, {@code 1} or {@code d},
   * {@code +} or {@code -} along x, and {@code r} or {@code l} along y.
   */
  public static Ket of(String labels) {
    if (labels.isEmpty()) {
      throw new IllegalArgumentException("a ket needs at least one label");
    }
    return labels.chars().mapToObj(label -> qubit((char) label)).reduce(Ket::tensor).orElseThrow();
  }

  private static Ket qubit(char label) {
    double root = Math.sqrt(0.5);
    return switch (label) {
      case '0', 'u' -> of(new double[] {1, 0});
      case '1', 'd' -> of(new double[] {0, 1});
      case '+' -> of(new double[] {root, root});
      case '-' -> of(new double[] {root, -root});
      case 'r' -> of(new double[] {root, 0}, new double[] {0, root});
      case 'l' -> of(new double[] {root, 0}, new double[] {0, -root});
      default ->
          throw new IllegalArgumentException(
              "a qubit's label must be one of 0 1 u d + - r l, but is '" + label + "'");
    };
  }

  /** The basis state |level⟩ of a space with {@code dimension} levels. */
  public static Ket basisState(int dimension, int level) {
    if (level < 0 || level >= dimension) {
      throw new IllegalArgumentException(
          "a space of " + dimension + " levels has no level " + level);
    }
    var column = new ComplexMatrix(Dims.ketSize(new int[] {dimension}), 1);
    column.re[level] = 1;
    return new Ket(column, dimension);
  }

  /** The product state with each subsystem of a space at one level. */
  public static Ket basisState(int[] dims, int... levels) {
    if (levels.length != dims.length) {
      throw Arguments.refusal(
          "dims %s needs %s levels, but got %s",
          Arrays.toString(dims), dims.length, Arrays.toString(levels));
    }
    int dimension = Dims.product(dims);
    int index = 0;
    for (int k = 0; k < dims.length; k++) {
      Arguments.within("the level of subsystem " + k, levels[k], 0, dims[k] - 1);
      index = index * dims[k] + levels[k];
    }
    return basisState(dimension, index).withDims(dims);
  }

  /** The number of levels of the whole space. */
  public int dimension() {
    return column.rows;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return dims.clone();
  }

  /** The same amplitudes, with their space divided into these subsystems. */
  public Ket withDims(int... dims) {
    return new Ket(column.copy(), Dims.dividing(dimension(), dims));
  }

  /** ⟨level|ψ⟩. */
  public Complex get(int level) {
    return DenseEntries.get(column, level, 0);
  }

  /** The real parts. */
  public double[] real() {
    return column.re.clone();
  }

  /** The imaginary parts. */
  public double[] imaginary() {
    return column.im.clone();
  }

  /** |ψ⟩ + |φ⟩. */
  public Ket plus(Ket other) {
    int[] shared = sharedDims(other);
    return new Ket(column.plus(1, other.column), shared);
  }

  /** |ψ⟩ − |φ⟩. */
  public Ket minus(Ket other) {
    int[] shared = sharedDims(other);
    return new Ket(column.plus(-1, other.column), shared);
  }

  /** The product with a real number. */
  public Ket times(double factor) {
    return new Ket(column.scaled(factor, 0), dims);
  }

  /** The product with a complex number. */
  public Ket times(Complex factor) {
    return new Ket(column.scaled(factor.real(), factor.imaginary()), dims);
  }

  /** |ψ⟩ ⊗ |φ⟩. */
  public Ket tensor(Ket other) {
    int[] joined = Dims.joined(dims, other.dims);
    Dims.ketSize(joined);
    return new Ket(column.tensor(other.column), joined);
  }

  /** |ψ⟩ ⊗ |ψ⟩ ⊗ …, with one or more factors. */
  public Ket tensorPower(int factors) {
    return OperatorFunctions.power(
        this, Arguments.within("the number of factors", factors, 1, Integer.SIZE), Ket::tensor);
  }

  /** The complex conjugate of each amplitude. */
  public Ket conjugate() {
    return new Ket(DenseEntries.conjugate(column), dims);
  }

  /** U†|ψ⟩: the amplitudes in the basis of the columns of a unitary. */
  public Ket inBasis(Operator columns) {
    Matrices.unitary("the basis", columns);
    return columns.adjoint().times(this);
  }

  /**
   * After an operator on these subsystems, in this order. No matrix of the whole space is formed.
   */
  public Ket transformedBy(Operator local, int... subsystems) {
    local.requireFit(subsystems, dims);
    ComplexMatrix image = local.matrix.times(Subsystems.split(column, dims, subsystems));
    return new Ket(Subsystems.joined(image, dims, subsystems), dims);
  }

  /** With its old subsystem {@code order[k]} as subsystem k. */
  public Ket reordered(int... order) {
    ComplexMatrix moved = Subsystems.split(column, dims, Subsystems.permutation(dims, order));
    return new Ket(moved, Subsystems.dims(dims, order));
  }

  /**
   * The density matrix of these subsystems, in the order given. That of the whole is never formed.
   */
  public Operator reducedTo(int... kept) {
    ComplexMatrix rows = Subsystems.split(column, dims, Subsystems.checked(dims, kept));
    Dims.requireOperatorRoom(rows.rows);
    return new Operator(rows.times(rows.adjoint()).hermitianPart(), Subsystems.dims(dims, kept));
  }

  /** ⟨bra|ψ⟩ over these subsystems alone: a ket of the rest, which is not normalised. */
  public Ket partialOverlap(Ket bra, int... subsystems) {
    int[] wanted = Subsystems.dims(dims, Subsystems.checked(dims, subsystems));
    Dims.common("a bra on the subsystems " + Arrays.toString(subsystems), wanted, bra.dims);
    ComplexMatrix row = bra.column.adjointTimes(Subsystems.split(column, dims, subsystems));
    int[] rest = Subsystems.dims(dims, Subsystems.rest(dims, subsystems));
    return new Ket(DenseEntries.conjugate(row.adjoint()), rest);
  }

  /** On subsystems of more levels, which are empty. */
  public Ket paddedTo(int... larger) {
    int[] levels = Subsystems.lowest(dims, larger);
    var padded = new ComplexMatrix(Dims.ketSize(larger), 1);
    for (int k = 0; k < levels.length; k++) {
      padded.re[levels[k]] = column.re[k];
      padded.im[levels[k]] = column.im[k];
    }
    return new Ket(padded, larger.clone());
  }

  /** The amplitudes on the lowest levels of each subsystem, not normalised again. */
  public Ket truncatedTo(int... smaller) {
    return restrictedTo(Subsystems.lowest(smaller, dims)).withDims(smaller);
  }

  /**
   * The amplitudes of these levels of the whole space, in the order given and not normalised again.
   */
  public Ket restrictedTo(int... levels) {
    int[] kept = Dims.subspace(dimension(), levels);
    return of(
        Arrays.stream(kept).mapToDouble(k -> column.re[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> column.im[k]).toArray());
  }

  /** The amplitudes of all levels but these, not normalised again. */
  public Ket without(int... levels) {
    return restrictedTo(Dims.complement(dimension(), levels));
  }

  /** ⟨ψ|φ⟩, in which this ket is conjugated. */
  public Complex overlap(Ket other) {
    sharedDims(other);
    return DenseEntries.inner(column, other.column);
  }

  /** √⟨ψ|ψ⟩. */
  public double norm() {
    return column.norm();
  }

  /** This ket divided by its norm, which must not be zero. */
  public Ket normalized() {
    Ket scaled = times(column.normalizer());
    double norm = scaled.norm();
    if (norm == 0) {
      throw new IllegalArgumentException("the zero ket cannot be normalised");
    }
    return scaled.times(1 / norm);
  }

  /** |ψ⟩⟨ψ|. */
  public Operator density() {
    Dims.requireOperatorRoom(dimension());
    return outer(this);
  }

  /** |ψ⟩⟨φ|. */
  public Operator outer(Ket bra) {
    int[] shared = sharedDims(bra);
    return new Operator(OperatorMatrix.outer(column, bra.column), shared);
  }

  private int[] sharedDims(Ket other) {
    return Dims.common("the second ket", dims, other.dims);
  }

  /** Whether the dims and all amplitudes are exactly equal. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ket that
        && Arrays.equals(dims, that.dims)
        && DenseEntries.equal(column, that.column);
  }

  @Override
  public int hashCode() {
    return DenseEntries.hash(column, dims);
  }

  /** Ket notation to four digits, such as {@code 0.7071|01⟩ - 0.7071|10⟩}. */
  @Override
  public String toString() {
    return KetNotation.of(column, dims);
  }
}
