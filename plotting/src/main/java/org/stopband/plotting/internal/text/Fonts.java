package org.stopband.plotting.internal.text;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;

/** The fonts of all figures. Sizes are in points. */
public final class Fonts {
  public static final float TITLE_SIZE = 11;
  public static final float LABEL_SIZE = 10;
  public static final float SMALL_SIZE = 9;

  /** Fonts with the same widths, so that an SVG laid out with one fits when shown with another. */
  public static final List<String> FAMILIES = List.of("Arial", "Liberation Sans", "Helvetica");

  private static final Font FONT =
      FAMILIES.stream()
          .map(family -> new Font(family, Font.PLAIN, 1))
          .filter(
              font ->
                  FAMILIES.contains(font.getFamily(Locale.ROOT))
                      && font.canDisplayUpTo("ωµ−×≈") < 0)
          .findFirst()
          .orElse(new Font(Font.SANS_SERIF, Font.PLAIN, 1));

  private Fonts() {}

  public static Font font(float size) {
    return FONT.deriveFont(size);
  }

  /** The usual font, unless that lacks a character. */
  public static Font fontFor(String text, float size) {
    return FONT.canDisplayUpTo(ScriptMarkup.levelled(text)) < 0 ? font(size) : fallbackFont(size);
  }

  /** The font that draws on all the system's fonts. */
  static Font fallbackFont(float size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(size);
  }

  /** Smooth shapes, and text whose widths do not depend on the resolution. */
  public static RenderingHints hints() {
    var hints =
        new RenderingHints(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    hints.put(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    hints.put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    hints.put(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return hints;
  }

  /** A surface to measure text on. It lies on the heap, and need not be disposed of. */
  public static Graphics2D ruler() {
    Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    graphics.setRenderingHints(hints());
    return graphics;
  }
}
