package org.stopband.plotting.internal.axis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.TextAnchor;
import org.stopband.plotting.internal.axis.Scale.NamedTick;
import org.stopband.plotting.internal.axis.Scale.Spacing;
import org.stopband.plotting.internal.text.Labels;

/** Places the ticks of an axis of a given length, in points, so that their labels do not touch. */
public final class Ticks {
  private static final int[] ROUND_MANTISSAS = {1, 2, 5};
  private static final int[] DECADE_STRIDES = {1, 2, 3, 4, 5, 10, 20, 50, 100, 200};

  /** The least length of a decade that has ticks at 2 to 9. */
  private static final double SUBDIVIDED_DECADE = 14;

  private static final double LEAST_MINOR_DISTANCE = 2.5;

  /** Keeps a tick that rounding has moved just beyond an end, as a share of the axis. */
  private static final double SLACK = 1e-9;

  private final Scale scale;
  private final double low;
  private final double high;
  private final double length;
  private final ToDoubleFunction<String> room;

  /**
   * {@code room} gives the length of axis that a label needs, its distance to the next included.
   */
  Ticks(Scale scale, double length, ToDoubleFunction<String> room) {
    this.scale = scale;
    low = scale.low();
    high = scale.high();
    this.length = Math.max(1, length);
    this.room = room;
  }

  /** The ticks that suit the scale. Linear ones are labelled in units of 10^exponent. */
  List<NumberTick> place(int exponent) {
    if (!scale.namedTicks().isEmpty()) {
      return at(scale.namedTicks());
    }
    return switch (scale.spacing()) {
      case LINEAR -> evenly(value -> Labels.decimal(value.scaleByPowerOfTen(-exponent)));
      case WHOLE_NUMBERS -> evenly(Labels::decimal);
      case LOGARITHMIC -> logarithmic();
      case SYMMETRIC_LOGARITHMIC -> symmetricLogarithmic();
    };
  }

  /** Labels at powers of ten; failing two of those, at 1, 2 and 5 times one; else evenly. */
  private List<NumberTick> logarithmic() {
    double decade = length / (Math.log10(high) - Math.log10(low));
    List<NumberTick> ticks = List.of();
    for (int stride : DECADE_STRIDES) {
      ticks = powers(stride, decade);
      if (fit(ticks)) {
        break;
      }
    }
    if (majors(ticks).size() >= 2 || high / low >= 100) {
      return ticks;
    }
    List<NumberTick> round = roundMultiples();
    if (majors(round).size() >= 3 && fit(round)) {
      return round;
    }
    return evenly(Labels::scientific);
  }

  /** Labels at zero and at powers of ten of either sign, from the linear range outwards. */
  private List<NumberTick> symmetricLogarithmic() {
    double linearBelow = scale.linearBelow();
    int first = (int) Math.ceil(Math.log10(linearBelow) - SLACK);
    int last = (int) Math.floor(Math.log10(Math.max(-low, high)) + SLACK);
    if (last < first) {
      return evenly(value -> Labels.rounded(value.doubleValue(), 6));
    }
    double decade = length / (scale.position(high) - scale.position(low));
    double needed = room.applyAsDouble("−" + Labels.power(first)) / decade;
    int stride = (int) Math.ceil(needed);
    // The largest power that has room on both sides gets a label.
    double shorter = Math.min(-low, high);
    int anchor = shorter >= linearBelow ? (int) Math.floor(Math.log10(shorter) + SLACK) : last;
    anchor = anchor - first + 1 >= needed ? anchor : last;
    List<NumberTick> ticks = new ArrayList<>(List.of(tick(0, "0")));
    for (int power = first; power <= last; power++) {
      double value = BigDecimal.valueOf(1, -power).doubleValue();
      boolean major = (anchor - power) % stride == 0 && scale.position(value) >= needed;
      ticks.add(0, tick(-value, major ? "−" + Labels.power(power) : ""));
      ticks.add(tick(value, major ? Labels.power(power) : ""));
    }
    return ticks.stream().filter(tick -> isOnAxis(tick.getValue())).toList();
  }

  /** These ticks, of which every second, fourth or further one keeps its label if not all fit. */
  private List<NumberTick> at(List<NamedTick> namedTicks) {
    for (int stride = 1; ; stride *= 2) {
      List<NumberTick> ticks = new ArrayList<>();
      for (int k = 0; k < namedTicks.size(); k += stride) {
        add(ticks, BigDecimal.valueOf(namedTicks.get(k).value()), namedTicks.get(k).text());
      }
      if (fit(ticks)) {
        return ticks;
      }
    }
  }

