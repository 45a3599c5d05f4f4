package org.stopband.grape.internal.problem;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

/**
 * The rate of rotation that a unit amplitude of each control gives. Where a control acts through a
 * coefficient or a rate, that is a root mean square over a pulse with typical amplitudes.
 */
final class Strengths {
  private Strengths() {}

  /**
   * By control; never 0. {@code typical} gives the amplitudes of such a pulse on these segments.
   */
  static double[] of(
      ControlledSystem system, Segments segments, Supplier<double[][]> typical, double usualRate) {
    double[] own =
        IntStream.range(0, segments.amplitudes.length)
            .mapToDouble(control -> system.strength(segments.terms(), control))
            .toArray();
    double[] strengths = own.clone();
    if (!segments.modulations.isEmpty()
        || system.decays().stream().anyMatch(decay -> decay.rate() != null)) {
      double[][] amplitudes = typical.get();
      DenseMatrix.add(strengths, 1, indirect(system, segments, amplitudes));
      // A product or a square is flat where amplitudes are zero, so those take their usual size.
      for (int control = 0; control < own.length; control++) {
        if (Vectors.largest(amplitudes[control]) == 0) {
          Arrays.fill(
              amplitudes[control], strengths[control] > 0 ? usualRate / strengths[control] : 1);
        }
      }
      double[] grown = indirect(system, segments, amplitudes);
      Arrays.setAll(
          strengths, control -> strengths[control] > 0 ? strengths[control] : grown[control]);
    }
    return Arrays.stream(strengths).map(strength -> strength > 0 ? strength : 1).toArray();
  }

  /** √Σₖ ⟨(∂fₖ/∂u)²⟩ rₖ², for the rate r of each term and each decay. */
  private static double[] indirect(
      ControlledSystem system, Segments segments, double[][] amplitudes) {
    double[] sizes = new double[amplitudes.length];
    for (int term = 0; term < segments.modulations.size(); term++) {
      add(
          segments.modulations.get(term),
          system.strength(segments.terms(), amplitudes.length + term),
          segments,
          amplitudes,
          sizes);
    }
    for (Decay decay : system.decays()) {
      decay
          .series(segments)
          .ifPresent(
              rate -> add(rate, Math.pow(decay.matrix().norm(), 2), segments, amplitudes, sizes));
    }
    return sizes;
  }

  private static void add(
      CoefficientSeries series,
      double rate,
      Segments segments,
      double[][] amplitudes,
      double[] sizes) {
    double duration = Arrays.stream(segments.durations).sum();
    double[] roots =
        Arrays.stream(segments.durations).map(step -> Math.sqrt(step / duration)).toArray();
    double[][] slopes = new double[sizes.length][roots.length];
    try {
      series.pullBack(segments.terms().controlNames, segments.durations, amplitudes, roots, slopes);
    } catch (NotFiniteException undefined) {
      // Only a scale is sought, so the segments before that one will do.
    }
    Arrays.setAll(
        sizes, control -> Math.hypot(sizes[control], rate * MathArrays.safeNorm(slopes[control])));
  }
}
