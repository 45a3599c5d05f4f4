package org.stopband.plotting.internal.text;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Locale;

/**
 * Shapes for characters that come from no font: angle brackets, and for any other a box with its
 * code point, so that two names still differ. Lengths are thousandths of the font size.
 */
final class StandIns {
  private static final float EM = 1000;
  private static final int OPENING = '⟨';
  private static final int CLOSING = '⟩';

  private StandIns() {}

  static boolean hasBracket(String text) {
    return text.indexOf(OPENING) >= 0 || text.indexOf(CLOSING) >= 0;
  }

  /** As a share of the font size. A box is as wide as an ideograph, or as an emoji. */
  static double width(int point) {
    if (point == OPENING || point == CLOSING) {
      return 0.38;
    }
    if (TextRun.isInvisible(point)) {
      return 0;
    }
    return Character.isBmpCodePoint(point) ? 1 : 1.25;
  }

  static Shape outline(String text, float size) {
    var outline = new Path2D.Double();
    var place = AffineTransform.getScaleInstance(size / EM, size / EM);
    for (int point : text.codePoints().filter(each -> width(each) > 0).toArray()) {
      Shape shape = point == OPENING || point == CLOSING ? bracket(point) : box(point);
      outline.append(shape.getPathIterator(place), false);
      place.translate(EM * width(point), 0);
    }
    return outline;
  }

  /** As tall as the bar of a ket. */
  private static Shape bracket(int point) {
    double bulge = point == OPENING ? -110 : 110;
    var line = new Path2D.Double();
    line.moveTo(190 - bulge, -700);
    line.lineTo(190 + bulge, -260);
    line.lineTo(190 - bulge, 180);
    return new BasicStroke(65, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL)
        .createStrokedShape(line);
  }

  private static Shape box(int point) {
    double width = EM * width(point);
    var frame = new Rectangle2D.Double(70, -790, width - 140, 960);
    var box = new Path2D.Double(new BasicStroke(40).createStrokedShape(frame));
    String digits = String.format(Locale.ROOT, point > 0xFFFF ? "%06X" : "%04X", point);
    int half = digits.length() / 2;
    for (int row = 0; row < 2; row++) {
      var glyphs =
          Fonts.font(480)
              .createGlyphVector(Fonts.UNHINTED, digits.substring(row * half, (row + 1) * half));
      double left = (width - glyphs.getLogicalBounds().getWidth()) / 2;
      box.append(glyphs.getOutline((float) left, -350 + 425 * row), false);
    }
    return box;
  }
}
