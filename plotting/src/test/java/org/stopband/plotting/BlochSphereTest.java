package org.stopband.plotting;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.plotting.BlochItemTest.aboutX;
import static org.stopband.plotting.Examples.elements;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Formats.distance;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stopband.plotting.internal.heatmap.ColourMap;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.States;

class BlochSphereTest {
  private static final double[][] VIEWS = {
    {30, 20}, {-60, 30}, {200, -35}, {0, 0}, {110, 90}, {15, -90}
  };
  private static final int RED = 0xFF0000;
  private static final int BLUE = 0x0000FF;
  private static final int EARLIEST = 0x440154;
  private static final int LATEST = 0x7AD151;

  private static BlochItem dot(int colour, double... point) {
    return BlochItem.points(point).withColor(String.format(Locale.ROOT, "#%06x", colour));
  }

  /** The colour, with at most half of white mixed in. */
  private static void assertTintOf(int pixel, int colour) {
    assertThat(IntStream.rangeClosed(0, 100))
        .as("%06x as a tint of %06x", pixel, colour)
        .anyMatch(k -> distance(pixel, ColourMap.blend(colour, 0xFFFFFF, k / 200.0)) <= 1);
  }

  @Test
  void aQuarterTurnAboutXEndsAtMinusY() {
    BlochSphere sphere = BlochSphere.of(BlochItem.trajectory(aboutX(PI / 2, 1), Ket.of("0")));
    // Seen from +x with z up, +y is on the right.
    var front = new BlochPicture(sphere.withView(0, 0).figure());
    assertThat(front.at(0, 1)).isEqualTo(EARLIEST);
    assertThat(front.at(-1, 0)).isEqualTo(LATEST);
    assertThat(new BlochPicture(sphere.withView(-90, 0).figure()).at(0, 0)).isEqualTo(LATEST);
    for (double[] view : VIEWS) {
      // From straight above, the arc itself lies in front of its end.
      if (view[1] < 90) {
        var picture = new BlochPicture(sphere.withView(view[0], view[1]).figure());
        assertTintOf(picture.at(new double[] {0, -1, 0}, view[0], view[1]), LATEST);
      }
    }
  }

  @Test
  void fivePointsKeepTheirColoursFromAnyView() {
    int[] colours = {RED, 0x00AA00, BLUE, 0xFF9900, 0xAA00AA};
    double[][] points = {
      {0.8, 0.36, 0.48},
      {-0.36, 0.8, -0.48},
      {-0.48, -0.64, 0.6},
      {0.3, -0.9, -0.3},
      {0.2, 0.3, -0.8}
    };
    BlochSphere sphere = BlochSphere.of();
    for (int k = 0; k < points.length; k++) {
      sphere = sphere.with(dot(colours[k], points[k]));
    }
    for (double[] view : VIEWS) {
      var picture = new BlochPicture(sphere.withView(view[0], view[1]).figure());
      for (int k = 0; k < points.length; k++) {
        assertTintOf(picture.at(points[k], view[0], view[1]), colours[k]);
      }
    }
  }

  @Test
  void axesAreRightHandedFromAboveAndBelow() {
    BlochSphere sphere = BlochSphere.of(dot(RED, 1, 0, 0), dot(BLUE, 0, 1, 0));
    var above = new BlochPicture(sphere.withView(-90, 90).figure());
    assertThat(List.of(above.at(1, 0), above.at(0, 1))).containsExactly(RED, BLUE);
    var below = new BlochPicture(sphere.withView(-90, -90).figure());
    assertThat(List.of(below.at(1, 0), below.at(0, -1))).containsExactly(RED, BLUE);
  }

  @Test
  void nearCoversFarInEitherOrderAndTheRearIsPale() {
    BlochItem near = dot(RED, 0.6, 0.3, 0.2);
    BlochItem far =
        BlochItem.trajectory(new double[] {0, 1}, new double[][] {{-0.7, 0, 0.2}, {-0.7, 0.6, 0.2}})
            .withColor("#0000ff");
    BlochItem crowd =
        BlochItem.points(
            Stream.generate(() -> new double[] {0, -0.5, -0.5})
                .limit(3000)
                .toArray(double[][]::new));
    for (BlochSphere sphere :
        List.of(
            BlochSphere.of(near, far),
            BlochSphere.of(far, near),
            BlochSphere.of(near, crowd, far))) {
      var front = new BlochPicture(sphere.withView(0, 0).figure());
      assertThat(front.at(0.3, 0.2)).isEqualTo(RED);
      assertThat(front.at(0.45, 0.2)).isEqualTo(0x7373FF);
      assertThat(new BlochPicture(sphere.withView(180, 0).figure()).at(-0.3, 0.2)).isEqualTo(BLUE);
    }
  }

