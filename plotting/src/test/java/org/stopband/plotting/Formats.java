package org.stopband.plotting;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;

/** Ways to read a saved figure back. */
final class Formats {
  private Formats() {}

  static byte[] saved(Figure figure, Path file) throws IOException {
    figure.save(file);
    return Files.readAllBytes(file);
  }

  static BufferedImage rendered(byte[] pdf, float pixelsPerPoint) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new PDFRenderer(document).renderImage(0, pixelsPerPoint);
    }
  }

  static String text(byte[] pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new PDFTextStripper().getText(document);
    }
  }

  /** The largest difference in red, green or blue. */
  static int distance(int rgb, int other) {
    int largest = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      largest = Math.max(largest, Math.abs((rgb >> shift & 0xFF) - (other >> shift & 0xFF)));
    }
    return largest;
  }
}
