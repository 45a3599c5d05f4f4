package org.stopband.plotting.internal.axis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.stopband.plotting.internal.text.Labels;

/**
 * An axis or a colour bar, without any AWT object.
 *
 * @param low the lower end; both ends are NaN until they are fixed or fitted to data
 * @param linearBelow the magnitude at which a symmetric logarithm turns linear
 * @param namedTicks the ticks, if they are not to be round numbers
 */
public record Scale(
    String name,
    Unit unit,
    Spacing spacing,
    double low,
    double high,
    double linearBelow,
    List<NamedTick> namedTicks) {
  public static final Scale TIME = linear("Time t").in(Unit.TIME);
  public static final Scale FREQUENCY = logarithmic("Angular frequency ω").in(Unit.RATE);

  /** The usual room between the data and the frame, as a share of the data's range. */
  public static final double MARGIN = 0.06;

  /** A range of fewer decades counts as one value. */
  private static final double FLAT = 1e-6;

  /** A linear range below this share of its values is rounding error or a solver's tolerance. */
  private static final double LEVEL = 1e-8;

  /** Whole numbers beyond this are written with a power of ten, as other numbers are. */
  private static final double LARGEST_COUNT = 1e5;

  /** How values are placed and ticked. */
  enum Spacing {
    LINEAR,
    WHOLE_NUMBERS,
    LOGARITHMIC,
    SYMMETRIC_LOGARITHMIC
  }

  /** How the unit of an axis follows from the unit of time. */
  public enum Unit {
    NONE,
    TIME,
    RATE
  }

  /** A tick with a text of its own. */
  public record NamedTick(double value, String text) {}

  private Scale(String name, Spacing spacing, double linearBelow) {
    this(name, Unit.NONE, spacing, Double.NaN, Double.NaN, linearBelow, List.of());
  }

  public static Scale linear(String name) {
    return new Scale(name, Spacing.LINEAR, 1);
  }

  public static Scale wholeNumbers(String name) {
    return new Scale(name, Spacing.WHOLE_NUMBERS, 1);
  }

  public static Scale logarithmic(String name) {
    return new Scale(name, Spacing.LOGARITHMIC, 1);
  }

  /** A logarithm for both signs. Each half of its linear middle is as long as a decade. */
  public static Scale symmetricLogarithmic(String name, double linearBelow) {
    return new Scale(name, Spacing.SYMMETRIC_LOGARITHMIC, linearBelow);
  }

  public Scale in(Unit other) {
    return new Scale(name, other, spacing, low, high, linearBelow, namedTicks);
  }

  public Scale over(double from, double to) {
    return new Scale(name, unit, spacing, from, to, linearBelow, namedTicks);
  }

  public Scale withTicks(List<NamedTick> ticks) {
    return new Scale(name, unit, spacing, low, high, linearBelow, ticks);
  }

  public boolean isLogarithmic() {
    return spacing == Spacing.LOGARITHMIC;
  }

  public boolean hasRange() {
    return !Double.isNaN(low);
  }

  public boolean shows(double value) {
    return Double.isFinite(value) && (value > 0 || !isLogarithmic());
  }

  /**
   * With the range that it has, or else with one that holds the values and a share more. Values
   * that are all alike get a decade on either side if the scale is logarithmic, and otherwise the
   * range holds zero too.
   */
  public Scale holding(DoubleStream values, double margin) {
    if (hasRange()) {
      return this;
    }
    if (isLogarithmic()) {
      return holdingDecades(values.filter(this::shows).summaryStatistics(), margin);
    }
    DoubleSummaryStatistics finite =
        values.map(this::position).filter(Double::isFinite).summaryStatistics();
    double from = finite.getMin();
    double to = finite.getMax();
    if (to - from <= LEVEL * Math.abs(to) || from > to) {
      from = Math.min(0, from);
      to = Math.max(0, to);
    }
    double room = from == to ? 1 : margin * to - margin * from;
    return over(value(from - room), value(to + room));
  }

  private Scale holdingDecades(DoubleSummaryStatistics positive, double margin) {
    if (positive.getCount() == 0) {
      return over(1, 10);
    }
    double decades = Math.log10(positive.getMax()) - Math.log10(positive.getMin());
    double factor = Math.pow(10, decades < FLAT ? 1.2 : margin * decades);
    return over(
        Math.max(Double.MIN_VALUE, positive.getMin() / factor),
        Math.min(Double.MAX_VALUE, positive.getMax() * factor));
  }

  /** The same scale, but without ticks between whole numbers if the values are such. */
  public Scale counting(double[] values) {
    boolean whole =
        spacing == Spacing.LINEAR
            && high - low >= 2
            && Arrays.stream(values)
                .allMatch(value -> value == Math.rint(value) && Math.abs(value) < LARGEST_COUNT);
    return whole ? wholeNumbers(name).in(unit).over(low, high) : this;
  }

  /** A measure of a value that grows evenly along the axis. */
  public double position(double value) {
    if (spacing != Spacing.SYMMETRIC_LOGARITHMIC) {
      return isLogarithmic() ? Math.log10(value) : value;
    }
    return Math.abs(value) <= linearBelow
        ? value / linearBelow
        : Math.copySign(1 + Math.log10(Math.abs(value)) - Math.log10(linearBelow), value);
  }

  /** The inverse of {@link #position}. */
  public double value(double position) {
    if (spacing != Spacing.SYMMETRIC_LOGARITHMIC) {
      return isLogarithmic() ? Math.pow(10, position) : position;
    }
    return Math.abs(position) <= 1
        ? position * linearBelow
        : Math.copySign(Math.pow(10, Math.abs(position) - 1 + Math.log10(linearBelow)), position);
  }

  /** The label if the ticks count in units of 10^exponent, as in "Time t (10⁻⁹ s)". */
  String label(String timeUnit, int exponent) {
    String symbol =
        switch (unit) {
          case NONE -> "";
          case TIME -> timeUnit;
          case RATE -> timeUnit.isEmpty() ? "" : "rad/" + timeUnit;
        };
    String factor = exponent == 0 ? symbol : (Labels.power(exponent) + " " + symbol).strip();
    return factor.isEmpty() ? name : Labels.withUnit(name, factor);
  }
}
