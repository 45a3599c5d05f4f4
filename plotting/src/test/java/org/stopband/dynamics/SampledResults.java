package org.stopband.dynamics;

import java.util.List;

/** Results with chosen standard errors, for figures to show. */
public final class SampledResults {
  private SampledResults() {}

  /** One observable, averaged over 100 samples. */
  public static Expectations of(double[] times, double[] values, double[] errors) {
    return new Expectations(times, List.of("z"), values, errors, 100);
  }
}
