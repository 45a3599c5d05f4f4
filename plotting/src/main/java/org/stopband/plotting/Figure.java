package org.stopband.plotting;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.plotting.internal.chart.Charts;
import org.stopband.plotting.internal.chart.CyclicFrequency;
import org.stopband.plotting.internal.chart.FigureContent;
import org.stopband.plotting.internal.chart.FigureSize;
import org.stopband.plotting.internal.chart.GridPlot;
import org.stopband.plotting.internal.chart.SizedChart;
import org.stopband.plotting.internal.export.GraphicsSupport;
import org.stopband.plotting.internal.export.Pdf;
import org.stopband.plotting.internal.export.Png;
import org.stopband.plotting.internal.export.Svg;
import org.stopband.plotting.internal.heatmap.HeatMapPlot;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.Labels;

/**
 * A figure from {@link Plots} or a {@link BlochSphere}. Sizes are in points, and data stay in the
 * caller's units. Immutable, and safe to share between threads: each rendering builds a fresh
 * chart.
 *
 * <p>Rendering needs no display. If {@code DISPLAY} names one that does not answer, the first
 * rendering sets {@code java.awt.headless}; a working display is left alone. On a JVM that cannot
 * draw text, every rendering throws an {@link IllegalStateException} that names the cause.
 */
public final class Figure {
  private static final int SHORTEST_SIDE = 50;
  private static final int LONGEST_SIDE = 4000;

  private final FigureContent content;
  private final String title;
  private final String timeUnit;
  private final String frequencyUnit;
  private final @Nullable FigureSize size;
  private final Consumer<JFreeChart> style;

  /** The code points without a glyph, kept from an SVG so that warnings need no further drawing. */
  private volatile @Nullable List<Integer> missing;

  Figure(FigureContent content) {
    this(content, "", "", "", null, chart -> {});
  }

  private Figure(
      FigureContent content,
      String title,
      String timeUnit,
      String frequencyUnit,
      @Nullable FigureSize size,
      Consumer<JFreeChart> style) {
    this.content = content;
    this.title = title;
    this.timeUnit = timeUnit;
    this.frequencyUnit = frequencyUnit;
    this.size = size;
    this.style = style;
  }

  /** This figure with a title. By default, or if the title is blank, there is none. */
  public Figure withTitle(String title) {
    return new Figure(content, Labels.printable(title), timeUnit, frequencyUnit, size, style);
  }

  /**
   * This figure with units in its axis labels, such as "Time t (ns)". Nothing is rescaled. By
   * default the axes have no unit. The label of an {@link Axis} stays as it is.
   *
   * @param unit the unit that the pulse's times are in: s, ms, us (or µs) or ns
   */
  public Figure withTimeUnit(String unit) {
    return new Figure(content, title, UnitOfTime.of(unit).symbol, frequencyUnit, size, style);
  }

  /**
   * This figure with ω/2π on each axis of an angular frequency, an amplitude or a detuning. F and S
   * keep their values. Call {@link #withTimeUnit} first.
   *
   * @param unit Hz, kHz, MHz or GHz
   */
  public Figure withFrequencyUnit(String unit) {
    return new Figure(
        content, title, timeUnit, CyclicFrequency.of(unit, timeUnit).unit(), size, style);
  }

  /**
   * This figure with your own axis labels, units included.
   *
   * @param vertical for the panels from the top, or for a heat map and then its colour bar; axes
   *     that are left over keep their labels
   */
  public Figure withAxisLabels(String horizontal, String... vertical) {
    List<String> labels = List.of(vertical);
    return withStyle(chart -> setAxisLabels(chart, horizontal, labels));
  }

  /**
   * This figure with other texts in its legend for some controls, sources, pulses or series. An
   * empty text drops the name.
   *
   * @throws IllegalArgumentException if the legend lacks one of the names
   */
  public Figure withLegendNames(Map<String, String> textByName) {
    return new Figure(content.renamed(textByName), title, timeUnit, frequencyUnit, size, style);
  }

