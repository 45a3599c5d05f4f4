package org.stopband.plotting;

import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.text.Labels;
import org.stopband.quantum.internal.Arguments;

/**
 * The label and the scale of an axis or a colour bar. The label is plain text, and holds the unit
 * if there is one. By default the range suits the data. Immutable, and safe to share between
 * threads.
 */
public final class Axis {
  final Scale scale;

  private Axis(Scale scale) {
    this.scale = scale;
  }

  /** An even scale. */
  public static Axis linear(String label) {
    return new Axis(Scale.linear(Labels.name(label)));
  }

  /** A scale of powers of ten, for positive values. */
  public static Axis logarithmic(String label) {
    return new Axis(Scale.logarithmic(Labels.name(label)));
  }

  /** A scale for both signs: linear up to a magnitude, and logarithmic beyond it. */
  public static Axis symmetricLogarithmic(String label, double linearBelow) {
    return new Axis(
        Scale.symmetricLogarithmic(
            Labels.name(label), Arguments.positive("the end of the linear range", linearBelow)));
  }

  /** This axis with fixed ends. On a colour bar, values beyond an end take its colour. */
  public Axis withRange(double low, double high) {
    if (!(low < high && Double.isFinite(high - low) && scale.shows(low))) {
      String rule = scale.isLogarithmic() ? "positive, finite" : "finite";
      throw new IllegalArgumentException(
          "the range of axis '%s' must be %s and ascending, but is from %s to %s"
              .formatted(scale.name(), rule, low, high));
    }
    return new Axis(scale.over(low, high));
  }
}
