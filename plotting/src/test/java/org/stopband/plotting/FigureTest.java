package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.plotting.Examples.BLUE;
import static org.stopband.plotting.Examples.elements;
import static org.stopband.plotting.Examples.filter;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Examples.transmon;
import static org.stopband.quantum.Pauli.X;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;

class FigureTest {
  private final Figure figure =
      Plots.filterFunction(filter(hadamard()), NoiseModel.of("z", Spectrum.powerLaw(1, 1)));

  @TempDir Path folder;

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @Test
  void savesByExtension() throws Exception {
    Figure sized = figure.withSize(246, 250);
    sized.save(folder.resolve("new/filter.PNG"));
    BufferedImage read = ImageIO.read(folder.resolve("new/filter.PNG").toFile());
    assertThat(List.of(read.getWidth(), read.getHeight())).containsExactly(984, 1000);
    assertThat(pixels(read)).isEqualTo(pixels(sized.image()));
    assertThat(Arrays.stream(pixels(read)).filter(pixel -> (pixel & 0xFFFFFF) == BLUE).count())
        .isGreaterThan(2000);
    sized.save(folder.resolve("filter.svg"));
    assertThat(Files.readString(folder.resolve("filter.svg"))).isEqualTo(sized.svg());
  }

  @Test
  void refusesBadSettingsByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.save(folder.resolve("a.eps")))
        .withMessageContainingAll("a.eps", ".png, .svg or .pdf");
    assertThat(folder).isEmptyDirectory();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.withTimeUnit("min"))
        .withMessageContainingAll("'min'", "s, ms, us or ns");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.withSize(300, 0))
        .withMessageContaining("300 and 0");
  }

  @Test
  void svgStandsAlone() throws Exception {
    Figure sized = figure.withSize(300, 280);
    assertThat(elements(sized, "svg").get(0).getAttribute("viewBox")).isEqualTo("0 0 300 280");
    assertThat(sized.svg())
        .startsWith("<svg ")
        .doesNotContain("DOCTYPE", "<image", "NaN")
        .doesNotContainPattern("href=\"[^#]")
        .doesNotContainPattern("url\\([^#]");
    List<String> clips =
        elements(sized, "clipPath").stream()
            .map(clip -> "url(#" + clip.getAttribute("id") + ")")
            .toList();
    assertThat(clips).doesNotHaveDuplicates();
    assertThat(elements(sized, "path"))
        .filteredOn(path -> path.hasAttribute("clip-path"))
        .isNotEmpty()
        .allMatch(path -> clips.contains(path.getAttribute("clip-path")));
    assertThat(texts(sized)).containsSequence("10", "−2").contains("ω", "z", "drive");
  }

  @Test
  void namesStayText() throws Exception {
    Figure named =
        Plots.pulse(
                PulseSequence.builder().durations(1).control("<script>&\0\n\uD800𝜔", X, 1).build())
            .withTitle("]]></svg>\u001B");
    assertThat(elements(named, "script")).isEmpty();
    assertThat(texts(named)).contains("<script>&\\u0000 \\uD800𝜔", "]]></svg>\\u001B");
  }

  @Test
  void neitherTheLocaleNorThreadsNorARestyledChartChangeIt() {
    Figure pulse = Plots.pulse(hadamard());
    String expected = pulse.svg();
    assertThat(expected).contains(">0.5<");
    pulse.withTitle("other").withTimeUnit("ns").withSize(100, 100);
    pulse.chart().getXYPlot().getDomainAxis().setLabel("other");
    assertThat(pulse.chart().getTitle()).isNull();
    assertThat(pulse.chart().getXYPlot().getDomainAxis().getLabel()).isEqualTo("Time t");
    assertThat(IntStream.range(0, 8).parallel().mapToObj(k -> pulse.svg())).containsOnly(expected);
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "ar-EG", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(pulse.svg()).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void nothingReachesTheRimAtAnySize() {
    var builder = PulseSequence.builder().durations(1e-9);
    IntStream.range(0, 12).forEach(k -> builder.control("W".repeat(1 + 8 * k), X, -1e8 * k));
    Figure crowded =
        Plots.pulse(builder.build()).withTimeUnit("ms").withTitle("A long title ".repeat(12));
    Figure narrow =
        Plots.filterFunction(
            FilterFunction.of(transmon(), Frequencies.linear(1.0001e9, 1.0005e9, 9)));
    for (Figure each : List.of(figure, crowded, narrow)) {
      for (Figure sized :
          List.of(each, each.withSize(50, 50), each.withSize(246, 150), each.withSize(600, 90))) {
        assertThat(Examples.rim(sized.image())).containsOnly(-1);
      }
    }
  }
}
