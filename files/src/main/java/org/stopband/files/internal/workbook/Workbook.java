package org.stopband.files.internal.workbook;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.ChunkedText;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;
import org.stopband.files.internal.table.TextTable;

/**
 * The sheets of an .xlsx file. Each is read as a text table, so it may have the same header and
 * preamble.
 */
public final class Workbook {
  private final Path file;
  private final double unpackedBytes;

  public Workbook(Path file) throws IOException {
    this.file = file;
    unpackedBytes = WorkbookArchive.verify(file);
  }

  /**
   * A sheet by its name, or else by its index from 0. Without either, the only one with numbers.
   */
  public Columns read(@Nullable String name) throws IOException {
    ChunkedText text;
    try (ReadableWorkbook book = open()) {
      List<Sheet> sheets = book.getSheets().toList();
      try (Stream<Row> rows =
          (name == null ? onlySheet(sheets) : named(sheets, name)).openStream()) {
        text = SheetText.of(file, rows.iterator(), unpackedBytes);
      }
    } catch (FileFormatException | FileSystemException described) {
      throw described;
    } catch (IOException | RuntimeException unreadable) {
      throw WorkbookArchive.damaged(file);
    }
    return TextTable.ofSheet(file, text);
  }

  /** The formats tell dates from numbers, but a workbook need not have any. */
  private ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(
        file.toFile(), new ReadingOptions(WorkbookArchive.hasStyles(file), true));
  }

  private Sheet named(List<Sheet> sheets, String name) throws FileFormatException {
    for (Sheet sheet : sheets) {
      // A spreadsheet allows no two names that differ in case alone.
      if (sheet.getName().strip().equalsIgnoreCase(name.strip())) {
        return sheet;
      }
    }
    if (name.matches("\\d{1,4}") && Integer.parseInt(name) < sheets.size()) {
      return sheets.get(Integer.parseInt(name));
    }
    throw new FileFormatException(
        file,
        "there is no sheet %s; give one of %s, or its index from 0"
            .formatted(CellText.show(name), listed(sheets)));
  }

  private Sheet onlySheet(List<Sheet> sheets) throws IOException {
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE
            && rows.anyMatch(SheetText::hasNumber)) {
          filled.add(sheet);
        }
      }
    }
    if (filled.size() != 1) {
      throw new FileFormatException(
          file,
          filled.isEmpty()
              ? "no visible sheet holds a number; the sheets are " + listed(sheets)
              : "several sheets hold numbers; give the sheet as one of " + listed(filled));
    }
    return filled.get(0);
  }

  private static String listed(List<Sheet> sheets) {
    return Columns.listed(sheets.stream().map(Sheet::getName).toList());
  }
}
