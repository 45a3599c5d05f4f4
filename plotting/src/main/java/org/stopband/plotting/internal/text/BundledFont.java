package org.stopband.plotting.internal.text;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.stopband.files.internal.LibraryLogs;

/** The Liberation Sans that PDFBox carries, under the SIL Open Font License. */
public final class BundledFont {
  static {
    LibraryLogs.keepQuiet();
  }

  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** Loads on first use, which most machines and figures never come to. */
  private static final class Loaded {
    static final Optional<Font> FONT = load();
  }

  private BundledFont() {}

  public static InputStream open() {
    return Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE), FILE);
  }

  /** Empty if Java cannot write the temporary file that it reads a font from. */
  static Optional<Font> font() {
    return Loaded.FONT;
  }

  private static Optional<Font> load() {
    try (InputStream file = open()) {
      return Optional.of(Font.createFont(Font.TRUETYPE_FONT, file));
    } catch (IOException | FontFormatException unusable) {
      return Optional.empty();
    }
  }
}
