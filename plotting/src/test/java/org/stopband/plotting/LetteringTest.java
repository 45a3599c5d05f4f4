package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.stopband.plotting.Examples.elements;
import static org.stopband.plotting.Examples.filter;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Formats.distance;
import static org.stopband.plotting.Formats.rendered;
import static org.stopband.plotting.Formats.saved;

import java.awt.Font;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.AttributedString;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.XYDrawableAnnotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.fixtures.ChildJvm;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Text looks the same whatever fonts the viewer has. */
class LetteringTest {
  /** Unicode assigns neither, so no font has them. */
  private static final String ABSENT = Character.toString(0x378);

  private static final String ALSO_ABSENT = Character.toString(0x379);

  @TempDir Path folder;

  private static Figure named(String name) {
    double[] x = {1, 2};
    return Plots.curves(Axis.linear("x"), Axis.linear("y"), List.of(Series.line(name, x, x)));
  }

  private static List<Figure> everyKind() {
    return List.of(
        Plots.filterFunction(filter(hadamard()))
            .withTitle("Decay of ⟨σ_{z}⟩")
            .withAxisLabels("Time t (10⁻⁹ s)", "F_{z}^{2}"),
        named("שלום עולם")
            .withTitle("Plain")
            .withStyle(chart -> chart.getTitle().setFont(new Font(Font.SERIF, Font.BOLD, 14))),
        Plots.matrix(
            new double[30][30],
            IntStream.range(0, 30).mapToObj(k -> "P" + k).toList(),
            Axis.linear("Cumulant K")),
        BlochSphere.of().figure());
  }

  @Test
  void svgOutlinesCoverTheLettersOfThePng() throws Exception {
    for (Figure figure : everyKind()) {
      assertThat(figure.warnings()).isEmpty();
      BufferedImage image = figure.image();
      double width = numbers(elements(figure, "svg").get(0).getAttribute("viewBox"))[2];
      Map<String, String> paths = definitions(figure);
      List<Element> texts = elements(figure, "text");
      assertThat(texts).isNotEmpty();
      for (Element text : texts) {
        assertThat(text.getAttribute("fill-opacity")).isEqualTo("0");
        if (!text.getTextContent().isBlank()) {
          Shape letters =
              letters((Element) text.getPreviousSibling(), paths, image.getWidth() / width);
          assertThat(inkedShare(letters, image)).as(text.getTextContent()).isGreaterThan(0.97);
        }
      }
    }
  }

  @Test
  void eachLetterIsUsedAndAnIdMeansOneShapeInAllFigures() throws Exception {
    Element title = elements(named("").withTitle("no noon"), "text").get(0);
    NodeList uses = title.getPreviousSibling().getChildNodes();
    List<String> ids =
        IntStream.range(0, uses.getLength())
            .mapToObj(k -> ((Element) uses.item(k)).getAttribute("xlink:href"))
            .toList();
    assertThat(ids.stream().map(ids::indexOf)).containsExactly(0, 1, 0, 1, 1, 0);

    Map<String, String> all = new HashMap<>();
    for (Figure figure : everyKind()) {
      definitions(figure)
          .forEach((id, data) -> assertThat(all.computeIfAbsent(id, key -> data)).isEqualTo(data));
    }
    assertThat(all.values()).doesNotHaveDuplicates();
  }

  @Test
  void attributedTextOfARestyledChartStaysFindable() throws Exception {
    var note =
        new XYDrawableAnnotation(
            1.5,
            1.5,
            20,
            10,
            (graphics, area) ->
                graphics.drawString(new AttributedString("Own").getIterator(), 0, 0));
    assertThat(texts(named("").withStyle(chart -> chart.getXYPlot().addAnnotation(note))))
        .contains("Own");
  }

  @Test
  void aMissingCharacterIsNamedOnceWhereverItOccurs() {
    List<String> expected = named(ABSENT + "a" + ABSENT).warnings();
    assertThat(expected)
        .singleElement()
        .asString()
        .contains("'" + ABSENT + "'", "U+0378", "install a font");
    assertThat(
            List.of(
                named("").withTitle(ABSENT),
                named("").withAxisLabels("t", "F_{" + ABSENT + "}"),
                Plots.matrix(new double[1][1], List.of(ABSENT), Axis.linear("")),
                BlochSphere.of().figure().withTitle("|" + ABSENT + "⟩")))
        .allSatisfy(figure -> assertThat(figure.warnings()).isEqualTo(expected));
    assertThat(named(ALSO_ABSENT + ABSENT).warnings()).hasSize(2).startsWith(expected.get(0));
    assertThat(named("a" + Character.toString(0xFE0F) + Character.toString(0x200D)).warnings())
        .isEmpty();
  }

  @Test
  void missingCharactersDifferInPngAndPdfAndAreLeftToTheViewerInSvg() throws Exception {
    Figure one = named("drive " + ABSENT);
    Figure other = named("drive " + ALSO_ABSENT);
    assertThat(pixels(one.image())).isNotEqualTo(pixels(other.image()));
    byte[] pdf = saved(one, folder.resolve("a.pdf"));
    assertThat(pixels(rendered(pdf, 4)))
        .isNotEqualTo(pixels(rendered(saved(other, folder.resolve("b.pdf")), 4)));
    assertThat(Formats.text(pdf)).contains("drive");
    assertThat(texts(one)).contains("drive " + ABSENT);
    assertThat(elements(one, "text"))
        .filteredOn(text -> !text.hasAttribute("fill-opacity"))
        .extracting(Element::getTextContent)
        .containsExactly(ABSENT);
  }

