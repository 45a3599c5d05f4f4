package org.stopband.plotting.internal.chart;

import java.awt.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.Panel;

/** Finds the curves of a panel that would hide each other, and lets them take turns on one line. */
final class CoincidentCurves {
  /** As a share of the panel's height, which is a fraction of a line's width. */
  private static final double HIDDEN = 1e-3;

  private CoincidentCurves() {}

  /** A stroke for each curve. A plot draws its last curve first, so that one has the first turn. */
  static Stroke[] strokes(Panel panel) {
    List<Curve> curves = panel.curves();
    List<List<Integer>> groups = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      Curve curve = curves.get(k);
      List<Integer> group =
          groups.stream()
              .filter(each -> hides(curve, curves.get(each.get(0)), panel.vertical()))
              .findFirst()
              .orElseGet(ArrayList::new);
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(0, k);
    }
    Stroke[] strokes = new Stroke[curves.size()];
    for (List<Integer> group : groups) {
      for (int turn = 0; turn < group.size(); turn++) {
        strokes[group.get(turn)] =
            PenStyle.stroke(curves.get(group.get(turn)).pen(), turn, group.size());
      }
    }
    return strokes;
  }

  private static boolean hides(Curve upper, Curve lower, Scale scale) {
    double tolerance = HIDDEN * (height(scale.high(), scale) - height(scale.low(), scale));
    return upper.pen().dashes() == lower.pen().dashes()
        && upper.pen().markers() == lower.pen().markers()
        && Arrays.equals(upper.x(), lower.x())
        && IntStream.range(0, upper.y().length)
            .mapToDouble(k -> height(upper.y()[k], scale) - height(lower.y()[k], scale))
            .allMatch(distance -> Math.abs(distance) <= tolerance);
  }

  /** Gaps, and whatever runs out of the frame below, count as the lower edge. */
  private static double height(double value, Scale scale) {
    return scale.position(value > scale.low() ? value : scale.low());
  }
}
