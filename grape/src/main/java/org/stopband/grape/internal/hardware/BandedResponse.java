package org.stopband.grape.internal.hardware;

/**
 * Weights that are stored as a band of each row.
 *
 * @param rows by fine step; they start over if there are fewer rows than fine steps
 * @param firsts by step: the step at which its rows begin. Weights beyond the grid are skipped.
 */
@SuppressWarnings("ArrayRecordComponent")
record BandedResponse(double[][] rows, int[] firsts, int factor) implements Response {
  @Override
  public double[] apply(double[] signal) {
    double[] means = new double[firsts.length * factor];
    for (int fine = 0; fine < means.length; fine++) {
      double[] row = rows[fine % rows.length];
      int first = firsts[fine / factor];
      int end = Math.min(firsts.length, first + row.length);
      double sum = 0;
      for (int step = Math.max(0, first); step < end; step++) {
        sum += row[step - first] * signal[step];
      }
      means[fine] = sum;
    }
    return means;
  }

  @Override
  public double[] transposed(double[] byMean) {
    double[] bySignal = new double[firsts.length];
    for (int fine = 0; fine < byMean.length; fine++) {
      double[] row = rows[fine % rows.length];
      int first = firsts[fine / factor];
      int end = Math.min(firsts.length, first + row.length);
      double share = byMean[fine];
      for (int step = Math.max(0, first); step < end; step++) {
        bySignal[step] += row[step - first] * share;
      }
    }
    return bySignal;
  }
}
