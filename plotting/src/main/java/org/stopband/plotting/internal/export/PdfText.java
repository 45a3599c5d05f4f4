package org.stopband.plotting.internal.export;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.font.TextAttribute;
import java.io.IOException;
import java.io.InputStream;
import java.text.AttributedCharacterIterator;
import java.text.Bidi;
import java.text.CharacterIterator;
import java.util.Locale;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.stopband.plotting.internal.text.BundledFont;
import org.stopband.plotting.internal.text.Fonts;

/**
 * Sets text of the usual font in the Liberation Sans that PDFBox carries, which has the same
 * widths, and embeds the letters that occur. Any other text becomes outlines.
 */
final class PdfText implements IPdfBoxGraphics2DFontTextDrawer {
  /** The italics of these fonts are their upright letters, slanted by 12°. */
  private static final float SLANT = 0.2126f;

  /** The height that the slant leaves in place, as a share of the font size. */
  private static final float PIVOT = 0.25f;

  private final Graphics2D ruler;
  private final PDType0Font embedded;
  private final CmapLookup glyphs;

  PdfText(PDDocument document, Graphics2D ruler) throws IOException {
    this.ruler = ruler;
    try (InputStream file = BundledFont.open()) {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(file));
      // Ligatures would change the widths.
      font.setEnableGsub(false);
      glyphs = font.getUnicodeCmapLookup();
      embedded = PDType0Font.load(document, font, true);
    }
  }

  @Override
  public boolean canDrawText(AttributedCharacterIterator characters, IFontTextDrawerEnv env) {
    Font font = font(characters, env);
    String text = text(characters);
    return characters.first() != CharacterIterator.DONE
        && characters.getRunLimit() == characters.getEndIndex()
        && Fonts.FAMILIES.contains(font.getFamily(Locale.ROOT))
        && !font.isBold()
        && !font.isTransformed()
        && !Bidi.requiresBidi(text.toCharArray(), 0, text.length())
        && text.codePoints().allMatch(point -> glyphs.getGlyphId(point) > 0);
  }

  @Override
  public void drawText(AttributedCharacterIterator characters, IFontTextDrawerEnv env)
      throws IOException {
    Font font = font(characters, env);
    PDPageContentStream content = env.getContentStream();
    env.applyPaint(env.getPaint(), null);
    content.beginText();
    content.setFont(embedded, font.getSize2D());
    float slant = font.isItalic() ? SLANT : 0;
    content.setTextMatrix(new Matrix(1, 0, slant, -1, -slant * PIVOT * font.getSize2D(), 0));
    content.showText(text(characters));
    content.endText();
  }

  @Override
  public FontMetrics getFontMetrics(Font font, IFontTextDrawerEnv env) {
    return ruler.getFontMetrics(font);
  }

  private static Font font(AttributedCharacterIterator characters, IFontTextDrawerEnv env) {
    characters.first();
    return characters.getAttribute(TextAttribute.FONT) instanceof Font font ? font : env.getFont();
  }

  static String text(CharacterIterator characters) {
    var text = new StringBuilder();
    for (char next = characters.first(); next != CharacterIterator.DONE; next = characters.next()) {
      text.append(next);
    }
    return text.toString();
  }
}
