package org.stopband.grape;

import org.stopband.grape.internal.hardware.ExponentialImpulse;
import org.stopband.grape.internal.hardware.GaussianImpulse;
import org.stopband.grape.internal.hardware.Impulse;
import org.stopband.grape.internal.hardware.MeasuredImpulse;
import org.stopband.quantum.internal.Arguments;

/**
 * The linear response of a control line, given by its impulse response h:
 *
 * <pre>y(t) = idle + ∫ ds h(t − s) (signal(s) − idle)</pre>
 *
 * <p>The area of h is the gain, which is 1 unless {@link #withGain} sets it. Times are in the unit
 * of the pulse's durations. {@link Hardware} gives a control its transfer function and idle level.
 * Immutable, and safe to share between threads.
 */
public final class TransferFunction {
  private static final TransferFunction INSTANTANEOUS =
      new TransferFunction(Impulse.INSTANTANEOUS, 1);

  final Impulse impulse;
  final double gain;

  private TransferFunction(Impulse impulse, double gain) {
    this.impulse = impulse;
    this.gain = gain;
  }

  /**
   * h = exp(−t²/2σ²)/(σ√(2π)). It is centred on 0, so the output starts before the signal does. A
   * step rises from 10% to 90% in 2.563 σ.
   *
   * @param deviation σ, a time; 0 gives {@link #instantaneous}
   */
  public static TransferFunction gaussian(double deviation) {
    Arguments.notNegative("the deviation of a Gaussian response", deviation);
    return deviation == 0 ? INSTANTANEOUS : new TransferFunction(new GaussianImpulse(deviation), 1);
  }

  /**
   * h = exp(−t/T)/T for t > 0: a low-pass filter of first order, with the angular cut-off frequency
   * 1/T. A step rises from 10% to 90% in 2.197 T.
   *
   * @param timeConstant T, a time; 0 gives {@link #instantaneous}
   */
  public static TransferFunction exponential(double timeConstant) {
    Arguments.notNegative("the time constant of an exponential response", timeConstant);
    return timeConstant == 0
        ? INSTANTANEOUS
        : new TransferFunction(new ExponentialImpulse(timeConstant), 1);
  }

  /**
   * An impulse response that is linear between its samples and 0 outside them. It is scaled to unit
   * area, so its own unit and sign do not matter, and it is refused unless |∫h| > 0.001 ∫|h|.
   *
   * @param times at least two, strictly ascending; they may be negative and unevenly spaced. A
   *     positive time is a delay.
   * @param response h at those times
   */
  public static TransferFunction measured(double[] times, double[] response) {
    return new TransferFunction(new MeasuredImpulse(times, response), 1);
  }

  /** h = δ(t), for a gain alone. */
  public static TransferFunction instantaneous() {
    return INSTANTANEOUS;
  }

  /**
   * The same shape with this area, in place of the one it had.
   *
   * @param gain the change of y for a lasting unit change of the signal; it may be negative
   */
  public TransferFunction withGain(double gain) {
    return new TransferFunction(impulse, Arguments.finite("a gain", gain));
  }
}