  private List<NumberTick> powers(int stride, double decade) {
    int minorStride = decade >= LEAST_MINOR_DISTANCE || stride % 5 != 0 ? 1 : stride / 5;
    int lastMantissa = stride == 1 && decade >= SUBDIVIDED_DECADE ? 9 : 1;
    List<NumberTick> ticks = new ArrayList<>();
    for (int power : exponents()) {
      for (int mantissa = 1; mantissa <= lastMantissa && power % minorStride == 0; mantissa++) {
        boolean major = mantissa == 1 && power % stride == 0;
        add(ticks, BigDecimal.valueOf(mantissa, -power), major ? Labels.power(power) : "");
      }
    }
    return ticks;
  }

  private List<NumberTick> roundMultiples() {
    List<NumberTick> ticks = new ArrayList<>();
    for (int power : exponents()) {
      for (int mantissa = 1; mantissa <= 9; mantissa++) {
        BigDecimal value = BigDecimal.valueOf(mantissa, -power);
        add(ticks, value, 10 % mantissa == 0 ? Labels.scientific(value) : "");
      }
    }
    return ticks;
  }

  private int[] exponents() {
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
        .toArray();
  }

  /** The finest step of 1, 2 or 5 times a power of ten whose labels fit. */
  private List<NumberTick> evenly(Function<BigDecimal, String> label) {
    boolean whole = scale.spacing() == Spacing.WHOLE_NUMBERS;
    double finest = Math.max(whole ? 1 : Double.MIN_VALUE, (high - low) / Math.max(8, length / 40));
    List<NumberTick> crowded = List.of();
    for (int power = (int) Math.floor(Math.log10(finest)); ; power++) {
      for (int mantissa : ROUND_MANTISSAS) {
        BigDecimal step = BigDecimal.valueOf(mantissa, -power);
        if (step.doubleValue() < finest) {
          continue;
        }
        int parts = mantissa == 2 ? 4 : 5;
        if (whole && step.doubleValue() < 10) {
          parts = mantissa;
        }
        List<NumberTick> ticks = multiples(step, parts, label);
        if (fit(ticks)) {
          List<NumberTick> ends = labelledAtEnds(crowded);
          return majors(ticks).size() < majors(ends).size() && fit(ends) ? ends : ticks;
        }
        crowded = ticks;
      }
    }
  }

  /** One label gives no scale, so it is better to keep the outer two of a step that is too fine. */
  private static List<NumberTick> labelledAtEnds(List<NumberTick> ticks) {
    List<NumberTick> majors = majors(ticks);
    List<NumberTick> thinned = new ArrayList<>();
    for (NumberTick tick : ticks) {
      int index = majors.indexOf(tick);
      thinned.add(index > 0 && index < majors.size() - 1 ? tick(tick.getValue(), "") : tick);
    }
    return thinned;
  }

  private List<NumberTick> multiples(
      BigDecimal step, int parts, Function<BigDecimal, String> label) {
    BigDecimal minor = step.divide(BigDecimal.valueOf(parts));
    long first = BigDecimal.valueOf(low).divide(minor, 0, RoundingMode.FLOOR).longValue();
    long last = BigDecimal.valueOf(high).divide(minor, 0, RoundingMode.CEILING).longValue();
    List<NumberTick> ticks = new ArrayList<>();
    for (long k = first; k <= last; k++) {
      String text = "";
      if (k % parts == 0) {
        text = k == 0 ? "0" : label.apply(step.multiply(BigDecimal.valueOf(k / parts)));
      }
      add(ticks, minor.multiply(BigDecimal.valueOf(k)), text);
    }
    return ticks;
  }

  /** Adds a tick if it is on the axis. */
  private void add(List<NumberTick> ticks, BigDecimal value, String label) {
    if (isOnAxis(value.doubleValue())) {
      ticks.add(tick(value.doubleValue(), label));
    }
  }

  private boolean isOnAxis(double value) {
    double share = share(value);
    return share >= -SLACK && share <= 1 + SLACK;
  }

  /** A tick without a label is minor. */
  private static NumberTick tick(double value, String label) {
    TickType type = label.isEmpty() ? TickType.MINOR : TickType.MAJOR;
    return new NumberTick(type, value, label, TextAnchor.CENTER, TextAnchor.CENTER, 0);
  }

  private double share(double value) {
    return scale.isLogarithmic()
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value - low) / (high - low);
  }

  private boolean fit(List<NumberTick> ticks) {
    List<NumberTick> majors = majors(ticks);
    for (int k = 1; k < majors.size(); k++) {
      NumberTick left = majors.get(k - 1);
      NumberTick right = majors.get(k);
      double distance = length * (share(right.getValue()) - share(left.getValue()));
      if (2 * distance < room.applyAsDouble(left.getText()) + room.applyAsDouble(right.getText())) {
        return false;
      }
    }
    return true;
  }

  public static List<NumberTick> majors(List<NumberTick> ticks) {
    return ticks.stream().filter(tick -> !tick.getText().isEmpty()).toList();
  }
}
