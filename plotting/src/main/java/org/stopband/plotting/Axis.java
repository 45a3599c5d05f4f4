package org.stopband.plotting;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Spacing;
import org.stopband.plotting.Drawing.Span;
import org.stopband.plotting.Drawing.Unit;
import org.stopband.quantum.internal.Arguments;

/**
 * The label and the scale of an axis or a colour bar. The label is plain text, and holds the unit
 * if there is one. By default the range suits the data. Immutable, and safe to share between
 * threads.
 */
public final class Axis {
  /** Whole numbers beyond this are written with a power of ten, as other numbers are. */
  private static final double LARGEST_COUNT = 1e5;

  private final String label;
  private final Unit unit;
  private final Spacing spacing;
  private final double linearBelow;
  private final @Nullable Span range;

  private Axis(String label, Unit unit, Spacing spacing, double linearBelow, @Nullable Span range) {
    this.label = label;
    this.unit = unit;
    this.spacing = spacing;
    this.linearBelow = linearBelow;
    this.range = range;
  }

  /** An even scale. */
  public static Axis linear(String label) {
    return new Axis(Labels.name(label), Unit.NONE, Spacing.LINEAR, 1, null);
  }

  /** A scale of powers of ten, for positive values. */
  public static Axis logarithmic(String label) {
    return new Axis(Labels.name(label), Unit.NONE, Spacing.LOGARITHMIC, 1, null);
  }

  /** A scale for both signs: linear up to a magnitude, and logarithmic beyond it. */
  public static Axis symmetricLogarithmic(String label, double linearBelow) {
    return new Axis(
        Labels.name(label),
        Unit.NONE,
        Spacing.SYMMETRIC_LOGARITHMIC,
        Arguments.positive("the end of the linear range", linearBelow),
        null);
  }

  /** This axis with fixed ends. On a colour bar, values beyond an end take its colour. */
  public Axis withRange(double low, double high) {
    if (!(low < high && Double.isFinite(high - low) && shows(low))) {
      throw new IllegalArgumentException(
          "the range of axis '"
              + label
              + (isLogarithmic() ? "' must be positive, finite" : "' must be finite")
              + " and ascending, but is from "
              + low
              + " to "
              + high);
    }
    return new Axis(label, unit, spacing, linearBelow, new Span(low, high));
  }

  Axis in(Unit other) {
    return new Axis(label, other, spacing, linearBelow, range);
  }

  String label() {
    return label;
  }

  boolean isLogarithmic() {
    return spacing == Spacing.LOGARITHMIC;
  }

  boolean hasRange() {
    return range != null;
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (value > 0 || !isLogarithmic());
  }

  /** With the fixed range, or else with one that holds the values and a share more. */
  Scale scale(double[] values, double margin) {
    var scale = new Scale(label, unit, spacing, new Span(1, 10), linearBelow, List.of());
    if (range != null) {
      return scale.over(range);
    }
    if (isLogarithmic()) {
      return scale.over(Spans.logarithmic(Arrays.stream(values).filter(this::shows), margin));
    }
    Span positions = Spans.linear(Arrays.stream(values).map(scale::position), margin);
    return scale.over(new Span(scale.value(positions.low()), scale.value(positions.high())));
  }

  /** The same scale, but without ticks between whole numbers if the values are such. */
  static Scale counting(Scale scale, double[] values) {
    boolean whole =
        scale.spacing() == Spacing.LINEAR
            && scale.span().high() - scale.span().low() >= 2
            && Arrays.stream(values)
                .allMatch(value -> value == Math.rint(value) && Math.abs(value) < LARGEST_COUNT);
    return whole
        ? new Scale(scale.name(), scale.unit(), Spacing.WHOLE_NUMBERS, scale.span())
        : scale;
  }
}
