package org.stopband.grape.internal.hardware;

/**
 * h = exp(−t/T)/T for t > 0. Over a fine step of length rT with the signal x, the output goes from
 * y to y + (1 − e⁻ʳ)(x − y), and its mean is φy + (1 − φ)x with φ = (1 − e⁻ʳ)/r.
 */
public record ExponentialImpulse(double timeConstant) implements Impulse {
  @Override
  public Response on(double[] steps, int factor) {
    return new Recursion(steps, factor, timeConstant);
  }

  private static final class Recursion implements Response {
    /** Enough for rounding error up to r = 1. */
    private static final int SERIES_TERMS = 19;

    private final int factor;

    // By step: 1 − e⁻ʳ, φ and 1 − φ.
    private final double[] approach;
    private final double[] memory;
    private final double[] direct;

    Recursion(double[] steps, int factor, double timeConstant) {
      this.factor = factor;
      approach = new double[steps.length];
      memory = new double[steps.length];
      direct = new double[steps.length];
      for (int step = 0; step < steps.length; step++) {
        double r = steps[step] / factor / timeConstant;
        approach[step] = -Math.expm1(-r);
        if (r < 1) {
          direct[step] = directShare(r);
          memory[step] = 1 - direct[step];
        } else {
          memory[step] = approach[step] / r;
          direct[step] = 1 - memory[step];
        }
      }
    }

    /** 1 − φ = r/2! − r²/3! + …, which the closed form loses to cancellation at small r. */
    private static double directShare(double r) {
      double sum = 0;
      for (int k = SERIES_TERMS + 1; k >= 2; k--) {
        sum = r / k * (1 - sum);
      }
      return sum;
    }

    @Override
    public double[] apply(double[] signal) {
      double[] means = new double[signal.length * factor];
      double output = 0;
      for (int step = 0; step < signal.length; step++) {
        for (int fine = step * factor; fine < (step + 1) * factor; fine++) {
          means[fine] = memory[step] * output + direct[step] * signal[step];
          output += approach[step] * (signal[step] - output);
        }
      }
      return means;
    }

    @Override
    public double[] transposed(double[] byMean) {
      double[] bySignal = new double[approach.length];
      double byOutput = 0;
      for (int step = bySignal.length - 1; step >= 0; step--) {
        for (int fine = (step + 1) * factor - 1; fine >= step * factor; fine--) {
          bySignal[step] += direct[step] * byMean[fine] + approach[step] * byOutput;
          byOutput = byOutput - approach[step] * byOutput + memory[step] * byMean[fine];
        }
      }
      return bySignal;
    }
  }
}
