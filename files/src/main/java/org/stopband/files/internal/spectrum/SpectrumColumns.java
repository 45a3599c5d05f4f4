package org.stopband.files.internal.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;

/** Finds the frequencies and the densities, where nobody has said which columns they are. */
public final class SpectrumColumns {
  private static final String NAME_THE_COLUMNS =
      "add columns: [frequency, density], each a name or an index from 0 (in Java, withColumns)";
  private static final Pattern FREQUENCY = Pattern.compile("(?i)^\\s*(freq|omega|f\\b)");
  private static final Pattern DENSITY =
      Pattern.compile("(?i)^S\\b|[PA]SD|densit|(?:/|√|rt) ?\\(?Hz");

  private SpectrumColumns() {}

  /** The first two, unless the file speaks against that or against the units. */
  public static double[][] usual(Columns table, MeasuredSpectrum.Units units)
      throws FileFormatException {
    table.requireNoNumberedHeader();
    if (table.header().isEmpty() && table.columnCount() > Math.max(2, table.rowCount())) {
      // This is how NumPy saves [f, S].
      if (table.rowCount() == 2 && table.columnCount() > 3) {
        return new double[][] {table.row(0), table.row(1)};
      }
      throw table.refusal(
          "with %s, the spectrum may lie in rows; transpose it, or %s"
              .formatted(table.size(), NAME_THE_COLUMNS));
    }
    checkOrder(table);
    if (table.columnCount() >= 2) {
      checkIndex(table);
      SpectrumHeader.checkUnits(table.file, table.caption(0), table.caption(1), units);
    }
    return new double[][] {table.column(0), table.column(1)};
  }

  private static void checkOrder(Columns table) throws FileFormatException {
    List<String> names = table.header();
    int frequency =
        names.stream().map(name -> FREQUENCY.matcher(name).find()).toList().indexOf(true);
    if (frequency > 0 || (names.size() > 2 && CellText.namesIndex(table.caption(0).own()))) {
      throw table.refusal(
          "the header %s suggests that the frequency is not first; %s"
              .formatted(Columns.listed(names), NAME_THE_COLUMNS));
    }
    int density =
        IntStream.range(1, names.size())
            .filter(k -> DENSITY.matcher(table.caption(k).own()).find())
            .findFirst()
            .orElse(1);
    if (density > 1) {
      throw table.refusal(
          "the header %s suggests that the density is not second; %s"
              .formatted(Columns.listed(names), NAME_THE_COLUMNS));
    }
  }

  /**
   * Whole frequencies in steps of 1 pass if they are named as such, or if no column could replace
   * them.
   */
  private static void checkIndex(Columns table) throws FileFormatException {
    String first = table.caption(0).own();
    if (FREQUENCY.matcher(first).find() || UnitWords.FREQUENCY_UNIT.matcher(first).find()) {
      return;
    }
    if (!table.countsRows(0)) {
      // The index of a filtered frame has gaps, and few densities rise with every row.
      double[] second = table.column(1);
      if (table.header().isEmpty()
          && table.columnCount() > 2
          && table.rowCount() > 2
          && second[0] < second[1]
          && MeasuredSpectrum.firstOutOfOrder(second) < 0
          && Arrays.stream(table.column(0)).allMatch(x -> x == Math.rint(x))) {
        throw table.refusal(
            "the first column may number the rows, and the second be the frequency; "
                + NAME_THE_COLUMNS);
      }
      return;
    }
    boolean replaceable =
        table.columnCount() > 2
            && !DENSITY.matcher(table.caption(1).own()).find()
            && MeasuredSpectrum.firstOutOfOrder(table.column(1)) < 0;
    if (replaceable || (!table.header().isEmpty() && CellText.namesIndex(first))) {
      throw table.refusal(
          "the first column counts the rows, so it may not be the frequency; " + NAME_THE_COLUMNS);
    }
  }
}
