package org.stopband.kernels;

import static org.stopband.kernels.Trigonometry.COSINE;
import static org.stopband.kernels.Trigonometry.LARGEST_REDUCED;
import static org.stopband.kernels.Trigonometry.PI_TAIL;
import static org.stopband.kernels.Trigonometry.ROUNDER;
import static org.stopband.kernels.Trigonometry.SINE;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The reference kernels, in ordinary Java. */
final class PlainSimd implements Simd {
  /** Without hardware for it, Math.fma goes through BigDecimal. */
  static final boolean FUSED = hasFusedMultiplyAdd();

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
  public void cosSin(int length, double scale, double[] values, double[] cos, double[] sin) {
    cosSin(0, length, scale, values, cos, sin);
  }

  /** With the angle kπ + r, both functions are (−1)ᵏ times a polynomial in r. */
  static void cosSin(int from, int to, double scale, double[] values, double[] cos, double[] sin) {
    for (int j = from; j < to; j++) {
      double angle = values[j] * scale;
      if (!FUSED || Math.abs(angle) > LARGEST_REDUCED) {
        cos[j] = Math.cos(angle);
        sin[j] = Math.sin(angle);
        continue;
      }
      double k = angle * (1 / Math.PI) + ROUNDER - ROUNDER;
      double r = fma(k, -PI_TAIL, fma(k, -Math.PI, angle));
      double half = k * 0.5;
      double sign = Math.abs(half + ROUNDER - ROUNDER - half) * -4 + 1;
      double square = r * r;
      double even = COSINE[0];
      double odd = SINE[0];
      for (int n = 1; n < COSINE.length - 1; n++) {
        even = fma(even, square, COSINE[n]);
        odd = fma(odd, square, SINE[n]);
      }
      cos[j] = fma(even, square, 1) * sign;
      sin[j] = fma(odd * square, r, r) * sign;
    }
  }

  @Override
  public void product(int length, double scale, double[] x, double[] y, double[] out, int offset) {
    for (int j = 0; j < length; j++) {
      out[offset + j] = x[j] * y[j] * scale;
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

  private static double fma(double x, double y, double z) {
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
}
