package org.stopband.plotting.internal.chart;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolylineTest {
  private static List<String> commands(Path2D path) {
    List<String> commands = new ArrayList<>();
    double[] point = new double[6];
    for (PathIterator step = path.getPathIterator(null); !step.isDone(); step.next()) {
      String verb = step.currentSegment(point) == PathIterator.SEG_MOVETO ? "move " : "line ";
      commands.add(verb + (int) point[0]);
    }
    return commands;
  }

  @Test
  void doesNotJoinAcrossGaps() {
    var line = new Polyline();
    double[] y = {1, 2, Double.NaN, 3, Double.NaN, 4, 5};
    IntStream.range(0, y.length).forEach(k -> line.add(k, y[k]));
    assertThat(commands(line.finish())).containsExactly("move 0", "line 1", "move 5", "line 6");
    assertThat(line.lonePoints()).containsExactly(new Point2D.Double(3, 3));
  }

  @Test
  void thinsAMillionPointsAndKeepsTheExtremes() {
    double[] y =
        new Random(2).doubles(1_000_000, 1, 2).map(value -> Math.tan(PI * value)).toArray();
    var line = new Polyline();
    IntStream.range(0, y.length).forEach(k -> line.add(k * 1e-4, y[k]));
    Path2D path = line.finish();
    assertThat(commands(path)).hasSizeLessThanOrEqualTo(4 * 200);
    assertThat(path.getBounds2D().getMinY()).isEqualTo(Arrays.stream(y).min().orElseThrow());
    assertThat(path.getBounds2D().getMaxY())
        .isCloseTo(Arrays.stream(y).max().orElseThrow(), within(1e-6));
  }
}
