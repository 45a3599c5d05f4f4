package org.stopband.files.internal.table;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The look of a typical data row.
 *
 * @param width its cells up to the last that is not empty
 * @param numeric which of them hold values
 */
record RowPattern(int width, BitSet numeric) {
  /** Returns the prevailing pattern, or null if no line has a value. */
  static @Nullable RowPattern detect(List<TableLine> lines, Delimiter delimiter) {
    Map<RowPattern, Double> votes = new LinkedHashMap<>();
    for (TableLine line : lines) {
      List<String> cells = delimiter.split(line.text());
      BitSet numeric = new BitSet();
      for (int i = 0; i < cells.size(); i++) {
        numeric.set(i, CellText.isValue(cells.get(i)));
      }
      if (!numeric.isEmpty()) {
        RowPattern pattern = new RowPattern(Delimiter.filledWidth(cells), numeric);
        votes.merge(pattern, Delimiter.weight(cells), Double::sum);
      }
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  /** Tells whether the cells have a value wherever a typical row has one. */
  boolean matches(List<String> cells) {
    return cells.size() >= numeric.length()
        && numeric.stream().allMatch(i -> CellText.isValue(cells.get(i)));
  }

  /** Returns those of the cells that are not empty and lie where a typical row has values. */
  List<String> inNumericColumns(List<String> cells) {
    return numeric.stream()
        .filter(i -> i < cells.size())
        .mapToObj(cells::get)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }
}
