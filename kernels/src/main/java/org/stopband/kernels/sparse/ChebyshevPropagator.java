package org.stopband.kernels.sparse;

import java.util.Arrays;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Heap;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.RunningSum;

/**
 * A product of exponentials exp(−iHt) of sparse Hermitian matrices, as a whole matrix. With the
 * eigenvalues of Ht within c ± θ, and x = (Ht − c)/θ,
 *
 * <pre>exp(−iHt) = exp(−ic) (J₀(θ) + 2 Σₖ (−i)ᵏ Jₖ(θ) Tₖ(x))</pre>
 *
 * <p>That takes little more than θ products, where Taylor series take 12 θ. Blocks of columns run
 * on separate threads. A block holds the real parts of each row in one array and the imaginary
 * parts in another, so a real H costs half as much, and the JIT vectorises the loops without a
 * warm-up of the Vector API. Rows that the columns of a block have not reached yet cost nothing.
 */
public final class ChebyshevPropagator {
  /** Longer rows leave the cache, and shorter ones spend their time starting loops. */
  private static final int WIDEST_BLOCK = 176;

  /** Up to here, the recurrence for the Bessel functions cannot overflow. */
  private static final double LARGEST_ANGLE = 256;

  private static final double SMALLEST_ANGLE = 1e-20;

  /** A row of unit columns that stays below this counts as not reached. */
  private static final double NEGLIGIBLE = 0x1p-100;

  /** Some columns: their real parts by row, and then their imaginary parts. */
  private static final class Block {
    final double[][] rows;

    /** Where this is false, the row is zero whatever its array holds. */
    final boolean[] reached;

    Block(int size, int width) {
      rows = new double[2 * size][width];
      reached = new boolean[2 * size];
    }
  }

  private final int size;
  private final int width;
  private final Block[] blocks;
  private final RunningSum phase = new RunningSum();

  /** Starts from the identity. */
  public ChebyshevPropagator(int size) {
    Heap.require(
        "the propagator of " + size + " levels",
        40.0 * size * size,
        "use fewer levels, or work on kets");
    this.size = size;
    // An even number of blocks shares well between threads.
    int count = 2 * ((size - 1) / (2 * WIDEST_BLOCK) + 1);
    width = (size - 1) / count + 1;
    blocks = new Block[(size - 1) / width + 1];
    Arrays.setAll(blocks, block -> new Block(size, width));
    for (int level = 0; level < size; level++) {
      blocks[level / width].rows[level][level % width] = 1;
      blocks[level / width].reached[level] = true;
    }
  }

  /** At most about so many multiplications are taken by {@link #advance}. */
  public static double operations(SparseMatrix hamiltonian, double time) {
    double angle = SpectralRange.bound(hamiltonian).width() / 2 * time;
    double steps = Math.max(1, Math.ceil(angle / LARGEST_ANGLE));
    double parts = hamiltonian.re.length;
    for (int at = 0; at < hamiltonian.re.length; at++) {
      parts += hamiltonian.re[at] != 0 && hamiltonian.im[at] != 0 ? 1 : 0;
    }
    double terms = angle + steps * (4 + 11 * Math.cbrt(angle / steps));
    return terms * 2 * (parts + 4.0 * hamiltonian.size) * hamiltonian.size;
  }

  /** Multiplies by exp(−iHt) from the left. */
  public void advance(SparseMatrix hamiltonian, double time) {
    SpectralRange range = SpectralRange.bound(hamiltonian);
    double whole = Math.max(SMALLEST_ANGLE, range.width() / 2 * time);
    long steps = (long) Math.ceil(whole / LARGEST_ANGLE);
    double[] bessel = bessel(whole / (double) steps);
    SparseMatrix doubled = realForm(hamiltonian, range.center(), 2 * time / whole);
    phase.add(-range.center() * time);
    Parallel.forEachWithWorkspace(
        blocks.length,
        2.0 * (double) steps * bessel.length * doubled.re.length * width,
        () -> {
          var worker = new Worker(doubled, bessel);
          return block -> {
            for (long step = 0; step < steps; step++) {
              Activity.check();
              blocks[block] = worker.image(blocks[block]);
            }
          };
        });
  }

  /** factor · (H − center), with P + iQ as the rows (P, −Q) and (Q, P). */
  private SparseMatrix realForm(SparseMatrix hamiltonian, double center, double factor) {
    return SparseMatrix.of(
        2 * size,
        (row, out) -> {
          int own = row < size ? 0 : size;
          int level = row - own;
          double diagonal = -center;
          for (int at = hamiltonian.rowStarts[level]; at < hamiltonian.rowStarts[level + 1]; at++) {
            int column = hamiltonian.columns[at];
            if (column == level) {
              diagonal += hamiltonian.re[at];
            } else {
              out.add(own + column, factor * hamiltonian.re[at], 0);
              out.add(size - own + column, (own == 0 ? -factor : factor) * hamiltonian.im[at], 0);
            }
          }
          out.add(row, factor * diagonal, 0);
        });
  }

