package org.stopband.kernels.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Heap;
import org.stopband.kernels.dense.HermitianEigen;

/**
 * The lowest eigenpairs of a sparse Hermitian matrix, by Lanczos iteration with thick restarts and
 * full reorthogonalisation. A Krylov space holds only one vector of each eigenspace, so each pair
 * is sought from a new random vector, orthogonal to those found before. The seed is fixed.
 */
public final class Lanczos {
  /** The residual that is promised and checked, relative to the largest row sum of |A|. */
  private static final double ACCEPTED = 1e-11;

  /** The estimated residual at which to stop. Later pairs inherit the errors of earlier ones. */
  private static final double SOUGHT = 1e-14;

  private static final int FIRST_WIDTH = 24;
  private static final int LAST_WIDTH = 384;

  /** A cluster of close eigenvalues converges only once the kept vectors span it. */
  private static final int RESTARTS_PER_DOUBLING = 20;

  private static final int MOST_RESTARTS = 1000;

  /** An eigenvalue and its normalised eigenvector, as a column. */
  public record Pair(double value, ComplexMatrix vector) {}

  private final SparseMatrix matrix;
  private final boolean real;
  private final double bound;
  private final int widest;
  private final Random random = new Random(1);
  private final List<KrylovVector> found = new ArrayList<>();
  private final List<KrylovVector> basis = new ArrayList<>();

  private Lanczos(SparseMatrix matrix, int count) {
    this.matrix = matrix;
    real = Arrays.stream(matrix.im).allMatch(part -> part == 0);
    bound = Math.max(SparseMeasures.normBound(matrix), Double.MIN_NORMAL);
    if (Double.isInfinite(bound)) {
      throw new IllegalArgumentException("the norm of a matrix to diagonalise overflows");
    }
    double vector = (real ? 8.0 : 16.0) * matrix.size;
    double held = 20.0 * matrix.re.length + count * (vector + 16.0 * matrix.size);
    Heap.require(
        "the search for " + count + " eigenstates among " + matrix.size + " levels",
        held + (FIRST_WIDTH + 1) * vector);
    widest =
        (int) Math.max(FIRST_WIDTH, Math.min(LAST_WIDTH, (Heap.capacity() - held) / vector / 2));
  }

  /** The {@code count} lowest pairs, ascending, with orthonormal vectors. */
  public static List<Pair> lowest(SparseMatrix hermitian, int count) {
    var lanczos = new Lanczos(hermitian, count);
    List<Pair> pairs = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      pairs.add(lanczos.accept(lanczos.search()));
    }
    pairs.sort(Comparator.comparingDouble(Pair::value));
    return pairs;
  }

  /** The lowest Ritz vector outside the span of those found, once it converges or work runs out. */
  private KrylovVector search() {
    int room = matrix.size - found.size();
    basis.clear();
    var start = new KrylovVector(matrix.size, real);
    start.randomize(random);
    start.set(1 / orthogonalize(start), start);
    basis.add(start);
    // Row j of the projected matrix, up to its diagonal. The last row still lacks its diagonal.
    List<double[]> rows = new ArrayList<>();
    rows.add(new double[1]);
    int width = FIRST_WIDTH;
    for (int restart = 1; ; restart++) {
      double coupling;
      do {
        coupling = extend(rows);
      } while (coupling > SOUGHT && basis.size() <= Math.min(width, room));
      int size = basis.size() - 1;
      HermitianEigen ritz = HermitianEigen.of(symmetric(rows, size));
      // The eigenvectors of a real matrix come out real.
      ComplexMatrix weights = ritz.vectors;
      int lastRow = (size - 1) * size;
      double estimate = Math.abs(coupling * weights.re[lastRow]);
      if (estimate <= SOUGHT || size == room || restart == MOST_RESTARTS) {
        KrylovVector.combine(basis, weights, 1);
        return basis.get(0);
      }
      int kept = size / 2;
      KrylovVector.combine(basis, weights, kept);
      basis.subList(kept, size).clear();
      rows.clear();
      double[] arrow = new double[kept + 1];
      for (int j = 0; j < kept; j++) {
        rows.add(new double[j + 1]);
        rows.get(j)[j] = ritz.values[j];
        arrow[j] = coupling * weights.re[lastRow + j];
      }
      rows.add(arrow);
      if (restart % RESTARTS_PER_DOUBLING == 0) {
        width = Math.min(2 * width, widest);
      }
    }
  }

  /** Appends the next Lanczos vector, and returns its coupling to the one before. */
  private double extend(List<double[]> rows) {
    int last = basis.size() - 1;
    double[] row = rows.get(last);
    KrylovVector next = image(basis.get(last));
    row[last] = basis.get(last).realInner(next);
    for (int j = 0; j <= last; j++) {
      if (row[j] != 0) {
        next.add(-row[j], basis.get(j));
      }
    }
    double coupling = orthogonalize(next);
    if (coupling > SOUGHT) {
      next.set(1 / coupling, next);
    }
    basis.add(next);
    rows.add(new double[last + 2]);
    rows.get(last + 1)[last] = coupling;
    return coupling;
  }

  /** Returns the norm that is left. A pass that removes much leaves errors, and is repeated. */
  private double orthogonalize(KrylovVector vector) {
    double after = vector.norm();
    double before;
    do {
      before = after;
      vector.removeComponents(found);
      vector.removeComponents(basis);
      after = vector.norm();
    } while (after < 0.7 * before && after > SOUGHT);
    return after;
  }

  /** Checks the true residual, which the iteration only estimates. */
  private Pair accept(KrylovVector vector) {
    basis.clear();
    vector.set(1 / orthogonalize(vector), vector);
    KrylovVector residual = image(vector);
    double value = vector.realInner(residual);
    residual.add(-value, vector);
    if (!(residual.norm() <= ACCEPTED)) {
      throw new ArithmeticException(
          String.format(
              Locale.ROOT,
              "eigenstate %d did not converge: its relative residual must be at most %.0e, but is %.3g",
              found.size(),
              ACCEPTED,
              residual.norm()));
    }
    found.add(vector);
    return new Pair(value * bound, ComplexMatrix.column(vector.re, vector.im));
  }

  private KrylovVector image(KrylovVector vector) {
    KrylovVector image = vector.blank();
    if (real) {
      new RealSparseMatrix(matrix, matrix.re, false).multiplyOne(0, 1, vector.re, image.re);
      image.set(1 / bound, image);
    } else {
      matrix.addProduct(1 / bound, 0, vector, image);
    }
    return image;
  }

  private static ComplexMatrix symmetric(List<double[]> rows, int size) {
    var symmetric = new ComplexMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        symmetric.re[i * size + j] = rows.get(i)[j];
        symmetric.re[j * size + i] = rows.get(i)[j];
      }
    }
    return symmetric;
  }
}