  /**
   * This figure with another size, in points (1/72 inch) from 50 to 4000. Text keeps its size, and
   * standard labels shrink to their symbols; if it still would not fit, the whole figure is scaled
   * down. By default the height suits the content, and the width is 320; but 260 for a sphere
   * without a colour bar, and up to 512 for the correlations of four or more parts.
   */
  public Figure withSize(int width, int height) {
    if (Math.min(width, height) < SHORTEST_SIDE || Math.max(width, height) > LONGEST_SIDE) {
      throw new IllegalArgumentException(
          "width and height must be from %s to %s points, but are %s and %s"
              .formatted(SHORTEST_SIDE, LONGEST_SIDE, width, height));
    }
    return new Figure(
        content, title, timeUnit, frequencyUnit, new FigureSize(width, height), style);
  }

  /**
   * This figure with a change to its chart, made before each rendering and after earlier changes.
   *
   * <pre>{@code
   * figure.withStyle(chart -> chart.getXYPlot().getRangeAxis().setRange(1e-6, 1))
   * }</pre>
   */
  public Figure withStyle(Consumer<JFreeChart> change) {
    return new Figure(content, title, timeUnit, frequencyUnit, size, style.andThen(change));
  }

  /**
   * Creates or replaces a file, and creates its folders. A failure leaves an earlier file intact.
   *
   * @param file a name that ends in .png, .svg or .pdf, which decides the format
   */
  public void save(Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".png")) {
      SizedChart sized = sized();
      AtomicFiles.write(file, out -> Png.write(sized, out));
    } else if (name.endsWith(".svg")) {
      AtomicFiles.write(file, AtomicFiles.text(svg()));
    } else if (name.endsWith(".pdf")) {
      SizedChart sized = sized();
      AtomicFiles.write(file, out -> Pdf.write(sized, content.description(sized.chart()), out));
    } else {
      throw new IllegalArgumentException(
          "a figure's file name must end in .png, .svg or .pdf, but is '" + file + "'");
    }
  }

  /**
   * A standalone SVG document without external references. Its letters are outlines, which need no
   * font, and its text lies over them unseen.
   */
  public String svg() {
    return drawSvg().text();
  }

  /**
   * One message for each character of this figure that no font on this machine can draw, with its
   * code point and what to do. It is the same message in every figure. PNG and PDF show a box in
   * place of such a character, and SVG leaves it to the viewer's fonts.
   */
  public List<String> warnings() {
    List<Integer> known = missing;
    return (known != null ? known : drawSvg().missing()).stream().map(Fonts::warning).toList();
  }

  private Svg drawSvg() {
    SizedChart sized = sized();
    Svg svg = Svg.of(sized, content.description(sized.chart()));
    missing = svg.missing();
    return svg;
  }

  /** A new image with 4 pixels to the point, or at least 2 if a side is over 1000 points. */
  public BufferedImage image() {
    return Png.image(sized());
  }

  /**
   * A new chart to restyle. Several panels are the subplots of a {@code CombinedDomainXYPlot}. The
   * colour bar of a heat map is its range axis 1.
   */
  public JFreeChart chart() {
    GraphicsSupport.require();
    FigureContent shown =
        frequencyUnit.isEmpty() ? content : content.in(CyclicFrequency.of(frequencyUnit, timeUnit));
    JFreeChart chart = shown.chart(title, timeUnit);
    style.accept(chart);
    return chart;
  }

  SizedChart sized() {
    return content.sized(chart(), size);
  }

  private static void setAxisLabels(JFreeChart chart, String horizontal, List<String> vertical) {
    if (!(chart.getPlot() instanceof XYPlot plot)) {
      throw new IllegalArgumentException(
          "a Bloch sphere has six axis labels; set them with BlochSphere.withAxisLabels");
    }
    List<ValueAxis> axes = verticalAxes(chart);
    if (vertical.size() > axes.size()) {
      throw new IllegalArgumentException(
          "expected labels for at most " + axes.size() + " vertical axes, but got " + vertical);
    }
    plot.getDomainAxis().setLabel(Labels.printable(horizontal));
    for (int k = 0; k < vertical.size(); k++) {
      axes.get(k).setLabel(Labels.printable(vertical.get(k)));
    }
  }

  /** From the top, and then a colour bar. */
  private static List<ValueAxis> verticalAxes(JFreeChart chart) {
    XYPlot plot = chart.getXYPlot();
    if (plot instanceof HeatMapPlot) {
      return List.of(plot.getRangeAxis(), plot.getRangeAxis(HeatMapPlot.COLOUR_AXIS));
    }
    return plot instanceof GridPlot
        ? List.of(plot.getRangeAxis())
        : Charts.panels(chart).stream().map(XYPlot::getRangeAxis).toList();
  }
}
