package org.stopband.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.files.Samples.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.fixtures.ChildJvm;
import org.stopband.quantum.Pauli;

/** The workbooks are those that {@code src/test/python/make_workbooks.py} wrote. */
class WorkbookTest {
  private static final Path BOOK = Path.of("src/test/resources/workbooks/sheets.xlsx");
  private static final Path SINGLE = BOOK.resolveSibling("single.xlsx");
  private static final String SHEET = "xl/worksheets/sheet1.xml";

  @TempDir Path folder;

  @Test
  void readsTheOnlySheetWithNumbersUnderItsTitleAndUnits() throws IOException {
    Table table = Table.read(SINGLE);
    assertThat(table.header()).containsExactly("f", "PSD of 'A'", "note");
    assertThat(table.column(0)).containsExactly(1, 1.234, 1e22);
    assertThat(table.column(1)).containsExactly(1e-300, 0.1, 2.5);
    assertRefused(
        () -> SpectrumFile.of(SpectrumFile.Unit.HZ, SpectrumFile.Sides.ONE).read(SINGLE), "in kHz");
  }

  @Test
  void choosesASheetByNameOrIndex() throws IOException {
    assertRefused(() -> Table.read(BOOK), "several sheets", "\"pulse\", \"Y\"");
    assertRefused(() -> Table.read(BOOK, "absent"), "no sheet \"absent\"", "\"pulse\"");
    assertThat(Table.read(BOOK, "Pulse").column("x")).containsExactly(0.25, -1.5);
    assertThat(OperatorFile.read(BOOK, "1")).isEqualTo(Pauli.Y);
  }

  @Test
  void refusesCellsThatOnlySeemToBeNumbers() throws IOException {
    Table table = Table.read(BOOK, "faults");
    assertThat(table.column("percent")).containsExactly(0.5, 0.25);
    assertRefused(() -> table.column("date"), "sheets.xlsx:3:", "a date");
    assertRefused(() -> table.column("formula"), "sheets.xlsx:2:", "never stored");
    assertRefused(() -> table.column("error"), "#DIV/0!");
    assertRefused(() -> table.column("gap"), "sheets.xlsx:3:", "empty");
    assertRefused(() -> Table.read(BOOK, "pandas"), "a header or a row");
  }

  @Test
  void aFormulaGivesItsStoredValue() throws IOException {
    Path file = rewritten(SHEET, xml -> xml.replace("<v>2.5</v>", "<f>5/2</f><v>2.5</v>"));
    assertThat(Table.read(file).column(1)).endsWith(2.5);
  }

  /** The child ends at its first OutOfMemoryError, so a refusal shows that none was caught. */
  @Test
  void aSmallFileCannotTakeTheHeap() throws Exception {
    String far = "<row><c r=\"XFD1\"><v>1</v></c></row>";
    String entities =
        "<!DOCTYPE w [<!ENTITY a \"%s\"><!ENTITY b \"%s\"><!ENTITY c \"%s\">]><worksheet"
            .formatted("1".repeat(1000), "&a;".repeat(1000), "&b;".repeat(1000));
    List<Path> files =
        List.of(
            rewritten(
                SHEET, xml -> xml.replace("<sheetData>", "<sheetData>" + " ".repeat(50_000_000))),
            rewritten(SHEET, xml -> xml.replace("r=\"B5\"", "r=\"ZZZZZZ5\"")),
            rewritten(SHEET, xml -> xml.replace("<row r=\"5\"", "<row r=\"2000000000\"")),
            rewritten(
                SHEET, xml -> xml.replace("</sheetData>", far.repeat(20_000) + "</sheetData>")),
            rewritten(
                SHEET,
                xml -> xml.replace("<worksheet", entities).replace("<v>2.5</v>", "<v>&c;</v>")));
    List<String> arguments =
        new ArrayList<>(
            List.of("-Xmx48m", "-XX:+ExitOnOutOfMemoryError", LargeFilesTest.class.getName()));
    files.forEach(file -> arguments.add(file.toString()));
    assertThat(ChildJvm.run(ChildJvm.command(arguments.toArray(String[]::new))).lines())
        .zipSatisfy(
            List.of("too large", "damaged", "damaged", "far from the table", "damaged"),
            (line, words) -> assertThat(line).contains(words));
  }

  @Test
  void otherFilesLoadNoLibraryForWorkbooks() throws Exception {
    String loaded =
        ChildJvm.run(
            ChildJvm.command(
                "-verbose:class",
                LargeFilesTest.class.getName(),
                Samples.sample("spectrum.npz").toString(),
                Samples.sample("qutip.txt").toString()));
    assertThat(loaded)
        .contains("NpzFile", "TextTable")
        .doesNotContain("org.dhatim", "commons.compress");
  }

  @Test
  void mangledXmlEndsInATableOrARefusal() throws IOException {
    var random = new Random(7);
    List<String> parts =
        List.of(
            SHEET,
            SHEET,
            SHEET,
            "xl/workbook.xml",
            "xl/styles.xml",
            "xl/sharedStrings.xml",
            "[Content_Types].xml",
            "xl/_rels/workbook.xml.rels");
    List<String> pieces =
        List.of("", "<", ">", "\"", "9", "-", "A", "e999", "99999999999", "</c>", "&", "\0");
    int results = 0;
    for (int trial = 0; trial < 300; trial++) {
      Path file =
          rewritten(
              parts.get(random.nextInt(parts.size())),
              xml -> {
                int at = random.nextInt(xml.length() - 3);
                return new StringBuilder(xml)
                    .replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())))
                    .toString();
              });
      try {
        assertThat(Arrays.stream(Table.read(file).column(1)).allMatch(Double::isFinite)).isTrue();
        results++;
      } catch (FileFormatException refusal) {
        assertThat(refusal.getMessage()).startsWith(file + ":").doesNotContain("\n", "Exception");
      }
    }
    assertThat(results).isBetween(1, 299);
  }

  @Test
  void aFlippedByteNeverChangesANumber() throws IOException {
    var random = new Random(8);
    int refusals = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = Files.readAllBytes(SINGLE);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        assertThat(Table.read(Files.write(folder.resolve("flipped"), bytes)).column(1))
            .containsExactly(1e-300, 0.1, 2.5);
      } catch (FileFormatException refusal) {
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(150);
  }

  private Path rewritten(String part, UnaryOperator<String> edit) throws IOException {
    Path file = Files.createTempFile(folder, "book", ".xlsx");
    try (var in = new ZipInputStream(Files.newInputStream(SINGLE));
        var out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        String xml = new String(in.readAllBytes(), UTF_8);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write((entry.getName().equals(part) ? edit.apply(xml) : xml).getBytes(UTF_8));
      }
    }
    return file;
  }
}
