package org.stopband.dynamics.internal.stationary;

import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.internal.AmplitudeCurves;
import org.stopband.pulse.internal.AmplitudeCurves.Curve;
import org.stopband.pulse.internal.Segments;

/** Finds the one Hamiltonian of a pulse, or the time at which it changes. */
public final class ConstantHamiltonian {
  private static final double ROUNDING = 1e-15;

  /** How many samples over the whole pulse judge whether a function is constant. */
  private static final int SURVEY = 4096;

  private ConstantHamiltonian() {}

  /** Segments without length have no say, unless they are gates or there are no others. */
  public static ComplexMatrix of(AmplitudeCurves curves) {
    Segments segments = curves.segments;
    IntStream lasting = IntStream.range(0, segments.count()).filter(k -> segments.durations[k] > 0);
    int first = lasting.findFirst().orElse(0);
    ComplexMatrix hamiltonian = segments.hamiltonian(first);
    for (int k = 0; k < segments.count(); k++) {
      if (segments.gate(k) != null) {
        throw changes("an ideal gate acts", curves.times[k]);
      }
      if (segments.durations[k] > 0 || curves.times[segments.count()] == 0) {
        for (Curve curve : curves.curves.get(k)) {
          requireLevel(curve, curves, k);
        }
        if (segments.hamiltonian(k).plus(-1, hamiltonian).tracelessPart().norm()
            > ROUNDING * hamiltonian.norm()) {
          throw changes("the Hamiltonian changes", curves.times[k]);
        }
      }
    }
    return hamiltonian;
  }

  private static void requireLevel(Curve curve, AmplitudeCurves curves, int segment) {
    double start = curves.times[segment];
    double length = curves.segments.durations[segment];
    int samples = 2 + (int) (SURVEY * (length / curves.times[curves.segments.count()]));
    double level = curve.at(length * 0.5 / samples, start);
    for (int k = 1; k < samples; k++) {
      double offset = length * (k + 0.5) / samples;
      if (Math.abs(curve.at(offset, start) - level) > ROUNDING * Math.abs(level)) {
        throw changes("the amplitude of control '" + curve.control() + "' changes", start + offset);
      }
    }
  }

  private static IllegalArgumentException changes(String what, double time) {
    return new IllegalArgumentException(
        "a steady state needs a constant generator, but " + what + " at t = " + time);
  }
}
