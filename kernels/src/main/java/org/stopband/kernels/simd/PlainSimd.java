package org.stopband.kernels.simd;

import static org.stopband.kernels.simd.Trigonometry.COSINE;
import static org.stopband.kernels.simd.Trigonometry.LARGEST_REDUCED;
import static org.stopband.kernels.simd.Trigonometry.PI_TAIL;
import static org.stopband.kernels.simd.Trigonometry.ROUNDER;
import static org.stopband.kernels.simd.Trigonometry.SINE;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparsePattern;

/** The reference kernels, in ordinary Java. */
public final class PlainSimd implements Simd {
  /** Without hardware for it, Math.fma goes through BigDecimal. */
  static final boolean FUSED = hasFusedMultiplyAdd();

  private final LaneSimd lanes = new PlainLanes();

  @Override
  public LaneSimd lanes() {
    return lanes;
  }

  @Override
  public void multiplyAdd(int rows, int columns, int depth, Strided a, Strided b, Strided c) {
    multiplyAdd(rows, 0, columns, depth, a, b, c);
  }

  /** The columns from {@code from} up to {@code to}. */
  static void multiplyAdd(int rows, int from, int to, int depth, Strided a, Strided b, Strided c) {
    int tiledRows = rows & ~3;
    int tiledEnd = from + ((to - from) & ~1);
    for (int j = from; j < tiledEnd; j += 2) {
      for (int i = 0; i < tiledRows; i += 4) {
        fourByTwo(i, j, depth, a, b, c);
      }
    }
    for (int i = 0; i < rows; i++) {
      for (int j = i < tiledRows ? tiledEnd : from; j < to; j++) {
        double sum = c.data[c.at(i, j)];
        for (int k = 0; k < depth; k++) {
          sum = fma(a.data[a.at(i, k)], b.data[b.at(k, j)], sum);
        }
        c.data[c.at(i, j)] = sum;
      }
    }
  }

