package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.plotting.Examples.BLUE;
import static org.stopband.plotting.Examples.VERMILION;
import static org.stopband.plotting.Examples.colourAt;
import static org.stopband.plotting.Examples.legend;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Examples.tickLabels;
import static org.stopband.plotting.Examples.ys;

import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.junit.jupiter.api.Test;

class SeriesPlotTest {
  private static final int WHITE = 0xFFFFFF;
  private static final Axis ACROSS = Axis.linear("across");
  private static final Axis UP = Axis.linear("up");
  private static final double[] X = {1, 2, 3};

  @Test
  void pointsHaveBarsAndLinesHaveBands() {
    double[] errors = {1, 1, Double.NaN};
    Figure figure =
        Plots.curves(
            ACROSS,
            UP,
            List.of(
                Series.points("data", X, new double[] {2, 2, 2}).withErrors(errors),
                Series.line("theory", X, new double[] {6, 6, 6}).withErrors(errors)));
    assertThat(colourAt(figure, 2, 2)).isEqualTo(BLUE);
    assertThat(colourAt(figure, 2, 2.7)).isEqualTo(BLUE);
    assertThat(
            List.of(colourAt(figure, 1.5, 2), colourAt(figure, 3, 2.7), colourAt(figure, 2, 3.3)))
        .containsOnly(WHITE);
    assertThat(colourAt(figure, 1.5, 6)).isEqualTo(VERMILION);
    assertThat(colourAt(figure, 1.5, 6.7)).isNotIn(WHITE, VERMILION);
    assertThat(legend(figure)).extracting(LegendItem::isLineVisible).containsExactly(false, true);
    assertThat(tickLabels(panel(figure, 0).getDomainAxis())).containsExactly("1", "2", "3");
  }

  @Test
  void oneNameHasOneColourAndOneEntry() {
    double[] flat = {5, 5, 5};
    Figure figure =
        Plots.curves(
            ACROSS,
            UP,
            List.of(
                Series.points("a", X, X),
                Series.line("", X, new double[] {7, 7, 7}),
                Series.line("a", X, flat)));
    flat[1] = 0;
    assertThat(legend(figure)).extracting(LegendItem::getLabel).containsExactly("a");
    assertThat(colourAt(figure, 2, 5)).isEqualTo(BLUE);
    assertThat(colourAt(figure, 2, 7)).isEqualTo(VERMILION);
  }

  @Test
  void logarithmicAxesCountWhatTheyCannotShow() {
    Series series =
        Series.line("a", new double[] {0, 1, 2, 3, 4, 5}, new double[] {1, 1, 1, -1, 10, 10})
            .withErrors(new double[] {2, 2, 2, 2, 0, 0});
    Figure figure = Plots.curves(Axis.logarithmic("x"), Axis.logarithmic("y"), List.of(series));
    assertThat(ys(panel(figure, 0), 0)).containsExactly(Double.NaN, 1, 1, Double.NaN, 10, 10);
    assertThat(legend(figure).get(1).getLabel()).isEqualTo("2 points ≤ 0 not shown");
    assertThat(colourAt(figure, 1.5, 0.93)).isNotEqualTo(WHITE);
    assertThat(colourAt(figure, 3, 4)).isEqualTo(WHITE);
  }

  @Test
  void aSymmetricLogarithmHasDecadesOfBothSigns() {
    Figure figure =
        Plots.curves(
            Axis.symmetricLogarithmic("x", 0.1),
            UP,
            List.of(Series.line("", new double[] {-10, 10}, new double[] {0, 6})));
    assertThat(tickLabels(panel(figure, 0).getDomainAxis()))
        .containsExactly("−10¹", "−10⁰", "−10⁻¹", "0", "10⁻¹", "10⁰", "10¹");
    assertThat(colourAt(figure, 1, 5)).isEqualTo(BLUE);
    assertThat(colourAt(figure, -0.1, 2)).isEqualTo(BLUE);
  }

  @Test
  void aNarrowRangeLeavesTheRestOutOfTheFile() {
    double[] x = IntStream.range(0, 50_000).asDoubleStream().toArray();
    Figure figure =
        Plots.curves(
            ACROSS.withRange(100.5, 110.5),
            UP.withRange(100, 111),
            List.of(Series.joinedPoints("", x, x)));
    assertThat(figure.svg().length()).isLessThan(15_000);
    assertThat(colourAt(figure, 100.75, 100.75)).isEqualTo(BLUE);
  }

  @Test
  void nothingToDrawIsSaid() throws Exception {
    assertThat(texts(Plots.curves(ACROSS, UP, List.of()))).contains("There are no points to draw");
    assertThat(
            texts(
                Plots.curves(ACROSS, UP, List.of(Series.line("a", new double[0], new double[0])))))
        .contains("There are no points to draw");
  }

  @Test
  void refusesBadInputByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Series.line("a", X, new double[2]))
        .withMessage("series 'a' needs one y for each of its 3 x, but got 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Series.line("a", new double[] {Double.NaN}, new double[1]))
        .withMessageContaining("must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Series.line("a", X, X).withErrors(new double[] {0, -1, 0}))
        .withMessageContaining("-1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Axis.logarithmic("y").withRange(0, 1))
        .withMessageContainingAll("'y'", "positive");
  }
}
