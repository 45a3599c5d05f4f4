package org.stopband.filterfunc.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Terms;

/**
 * The quadratic form that turns B̃(ω) into F(ω). With the projector P on the subspace and Q = 1 −
 * P,
 *
 * <pre>F = ‖P B̃ P − P tr(P B̃)/d_c‖² + (‖Q B̃ P‖² + ‖P B̃ Q‖²)/2 = ‖Π B̃‖²</pre>
 *
 * <p>and the second term is leakage. Packing keeps these blocks apart, so Π is a real symmetric
 * map.
 */
public final class ErrorNorm {
  private final int size;
  private final int[] subspace;
  private final boolean[] inside;

  public ErrorNorm(Terms terms) {
    this(terms.dimension, terms.subspace);
  }

  private ErrorNorm(int size, int[] subspace) {
    this.size = size;
    this.subspace = subspace;
    inside = new boolean[size];
    for (int level : subspace) {
      inside[level] = true;
    }
  }

  /** The norm that counts every level. */
  public static ErrorNorm ofWholeSpace(int dimension) {
    return new ErrorNorm(dimension, IntStream.range(0, dimension).toArray());
  }

  /** d_c. */
  public int levels() {
    return subspace.length;
  }

  public boolean leaks(int entry) {
    return inside[entry / size] != inside[entry % size];
  }

  /** Π on the d² rows of this length that start at {@code offset}. */
  public double[] projected(double[] rows, int offset, int length) {
    double[] out = Arrays.copyOfRange(rows, offset, offset + size * size * length);
    double[] trace = new double[length];
    for (int level : subspace) {
      for (int k = 0, at = level * (size + 1) * length; k < length; k++) {
        trace[k] += out[at + k];
      }
    }
    for (int level : subspace) {
      for (int k = 0, at = level * (size + 1) * length; k < length; k++) {
        out[at + k] -= trace[k] / subspace.length;
      }
    }
    for (int entry = 0; subspace.length < size && entry < size * size; entry++) {
      if (!inside[entry / size] || !inside[entry % size]) {
        double factor = leaks(entry) ? Math.sqrt(0.5) : 0;
        for (int k = entry * length; k < (entry + 1) * length; k++) {
          out[k] *= factor;
        }
      }
    }
    return out;
  }

  /** Π², the matrix of the quadratic form. */
  public double[] weighted(double[] rows, int offset, int length) {
    return projected(projected(rows, offset, length), 0, length);
  }

  /** Π B̃ of one source in one block. */
  double[] projected(Transform transform, int source, int block) {
    int length = 2 * transform.blocks.width(block);
    return projected(transform.tiles[block], source * size * size * length, length);
  }

  /** tr((Π B̃ₐ)† Π B̃ᵦ) at each frequency, and the part of it that is leakage. */
  public static final class Overlap {
    public final double[] re;
    public final double[] im;
    public final double[] leakageRe;
    public final double[] leakageIm;

    Overlap(int frequencies) {
      re = new double[frequencies];
      im = new double[frequencies];
      leakageRe = new double[frequencies];
      leakageIm = new double[frequencies];
    }
  }

  public Overlap overlap(Transform left, int a, Transform right, int b) {
    FrequencyBlocks blocks = left.blocks;
    var overlap = new Overlap(blocks.size);
    boolean same = left.equals(right) && a == b;
    for (int block = 0; block < blocks.count(); block++) {
      double[] x = projected(left, a, block);
      double[] y = same ? x : projected(right, b, block);
      int width = blocks.width(block);
      int used = blocks.used(block);
      int first = block * FrequencyBlocks.WIDTH;
      for (int entry = 0; entry < size * size; entry++) {
        double[] re = leaks(entry) ? overlap.leakageRe : overlap.re;
        double[] im = leaks(entry) ? overlap.leakageIm : overlap.im;
        for (int k = 0, at = 2 * width * entry; k < used; k++, at++) {
          re[first + k] += x[at] * y[at] + x[at + width] * y[at + width];
        }
        for (int k = 0, at = 2 * width * entry; k < used && !same; k++, at++) {
          im[first + k] += x[at] * y[at + width] - x[at + width] * y[at];
        }
      }
    }
    for (int k = 0; k < blocks.size; k++) {
      overlap.re[k] += overlap.leakageRe[k];
      overlap.im[k] += overlap.leakageIm[k];
      if (!Double.isFinite(overlap.re[k])) {
        throw new NotFiniteException(
            "the filter function of noise source '"
                + left.terms.sourceNames.get(a)
                + "' overflows at omega = "
                + blocks.frequency(k)
                + "; use units in which times and rates are nearer 1");
      }
    }
    return overlap;
  }
}
