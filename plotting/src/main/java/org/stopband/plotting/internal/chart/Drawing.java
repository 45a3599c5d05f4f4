package org.stopband.plotting.internal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.text.Labels;

/**
 * What a figure shows: panels that share a horizontal axis, and a legend. It uses no AWT class,
 * since loading one settles whether the JVM is headless.
 *
 * @param instants where a vertical line runs through all panels
 */
public record Drawing(
    Scale horizontal, List<Panel> panels, List<LegendEntry> legend, List<Double> instants)
    implements FigureContent {
  public Drawing(Scale horizontal, List<Panel> panels, List<LegendEntry> legend) {
    this(horizontal, panels, legend, List.of());
  }

  @Override
  public JFreeChart chart(String title, String timeUnit) {
    return Charts.of(this, title, timeUnit);
  }

  @Override
  public FigureContent in(CyclicFrequency cycles) {
    return new Drawing(
        cycles.scale(horizontal), cycles.panels(horizontal, panels), legend, instants);
  }

  @Override
  public FigureContent renamed(Map<String, String> names) {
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

  /** How the points of a curve are shown. A step holds its value until the next point. */
  public enum Trace {
    LINE,
    LINE_WITH_DOTS,
    STEPS
  }

  /** Whether a curve has markers of its own. With them, its errors are bars and not a band. */
  public enum Markers {
    NONE,
    ON_LINE,
    ALONE
  }

  /** A colour and a dash pattern, by index. Pattern 0 is solid. */
  public record Pen(int colour, int dashes, Markers markers) {
    public Pen(int colour, int dashes) {
      this(colour, dashes, Markers.NONE);
    }

    /** The number of distinct hues. */
    public static final int HUES = 7;

    /** The colour of a legend entry that stands for a dash pattern alone. */
    public static final int GREY = -1;

    /** For a legend entry that explains the error bands. */
    public static final Pen BAND = new Pen(-2, 0);

    /** For a legend entry that is text alone. */
    public static final Pen BLANK = new Pen(-3, 0);

    /** For a level that curves are compared with. */
    public static final Pen REFERENCE = new Pen(GREY, 2);

    /** For what takes no time. */
    public static final Pen INSTANT = new Pen(GREY, 1);

    public Pen with(Markers other) {
      return new Pen(colour, dashes, other);
    }

    /** The pen of one curve among many: dashes tell curves apart once the hues repeat. */
    public static Pen number(int index) {
      return new Pen(index, index / HUES);
    }
  }

  /**
   * Points in the order of their line, where a y of NaN is a gap, and the half widths of a band
   * around them, if any. The arrays are never written to.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Curve(String name, Pen pen, double[] x, double[] y, double @Nullable [] errors) {
    public Curve(String name, Pen pen, double[] x, double[] y) {
      this(name, pen, x, y, null);
    }

    /** The upper (side 1) or lower (side −1) edge of the band, or y where there is none. */
    double edge(int index, int side) {
      return errors != null && Double.isFinite(errors[index])
          ? y[index] + side * errors[index]
          : y[index];
    }

    /** A curve for a logarithmic y axis, with a gap wherever that cannot show the value. */
    public static Curve positive(String name, Pen pen, double[] x, double[] y) {
      DoubleStream shown = Arrays.stream(y).map(v -> v > 0 && Double.isFinite(v) ? v : Double.NaN);
      return new Curve(name, pen, x, shown.toArray());
    }

    /** The values of curves, and the edges of their bands. */
    public static DoubleStream edges(List<Curve> curves) {
      return curves.stream()
          .flatMapToDouble(
              curve ->
                  curve.errors() == null
                      ? Arrays.stream(curve.y())
                      : IntStream.range(0, 3 * curve.y().length)
                          .mapToDouble(k -> curve.edge(k / 3, k % 3 - 1)));
    }

    /** The greatest y, or 0 if none is positive. */
    public double peak() {
      return Arrays.stream(y).filter(value -> value > 0).max().orElse(0);
    }
  }

  /** A frame, with its share of the height. Without curves it shows its message. */
  public record Panel(
      Scale vertical, Trace trace, List<Curve> curves, int weight, String emptyMessage) {
    /** On a range that holds the curves and zero. */
    public static Panel aroundZero(
        Scale vertical, Trace trace, List<Curve> curves, String emptyMessage) {
      DoubleStream values = DoubleStream.concat(DoubleStream.of(0), Curve.edges(curves));
      return new Panel(vertical.holding(values, Scale.MARGIN), trace, curves, 1, emptyMessage);
    }

    /** One {@linkplain Curve#positive positive} curve, on a logarithmic axis of its name. */
    public static Panel logarithmic(Curve curve, Trace trace, String emptyMessage) {
      Scale vertical =
          Scale.logarithmic(curve.name()).holding(Arrays.stream(curve.y()), Scale.MARGIN);
      return new Panel(
          vertical, trace, curve.peak() > 0 ? List.of(curve) : List.of(), 1, emptyMessage);
    }
  }

  /**
   * A line of the legend: a user's names, such as a source's and a pulse's, and a remark that may
   * be empty.
   */
  public record LegendEntry(List<String> names, String remark, Pen pen, boolean startsGroup) {
    public LegendEntry(String name, String remark, Pen pen) {
      this(List.of(name), remark, pen, false);
    }

    String text() {
      String name =
          Labels.name(String.join(", ", names.stream().filter(n -> !n.isEmpty()).toList()));
      return remark.isEmpty() ? name : name + " (" + remark + ")";
    }

    LegendEntry renamed(Map<String, String> changes) {
      List<String> changed = names.stream().map(name -> changes.getOrDefault(name, name)).toList();
      return new LegendEntry(changed, remark, pen, startsGroup);
    }
  }
}
