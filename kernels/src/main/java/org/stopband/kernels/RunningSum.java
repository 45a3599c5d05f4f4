package org.stopband.kernels;

/**
 * A compensated sum (Neumaier), so that a million steps add up to their total to rounding error.
 */
public final class RunningSum {
  private double sum;
  private double lost;

  public void add(double term) {
    double next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }

  public double value() {
    return sum + lost;
  }

  /** 0, t₀, t₀ + t₁, …: one more value than there are terms. */
  public static double[] partialSums(double[] terms) {
    double[] sums = new double[terms.length + 1];
    var running = new RunningSum();
    for (int k = 0; k < terms.length; k++) {
      running.add(terms[k]);
      sums[k + 1] = running.value();
    }
    return sums;
  }
}
