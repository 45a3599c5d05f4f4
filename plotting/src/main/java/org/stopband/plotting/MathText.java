package org.stopband.plotting;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of an axis, with symbols in italics. Exponents are set in ordinary digits, raised, since
 * few fonts have a full and matching set of superscripts.
 */
final class MathText {
  /** A letter that stands alone, unless it is a word or opens a bracket as a unit does. */
  private static final String SYMBOL =
      "(?<![\\p{L}\\\\])(?:[tuFSα-λν-ω]|(?<! \\()[ghmnpxyzKNRW])(?!\\p{L})";

  private static final Pattern EXPONENT =
      Pattern.compile("(?<exponent>[" + Labels.SUPERSCRIPTS + "]+)");
  private static final Pattern RUN = Pattern.compile(EXPONENT.pattern() + "|" + SYMBOL);
  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
  private static final float EXPONENT_SIZE = 0.75f;
  private static final float EXPONENT_RISE = 0.4f;

  private record Run(String text, Font font, float rise) {
    double width() {
      return font.getStringBounds(text, UNHINTED).getWidth();
    }
  }

  private final List<Run> runs = new ArrayList<>();

  MathText(String text, Font font) {
    this(text, font, RUN.matcher(text));
  }

  private MathText(String text, Font font, Matcher matcher) {
    int done = 0;
    while (matcher.find()) {
      runs.add(new Run(text.substring(done, matcher.start()), font, 0));
      if (matcher.group("exponent") == null) {
        runs.add(new Run(matcher.group(), font.deriveFont(font.getStyle() | Font.ITALIC), 0));
      } else {
        var digits = new StringBuilder();
        matcher
            .group()
            .chars()
            .forEach(
                raised -> digits.append(Labels.DIGITS.charAt(Labels.SUPERSCRIPTS.indexOf(raised))));
        float size = font.getSize2D();
        runs.add(
            new Run(
                digits.toString(), font.deriveFont(EXPONENT_SIZE * size), EXPONENT_RISE * size));
      }
      done = matcher.end();
    }
    runs.add(new Run(text.substring(done), font, 0));
    runs.removeIf(run -> run.text.isEmpty());
  }

  /** For names, whose letters are no symbols. */
  static MathText upright(String text, Font font) {
    return new MathText(text, font, EXPONENT.matcher(text));
  }

  double width() {
    return runs.stream().mapToDouble(Run::width).sum();
  }

  void draw(Graphics2D graphics, double left, double baseline) {
    double x = left;
    for (Run run : runs) {
      graphics.setFont(run.font);
      graphics.drawString(run.text, (float) x, (float) baseline - run.rise);
      x += run.width();
    }
  }
}
