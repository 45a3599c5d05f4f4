package org.stopband.grape.internal.signal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.SplitMix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/**
 * The signal of one control as a function of its parameters, within its bounds.
 *
 * <p>Piecewise values, splines and constants stay between their least and greatest parameter, so
 * the parameters carry the bounds. Harmonic parameters are free, and their sum meets each bound
 * through a {@link ParabolicSaturation}, unless {@link JointLimits} keep it within them.
 */
public final class Waveform {
  /** The usual signal, and how far from it a control without bounds is likely to go. */
  public record Range(double center, double size) {}

  private static final int FITTING_STEPS = 1000;

  public final SignalBasis basis;

  /** Of the parameters. */
  public final Bounds bounds;

  /** Of the signal. */
  final Bounds limits;

  final boolean isHarmonic;

  /** Set before the first signal is made. */
  boolean saturates;

  @Nullable SlewLimit slew;

  /** What is added to the harmonics: the line between pinned ends. */
  private final double[] baseline;

  final Range range;

  /** The lengths of the segments. */
  final double[] steps;

  /** The share of the duration that each segment takes. */
  private final double[] shares;

  private Waveform(
      SignalBasis basis, Bounds limits, double @Nullable [] baseline, Range range, double[] steps) {
    this.basis = basis;
    this.limits = limits;
    isHarmonic = baseline != null;
    saturates = isHarmonic;
    this.baseline = baseline == null ? new double[steps.length] : baseline;
    this.range = range;
    this.steps = steps;
    shares = MathArrays.scale(1 / Arrays.stream(steps).sum(), steps);
    bounds = new Bounds(basis.count);
  }

  /** Piecewise values or a spline. Each parameter takes the tightest bounds on its support. */
  public static Waveform convex(SignalBasis basis, Bounds limits, Range range, double[] steps) {
    var waveform = new Waveform(basis, limits, null, range, steps);
    basis.forEachEntry(
        (segment, function, entry) -> {
          if ((steps[segment] > 0 || basis.isPiecewise())
              && !waveform.bounds.narrow(function, limits.lower[segment], limits.upper[segment])) {
            throw new IllegalArgumentException(
                "the bounds change too fast for the spline near segment %s; give it more points"
                    .formatted(segment));
          }
        });
    return waveform;
  }

  public static Waveform harmonic(
      SignalBasis basis, Bounds limits, double[] baseline, Range range, double[] steps) {
    return new Waveform(basis, limits, baseline, range, steps);
  }

  /** One value for the whole pulse, within the bounds of every segment that has a length. */
  public static Waveform constant(Bounds limits, Range range, double[] steps) {
    var waveform = new Waveform(SignalBasis.constant(steps.length), limits, null, range, steps);
    for (int segment = 0; segment < steps.length; segment++) {
      String before = waveform.bounds.text(0);
      if (steps[segment] > 0
          && !waveform.bounds.narrow(0, limits.lower[segment], limits.upper[segment])) {
        throw new IllegalArgumentException(
            "no constant keeps the bounds and ends: segment %s needs %s, and those before it %s"
                .formatted(segment, limits.text(segment), before));
      }
    }
    return waveform;
  }

  private boolean isConstant() {
    return basis.count == 1 && !isHarmonic && !basis.isPiecewise();
  }

  /** Adds a slew limit, before {@link Signals} takes this over. A single value keeps any. */
  public void limitSlew(SlewLimit limit) {
    limit.checkReach(limits);
    slew = isConstant() || limit.changes.length == 0 ? null : limit;
  }

  boolean keepsSlew(double[] parameters) {
    return slew == null || slew.holds(signal(parameters));
  }

  /** Visits the terms of a segment's signal without saturation, and returns what they add to. */
  double expand(int segment, SignalBasis.EntryAction action) {
    if (isHeld(segment)) {
      return limits.lower[segment];
    }
    basis.forEachEntry(segment, action);
    return baseline[segment];
  }

  /** The root mean square of each basis function over the pulse. */
  public double[] sizes() {
    return Arrays.stream(basis.squares(shares)).map(Math::sqrt).toArray();
  }

  /** Whether the signal on a segment cannot change. */
  public boolean isHeld(int segment) {
    return limits.isFixed(segment);
  }

  /** Parameters whose signal is this one, drawn a fifth of the way in from its limits. */
  double[] relaxed(double[] signal) {
    double[] inward = new double[signal.length];
    Arrays.setAll(
        inward,
        k ->
            limits.clamp(
                k, signal[k] + (limits.middle(k, range.center, range.size) - signal[k]) / 5));
    return fit(inward, segment -> false);
  }

  /** Whether a limit takes all slope from part of the signal. */
  boolean rests(double[] signal) {
    return saturates
        && IntStream.range(0, signal.length)
            .anyMatch(
                k -> !isHeld(k) && (signal[k] == limits.lower[k] || signal[k] == limits.upper[k]));
  }

  double[] signal(double[] parameters) {
    double[] signal = sum(parameters);
    for (int k = 0; k < signal.length && !basis.isPiecewise(); k++) {
      double limited =
          saturates ? -lowerSaturation(k).value(-upperSaturation(k).value(signal[k])) : signal[k];
      // Without saturation the bounds may be left by rounding.
      signal[k] = limits.clamp(k, limited);
    }
    return signal;
  }

  double[] pullBack(double[] parameters, double[] bySignal) {
    if (!isHarmonic) {
      return basis.transposed(bySignal);
    }
    double[] sum = sum(parameters);
    double[] bySum = new double[sum.length];
    Arrays.setAll(
        bySum,
        k ->
            limits.isFixed(k)
                ? 0
                : !saturates
                    ? bySignal[k]
                    : bySignal[k]
                        * upperSaturation(k).slope(sum[k])
                        * lowerSaturation(k).slope(-sum[k]));
    return basis.transposed(bySum);
  }

