package org.stopband.plotting.internal.bloch;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;

/** A point in or near the unit ball. */
public record BlochVector(double x, double y, double z) {
  /** Room for measured data and rotation axes that leave the ball. */
  private static final int LONGEST = 2;

  /** An integrator's error passes, since no figure could show it. */
  private static final double SLACK = 1e-6;

  public static BlochVector of(String what, double... parts) {
    if (parts.length != 3) {
      throw new IllegalArgumentException(
          what + " must have 3 coordinates, but has " + parts.length);
    }
    var vector = new BlochVector(parts[0], parts[1], parts[2]);
    if (!(vector.length() <= LONGEST)) {
      throw new IllegalArgumentException(
          "%s must be finite and within %s of the centre, but is %s"
              .formatted(what, LONGEST, Arrays.toString(parts)));
    }
    return vector;
  }

  public static BlochVector of(String what, Ket state) {
    requireQubit(what, state.dimension());
    if (!(state.norm() <= 1 + SLACK)) {
      throw new IllegalArgumentException(
          what + " must have a norm of at most 1, but has " + state.norm());
    }
    return ofAmplitudes(state.real(), state.imaginary());
  }

  public static BlochVector of(String what, Operator density) {
    requireQubit(what, density.dimension());
    ComplexMatrix matrix = Matrices.of(density);
    if (!(Matrices.hermitianDefect(matrix) <= SLACK)) {
      throw new IllegalArgumentException(what + " must be Hermitian, but is " + density);
    }
    var vector = new BlochVector(2 * matrix.re[2], 2 * matrix.im[2], matrix.re[0] - matrix.re[3]);
    double trace = matrix.realTrace();
    if (!(trace <= 1 + SLACK && vector.length() <= trace + SLACK)) {
      throw new IllegalArgumentException(
          "%s must have a trace of at most 1 and a Bloch vector no longer than that, but has trace %s and length %s"
              .formatted(what, trace, vector.length()));
    }
    return vector;
  }

  /** For amplitudes a and b, x + iy = 2 a* b and z = |a|² − |b|². */
  static BlochVector ofAmplitudes(double[] re, double[] im) {
    return new BlochVector(
        2 * (re[0] * re[1] + im[0] * im[1]),
        2 * (re[0] * im[1] - im[0] * re[1]),
        re[0] * re[0] + im[0] * im[0] - re[1] * re[1] - im[1] * im[1]);
  }

  private static void requireQubit(String what, int dimension) {
    if (dimension != 2) {
      throw new IllegalArgumentException(
          "%s must have 2 levels, but has %s; choose a qubit with reducedTo or two levels with restrictedTo"
              .formatted(what, dimension));
    }
  }

  public BlochVector times(double factor) {
    return new BlochVector(factor * x, factor * y, factor * z);
  }

  /** The point a share of the way to another. */
  BlochVector towards(BlochVector other, double share) {
    return new BlochVector(
        x + share * (other.x - x), y + share * (other.y - y), z + share * (other.z - z));
  }

  double dot(BlochVector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double distance(BlochVector other) {
    return new BlochVector(x - other.x, y - other.y, z - other.z).length();
  }
}
