package org.stopband.files.internal.workbook;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;

/** The ZIP archive around a workbook. It needs no library, so that other archives load none. */
public final class WorkbookArchive {
  private static final Pattern XML = Pattern.compile("(?is).*\\.(?:xml|rels)");

  /** A sheet's last column is XFD, and the library makes room for every column up to a cell's. */
  private static final Pattern FAR_CELL = Pattern.compile("\\sr\\s*+=\\s*+[\"'][$]?[A-Za-z]{4}");

  private static final int BLOCK = 1 << 16;
  private static final int OVERLAP = 16;

  private WorkbookArchive() {}

  public static boolean recognises(Path file) throws IOException {
    return has(file, "(?i)xl/workbook\\d*\\.xml");
  }

  static boolean hasStyles(Path file) throws IOException {
    return has(file, "(?i)xl/styles\\d*\\.xml");
  }

  private static boolean has(Path file, String part) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      return zip.stream().anyMatch(entry -> entry.getName().matches(part));
    } catch (ZipException | EOFException | IllegalArgumentException broken) {
      return false;
    }
  }

  /**
   * Tests the sizes and the checksums, which the library does not, in constant memory.
   *
   * @return the bytes of all its XML
   */
  static double verify(Path file) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> parts =
          zip.stream().filter(entry -> XML.matcher(entry.getName()).matches()).toList();
      double bytes = parts.stream().mapToDouble(ZipEntry::getSize).sum();
      TextFiles.requireRoom(file, bytes);
      for (ZipEntry part : parts) {
        try (var in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
          if (!isWhole(in, part)) {
            throw damaged(file);
          }
        }
      }
      return bytes;
    } catch (ZipException | EOFException | IllegalArgumentException broken) {
      throw damaged(file);
    }
  }

  private static boolean isWhole(CheckedInputStream in, ZipEntry part) throws IOException {
    boolean sheet = part.getName().contains("sheets/");
    long size = 0;
    String text = "";
    for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
      size += block.length;
      text =
          text.substring(Math.max(0, text.length() - OVERLAP))
              + new String(block, StandardCharsets.ISO_8859_1);
      if (size > part.getSize() || (sheet && FAR_CELL.matcher(text).find())) {
        return false;
      }
    }
    return in.getChecksum().getValue() == part.getCrc();
  }

  static FileFormatException damaged(Path file) {
    return new FileFormatException(
        file, "this workbook is damaged, or not a plain .xlsx; save it again as .xlsx, or as CSV");
  }
}
