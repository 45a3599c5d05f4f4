package org.stopband.quantum;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;

/**
 * An immutable state vector with finite amplitudes, and the levels of each subsystem. It need not
 * be normalised.
 */
public final class Ket {
  final ComplexMatrix column;
  private final int[] dims;

  Ket(ComplexMatrix column, int... dims) {
    this.column = Entries.canonical("a ket", column);
    this.dims = dims;
  }

  /** The ket with these real amplitudes. */
  public static Ket of(double[] amplitudes) {
    return of(amplitudes, new double[amplitudes.length]);
  }

  /** The ket with these real and imaginary parts. */
  public static Ket of(double[] real, double[] imaginary) {
    if (real.length == 0 || real.length != imaginary.length) {
      throw new IllegalArgumentException(
          "a ket needs at least one amplitude, and as many imaginary as real parts, but has "
              + real.length
              + " real and "
              + imaginary.length
              + " imaginary parts");
    }
    var column = new ComplexMatrix(real.length, 1);
    System.arraycopy(real, 0, column.re, 0, real.length);
    System.arraycopy(imaginary, 0, column.im, 0, real.length);
    return new Ket(column, real.length);
  }

  /**
   * A product state of qubits, one letter each: {@code 0} or {@code u}, {@code 1} or {@code d},
   * {@code +} or {@code -}.
   */
  public static Ket of(String labels) {
    if (labels.isEmpty()) {
      throw new IllegalArgumentException("a ket needs at least one label");
    }
    Ket product = qubit(labels.charAt(0));
    for (int k = 1; k < labels.length(); k++) {
      product = product.tensor(qubit(labels.charAt(k)));
    }
    return product;
  }

  private static Ket qubit(char label) {
    double root = Math.sqrt(0.5);
    return switch (label) {
      case '0', 'u' -> of(new double[] {1, 0});
      case '1', 'd' -> of(new double[] {0, 1});
      case '+' -> of(new double[] {root, root});
      case '-' -> of(new double[] {root, -root});
      default ->
          throw new IllegalArgumentException(
              "a qubit's label must be one of 0 1 u d + -, but is '" + label + "'");
    };
  }

  /** The basis state |level⟩ of a space with {@code dimension} levels. */
  public static Ket basisState(int dimension, int level) {
    if (level < 0 || level >= dimension) {
      throw new IllegalArgumentException(
          "a space of " + dimension + " levels has no level " + level);
    }
    var column = new ComplexMatrix(dimension, 1);
    column.re[level] = 1;
    return new Ket(column, dimension);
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
    return Entries.get(column, level, 0);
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
    return new Ket(column.scaled(factor.re(), factor.im()), dims);
  }

  /** |ψ⟩ ⊗ |φ⟩. */
  public Ket tensor(Ket other) {
    return new Ket(column.tensor(other.column), Dims.joined(dims, other.dims));
  }

  /** ⟨ψ|φ⟩, in which this ket is conjugated. */
  public Complex overlap(Ket other) {
    sharedDims(other);
    return Entries.inner(column, other.column);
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
    return new Operator(column.times(column.adjoint()), dims);
  }

  private int[] sharedDims(Ket other) {
    return Dims.common("the second ket", dims, other.dims);
  }

  /** Whether the dims and all amplitudes are exactly equal. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ket that
        && Arrays.equals(dims, that.dims)
        && Entries.equal(column, that.column);
  }

  @Override
  public int hashCode() {
    return Entries.hash(column, dims);
  }

  @Override
  public String toString() {
    return "Ket with dims " + Arrays.toString(dims) + Entries.text(column);
  }
}
