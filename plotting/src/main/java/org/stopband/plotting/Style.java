package org.stopband.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.stopband.plotting.Drawing.Pen;

/** The fonts, colours and lines of all figures. Lengths are in points. */
final class Style {
  static final float TITLE_SIZE = 11;
  static final float LABEL_SIZE = 10;
  static final float SMALL_SIZE = 9;

  /** How far a tick label may reach beyond the right side of the frame. */
  static final double OVERHANG = 9;

  static final Stroke FRAME = new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);

  /** Fonts with the same widths, so that an SVG laid out with one fits when shown with another. */
  static final List<String> FAMILIES = List.of("Arial", "Liberation Sans", "Helvetica");

  private static final float LINE_WIDTH = 1.1f;
  private static final float BAND_SAMPLE_WIDTH = 6;
  private static final Color BAND_SAMPLE = new Color(0xCCCCCC);

  /** How long each of several solid curves keeps the line that they share. */
  private static final float TURN_LENGTH = 6;

  /** The palette of Okabe and Ito, without the yellow that white paper swallows. */
  private static final int[] HUES = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private static final Font FONT =
      FAMILIES.stream()
          .map(family -> new Font(family, Font.PLAIN, 1))
          .filter(
              font ->
                  FAMILIES.contains(font.getFamily(Locale.ROOT))
                      && font.canDisplayUpTo("ωµ−×≈") < 0)
          .findFirst()
          .orElse(new Font(Font.SANS_SERIF, Font.PLAIN, 1));

  private Style() {}

  static Font font(float size) {
    return FONT.deriveFont(size);
  }

  /** The usual font, unless that lacks a character. */
  static Font fontFor(String text, float size) {
    return FONT.canDisplayUpTo(Scripts.levelled(text)) < 0 ? font(size) : fallbackFont(size);
  }

  /** The font that draws on all the system's fonts. */
  static Font fallbackFont(float size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(size);
  }

  /** Each time the hues repeat, they move towards grey. */
  static Color colour(Pen pen) {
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

  /** Smooth shapes, and text whose widths do not depend on the resolution. */
  static RenderingHints hints() {
    var hints =
        new RenderingHints(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    hints.put(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    hints.put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    hints.put(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return hints;
  }

  /** A surface to measure text on. */
  static Graphics2D ruler() {
    Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    graphics.setRenderingHints(hints());
    return graphics;
  }
}