  private double[] sum(double[] parameters) {
    double[] sum = basis.signal(parameters);
    if (isHarmonic) {
      DenseMatrix.add(sum, 1, baseline);
    }
    return sum;
  }

  private ParabolicSaturation upperSaturation(int segment) {
    return new ParabolicSaturation(limits.upper[segment], halfWidth(segment));
  }

  /** For the negated signal. */
  private ParabolicSaturation lowerSaturation(int segment) {
    return new ParabolicSaturation(-limits.lower[segment], halfWidth(segment));
  }

  private double halfWidth(int segment) {
    double half = (limits.upper[segment] - limits.lower[segment]) / 2;
    return ParabolicSaturation.SHARE * (Double.isFinite(half) ? half : range.size);
  }

  /**
   * The parameters within their bounds whose signal is nearest to this one.
   *
   * @param resting the segments on which a later limit hides how far the sum would go
   */
  double[] fit(double[] signal, IntPredicate resting) {
    if (isConstant()) {
      return new double[] {bounds.clamp(0, mean(signal))};
    }
    double[] parameters = basis.isPiecewise() ? signal.clone() : new double[basis.count];
    if (saturates) {
      double[] sum = new double[signal.length];
      Arrays.setAll(
          sum,
          k -> -lowerSaturation(k).inverse(-upperSaturation(k).inverse(signal[k])) - baseline[k]);
      basis.fit(sum, shares, parameters);
      double[] telling = shares.clone();
      Arrays.setAll(
          telling,
          k ->
              signal[k] == limits.lower[k] || signal[k] == limits.upper[k] || resting.test(k)
                  ? 0
                  : shares[k]);
      // The other segments give back the parameters of an earlier result, but need not help a
      // signal that never had any.
      double[] refined = parameters.clone();
      basis.fit(sum, telling, refined);
      return misfit(refined, signal, resting) < misfit(parameters, signal, resting)
          ? refined
          : parameters;
    }
    if (!basis.isPiecewise()) {
      double[] weights = shares.clone();
      Arrays.setAll(weights, k -> isHarmonic && isHeld(k) ? 0 : shares[k]);
      basis.fit(MathArrays.ebeSubtract(signal, baseline), weights, parameters);
    }
    if (clamp(parameters) && !basis.isPiecewise()) {
      fitWithinBounds(signal, parameters);
    }
    return parameters;
  }

  /** Summed from one of its values, so that a constant comes back bit for bit. */
  private double mean(double[] signal) {
    double first =
        signal[
            IntStream.range(0, steps.length).filter(k -> steps[k] > 0).findFirst().orElseThrow()];
    return first + Vectors.dot(shares, Arrays.stream(signal).map(value -> value - first).toArray());
  }

  /** Whether any had to move. */
  private boolean clamp(double[] parameters) {
    boolean moved = false;
    for (int k = 0; k < parameters.length; k++) {
      moved |= !bounds.holds(k, parameters[k]);
      parameters[k] = bounds.clamp(k, parameters[k]);
    }
    return moved;
  }

  /**
   * Projected descent. A spline's functions sum to 1, so a step of the mean residual under each
   * never overshoots.
   */
  private void fitWithinBounds(double[] signal, double[] parameters) {
    double[] areas = basis.transposed(shares);
    for (int step = 0; step < FITTING_STEPS; step++) {
      double[] residual = MathArrays.ebeSubtract(signal, basis.signal(parameters));
      double[] sums = basis.transposed(MathArrays.ebeMultiply(shares, residual));
      Arrays.setAll(
          parameters,
          k -> areas[k] > 0 ? bounds.clamp(k, parameters[k] + sums[k] / areas[k]) : parameters[k]);
    }
  }

  private double misfit(double[] parameters, double[] signal, IntPredicate ignored) {
    double[] fitted = signal(parameters);
    return IntStream.range(0, signal.length)
        .filter(ignored.negate())
        .mapToDouble(k -> shares[k] * Math.abs(fitted[k] - signal[k]))
        .sum();
  }

  /** Parameters whose signal spreads over about its bounds, or over {@code size} without any. */
  double[] random(SplitMix random, double size) {
    double[] parameters = random.uniform(basis.count, 0, 1);
    if (!isHarmonic) {
      if (slew != null) {
        dwell(parameters, slew.limit, size);
      }
      Arrays.setAll(parameters, k -> bounds.at(k, parameters[k], range.center, size));
      return parameters;
    }
    int middle = shares.length / 2;
    double center = limits.middle(middle, range.center, size);
    double half = limits.at(middle, 1, range.center, size) - center;
    Arrays.setAll(parameters, k -> half * (2 * parameters[k] - 1) / Math.sqrt(basis.count));
    parameters[0] += center - baseline[middle];
    return parameters;
  }

  /**
   * Repeats each draw for as long as a slew limit needs to cross half of the range. Independent
   * draws would average out under that limit, and all starts would be alike.
   */
  private void dwell(double[] draws, double limit, double size) {
    double each = Arrays.stream(steps).sum() / draws.length;
    double time = 0;
    for (int k = 1; k < draws.length; k++) {
      time += basis.isPiecewise() ? steps[k - 1] : each;
      if (time * limit
          < (bounds.at(k, 1, range.center, size) - bounds.at(k, 0, range.center, size)) / 2) {
        draws[k] = draws[k - 1];
      } else {
        time = 0;
      }
    }
  }
}
