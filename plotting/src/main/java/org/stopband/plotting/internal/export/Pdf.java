package org.stopband.plotting.internal.export;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.stopband.files.internal.LibraryLogs;
import org.stopband.plotting.internal.chart.SizedChart;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.Labels;

/** Renders a chart as PDF. The same chart always gives the same bytes. */
public final class Pdf {
  static {
    LibraryLogs.keepQuiet();
  }

  private Pdf() {}

  public static void write(SizedChart sized, String description, OutputStream out)
      throws IOException {
    try (var document = new PDDocument()) {
      var box = new PDRectangle(sized.size().width(), sized.size().height());
      Graphics2D ruler = Fonts.ruler();
      var graphics =
          new PdfBoxGraphics2D(document, box) {
            // The same widths as in every other format, and so the same layout.
            @Override
            public FontMetrics getFontMetrics(Font font) {
              return ruler.getFontMetrics(font);
            }

            @Override
            public FontRenderContext getFontRenderContext() {
              return ruler.getFontRenderContext();
            }
          };
      graphics.setFontTextDrawer(new PdfText(document, ruler));
      graphics.transform(AffineTransform.getScaleInstance(1 / sized.zoom(), 1 / sized.zoom()));
      sized.chart().draw(graphics, sized.canvas());
      graphics.dispose();

      var sheet = new PDPage(box);
      document.addPage(sheet);
      try (var content = new PDPageContentStream(document, sheet)) {
        content.drawForm(graphics.getXFormObject());
      }
      document.getDocumentInformation().setTitle(Labels.printable(description));
      // Otherwise the identifier would come from the clock.
      document.setDocumentId(0L);
      // This leaves out object streams alone, so that the file is PDF 1.4, which all of TeX reads.
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }
}
