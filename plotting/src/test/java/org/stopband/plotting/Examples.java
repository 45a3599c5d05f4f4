package org.stopband.plotting;

import static java.lang.Math.PI;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYZDataset;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.plotting.internal.chart.Charts;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Pulses to plot, and ways to read a figure back. */
public final class Examples {
  static final int BLUE = 0x0072B2;
  static final int VERMILION = 0xD55E00;

  private Examples() {}

  public static PulseSequence hadamard() {
    return PulseSequence.builder()
        .durations(1, 1)
        .control("y", Y.times(0.5), PI / 2, 0)
        .control("x", X.times(0.5), 0, PI)
        .noise("z", Z.times(0.5))
        .noise("drive", X.times(0.5), Sensitivity.proportionalTo("x"))
        .build();
  }

  /** F = 2 sin²(ω/2)/ω². */
  public static PulseSequence idle() {
    return PulseSequence.builder().durations(1).noise("z", Z.times(0.5)).build();
  }

  /** In seconds and rad/s. */
  static PulseSequence transmon() {
    Operator number = Ladder.number(3);
    Operator drive = Ladder.annihilation(3).plus(Ladder.creation(3)).times(0.5);
    return PulseSequence.builder()
        .duration(2e-8)
        .segments(40)
        .subspace(0, 1)
        .drift(number.times(number).minus(number).times(-PI * 250e6))
        .control("x", drive, t -> 2 * PI / 2e-8 * Math.pow(Math.sin(PI * t / 2e-8), 2))
        .noise("flux", number)
        .noise("drive", drive, Sensitivity.proportionalTo("x"))
        .build();
  }

  static FilterFunction filter(PulseSequence pulse) {
    return FilterFunction.of(pulse, Frequencies.logarithmic(0.01, 100, 200));
  }

  static XYPlot panel(Figure figure, int index) {
    return Charts.panels(figure.chart()).get(index);
  }

  static double[] xs(XYPlot panel, int series) {
    XYDataset data = panel.getDataset();
    return IntStream.range(0, data.getItemCount(series))
        .mapToDouble(k -> data.getXValue(series, k))
        .toArray();
  }

  static double[] ys(XYPlot panel, int series) {
    XYDataset data = panel.getDataset();
    return IntStream.range(0, data.getItemCount(series))
        .mapToDouble(k -> data.getYValue(series, k))
        .toArray();
  }

  static List<LegendItem> legend(Figure figure) {
    LegendItemCollection items = figure.chart().getPlot().getLegendItems();
    return IntStream.range(0, items.getItemCount()).mapToObj(items::get).toList();
  }

  static List<String> tickLabels(ValueAxis axis) {
    List<?> ticks =
        axis.refreshTicks(
            Fonts.ruler(),
            new AxisState(),
            new Rectangle2D.Double(0, 0, 270, 165),
            RectangleEdge.BOTTOM);
    return ticks.stream()
        .map(tick -> ((NumberTick) tick).getText())
        .filter(text -> !text.isEmpty())
        .toList();
  }

  static List<Element> elements(Figure figure, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(figure.svg())))
            .getElementsByTagNameNS("http://www.w3.org/2000/svg", tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(k -> (Element) nodes.item(k)).toList();
  }

  static List<String> texts(Figure figure) throws Exception {
    return elements(figure, "text").stream().map(Element::getTextContent).toList();
  }

  /** The value of a heat map's cell. */
  static double cellAt(Figure figure, double x, double y) {
    var data = (XYZDataset) panel(figure, 0).getDataset();
    return IntStream.range(0, data.getItemCount(0))
        .filter(k -> data.getXValue(0, k) == x && data.getYValue(0, k) == y)
        .mapToDouble(k -> data.getZValue(0, k))
        .findFirst()
        .orElseThrow();
  }

  /** The outermost pixels, each combined with the one opposite by AND. */
  static int[] rim(BufferedImage image) {
    int right = image.getWidth() - 1;
    int bottom = image.getHeight() - 1;
    return IntStream.concat(
            IntStream.rangeClosed(0, right).map(x -> image.getRGB(x, 0) & image.getRGB(x, bottom)),
            IntStream.rangeClosed(0, bottom).map(y -> image.getRGB(0, y) & image.getRGB(right, y)))
        .toArray();
  }

  /** The colour that a figure of one panel has at a point, given in the units of its data. */
  static int colourAt(Figure figure, double x, double y) {
    JFreeChart chart = figure.chart();
    var info = new ChartRenderingInfo(null);
    BufferedImage image = chart.createBufferedImage(1280, 880, 320, 220, info);
    Rectangle2D area = info.getPlotInfo().getDataArea();
    XYPlot plot = chart.getXYPlot();
    double across = plot.getDomainAxis().valueToJava2D(x, area, RectangleEdge.BOTTOM);
    double down = plot.getRangeAxis().valueToJava2D(y, area, RectangleEdge.LEFT);
    return image.getRGB((int) (4 * across), (int) (4 * down)) & 0xFFFFFF;
  }
}
