package org.stopband.plotting.internal.text;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The fonts of all figures. Sizes are in points. */
public final class Fonts {
  public static final float TITLE_SIZE = 11;
  public static final float LABEL_SIZE = 10;
  public static final float SMALL_SIZE = 9;

  /** Fonts with the same widths, so that a figure has the same layout with any of them. */
  public static final List<String> FAMILIES = List.of("Arial", "Liberation Sans", "Helvetica");

  public static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

  /** Draws on all the system's fonts. */
  private static final Font SYSTEM = new Font(Font.SANS_SERIF, Font.PLAIN, 1);

  private static final Font FONT =
      FAMILIES.stream()
          .map(family -> new Font(family, Font.PLAIN, 1))
          .filter(
              font ->
                  FAMILIES.contains(font.getFamily(Locale.ROOT))
                      && font.canDisplayUpTo("ωµ−×≈") < 0)
          .findFirst()
          .or(BundledFont::font)
          .orElse(SYSTEM);

  private Fonts() {}

  public static Font font(float size) {
    return FONT.deriveFont(size);
  }

  /** Whether a font has an outline for each visible character. One of colour emoji has none. */
  static boolean draws(Font font, String text) {
    return font.canDisplayUpTo(text) < 0
        && text.codePoints()
            .allMatch(point -> point < 0x80 || isBlank(point) || hasOutline(font, point));
  }

  private static boolean isBlank(int point) {
    return Character.isSpaceChar(point) || TextRun.isInvisible(point);
  }

  private static boolean hasOutline(Font font, int point) {
    return !font.createGlyphVector(UNHINTED, Character.toChars(point))
        .getOutline()
        .getPathIterator(null)
        .isDone();
  }

  /** A font, and then those to try for a character that it lacks, in its size and style. */
  static List<Font> withFallbacks(Font font) {
    Stream<Font> others = Stream.of(FONT, BundledFont.font().orElse(FONT), SYSTEM);
    return Stream.concat(
            Stream.of(font),
            others.map(other -> other.deriveFont(font.getStyle(), font.getSize2D())))
        .toList();
  }

  /** What to tell of a character that no font can draw. */
  public static String warning(int point) {
    return String.format(
        Locale.ROOT,
        "No font here can draw '%s' (U+%04X), so PNG and PDF show a box, and SVG depends on the viewer's fonts."
            + " Use another character, or install a font that has it (on Debian: apt install %s).",
        Character.toString(point),
        point,
        packageFor(point));
  }

  private static String packageFor(int point) {
    // Punctuation and full-width forms belong to no script.
    if ((point >= 0x3000 && point <= 0x33FF) || (point >= 0xFF00 && point <= 0xFFEF)) {
      return "fonts-noto-cjk";
    }
    return switch (Character.UnicodeScript.of(point)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL, BOPOMOFO -> "fonts-noto-cjk";
      case COMMON -> "fonts-symbola";
      default -> "fonts-noto-core";
    };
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
