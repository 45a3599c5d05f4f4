package org.stopband.plotting.internal.text;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Text of one size and style on one baseline. A character that the font lacks comes from another
 * font, or else gets a {@link StandIns stand-in}.
 */
public record TextRun(String text, Font font, List<Piece> pieces) {
  /** A letter with its accents. */
  private static final Pattern CLUSTER = Pattern.compile("\\X");

  /** Joiners, marks of direction and variation selectors, which a font need not have. */
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x{FE00}-\\x{FE0F}]");

  /** Where the shapes of a piece come from. */
  public enum Source {
    FONT,
    /** An angle bracket, which Arial and its kin lack. */
    BRACKET,
    MISSING
  }

  /** Neighbouring characters from one source. */
  public record Piece(String text, Font font, Source source) {
    public double width() {
      return source == Source.FONT
          ? font.getStringBounds(text, Fonts.UNHINTED).getWidth()
          : text.codePoints().mapToDouble(StandIns::width).sum() * font.getSize2D();
    }

    /** With the origin at the start of the baseline. */
    public Shape outline() {
      return source == Source.FONT
          ? new TextLayout(text, font, Fonts.UNHINTED).getOutline(null)
          : StandIns.outline(text, font.getSize2D());
    }
  }

  /** Graphics that set a run in a way of their own. */
  public interface Setter {
    void set(TextRun run, float left, float baseline);
  }

  public static TextRun of(String text, Font font) {
    return Fonts.draws(font, text) && !StandIns.hasBracket(text)
        ? new TextRun(text, font, List.of(new Piece(text, font, Source.FONT)))
        : inFonts(text, font, Fonts.withFallbacks(font));
  }

  /** For text that JFreeChart has measured in this font alone. */
  public static TextRun inOneFont(String text, Font font) {
    return inFonts(text, font, List.of(font));
  }

  private static TextRun inFonts(String text, Font font, List<Font> fonts) {
    // Pieces follow each other from left to right, so text that runs the other way stays whole.
    if (Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
      Piece whole = piece(text, fonts);
      if (whole.source == Source.FONT) {
        return new TextRun(text, font, List.of(whole));
      }
    }
    List<Piece> pieces = new ArrayList<>();
    for (String cluster : CLUSTER.matcher(text).results().map(MatchResult::group).toList()) {
      Piece next = piece(cluster, fonts);
      int last = pieces.size() - 1;
      if (last >= 0
          && pieces.get(last).source == next.source
          && pieces.get(last).font.equals(next.font)) {
        pieces.set(last, new Piece(pieces.get(last).text + next.text, next.font, next.source));
      } else if (!next.text.isEmpty()) {
        pieces.add(next);
      }
    }
    return new TextRun(text, font, List.copyOf(pieces));
  }

  private static Piece piece(String text, List<Font> fonts) {
    if (text.length() == 1 && StandIns.hasBracket(text)) {
      return new Piece(text, fonts.get(0), Source.BRACKET);
    }
    for (String form : List.of(text, INVISIBLE.matcher(text).replaceAll(""))) {
      for (Font font : fonts) {
        if (Fonts.draws(font, form)) {
          return new Piece(form, font, Source.FONT);
        }
      }
    }
    return new Piece(text, fonts.get(0), Source.MISSING);
  }

  static boolean isInvisible(int point) {
    return INVISIBLE.matcher(Character.toString(point)).matches();
  }

  /** The code points that have only a box to stand in for them. */
  public IntStream missing() {
    return pieces.stream()
        .filter(piece -> piece.source == Source.MISSING)
        .flatMapToInt(piece -> piece.text.codePoints())
        .filter(point -> !isInvisible(point) && !Fonts.draws(font, Character.toString(point)));
  }

  public double width() {
    return pieces.stream().mapToDouble(Piece::width).sum();
  }

  void draw(Graphics2D graphics, float left, float baseline) {
    if (graphics instanceof Setter setter) {
      setter.set(this, left, baseline);
      return;
    }
    double x = left;
    for (Piece piece : pieces) {
      if (piece.source == Source.FONT) {
        graphics.setFont(piece.font);
        graphics.drawString(piece.text, (float) x, baseline);
      } else {
        graphics.fill(
            AffineTransform.getTranslateInstance(x, baseline)
                .createTransformedShape(piece.outline()));
      }
      x += piece.width();
    }
  }
}
