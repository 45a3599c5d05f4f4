package org.stopband.pulse.internal.sequences;

import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Operator;

/**
 * Two controls that act on the computational levels as k Sx and l Sy, for some spin S. The rates k
 * and l follow from [Sx, [Sx, Sy]] = Sy, whatever the spin and whatever else the levels hold.
 */
public record RotationAxes(Axis x, Axis y) {
  private static final double TOLERANCE = 1e-9;

  /** A control, its angle per amplitude and time, and its component of S. */
  public record Axis(String control, double rate, Operator spin) {}

  public static RotationAxes of(PulseSequence system, String x, String y) {
    return new RotationAxes(axis(system, x, y), axis(system, y, x));
  }

  private static Axis axis(PulseSequence system, String control, String partner) {
    Operator own = traceless(system, control);
    Operator direction = unit(own);
    Operator other = unit(traceless(system, partner));
    Operator turned = direction.commutator(direction.commutator(other));
    double square = turned.norm();
    if (!(square > 0 && turned.minus(other.times(square)).norm() <= TOLERANCE * square)) {
      throw new IllegalArgumentException(
          "the controls '%s' and '%s' must turn the computational levels about perpendicular axes, as X and Y do, but do not%s"
              .formatted(
                  control,
                  partner,
                  system.subspace().length > 2
                      ? "; a qubit among more levels needs a subspace"
                      : ""));
    }
    double root = Math.sqrt(square);
    return new Axis(control, root * own.norm(), direction.times(1 / root));
  }

  private static Operator traceless(PulseSequence system, String control) {
    Operator operator = system.controlOperator(control).restrictedTo(system.subspace());
    double mean = operator.trace().real() / operator.dimension();
    return operator.minus(Operator.identity(operator.dims()).times(mean));
  }

  private static Operator unit(Operator operator) {
    return operator.norm() > 0 ? operator.times(1 / operator.norm()) : operator;
  }

  /** exp(−i angle (cosine Sx + sine Sy)), on the computational levels. */
  public Operator rotation(double angle, double cosine, double sine) {
    // Two turns are the identity for every spin.
    double reduced = Math.IEEEremainder(angle, 4 * Math.PI);
    return x.spin.times(cosine).plus(y.spin.times(sine)).times(new Complex(0, -reduced)).exp();
  }
}
