package org.stopband.plotting.internal.bloch;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.chart.Polyline;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.MathText;

/** A line of text whose angle brackets are drawn, since Arial and its kin have none. */
final class KetText {
  private static final String OPENING = "⟨\u2329\u3008";
  private static final String CLOSING = "⟩\u232A\u3009";
  private static final String BRACKET = "[" + OPENING + CLOSING + "]";

  // Shares of the font size. A bracket is as tall as the bar of a ket.
  private static final double BRACKET_WIDTH = 0.38;
  private static final double ASCENT = 0.73;
  private static final double DESCENT = 0.21;

  /** Text or, if there is none, a bracket. */
  private record Run(@Nullable MathText text, boolean opening) {}

  private final List<Run> runs = new ArrayList<>();
  private final float size;

  KetText(String text, float size) {
    this.size = size;
    for (String part : text.split("(?=" + BRACKET + ")|(?<=" + BRACKET + ")", -1)) {
      if (part.matches(BRACKET)) {
        runs.add(new Run(null, OPENING.contains(part)));
      } else {

        runs.add(new Run(new MathText(part, Fonts.font(size)), false));
      }
    }
  }

  double width() {
    return runs.stream().mapToDouble(this::width).sum();
  }

  private double width(Run run) {
    return run.text == null ? BRACKET_WIDTH * size : run.text.width();
  }

  double height() {
    return (ASCENT + DESCENT) * size;
  }

  void draw(Graphics2D graphics, double left, double top) {
    double x = left;
    for (Run run : runs) {
      if (run.text != null) {
        run.text.draw(graphics, x, top + ASCENT * size);
      } else {
        double middle = x + width(run) / 2;
        double bulge = (run.opening ? -0.11 : 0.11) * size;
        var bracket =
            Polyline.through(
                middle - bulge,
                top + 0.03 * size,
                middle + bulge,
                top + height() / 2,
                middle - bulge,
                top + height() - 0.03 * size);
        graphics.setStroke(SphereCanvas.round(0.065 * size));
        graphics.draw(bracket);
      }
      x += width(run);
    }
  }
}
