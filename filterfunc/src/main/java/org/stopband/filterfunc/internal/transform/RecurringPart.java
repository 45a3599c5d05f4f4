package org.stopband.filterfunc.internal.transform;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;
import org.stopband.pulse.internal.Terms;

/**
 * All occurrences of one small part in a chain. Together they add S(ω) B̃(ω), where S = Σ exp(iωt)
 * R sums the d² × d² maps R of X → U† X U. That is a matrix product, whatever the number of
 * sources.
 */
final class RecurringPart {
  /** With fewer occurrences, applying S costs more than it saves. */
  static final int LEAST_OCCURRENCES = 8;

  private static final int AT_ONCE = 48;

  private final Transform part;
  private final double[] starts;
  private final int area;

  /** By occurrence, then by the entry that goes in, then by the entry that comes out. */
  private final double[] maps;

  RecurringPart(Transform part, double[] starts, List<ComplexMatrix> before) {
    this.part = part;
    this.starts = starts;
    area = part.terms().dimension * part.terms().dimension;
    maps = new double[starts.length * area * area];
    for (int k = 0; k < starts.length; k++) {
      Conjugation.writeMatrix(before.get(k), maps, k * area * area);
    }
  }

  /** Adds to one tile of a transform with these terms. */
  void addTo(Simd simd, Terms terms, int block, double[] tile) {
    double[] omega = part.blocks().omega[block];
    int width = omega.length;
    int entries = area * area;
    double[] cos = new double[AT_ONCE * width];
    double[] sin = new double[cos.length];
    double[] sum = new double[2 * entries * width];
    for (int first = 0; first < starts.length; first += AT_ONCE) {
      int count = Math.min(AT_ONCE, starts.length - first);
      for (int k = 0; k < count; k++) {
        simd.cosSin(width, starts[first + k], omega, cos, sin, k * width);
      }
      Strided some = columns(maps, first * entries, entries);
      simd.multiplyAdd(entries, width, count, some, rows(cos, 0, width), rows(sum, 0, 2 * width));
      simd.multiplyAdd(
          entries, width, count, some, rows(sin, 0, width), rows(sum, width, 2 * width));
    }
    int[] targets = part.terms().sourceNames.stream().mapToInt(terms::source).toArray();
    for (int entry = 0; entry < entries; entry++) {
      System.arraycopy(sum, 2 * entry * width, cos, 0, width);
      System.arraycopy(sum, (2 * entry + 1) * width, sin, 0, width);
      for (int source = 0; source < targets.length; source++) {
        int from = (source * area + entry / area) * 2 * width;
        int to = (targets[source] * area + entry % area) * 2 * width;
        simd.phaseAdd(1, width, cos, sin, part.tiles()[block], from, tile, to);
      }
    }
  }
}