  /** Jₖ(θ) as far as it matters, by Miller's recurrence from where (θ/2)ᵏ/k! is negligible. */
  private static double[] bessel(double angle) {
    int start = 1;
    for (double bound = angle / 2; bound > 1e-22; bound *= angle / 2 / start) {
      start++;
    }
    double[] values = new double[start + 2];
    values[start] = 1;
    double sum = 0;
    for (int k = start; k > 0; k--) {
      values[k - 1] = 2 * k / angle * values[k] - values[k + 1];
      sum += k % 2 == 0 ? 2 * values[k] : 0;
    }
    sum += values[0];
    int count = start;
    while (Math.abs(values[count - 1] / sum) < 0x1p-57) {
      count--;
    }
    double[] normalized = new double[count];
    for (int k = 0; k < count; k++) {
      normalized[k] = values[k] / sum;
    }
    return normalized;
  }

  /** The product so far. */
  public ComplexMatrix matrix() {
    var matrix = new ComplexMatrix(size, size);
    for (int first = 0; first < size; first += width) {
      Block block = blocks[first / width];
      for (int row = 0; row < 2 * size; row++) {
        if (block.reached[row]) {
          System.arraycopy(
              block.rows[row],
              0,
              row < size ? matrix.re : matrix.im,
              row % size * size + first,
              Math.min(width, size - first));
        }
      }
    }
    matrix.scale(0, matrix.re.length, Math.cos(phase.value()), Math.sin(phase.value()));
    return matrix;
  }

  /** The workspace of one thread. */
  private final class Worker {
    private final SparseMatrix doubled;
    private final double[] bessel;
    private final double[] zeros = new double[width];
    private final double[][] sources = new double[4][];
    private final double[] factors = new double[4];
    private final Block spare = new Block(size, width);
    private Block sum = new Block(size, width);

    Worker(SparseMatrix doubled, double[] bessel) {
      this.doubled = doubled;
      this.bessel = bessel;
    }

    /** The series on a block, which becomes workspace. Tₖ₊₁ = 2x Tₖ − Tₖ₋₁ overwrites Tₖ₋₁. */
    Block image(Block start) {
      Arrays.fill(sum.reached, false);
      Arrays.fill(spare.reached, false);
      for (int row = 0; row < 2 * size; row++) {
        collect(0, start, row);
      }
      for (int k = 1; k < bessel.length; k++) {
        Block last = k % 2 == 1 ? start : spare;
        Block next = k % 2 == 1 ? spare : start;
        for (int row = 0; row < 2 * size; row++) {
          recur(k == 1 ? 0.5 : 1, last, next, row);
          collect(k, next, row);
        }
      }
      Block image = sum;
      sum = start;
      for (int row = 0; row < 2 * size; row++) {
        image.reached[row] = image.reached[row] && matters(image.rows[row]);
      }
      return image;
    }

    /** One row of next = scale · doubled · last − next, four entries in each pass. */
    private void recur(double scale, Block last, Block next, int row) {
      double kept = next.reached[row] ? -1 : 0;
      int count = 0;
      for (int at = doubled.rowStarts[row]; at < doubled.rowStarts[row + 1]; at++) {
        if (last.reached[doubled.columns[at]]) {
          if (count == sources.length) {
            combine(kept, next.rows[row]);
            kept = 1;
            count = 0;
          }
          sources[count] = last.rows[doubled.columns[at]];
          factors[count++] = scale * doubled.re[at];
        }
      }
      if (count > 0 || kept != 0) {
        for (; count < sources.length; count++) {
          sources[count] = zeros;
        }
        combine(kept, next.rows[row]);
        next.reached[row] = true;
      }
    }

    private void combine(double kept, double[] out) {
      double[] w = sources[0];
      double[] x = sources[1];
      double[] y = sources[2];
      double[] z = sources[3];
      double a = factors[0];
      double b = factors[1];
      double c = factors[2];
      double d = factors[3];
      for (int j = 0; j < out.length; j++) {
        out[j] = kept * out[j] + (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
      }
    }

    /** Adds one row of term k. An odd power of −i exchanges real and imaginary parts. */
    private void collect(int k, Block term, int row) {
      if (term.reached[row]) {
        boolean odd = k % 2 == 1;
        int target = odd ? (row + size) % (2 * size) : row;
        double sign = (k % 4 >= 2) == (odd && row < size) ? 1 : -1;
        if (!sum.reached[target]) {
          Arrays.fill(sum.rows[target], 0);
          sum.reached[target] = true;
        }
        DenseMatrix.add(sum.rows[target], (k == 0 ? 1 : 2 * sign) * bessel[k], term.rows[row]);
      }
    }
  }

  private static boolean matters(double[] row) {
    for (double entry : row) {
      if (Math.abs(entry) > NEGLIGIBLE) {
        return true;
      }
    }
    return false;
  }
}
