package org.stopband.filterfunc.internal.correlation;

import static org.stopband.kernels.simd.Strided.rows;

import org.stopband.kernels.GaussLegendre;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.SphericalBessel;
import org.stopband.quantum.internal.Matrices;

/**
 * The time-ordered integrals of a correlation function C between Legendre polynomials on one
 * segment:
 *
 * <pre>Tₚₚ′ = ∫∫_{t>t′} C(t − t′) Pₚ(t) Pₚ′(t′) = ∫₀^Δt du C(u) Rₚₚ′(u)</pre>
 *
 * <p>The overlap R at lag u is a polynomial, so only the Legendre moments of C matter, and those
 * are spherical Bessel functions at any frequency.
 */
final class SegmentKernel {
  /** Enough terms for a segment that turns by up to the half angle below. */
  static final int TERMS = 16;

  static final double LARGEST_HALF_ANGLE = 0.99;

  private static final int MOMENTS = 2 * TERMS;

  /** The Legendre coefficients of R/h in the lag, by order and then by (p, p′). */
  private static final double[] OVERLAPS = overlaps();

  private final double halfStep;
  private final double[][] bessel;
  private final double[] cos;
  private final double[] sin;

  SegmentKernel(double[] omega, double halfStep) {
    this.halfStep = halfStep;
    Simd simd = SimdProvider.forWork(200.0 * omega.length);
    bessel = new double[MOMENTS][omega.length];
    cos = new double[omega.length];
    sin = new double[omega.length];
    new SphericalBessel(simd, omega.length).fill(MOMENTS, halfStep, omega, bessel);
    simd.cosSin(omega.length, halfStep, omega, cos, sin);
  }

  /** T, by rows. */
  double[] of(Correlator correlator) {
    double[] moments = new double[MOMENTS];
    for (int k = 0, at = correlator.first(); k < correlator.re().length; k++, at++) {
      // ∫ du exp(−iωu) Pᵣ = 2h exp(−iωh) (−i)ʳ jᵣ(ωh).
      double even = correlator.re()[k] * cos[at] + correlator.im()[k] * sin[at];
      double odd = correlator.im()[k] * cos[at] - correlator.re()[k] * sin[at];
      for (int order = 0; order < MOMENTS; order++) {
        moments[order] += ((order & 1) == 0 ? even : odd) * bessel[order][at];
      }
    }
    for (int order = 0; order < MOMENTS; order++) {
      moments[order] *= ((order & 2) == 0 ? 2 : -2) * halfStep * halfStep;
    }
    double[] kernel = Matrices.product(1, MOMENTS, rows(moments, 0, 0), OVERLAPS);
    // Half of the delta function lies at t > t′.
    for (int p = 0; p < TERMS; p++) {
      kernel[p * TERMS + p] += correlator.white() * halfStep / (2 * (2 * p + 1));
    }
    return kernel;
  }

  /**
   * Between two segments that lie t apart, one line adds T = A cos ωt + B sin ωt, with A + iB = Δt²
   * w i^(p′−p) jₚ jₚ′. This writes A and B by rows.
   */
  void writeProducts(
      int line, double re, double im, int terms, double[] out, int ofCos, int ofSin) {
    double[] turned = {re, -im, -re, im};
    for (int p = 0, at = 0; p < terms; p++) {
      double left = 2 * halfStep * bessel[p][line];
      for (int q = 0; q < terms; q++, at++) {
        double right = 2 * halfStep * bessel[q][line];
        out[ofCos + at] = turned[(q - p) & 3] * left * right;
        out[ofSin + at] = turned[(q - p + 3) & 3] * left * right;
      }
    }
  }

  private static double[] overlaps() {
    GaussLegendre lags = GaussLegendre.of(MOMENTS);
    GaussLegendre times = GaussLegendre.of(TERMS);
    double[] overlaps = new double[MOMENTS * TERMS * TERMS];
    for (int node = 0; node < MOMENTS; node++) {
      double lag = 1 + lags.nodes[node];
      double half = 1 - lag / 2;
      double[] atLag = new double[TERMS * TERMS];
      for (int q = 0; q < TERMS; q++) {
        double[] later = GaussLegendre.polynomials(TERMS, half * times.nodes[q] + lag / 2);
        double[] earlier = GaussLegendre.polynomials(TERMS, half * times.nodes[q] - lag / 2);
        for (int entry = 0; entry < atLag.length; entry++) {
          atLag[entry] += half * times.weights[q] * later[entry / TERMS] * earlier[entry % TERMS];
        }
      }
      for (int k = 0; k < overlaps.length; k++) {
        overlaps[k] += lags.projection[k / atLag.length * MOMENTS + node] * atLag[k % atLag.length];
      }
    }
    return overlaps;
  }
}