  public static void main(String[] arguments) throws IOException {
    for (String file : arguments) {
      Plots.pulse(hadamard()).save(Path.of(file));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMachineWithOnlyDejaVuHasArialsWidthsAndTextInItsPdf() throws Exception {
    Path dejaVu = Path.of("/usr/share/fonts/truetype/dejavu");
    assumeTrue(Files.isDirectory(dejaVu));
    Path fonts =
        Files.writeString(
            folder.resolve("fonts.conf"),
            "<fontconfig><dir>%s</dir><cachedir>%s</cachedir></fontconfig>"
                .formatted(dejaVu, folder));
    Path svg = folder.resolve("a.svg");
    Path pdf = folder.resolve("a.pdf");
    var child =
        ChildJvm.command(
            "-Duser.home=" + folder,
            "-Djava.awt.headless=true",
            getClass().getName(),
            svg.toString(),
            pdf.toString());
    child.environment().put("FONTCONFIG_FILE", fonts.toString());
    ChildJvm.run(child);

    Matcher time =
        Pattern.compile("textLength=\"([\\d.]+)\"[^>]*>Time <").matcher(Files.readString(svg));
    assertThat(time.find()).isTrue();
    // The advances of Arial, in thousandths of its 10 points.
    assertThat(Double.parseDouble(time.group(1)))
        .isCloseTo((611 + 222 + 833 + 556 + 278) / 100.0, within(0.02));
    assertThat(Formats.text(Files.readAllBytes(pdf))).contains("Time");
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  /**
   * Of the pixels in a shape, the share at or next to a dark one. A PNG has its glyphs on whole
   * pixels.
   */
  private static double inkedShare(Shape shape, BufferedImage image) {
    Rectangle box = shape.getBounds();
    int inside = 0;
    int inked = 0;
    for (int x = box.x; x < box.getMaxX(); x++) {
      for (int y = box.y; y < box.getMaxY(); y++) {
        if (shape.contains(x + 0.5, y + 0.5)) {
          inside++;
          int[] around = image.getRGB(x - 1, y - 1, 3, 3, null, 0, 3);
          inked += IntStream.of(around).anyMatch(rgb -> distance(rgb, 0xFFFFFF) > 64) ? 1 : 0;
        }
      }
    }
    return (double) inked / inside;
  }

  private static Map<String, String> definitions(Figure figure) throws Exception {
    return elements(figure, "path").stream()
        .filter(path -> path.hasAttribute("id"))
        .collect(
            Collectors.toMap(
                path -> "#" + path.getAttribute("id"), path -> path.getAttribute("d")));
  }

  /** What a viewer draws for a group of glyphs, in pixels. */
  private static Shape letters(Element group, Map<String, String> paths, double scale) {
    var shape = new Path2D.Double();
    NodeList uses = group.getChildNodes();
    for (int k = 0; k < uses.getLength(); k++) {
      var use = (Element) uses.item(k);
      double x = use.hasAttribute("x") ? Double.parseDouble(use.getAttribute("x")) : 0;
      shape.append(
          path(paths.get(use.getAttribute("xlink:href")))
              .getPathIterator(AffineTransform.getTranslateInstance(x, 0)),
          false);
    }
    for (Element element = group;
        element.getTagName().equals("g");
        element = (Element) element.getParentNode()) {
      shape.transform(transform(element.getAttribute("transform")));
    }
    shape.transform(AffineTransform.getScaleInstance(scale, scale));
    return shape;
  }

  private static AffineTransform transform(String text) {
    var transform = new AffineTransform();
    for (Matcher step = Pattern.compile("(\\w+)\\(([^)]*)\\)").matcher(text); step.find(); ) {
      double[] v = numbers(step.group(2));
      switch (step.group(1)) {
        case "translate" -> transform.translate(v[0], v[1]);
        case "scale" -> transform.scale(v[0], v[v.length - 1]);
        case "matrix" -> transform.concatenate(new AffineTransform(v));
        default -> throw new AssertionError(text);
      }
    }
    return transform;
  }

  private static Shape path(String data) {
    var path = new Path2D.Double();
    for (String segment : data.split("(?=[A-Za-z])", -1)) {
      double[] v = numbers(segment);
      if (segment.charAt(0) != 'M') {
        Point2D pen = path.getCurrentPoint();
        Arrays.setAll(v, k -> v[k] + (k % 2 == 0 ? pen.getX() : pen.getY()));
      }
      switch (segment.charAt(0)) {
        case 'M' -> path.moveTo(v[0], v[1]);
        case 'l' -> path.lineTo(v[0], v[1]);
        case 'q' -> path.quadTo(v[0], v[1], v[2], v[3]);
        case 'c' -> path.curveTo(v[0], v[1], v[2], v[3], v[4], v[5]);
        case 'z' -> path.closePath();
        default -> throw new AssertionError(segment);
      }
    }
    return path;
  }

  private static double[] numbers(String text) {
    return Pattern.compile("-?[\\d.]+")
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }
}
