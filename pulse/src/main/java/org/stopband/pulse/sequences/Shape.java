package org.stopband.pulse.sequences;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.quantum.internal.Arguments;

/**
 * The envelope of a pulse, apart from its area and duration. All but the square start and end at
 * zero.
 *
 * <p>Widths are fractions of the duration, and amplitudes have the units of the area over time.
 * Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * double[] flip = Shape.gaussian(0.25).amplitudes(Math.PI, 20, 40);
 * }</pre>
 */
public final class Shape {
  private static final Shape SQUARE = new Shape("square", offset -> 1, 0);

  private final String name;

  /** A function of the distance from the centre, in durations: 0 to 1/2. */
  private final DoubleUnaryOperator envelope;

  private final double drag;

  private Shape(String name, DoubleUnaryOperator envelope, double drag) {
    this.name = name;
    this.envelope = envelope;
    this.drag = drag;
  }

  /** A constant amplitude. */
  public static Shape square() {
    return SQUARE;
  }

  /**
   * A Gaussian, lowered so that its ends are at zero.
   *
   * @param width the standard deviation as a fraction of the duration; 1/4 is usual
   */
  public static Shape gaussian(double width) {
    double rate = 0.5 / Math.pow(Arguments.positive("a Gaussian's width", width), 2);
    // exp(−r s²) − exp(−r/4), without cancellation when the Gaussian is wide.
    return new Shape(
        "Gaussian of width " + width,
        offset -> -Math.exp(-rate * offset * offset) * Math.expm1(rate * (offset * offset - 0.25)),
        0);
  }

  /** One period of 1 − cos, the Hann window. */
  public static Shape cosine() {
    return new Shape("cosine", flatTop(0.5).envelope, 0);
  }

  /**
   * A plateau between two cosine ramps.
   *
   * @param rise the length of each ramp as a fraction of the duration, at most 1/2
   */
  public static Shape flatTop(double rise) {
    if (!(rise > 0 && rise <= 0.5)) {
      throw new IllegalArgumentException(
          "the rise is a fraction of the duration, above 0 and at most 0.5, but is " + rise);
    }
    return new Shape(
        "flat top of rise " + rise,
        offset -> Math.pow(Math.sin(Math.PI / 2 * Math.min(1, (0.5 - offset) / rise)), 2),
        0);
  }

  /**
   * This envelope Ω with the DRAG correction −β dΩ/dt in {@link #quadrature}.
   *
   * @param beta a time. On a transmon with the drift α n(n − 1)/2 and the controls (a + a†)/2 and
   *     i(a† − a)/2, 1/α cancels leakage and 1/(2α) the phase error, each to leading order.
   */
  public Shape withDrag(double beta) {
    if (Arguments.finite("the DRAG coefficient", beta) != 0 && envelope.applyAsDouble(0.5) != 0) {
      throw new IllegalArgumentException(
          "DRAG needs an envelope that starts and ends at zero, but this one is " + name);
    }
    return new Shape(name, envelope, beta);
  }

  /**
   * The envelope at the midpoints of equal segments, scaled so that the amplitudes times the
   * segments' length add up to {@code area}.
   */
  public double[] amplitudes(double area, double duration, int segments) {
    double scale = scale(area, duration, segments);
    double[] amplitudes = new double[segments];
    Arrays.setAll(amplitudes, k -> scale * at(k + 0.5, segments));
    return NotFiniteException.check("the amplitude", amplitudes);
  }

  /**
   * The mean of −β dΩ/dt on each segment, for the Ω of {@link #amplitudes}. It drives the axis a
   * quarter turn ahead. Its area is zero, and without {@link #withDrag} so is each value.
   */
  public double[] quadrature(double area, double duration, int segments) {
    double scale = scale(area, duration, segments) * (drag / duration * segments);
    double[] slopes = new double[segments];
    Arrays.setAll(slopes, k -> scale * (at(k, segments) - at(k + 1, segments)) + 0.0);
    return NotFiniteException.check("the DRAG amplitude", slopes);
  }

  private double scale(double area, double duration, int segments) {
    Arguments.finite("the area", area);
    Arguments.positive("the duration of a shaped pulse", duration);
    checkSegments(segments);
    double sum = 0;
    for (int k = 0; k < segments; k++) {
      sum += at(k + 0.5, segments);
    }
    if (!(sum >= Double.MIN_NORMAL)) {
      throw new IllegalArgumentException(
          "a " + name + " vanishes at the midpoints of all " + segments + " segments");
    }
    return area / duration * (segments / sum);
  }

  static void checkSegments(int segments) {
    Arguments.within("the number of segments", segments, 1, Flattening.MOST_SEGMENTS);
  }

  private double at(double position, int segments) {
    return envelope.applyAsDouble(Math.abs(position - segments / 2.0) / segments);
  }

  @Override
  public String toString() {
    return drag == 0 ? name : name + " with DRAG " + drag;
  }
}
