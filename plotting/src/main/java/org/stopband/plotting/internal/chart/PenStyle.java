package org.stopband.plotting.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.util.Arrays;
import org.stopband.plotting.internal.chart.Drawing.Pen;

/** The colour and the stroke of each pen. Lengths are in points. */
public final class PenStyle {

  private static final float LINE_WIDTH = 1.1f;
  private static final float BAND_SAMPLE_WIDTH = 6;
  private static final Color BAND_SAMPLE = new Color(0xCCCCCC);

  /** How long each of several solid curves keeps the line that they share. */
  private static final float TURN_LENGTH = 6;

  /** The palette of Okabe and Ito, without the yellow that white paper swallows. */
  private static final int[] HUES = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private PenStyle() {}

  /** Each time the hues repeat, they move towards grey. */
  public static Color colour(Pen pen) {
    if (pen.colour() == Pen.GREY) {
      return Color.DARK_GRAY;
    }
    if (pen.equals(Pen.BAND)) {
      return BAND_SAMPLE;
    }
    if (pen.equals(Pen.BLANK)) {
      return Color.WHITE;
    }
    float[] parts = new Color(HUES[pen.colour() % Pen.HUES]).getRGBColorComponents(null);
    int round = pen.colour() / Pen.HUES;
    float kept = 1 / (1 + 0.5f * round);
    float grey = 0.35f * (1 - kept);
    return new Color(kept * parts[0] + grey, kept * parts[1] + grey, kept * parts[2] + grey);
  }

  /** Solid, dashed, dotted, and then a dash with ever more dots. */
  static Stroke stroke(Pen pen) {
    return stroke(pen, 0, 1);
  }

  /**
   * For one of some curves that coincide. The first is drawn whole, and the rest over it in turn.
   */
  static Stroke stroke(Pen pen, int turn, int turns) {
    float[] pattern =
        switch (pen.dashes()) {
          case 0 -> null;
          case 1 -> new float[] {4, 2};
          case 2 -> new float[] {1.1f, 1.6f};
          default -> dashWithDots(pen.dashes() - 2);
        };
    float phase = 0;
    if (turn > 0) {
      pattern = pattern == null ? new float[] {TURN_LENGTH, 0} : pattern;
      float period = 0;
      for (float length : pattern) {
        period += length;
      }
      pattern[pattern.length - 1] += (turns - 1) * period;
      phase = (turns - turn) * period;
    }
    float width = pen.equals(Pen.BAND) ? BAND_SAMPLE_WIDTH : LINE_WIDTH;
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, pattern, phase);
  }

  private static float[] dashWithDots(int dots) {
    float[] pattern = new float[2 + 2 * dots];
    Arrays.fill(pattern, 1.4f);
    pattern[0] = 5;
    return pattern;
  }
}
