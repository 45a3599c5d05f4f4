package org.stopband.plotting.internal.export;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.font.TextLayout;
import java.text.AttributedCharacterIterator;
import java.util.List;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.TextRun;

/** Batik's graphics, whose text elements hold only an index into the runs that were drawn. */
final class SvgGraphics extends SVGGraphics2D implements TextRun.Setter {
  private final Graphics2D ruler = Fonts.ruler();
  private final List<TextRun> runs;

  SvgGraphics(SVGGeneratorContext context, List<TextRun> runs) {
    super(context, false);
    this.runs = runs;
  }

  private SvgGraphics(SvgGraphics original) {
    super(original);
    runs = original.runs;
  }

  @Override
  public Graphics create() {
    return new SvgGraphics(this);
  }

  /** Batik's own metrics round the width of each letter to a whole point. */
  @Override
  public FontMetrics getFontMetrics(Font font) {
    return ruler.getFontMetrics(font);
  }

  @Override
  public void set(TextRun run, float left, float baseline) {
    setFont(run.font());
    super.drawString(Integer.toString(runs.size()), left, baseline);
    runs.add(run);
  }

  @Override
  public void drawString(String text, float left, float baseline) {
    set(TextRun.inOneFont(text, getFont()), left, baseline);
  }

  /** Only a restyled chart has such text. It becomes one shape, under a run without glyphs. */
  @Override
  public void drawString(AttributedCharacterIterator characters, float left, float baseline) {
    String text = PdfText.text(characters);
    if (!text.isEmpty()) {
      new TextLayout(characters, Fonts.UNHINTED).draw(this, left, baseline);
      set(new TextRun(text, getFont(), List.of()), left, baseline);
    }
  }
}
