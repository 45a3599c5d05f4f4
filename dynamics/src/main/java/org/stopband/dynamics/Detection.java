package org.stopband.dynamics;

import java.util.List;
import java.util.stream.Stream;
import org.stopband.dynamics.internal.trajectories.Detector;
import org.stopband.quantum.internal.Arguments;

/**
 * Which collapse operators a {@link ContinuousMeasurement} watches, and how it steps. A detector
 * sees the share η of its operator L; the rest, and all other operators, stay plain dissipation.
 * Steps are shortened to end at segment edges and at output times.
 *
 * <p>The step is in the pulse's unit of time, and phases are in radians. A homodyne current has the
 * units of 1/√time, and a photocurrent those of 1/time. Immutable, and safe to share between
 * threads.
 */
public final class Detection {
  final boolean milstein;
  final double step;
  final List<Detector> detectors;

  private Detection(boolean milstein, double step, List<Detector> detectors) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new IllegalArgumentException("the step must be finite and above zero, but is " + step);
    }
    this.milstein = milstein;
    this.step = step;
    this.detectors = detectors;
  }

  /** Steps of at most this length, with strong order ½ and weak order 1. */
  public static Detection eulerMaruyama(double step) {
    return new Detection(false, step, List.of());
  }

  /**
   * Steps of at most this length, with strong order 1 if the operators under homodyne and
   * heterodyne detection commute with each other, and otherwise ½. A photocurrent gains nothing.
   */
  public static Detection milstein(double step) {
    return new Detection(true, step, List.of());
  }

  /** Records the current √η ⟨e^{−iφ} L + e^{iφ} L†⟩ + dW/dt, at a local-oscillator phase φ. */
  public Detection withHomodyne(String operator, double efficiency, double phase) {
    Arguments.finite("the phase for '" + operator + "'", phase);
    return with(operator, efficiency, List.of(phase));
  }

  /** Records two homodyne currents, at the phases 0 and π/2, each with half of the efficiency. */
  public Detection withHeterodyne(String operator, double efficiency) {
    return with(operator, efficiency, List.of(0.0, Math.PI / 2));
  }

  /** Records the current dN/dt of clicks, whose mean is η ⟨L†L⟩. */
  public Detection withPhotocurrent(String operator, double efficiency) {
    return with(operator, efficiency, List.of());
  }

  private Detection with(String operator, double efficiency, List<Double> phases) {
    Arguments.probability("the efficiency for '" + operator + "'", efficiency);
    if (detectors.stream().anyMatch(detector -> detector.operator().equals(operator))) {
      throw new IllegalArgumentException(
          "'" + operator + "' has a detector already; split it into two collapse operators");
    }
    var added = new Detector(operator, efficiency, phases);
    return new Detection(
        milstein, step, Stream.concat(detectors.stream(), Stream.of(added)).toList());
  }
}
