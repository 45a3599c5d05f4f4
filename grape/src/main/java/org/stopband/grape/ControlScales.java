package org.stopband.grape;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.HermitianEigen;
import org.stopband.pulse.internal.Segments;

/** The natural size of each control, from the problem alone, so that units change nothing. */
final class ControlScales {
  private final ControlProblem problem;
  private final Segments segments;
  private final double duration;

  /** The rate of rotation that a unit amplitude gives, by control. */
  private final double[] strengths;

  /** The rate of rotation of a random guess without bounds. */
  private final double guessedRate;

  ControlScales(ControlProblem problem) {
    this.problem = problem;
    segments = problem.segments;
    duration = problem.template().duration();
    strengths =
        segments.terms().controls.stream()
            .mapToDouble(control -> strength(control.matrix()))
            .toArray();
    // Between one turn in the whole pulse and the drift, which may be far faster than any drive.
    double oneTurn = 2 * Math.PI / duration;
    guessedRate =
        oneTurn * Math.sqrt(Math.max(1, HermitianEigen.of(segments.drift(0)).spread() / oneTurn));
  }

  private static double strength(ComplexMatrix operator) {
    double spread = HermitianEigen.of(operator).spread();
    // A multiple of the identity turns nothing, though it may set a sensitivity.
    return spread > 0 ? spread : operator.largestPart() > 0 ? operator.largestPart() : 1;
  }

  /**
   * The dimensionless variable per unit amplitude. A constant change that turns through one radian
   * has norm 1, however the pulse is divided.
   */
  double scale(int control, int segment) {
    return strengths[control] * duration * Math.sqrt(segments.durations[segment] / duration);
  }

  /** The template's amplitudes, with those of the named controls drawn at random. */
  double[][] guess(Set<String> randomControls, SplittableRandom random) {
    double[][] guess = new double[strengths.length][];
    Arrays.setAll(
        guess,
        control ->
            randomControls.contains(segments.terms().controlNames.get(control))
                ? drawn(control, random)
                : given(control));
    return guess;
  }

  private double[] drawn(int control, SplittableRandom random) {
    double size = guessedRate / strengths[control];
    double lower = problem.lower[control];
    double upper = problem.upper[control];
    double low = Double.isFinite(lower) ? lower : Math.min(-size, upper - 2 * size);
    double high = Double.isFinite(upper) ? upper : Math.max(size, lower + 2 * size);
    return random
        .doubles(segments.count())
        .map(share -> Math.min(high, Math.max(low, (1 - share) * low + share * high)))
        .toArray();
  }

  private double[] given(int control) {
    double[] amplitudes = segments.amplitudes[control].clone();
    for (int segment = 0; segment < amplitudes.length; segment++) {
      if (segments.durations[segment] == 0) {
        // It has no effect, and an ideal gate's is zero whatever the bounds.
        amplitudes[segment] =
            Math.min(problem.upper[control], Math.max(problem.lower[control], amplitudes[segment]));
      }
      if (amplitudes[segment] < problem.lower[control]
          || amplitudes[segment] > problem.upper[control]) {
        throw new IllegalArgumentException(
            "the guess for control '"
                + segments.terms().controlNames.get(control)
                + "' must lie within its bounds ["
                + problem.lower[control]
                + ", "
                + problem.upper[control]
                + "], but is "
                + amplitudes[segment]
                + " on segment "
                + segment);
      }
    }
    return amplitudes;
  }
}
