package org.stopband.grape.internal.hardware;

import java.util.Arrays;

/** Repeats each value on its fine steps. */
record HeldResponse(int factor) implements Response {
  @Override
  public double[] apply(double[] signal) {
    double[] means = new double[signal.length * factor];
    Arrays.setAll(means, fine -> signal[fine / factor]);
    return means;
  }

  @Override
  public double[] transposed(double[] byMean) {
    double[] bySignal = new double[byMean.length / factor];
    for (int fine = 0; fine < byMean.length; fine++) {
      bySignal[fine / factor] += byMean[fine];
    }
    return bySignal;
  }
}