  @Test
  void dataOnAGridLineOrAnAxisCoversIt() {
    var picture =
        new BlochPicture(
            BlochSphere.of(
                    BlochItem.trajectory(aboutX(PI / 2, 1), Ket.of("0")).withColor("#ff0000"),
                    BlochItem.vector(1, 0, 0).withColor("#0000ff"))
                .withView(-60, 30)
                .figure());
    for (int k = 1; k < 100; k++) {
      double[] point = {0, -Math.sin(PI * k / 200), Math.cos(PI * k / 200)};
      assertThat(picture.at(point, -60, 30)).isEqualTo(RED);
    }
    assertThat(IntStream.range(5, 80))
        .filteredOn(k -> picture.at(new double[] {k / 100.0, 0, 0}, -60, 30) == BLUE)
        .hasSizeGreaterThan(70);
  }

  @Test
  void thePaletteSkipsAChosenColour() {
    var picture =
        new BlochPicture(
            BlochSphere.of(BlochItem.points(new double[] {1, 0, 0}), dot(Examples.BLUE, 0, 1, 0))
                .withView(0, 0)
                .figure());
    assertThat(picture.at(0, 0)).isEqualTo(Examples.VERMILION);
  }

  @Test
  void aGateIsDashed() {
    BlochItem gate = BlochItem.trajectory(PulseSequence.gate(Gates.rx(PI)), Ket.of("0"));
    var picture =
        new BlochPicture(BlochSphere.of(gate.withColor("#ff0000")).withView(0, 0).figure());
    assertThat(IntStream.range(0, 300))
        .filteredOn(k -> picture.at(-Math.sin(PI * k / 300), Math.cos(PI * k / 300)) == RED)
        .hasSizeBetween(120, 240);
  }

  @Test
  void theColourBarHasTheUnitAndAppearsOnlyIfNeeded() throws Exception {
    BlochItem path = BlochItem.trajectory(aboutX(PI, 40), Ket.of("0"));
    assertThat(String.join("", texts(BlochSphere.of(path).figure().withTimeUnit("us"))))
        .contains("Time t (µs)", "40");
    assertThat(texts(BlochSphere.of(path.withColor("#000000")).figure()))
        .containsExactlyInAnyOrder("x", "y", "|0", "|1");
    assertThat(texts(BlochSphere.of().withView(0, -90).figure()))
        .contains("|1")
        .doesNotContain("|0");
  }

  @Test
  void usersTextStaysText() throws Exception {
    Figure figure =
        BlochSphere.of(
                BlochItem.annotation("<script>&\0", 0, 0, 0),
                BlochItem.vector(1, 0, 0).withName("\"]]></svg>"))
            .withAxisLabels("<b>", "", "", "", "", "")
            .figure()
            .withTitle("<i>");
    assertThat(elements(figure, "script")).isEmpty();
    assertThat(String.join("", texts(figure)))
        .contains("<script>&\\u0000", "\"]]></svg>", "<b>", "<i>");
  }

  @Test
  void nothingReachesTheRimAtAnySize() {
    Figure figure =
        BlochSphere.of(
                BlochItem.trajectory(Examples.hadamard(), Ket.of("0")).withName("W".repeat(30)),
                BlochItem.vector(0, 1.9, 0).withName("axis"),
                BlochItem.annotation("A long remark at the rim", 0, -1, 0))
            .figure()
            .withTitle("A long title ".repeat(8));
    for (Figure sized :
        List.of(
            figure, figure.withSize(50, 50), figure.withSize(100, 300), figure.withSize(500, 90))) {
      BufferedImage image = sized.image();
      int width = image.getWidth();
      int[] pixels = BlochPicture.pixels(image);
      assertThat(IntStream.range(0, pixels.length).filter(k -> pixels[k] != -1))
          .hasSizeGreaterThan(5000)
          .allMatch(k -> k > width && k < pixels.length - width && (k + 1) % width > 1);
    }
  }

  @Test
  void muchDataGivesAModestSvg() {
    var random = new Random(3);
    double[][] cloud =
        Stream.generate(() -> States.blochVector(States.randomKet(random, 2)))
            .limit(10_000)
            .toArray(double[][]::new);
    assertThat(BlochSphere.of(BlochItem.points(cloud)).figure().svg().length()).isLessThan(400_000);
    assertThat(spiral(10).svg().length()).isLessThan(200_000);
    assertThat(spiral(1000).svg().length()).isLessThan(1_500_000);
  }

  private static Figure spiral(int turns) {
    double[] times = IntStream.range(0, 100_000).mapToDouble(k -> k * PI / 100_000).toArray();
    double[][] points = new double[times.length][];
    for (int k = 0; k < times.length; k++) {
      double angle = 2 * turns * times[k];
      double size = Math.sin(times[k]);
      points[k] = new double[] {size * Math.cos(angle), size * Math.sin(angle), Math.cos(times[k])};
    }
    return BlochSphere.of(BlochItem.trajectory(times, points)).figure();
  }
}
