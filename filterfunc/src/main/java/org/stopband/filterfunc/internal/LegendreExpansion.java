package org.stopband.filterfunc.internal;

import java.util.Arrays;
import org.stopband.filterfunc.internal.TogglingFrame.Batch;
import org.stopband.kernels.Conjugation;
import org.stopband.kernels.PackedHermitian;
import org.stopband.kernels.Simd;
import org.stopband.kernels.SphericalBessel;

/**
 * The Legendre coefficients of the toggling-frame noise operators on each segment. In the segment's
 * eigenbasis a packed entry is Rₘₙ cos θx + Rₙₘ sin θx, with θ = (Eₘ − Eₙ) Δt/2, and exp(iθx) = Σₚ
 * (2p+1) iᵖ jₚ(θ) Pₚ(x).
 *
 * <p>An instance is the workspace of one thread.
 */
final class LegendreExpansion {
  private final TogglingFrame frame;
  private final int pairs;
  private final Conjugation conjugation;
  private final SphericalBessel bessel;

  /** θ for each segment of a batch and each pair m > n. */
  private final double[] angles;

  private final double[][] table;
  private final double[] inEigenbasis;
  private final double[] toggled;

  LegendreExpansion(TogglingFrame frame) {
    this.frame = frame;
    pairs = frame.size * (frame.size - 1) / 2;
    conjugation = new Conjugation(frame.simd, frame.size);
    angles = new double[pairs * frame.batches.get(0).count()];
    bessel = new SphericalBessel(frame.simd, angles.length);
    int mostTerms = LegendreWeights.terms(frame.halfAngle, Double.POSITIVE_INFINITY);
    table = new double[mostTerms][angles.length];
    inEigenbasis = new double[frame.area * Simd.padded(frame.sources * mostTerms)];
    toggled = new double[inEigenbasis.length];
  }

  /** A matrix by rows: the rows of a tile, and the column p · count + slot. */
  double[] coefficients(Batch batch) {
    int terms = batch.terms();
    int count = batch.count();
    int lanes = Simd.padded(frame.sources * terms);
    tabulate(batch, terms);
    double[] coefficients = new double[frame.rows * terms * count];
    Arrays.fill(inEigenbasis, 0, frame.area * lanes, 0);
    for (int slot = 0; slot < count; slot++) {
      for (int source = 0; source < frame.sources; source++) {
        expand(source, batch.segment(slot), slot, terms, lanes);
      }
      conjugation.setFrame(frame.frames.frames[batch.segment(slot)]);
      conjugation.apply(lanes, inEigenbasis, 0, toggled);
      for (int source = 0, to = slot; source < frame.sources; source++) {
        for (int entry = 0; entry < frame.area; entry++) {
          for (int p = 0, from = entry * lanes + source * terms; p < terms; p++, to += count) {
            coefficients[to] = toggled[from + p];
          }
        }
      }
    }
    return coefficients;
  }

  /** Fills the table with ±(2p+1) jₚ(θ), the sign being that of iᵖ. */
  private void tabulate(Batch batch, int terms) {
    Arrays.fill(angles, 0);
    for (int slot = 0, at = 0; slot < batch.count(); slot++) {
      int segment = batch.segment(slot);
      for (int m = 0; m < frame.size; m++) {
        for (int n = 0; n < m; n++) {
          angles[at++] = frame.gap(segment, m, n) * frame.frames.halfStep(segment);
        }
      }
    }
    bessel.fill(terms, 1, angles, table);
    for (int p = 1; p < terms; p++) {
      double factor = (p & 2) == 0 ? 2 * p + 1 : -(2 * p + 1);
      double[] row = table[p];
      for (int k = 0; k < row.length; k++) {
        row[k] *= factor;
      }
    }
  }

  private void expand(int source, int segment, int slot, int terms, int lanes) {
    int size = frame.size;
    double[] packed = PackedHermitian.pack(frame.operator(source, segment));
    double sensitivity = frame.sensitivity(source, segment);
    for (int m = 0, pair = slot * pairs; m < size; m++) {
      inEigenbasis[(m * size + m) * lanes + source * terms] = sensitivity * packed[m * size + m];
      for (int n = 0; n < m; n++, pair++) {
        double lower = sensitivity * packed[m * size + n];
        double upper = sensitivity * packed[n * size + m];
        int lowerAt = (m * size + n) * lanes + source * terms;
        int upperAt = (n * size + m) * lanes + source * terms;
        for (int p = 0; p < terms; p++) {
          double weight = table[p][pair];
          inEigenbasis[lowerAt + p] = weight * ((p & 1) == 0 ? lower : upper);
          inEigenbasis[upperAt + p] = weight * ((p & 1) == 0 ? upper : -lower);
        }
      }
    }
  }
}
