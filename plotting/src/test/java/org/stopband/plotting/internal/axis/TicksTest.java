package org.stopband.plotting.internal.axis;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.List;
import java.util.Random;
import org.jfree.chart.axis.NumberTick;
import org.junit.jupiter.api.Test;

class TicksTest {
  private static List<NumberTick> ticks(Scale scale, double low, double high) {
    return new Ticks(scale.over(low, high), 270, text -> 11 + 4.5 * text.length()).place(0);
  }

  private static List<String> labels(List<NumberTick> ticks) {
    return Ticks.majors(ticks).stream().map(NumberTick::getText).toList();
  }

  private static double parse(String label) {
    String plain = label.replaceFirst("^10(?=[⁻⁰¹²³⁴-⁹])", "1e").replace("×10", "e");
    return Double.parseDouble(Normalizer.normalize(plain, Normalizer.Form.NFKC).replace('−', '-'));
  }

  @Test
  void aFewDecadesHaveMinorTicksFromTwoToNine() {
    List<NumberTick> ticks = ticks(Scale.logarithmic(""), 0.1, 10);
    assertThat(labels(ticks)).containsExactly("10⁻¹", "10⁰", "10¹");
    assertThat(ticks).hasSize(19).extracting(NumberTick::getValue).contains(0.2, 0.9, 2.0, 9.0);
  }

  @Test
  void manyDecadesHaveAMinorTickEach() {
    List<NumberTick> ticks = ticks(Scale.logarithmic(""), 1e-30, 1e5);
    assertThat(labels(ticks)).hasSize(8).startsWith("10⁻³⁰", "10⁻²⁵").endsWith("10⁰", "10⁵");
    assertThat(ticks).hasSize(36);
  }

  @Test
  void lessThanADecadeIsStillLabelled() {
    assertThat(labels(ticks(Scale.logarithmic(""), 4e8, 3e9)))
        .containsExactly("5×10⁸", "10⁹", "2×10⁹");
    assertThat(labels(ticks(Scale.logarithmic(""), 3, 3.4)))
        .hasSize(9)
        .startsWith("3", "3.05")
        .endsWith("3.4");
  }

  @Test
  void everyRangeHasLabelsThatTellTheirValues() {
    var random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double low = Math.pow(10, random.nextDouble(-150, 50));
      double high = low * Math.pow(10, Math.pow(10, random.nextDouble(-4, 2.3)));
      for (var all :
          List.of(
              ticks(Scale.logarithmic(""), low, high),
              ticks(Scale.wholeNumbers(""), -trial - 1, trial),
              ticks(Scale.linear(""), 0, random.nextDouble(0.01, 9999)))) {
        assertThat(Ticks.majors(all))
            .as("from %s to %s", low, high)
            .hasSizeBetween(2, 13)
            .allSatisfy(tick -> assertThat(parse(tick.getText())).isEqualTo(tick.getValue()));
      }
      assertThat(ticks(Scale.wholeNumbers(""), 0, trial + 1))
          .allMatch(tick -> tick.getValue() % 1 == 0);
    }
  }
}
