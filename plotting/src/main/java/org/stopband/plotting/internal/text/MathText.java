package org.stopband.plotting.internal.text;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of an axis, with symbols in italics, and with its {@link ScriptMarkup} raised and lowered.
 */
public final class MathText {
  /** A usual letter that stands alone, unless it is a word or opens a bracket as a unit does. */
  private static final String USUAL_SYMBOL =
      "(?:[tuFSα-λν-ω]|(?<! \\()[fghmnpxyzKNRTW]|(?<=\\|)[a-z])(?![\\p{L}&&\\P{Lm}])";

  private static final String SYMBOL =
      "(?<![\\p{L}\\\\])(?:" + USUAL_SYMBOL + "|[A-Za-z](?=" + ScriptMarkup.LOWERED + "))";

  private static final Pattern RUN = Pattern.compile(ScriptMarkup.ANY.pattern() + "|" + SYMBOL);
  private static final float SCRIPT_SIZE = 0.75f;
  private static final float RISE = 0.4f;
  private static final float FALL = 0.18f;

  private record Run(TextRun text, float rise) {
    Run(String text, Font font, float rise) {
      this(TextRun.of(text, font), rise);
    }

    double width() {
      return text.width();
    }
  }

  private final List<Run> runs = new ArrayList<>();

  public MathText(String text, Font font) {
    this(text, font, RUN.matcher(text));
  }

  private MathText(String text, Font font, Matcher matcher) {
    int done = 0;
    while (matcher.find()) {
      runs.add(new Run(text.substring(done, matcher.start()), font, 0));
      boolean raised = matcher.group("raised") != null;
      if (raised || matcher.group("lowered") != null) {
        float size = font.getSize2D();
        runs.add(
            new Run(
                ScriptMarkup.content(matcher.group()),
                font.deriveFont(SCRIPT_SIZE * size),
                (raised ? RISE : -FALL) * size));
      } else if (matcher.group("bracket") != null) {
        runs.add(new Run(matcher.group(), font, 0));
      } else {
        runs.add(new Run(matcher.group(), font.deriveFont(font.getStyle() | Font.ITALIC), 0));
      }
      done = matcher.end();
    }
    runs.add(new Run(text.substring(done), font, 0));
    runs.removeIf(run -> run.text.text().isEmpty());
  }

  /** For names, whose letters are no symbols. */
  public static MathText upright(String text, Font font) {
    return new MathText(text, font, ScriptMarkup.ANY.matcher(text));
  }

  /** Whether JFreeChart can set a text itself, since it has no scripts and needs no other font. */
  public static boolean isPlain(String text, Font font) {
    return !ScriptMarkup.ANY.matcher(text).find() && Fonts.draws(font, text);
  }

  public double width() {
    return runs.stream().mapToDouble(Run::width).sum();
  }

  public void draw(Graphics2D graphics, double left, double baseline) {
    double x = left;
    for (Run run : runs) {
      run.text.draw(graphics, (float) x, (float) baseline - run.rise);
      x += run.width();
    }
  }
}
