package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.plotting.Examples.BLUE;
import static org.stopband.plotting.Examples.elements;
import static org.stopband.plotting.Examples.filter;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Formats.distance;
import static org.stopband.plotting.Formats.rendered;
import static org.stopband.plotting.Formats.saved;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jfree.chart.ChartRenderingInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatsTest {
  @TempDir Path folder;

  private static Rectangle2D frame(Figure figure) {
    var info = new ChartRenderingInfo(null);
    figure.chart().createBufferedImage(320, 220, info);
    return info.getPlotInfo().getDataArea();
  }

  /** The highest blue point of an image with four pixels to the point. */
  private static double[] summit(BufferedImage image) {
    int pixel =
        IntStream.range(0, image.getWidth() * image.getHeight())
            .filter(
                k -> distance(image.getRGB(k % image.getWidth(), k / image.getWidth()), BLUE) < 40)
            .findFirst()
            .orElseThrow();
    return new double[] {pixel % image.getWidth() / 4.0, pixel / image.getWidth() / 4.0};
  }

  @Test
  void aMillionPointsKeepOnePointsPeakInSmallFiles() throws Exception {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = IntStream.range(0, x.length).mapToDouble(k -> 0.1 + 0.05 * Math.sin(k)).toArray();
    y[654_321] = 0.9;
    Figure figure =
        Plots.curves(
                Axis.linear("x").withRange(0, 1e6),
                Axis.linear("y").withRange(0, 1),
                List.of(Series.line("", x, y)))
            .withSize(320, 220);
    Rectangle2D frame = frame(figure);
    double[] peak = {
      frame.getMinX() + 0.654321 * frame.getWidth(), frame.getMaxY() - 0.9 * frame.getHeight()
    };
    for (String format : List.of("png", "svg", "pdf")) {
      byte[] bytes = saved(figure, folder.resolve("peak." + format));
      assertThat(bytes.length).as(format).isLessThan(60_000);
      double[] found =
          switch (format) {
            case "png" -> summit(ImageIO.read(folder.resolve("peak.png").toFile()));
            case "pdf" -> summit(rendered(bytes, 4));
            default -> highestVertex(figure);
          };
      assertThat(found).as(format).containsExactly(peak, within(1.0));
    }
  }

  private static double[] highestVertex(Figure figure) throws Exception {
    String path =
        elements(figure, "path").stream()
            .map(element -> element.getAttribute("d"))
            .max(Comparator.comparingInt(String::length))
            .orElseThrow();
    return Pattern.compile("[ML]([\\d.]+) ([\\d.]+)")
        .matcher(path)
        .results()
        .map(m -> new double[] {Double.parseDouble(m.group(1)), Double.parseDouble(m.group(2))})
        .min(Comparator.comparingDouble(vertex -> vertex[1]))
        .orElseThrow();
  }

  @Test
  void pdfIsTheSamePictureWithTextAndTheSameBytesEachTime() throws Exception {
    Figure figure = Plots.filterFunction(filter(hadamard())).withTitle("Office").withSize(170, 140);
    byte[] pdf = saved(figure, folder.resolve("a.PDF"));
    assertThat(saved(figure, folder.resolve("b.pdf"))).isEqualTo(pdf);
    assertThat(new String(pdf, StandardCharsets.ISO_8859_1))
        .startsWith("%PDF-1.4")
        .contains("/FontFile2")
        .doesNotContain("/Subtype /Image", "Date");
    assertThat(Formats.text(pdf)).contains("Office", "drive", "Angular frequency", "ω");
    BufferedImage expected = figure.image();
    BufferedImage image = rendered(pdf, 4);
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(680, 560);
    long[] counts = new long[2];
    for (int k = 0; k < 680 * 560; k++) {
      int wanted = expected.getRGB(k % 680, k / 680);
      counts[0] += distance(wanted, 0xFFFFFF) > 128 ? 1 : 0;
      counts[1] += distance(wanted, image.getRGB(k % 680, k / 680)) > 160 ? 1 : 0;
    }
    assertThat(counts[1]).isLessThan(counts[0] / 20);
  }

  @Test
  void pdfTextKeepsItsColour() throws Exception {
    Figure figure =
        Plots.pulse(hadamard())
            .withTitle("Title")
            .withStyle(chart -> chart.getTitle().setPaint(Color.GREEN));
    BufferedImage image = rendered(saved(figure, folder.resolve("a.pdf")), 4);
    assertThat(image.getRGB(0, 0, 1280, 60, null, 0, 1280)).contains(Color.GREEN.getRGB());
  }

  @Test
  void namesStayTextInEveryFormat() throws Exception {
    String markup = "<b>&\"$1$) Tj \\";
    double[] x = {1, 2};
    List<String> names = List.of(markup, "bell\u0007", "量子", "שלום");
    Figure curves =
        Plots.curves(
            Axis.linear(markup + "\u0000"),
            Axis.linear("量子\n"),
            names.stream().map(name -> Series.line(name, x, x)).toList());
    Figure matrix = Plots.matrix(new double[4][4], names, Axis.linear(markup));
    for (Figure figure : List.of(curves, matrix)) {
      assertThat(elements(figure, "b")).isEmpty();
      assertThat(texts(figure)).contains(markup, "bell\\u0007", "量子", "שלום");
      assertThat(Formats.text(saved(figure, folder.resolve("a.pdf"))).replaceAll("\\s", ""))
          .contains(markup.replace(" ", ""), "bell\\u0007");
      assertThat(saved(figure, folder.resolve("a.png"))).startsWith(0x89, 'P', 'N', 'G');
    }
  }

  @Test
  void heatMapsHaveNoSeams() throws Exception {
    for (int side : new int[] {7, 200}) {
      double[] x = IntStream.range(0, side).asDoubleStream().toArray();
      Figure figure =
          Plots.heatMap(
                  Axis.linear("x"),
                  x,
                  Axis.linear("y"),
                  x,
                  Axis.linear("z").withRange(0, 1),
                  new double[side][side])
              .withSize(320, 220);
      BufferedImage pdf = rendered(saved(figure, folder.resolve("flat.pdf")), 4 / 3f);
      for (BufferedImage image : List.of(figure.image(), pdf)) {
        int width = image.getWidth();
        int height = image.getHeight();
        int[] pixels =
            image.getRGB(width / 5, height / 8, width / 2, height / 2, null, 0, width / 2);
        assertThat(IntStream.of(pixels).map(pixel -> distance(pixel, 0x440154)).max().orElseThrow())
            .isLessThan(3);
      }
    }
  }

  @Test
  void fortyThousandCellsOfNoiseMakeSmallFiles() throws Exception {
    var random = new SplittableRandom(1);
    double[] x = IntStream.range(0, 200).asDoubleStream().toArray();
    double[][] values =
        IntStream.range(0, 200)
            .mapToObj(k -> random.doubles(200).toArray())
            .toArray(double[][]::new);
    Figure figure =
        Plots.heatMap(Axis.linear("x"), x, Axis.linear("y"), x, Axis.linear("z"), values);
    assertThat(saved(figure, folder.resolve("a.svg")).length).isLessThan(150_000);
    assertThat(saved(figure, folder.resolve("a.pdf")).length).isLessThan(200_000);
    assertThat(elements(figure, "image"))
        .hasSize(2)
        .allMatch(
            image ->
                image
                    .getAttributeNS("http://www.w3.org/1999/xlink", "href")
                    .startsWith("data:image/png;base64,"));
  }
}
