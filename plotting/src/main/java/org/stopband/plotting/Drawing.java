package org.stopband.plotting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/**
 * What a figure shows: panels that share a horizontal axis, and a legend. It uses no AWT class,
 * since loading one settles whether the JVM is headless.
 *
 * @param instants where a vertical line runs through all panels
 */
record Drawing(
    Scale horizontal, List<Panel> panels, List<LegendEntry> legend, List<Double> instants)
    implements Subject {
  Drawing(Scale horizontal, List<Panel> panels, List<LegendEntry> legend) {
    this(horizontal, panels, legend, List.of());
  }

  @Override
  public JFreeChart chart(String title, String timeUnit) {
    return Charts.of(this, title, timeUnit);
  }

  @Override
  public Page page(JFreeChart chart, @Nullable Size wanted) {
    return Page.of(chart, wanted);
  }

  @Override
  public Subject in(Cycles cycles) {
    return new Drawing(
        cycles.scale(horizontal),
        panels.stream().map(panel -> cycles.panel(horizontal, panel)).toList(),
        legend,
        instants);
  }

  @Override
  public Subject renamed(Map<String, String> names) {
    List<String> known =
        legend.stream().flatMap(entry -> entry.names().stream()).distinct().toList();
    for (String name : names.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "the legend has no '" + name + "'; its names are " + known);
      }
    }
    return new Drawing(
        horizontal, panels, legend.stream().map(entry -> entry.renamed(names)).toList(), instants);
  }

  @Override
  public String description(JFreeChart chart) {
    return Charts.description(chart);
  }

  /** How values are placed and ticked. */
  enum Spacing {
    LINEAR,
    WHOLE_NUMBERS,
    LOGARITHMIC,
    SYMMETRIC_LOGARITHMIC
  }

  /** How the unit of an axis follows from the unit of time. */
  enum Unit {
    NONE,
    TIME,
    RATE
  }

  /** How the points of a curve are shown. A step holds its value until the next point. */
  enum Trace {
    LINE,
    LINE_WITH_DOTS,
    STEPS
  }

  /** The ends of an axis. */
  record Span(double low, double high) {}

  /** A tick with a text of its own. */
  record Stop(double value, String text) {}

  /**
   * An axis.
   *
   * @param linearBelow the magnitude at which a symmetric logarithm turns linear
   * @param stops the ticks, if they are not to be round numbers
   */
  record Scale(
      String name, Unit unit, Spacing spacing, Span span, double linearBelow, List<Stop> stops) {
    Scale(String name, Unit unit, Spacing spacing, Span span) {
      this(name, unit, spacing, span, 1, List.of());
    }

    /** A measure of a value that grows evenly along the axis. */
    double position(double value) {
      return switch (spacing) {
        case LOGARITHMIC -> Math.log10(value);
        case SYMMETRIC_LOGARITHMIC -> SymmetricLogarithm.of(value, linearBelow);
        default -> value;
      };
    }

    /** The inverse of {@link #position}. */
    double value(double position) {
      return switch (spacing) {
        case LOGARITHMIC -> Math.pow(10, position);
        case SYMMETRIC_LOGARITHMIC -> SymmetricLogarithm.inverse(position, linearBelow);
        default -> position;
      };
    }

    Scale over(Span other) {
      return new Scale(name, unit, spacing, other, linearBelow, stops);
    }
  }

  /** Whether a curve has markers of its own. With them, its errors are bars and not a band. */
  enum Markers {
    NONE,
    ON_LINE,
    ALONE
  }

  /** A colour and a dash pattern, by index. Pattern 0 is solid. */
  record Pen(int colour, int dashes, Markers markers) {
    Pen(int colour, int dashes) {
      this(colour, dashes, Markers.NONE);
    }

    /** The number of distinct hues. */
    static final int HUES = 7;

    /** The colour of a legend entry that stands for a dash pattern alone. */
    static final int GREY = -1;

    /** For a legend entry that explains the error bands. */
    static final Pen BAND = new Pen(-2, 0);

    /** For a legend entry that is text alone. */
    static final Pen BLANK = new Pen(-3, 0);

    /** For a level that curves are compared with. */
    static final Pen REFERENCE = new Pen(GREY, 2);

    /** For what takes no time. */
    static final Pen INSTANT = new Pen(GREY, 1);

    Pen with(Markers other) {
      return new Pen(colour, dashes, other);
    }

    /** The pen of one curve among many: dashes tell curves apart once the hues repeat. */
    static Pen number(int index) {
      return new Pen(index, index / HUES);
    }
  }

  /**
   * Points in the order of their line, where a y of NaN is a gap, and the half widths of a band
   * around them, if any. The arrays are never written to.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Curve(String name, Pen pen, double[] x, double[] y, double @Nullable [] errors) {
    Curve(String name, Pen pen, double[] x, double[] y) {
      this(name, pen, x, y, null);
    }

    /** The upper (side 1) or lower (side −1) edge of the band, or y where there is none. */
    double edge(int index, int side) {
      return errors != null && Double.isFinite(errors[index])
          ? y[index] + side * errors[index]
          : y[index];
    }

    /** A curve for a logarithmic y axis, with a gap wherever that cannot show the value. */
    static Curve positive(String name, Pen pen, double[] x, double[] y) {
      return new Curve(
          name,
          pen,
          x,
          Arrays.stream(y)
              .map(value -> value > 0 && Double.isFinite(value) ? value : Double.NaN)
              .toArray());
    }

    /** The greatest y, or 0 if none is positive. */
    double peak() {
      return Arrays.stream(y).filter(value -> value > 0).max().orElse(0);
    }
  }

  /** A frame, with its share of the height. Without curves it shows the excuse. */
  record Panel(Scale vertical, Trace trace, List<Curve> curves, int weight, String excuse) {}

  /**
   * A line of the legend: a user's names, such as a source's and a pulse's, and a remark that may
   * be empty.
   */
  record LegendEntry(List<String> names, String remark, Pen pen, boolean startsGroup) {
    LegendEntry(String name, String remark, Pen pen) {
      this(List.of(name), remark, pen, false);
    }

    LegendEntry renamed(Map<String, String> changes) {
      return new LegendEntry(
          names.stream().map(name -> changes.getOrDefault(name, name)).toList(),
          remark,
          pen,
          startsGroup);
    }
  }
}