  private static void fourByTwo(int i, int j, int depth, Strided a, Strided b, Strided c) {
    double c00 = c.data[c.at(i, j)];
    double c01 = c.data[c.at(i, j + 1)];
    double c10 = c.data[c.at(i + 1, j)];
    double c11 = c.data[c.at(i + 1, j + 1)];
    double c20 = c.data[c.at(i + 2, j)];
    double c21 = c.data[c.at(i + 2, j + 1)];
    double c30 = c.data[c.at(i + 3, j)];
    double c31 = c.data[c.at(i + 3, j + 1)];
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      double b0 = b.data[right];
      double b1 = b.data[right + 1];
      double a0 = a.data[left];
      c00 = fma(a0, b0, c00);
      c01 = fma(a0, b1, c01);
      double a1 = a.data[left + a.rowStride];
      c10 = fma(a1, b0, c10);
      c11 = fma(a1, b1, c11);
      double a2 = a.data[left + 2 * a.rowStride];
      c20 = fma(a2, b0, c20);
      c21 = fma(a2, b1, c21);
      double a3 = a.data[left + 3 * a.rowStride];
      c30 = fma(a3, b0, c30);
      c31 = fma(a3, b1, c31);
    }
    c.data[c.at(i, j)] = c00;
    c.data[c.at(i, j + 1)] = c01;
    c.data[c.at(i + 1, j)] = c10;
    c.data[c.at(i + 1, j + 1)] = c11;
    c.data[c.at(i + 2, j)] = c20;
    c.data[c.at(i + 2, j + 1)] = c21;
    c.data[c.at(i + 3, j)] = c30;
    c.data[c.at(i + 3, j + 1)] = c31;
  }

  @Override
  public void addSeries(int rows, int width, int depth, Strided a, SeriesFactors b, Strided c) {
    double[] sums = new double[4 * width];
    Strided partial = Strided.rows(sums, 0, width);
    for (int first = 0; first < rows; first += 4) {
      int height = Math.min(4, rows - first);
      for (int p = 0; p < b.terms; p++) {
        Arrays.fill(sums, 0);
        Strided left = Strided.rows(a.data, a.at(first, p * depth), a.rowStride);
        multiplyAdd(height, width, depth, left, Strided.rows(b.matrix(p), 0, width), partial);
        for (int i = 0; i < height; i++) {
          for (int j = 0, at = c.at(first + i, 0); j < width; j++, at++) {
            c.data[at] = fma(sums[i * width + j], b.scales[p][j] * b.sign(p), c.data[at]);
          }
        }
      }
    }
  }

  @Override
  public void addSparse(SparseMatrix matrix, double factor, ComplexMatrix in, ComplexMatrix out) {
    addSparse(0, matrix, factor, in, out);
  }

  @Override
  public void addScaledRows(ScaledRows rows, double factor, double[] in, double[] out) {
    PlainSparse.addScaledRows(0, rows, factor, in, out);
  }

  @Override
  public void addRowProducts(
      SparsePattern pattern, ComplexMatrix left, ComplexMatrix right, ComplexMatrix sums) {
    PlainSparse.addRowProducts(pattern, left, right, sums);
  }

  /** The columns from {@code first} on. */
  public static void addSparse(
      int first, SparseMatrix matrix, double factor, ComplexMatrix in, ComplexMatrix out) {
    int width = in.columns;
    for (int row = 0; row < matrix.size && first < width; row++) {
      for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
        double real = factor * matrix.re[at];
        double imaginary = factor * matrix.im[at];
        for (int k = first, from = matrix.columns[at] * width + first, to = row * width + first;
            k < width;
            k++, from++, to++) {
          double x = in.re[from];
          double y = in.im[from];
          out.re[to] = fma(x, real, fma(y, -imaginary, out.re[to]));
          out.im[to] = fma(y, real, fma(x, imaginary, out.im[to]));
        }
      }
    }
  }

  @Override
  public void cosSin(
      int length, double scale, double[] values, double[] cos, double[] sin, int offset) {
    cosSin(0, length, scale, values, cos, sin, offset);
  }

  /** With the angle kπ + r, both functions are (−1)ᵏ times a polynomial in r. */
  static void cosSin(
      int from, int to, double scale, double[] values, double[] cos, double[] sin, int offset) {
    for (int j = from; j < to; j++) {
      double angle = values[j] * scale;
      if (!FUSED || Math.abs(angle) > LARGEST_REDUCED) {
        cos[offset + j] = Math.cos(angle);
        sin[offset + j] = Math.sin(angle);
        continue;
      }
      double k = angle * (1 / Math.PI) + ROUNDER - ROUNDER;
      double r = fma(k, -PI_TAIL, fma(k, -Math.PI, angle));
      double half = k * 0.5;
      double sign = Math.abs(half + ROUNDER - ROUNDER - half) * -4 + 1;
      double square = r * r;
      double even = COSINE[0];
      double odd = SINE[0];
      // Alternate terms have sums of their own, which halves the wait for each result.
      double fourth = square * square;
      double nextEven = COSINE[1];
      double nextOdd = SINE[1];
      for (int n = 2; n < COSINE.length - 1; n += 2) {
        even = fma(even, fourth, COSINE[n]);
        odd = fma(odd, fourth, SINE[n]);
        nextEven = fma(nextEven, fourth, COSINE[n + 1]);
        nextOdd = fma(nextOdd, fourth, SINE[n + 1]);
      }
      even = fma(even, square, nextEven);
      odd = fma(odd, square, nextOdd);
      cos[offset + j] = fma(even, square, 1) * sign;
      sin[offset + j] = fma(odd * square, r, r) * sign;
    }
  }

  @Override
  public void bessel(
      int length, int orders, int start, double[] x, double[] cos, double[] sin, double[][] table) {
    bessel(0, length, orders, start, x, cos, sin, table);
  }

  static void bessel(
      int from,
      int to,
      int orders,
      int start,
      double[] x,
      double[] cos,
      double[] sin,
      double[][] table) {
    for (int k = from; k < to; k++) {
      if (Math.abs(x[k]) >= orders) {
        double inverse = 1 / x[k];
        double previous = cos[k] * inverse;
        double value = sin[k] * inverse;
        for (int p = 0; p < orders; p++) {
          table[p][k] = value;
          double next = fma(inverse * (2.0 * p + 1), value, -previous);
          previous = value;
          value = next;
        }
        continue;
      }
      double square = x[k] * x[k];
      double above = 1;
      double current = 1;
      for (int p = start; p > 0; p--) {
        double below = fma(square * SphericalBessel.DOWN[p], above, current);
        above = current;
        current = below;
        if (p <= orders) {
          table[p - 1][k] = current;
        }
      }
      double lowest = fma(square * SphericalBessel.DOWN[0], above, current);
      double factor = 1 / fma(lowest, cos[k], x[k] * current * sin[k]);
      for (int p = 0; p < orders; p++) {
        table[p][k] *= factor;
        factor *= x[k] * SphericalBessel.UP[p];
      }
    }
  }

  @Override
  public void product(int rows, int width, double scale, Strided factors, Strided x, Strided out) {
    for (int row = 0; row < rows; row++) {
      for (int j = 0, from = x.at(row, 0), to = out.at(row, 0); j < width; j++) {
        out.data[to + j] = x.data[from + j] * (factors.data[factors.at(row, j)] * scale);
      }
    }
  }

  @Override
  public void combine(
      int rows, int width, double[] f, Strided x, double[] g, Strided y, Strided out) {
    for (int row = 0; row < rows; row++) {
      for (int j = 0, first = x.at(row, 0), second = y.at(row, 0), to = out.at(row, 0);
          j < width;
          j++) {
        out.data[to + j] = fma(x.data[first + j], f[j], y.data[second + j] * g[j]);
      }
    }
  }

  @Override
  public void addProducts(int rows, int width, Strided x, Strided y, double[] sums) {
    for (int row = 0; row < rows; row++) {
      for (int j = 0, first = x.at(row, 0), second = y.at(row, 0); j < width; j++) {
        sums[j] = fma(x.data[first + j], y.data[second + j], sums[j]);
      }
    }
  }

  @Override
  public void phaseAdd(
      int rows,
      int width,
      double[] cos,
      double[] sin,
      double[] from,
      int fromOffset,
      double[] to,
      int toOffset) {
    for (int row = 0; row < rows; row++) {
      int source = fromOffset + 2 * width * row;
      int target = toOffset + 2 * width * row;
      for (int j = 0; j < width; j++) {
        double re = from[source + j];
        double im = from[source + width + j];
        to[target + j] = fma(re, cos[j], fma(im, -sin[j], to[target + j]));
        to[target + width + j] = fma(im, cos[j], fma(re, sin[j], to[target + width + j]));
      }
    }
  }

  @Override
  public void sincs(
      int width,
      Angles x,
      double shift,
      double cosShift,
      double sinShift,
      double[] out,
      int offset) {
    for (int j = 0; j < width; j++) {
      double angle = x.values[j] + shift;
      if (Math.abs(angle) < Trigonometry.SMALL_SINC) {
        double sum = SINE[0];
        for (int n = 1; n < SINE.length; n++) {
          sum = fma(sum, angle * angle, SINE[n]);
        }
        out[offset + j] = sum;
      } else {
        out[offset + j] = fma(x.sin[j], cosShift, x.cos[j] * sinShift) / angle;
      }
    }
  }

  @Override
  public void phasedPair(int width, Angles phases, double[] pair, double[] out, int offset) {
    for (int j = 0, at = offset; j < width; j++, at++) {
      double sum = pair[j] + pair[width + j];
      double difference = pair[width + j] - pair[j];
      out[at] = sum * phases.cos[j];
      out[at + width] = sum * phases.sin[j];
      out[at + 2 * width] = -difference * phases.sin[j];
      out[at + 3 * width] = difference * phases.cos[j];
    }
  }

  static double fma(double x, double y, double z) {
    return FUSED ? Math.fma(x, y, z) : x * y + z;
  }

  private static boolean hasFusedMultiplyAdd() {
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }

  @Override
  public void turn(
      int width,
      double[] cos,
      double[] sin,
      double[] from,
      int fromOffset,
      double[] to,
      int toOffset) {
    for (int j = 0; j < width; j++) {
      double re = from[fromOffset + j];
      double im = from[fromOffset + width + j];
      to[toOffset + j] = re * cos[j] - im * sin[j];
      to[toOffset + width + j] = im * cos[j] + re * sin[j];
    }
  }
}
