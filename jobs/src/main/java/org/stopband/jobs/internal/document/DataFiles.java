package org.stopband.jobs.internal.document;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.detect.DataFile;
import org.stopband.files.internal.spectrum.UnitWords;
import org.stopband.files.internal.table.Caption;
import org.stopband.files.internal.table.Columns;
import org.stopband.jobs.internal.IoErrors;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/**
 * Every file that a job refers to. Each is read once, and can be written into the job in its place.
 * A job asks again after it is built, from any thread.
 */
public final class DataFiles {
  private static final String COLUMN = "a column's name, or its index from 0";
  private static final Pattern INDEX = Pattern.compile("[0-9]{1,9}");

  /** A step that reads a file. */
  public interface Input<T> {
    T get() throws IOException;
  }

  private final Set<Path> paths = new LinkedHashSet<>();
  private final Map<Path, DataFile> opened;

  /** What to read in place of some paths. */
  private final Map<String, Path> copies;

  /** For each node that named a file, the same without the file. */
  private final IdentityHashMap<Node, Supplier<Node>> replacements = new IdentityHashMap<>();

  private final IdentityHashMap<Node, String> frequencyUnits = new IdentityHashMap<>();

  private final List<String> warnings = new ArrayList<>();

  public DataFiles() {
    this(Map.of());
  }

  DataFiles(Map<String, Path> copies) {
    this(new ConcurrentHashMap<>(), copies);
  }

  private DataFiles(Map<Path, DataFile> opened, Map<String, Path> copies) {
    this.opened = opened;
    this.copies = copies;
  }

  /** For the same job at other parameters, which need not read anything again. */
  DataFiles sharing() {
    return new DataFiles(opened, copies);
  }

  /** Notes a doubt about a file, which becomes one of the job's warnings. */
  public synchronized void warn(Entry entry, String doubt) {
    warnings.add(entry.warning(doubt));
  }

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** In the order of their first use. */
  public synchronized Set<Path> paths() {
    return Collections.unmodifiableSet(new LinkedHashSet<>(paths));
  }

  /** The path that an entry gives, which becomes one of the {@link #paths}. */
  public synchronized Path path(Entry entry, String expected) {
    Path path = entry.attempt(() -> entry.file().resolveSibling(entry.text(expected)));
    paths.add(path);
    return copies.getOrDefault(path.toString(), path);
  }

  public static boolean namesFile(Entry entry) {
    return entry.isMapping() && entry.has("file");
  }

  /** The file under an entry's key {@code file}. */
  private DataFile file(Entry entry) {
    return opened.computeIfAbsent(
        path(entry.require("file"), "the path of a file"),
        path -> reading(entry, () -> DataFile.open(path)));
  }

  /** The variable, or of a workbook the sheet. */
  private @Nullable String variable(Entry entry) {
    if (file(entry).isWorkbook()) {
      entry.refuse("variable", "a workbook has no variables; give a sheet, or a column");
      return entry
          .get("sheet")
          .map(name -> name.text("a sheet's name, or its index from 0"))
          .orElse(null);
    }
    entry.refuse("sheet", "only an .xlsx workbook has sheets, and this file is none");
    return entry.get("variable").map(name -> name.text("a variable's name")).orElse(null);
  }

  /** The table of {@code {file, variable}}. */
  public synchronized Columns table(Entry entry) {
    return reading(entry, () -> file(entry).table(variable(entry)));
  }

  /**
   * {@code {file, variable, column}}, for a reader that knows how many rows to expect. A vector
   * needs no column.
   */
  public synchronized double[] series(Entry entry) {
    entry.allowing("file", "variable", "sheet", "column");
    double[] data =
        !entry.has("column") && table(entry).isVector()
            ? reading(entry, table(entry)::vector)
            : cells(entry, entry.require("column"));
    replace(entry, () -> Node.of(data));
    UnitWords.frequencyUnit(caption(entry))
        .ifPresent(unit -> frequencyUnits.put(entry.node(), unit));
    return data;
  }

  /** The unit, such as MHz, of the {@link #series} that was read for an entry. */
  public synchronized Optional<String> frequencyUnit(Entry entry) {
    return Optional.ofNullable(frequencyUnits.get(entry.node()));
  }

  public synchronized boolean hasFrequencyUnits() {
    return !frequencyUnits.isEmpty();
  }

  /** The same for a reader that would not notice one row too many. */
  public synchronized double[] column(Entry entry) {
    double[] data = series(entry);
    // A leading 0 is a segment of no length, or stands beside a 1 that is refused.
    if (data[0] != 0) {
      entry.get("column").ifPresent(column -> requireNoNumberedHeader(entry, column));
    }
    return data;
  }

  /** A column of the entry's {@code {file, variable}}, by name or by index. */
  public synchronized double[] column(Entry entry, Entry column) {
    requireNoNumberedHeader(entry, column);
    return cells(entry, column);
  }

  /** A column that is asked for by name has a header of names. */
  private void requireNoNumberedHeader(Entry entry, Entry column) {
    if (INDEX.matcher(column.text(COLUMN)).matches()) {
      reading(
          entry,
          () -> {
            table(entry).requireNoNumberedHeader();
            return column;
          });
    }
  }

  /** What the file says of {@code {file, variable, column}}, which has been read. */
  public synchronized Caption caption(Entry entry) {
    return entry
        .get("column")
        .map(column -> caption(entry, column))
        .orElseGet(() -> table(entry).caption(0));
  }

  private double[] cells(Entry entry, Entry column) {
    String name = column.text(COLUMN);
    if (!INDEX.matcher(name).matches()) {
      return reading(column, () -> file(entry).column(variable(entry), name));
    }
    Columns table = table(entry);
    int index = Integer.parseInt(name);
    int namesake = table.header().indexOf(name);
    if (namesake >= 0 && namesake != index) {
      throw column.error(
          name + " is an index, but also names column " + namesake + "; rename that");
    }
    return reading(column, () -> table.column(index));
  }

  /** The name and the unit that the file gives to a column, which has been read. */
  public synchronized Caption caption(Entry entry, Entry column) {
    String name = column.text(COLUMN);
    return INDEX.matcher(name).matches()
        ? table(entry).caption(Integer.parseInt(name))
        : reading(column, () -> file(entry).caption(variable(entry), name));
  }

  synchronized Operator operator(Entry entry) {
    Operator operator =
        reading(
            entry,
            () -> file(entry.allowing("file", "variable", "sheet")).operator(variable(entry)));
    replace(entry, () -> Node.ofRows(operator.real(), operator.imaginary()));
    return operator;
  }

  synchronized Ket ket(Entry entry) {
    Ket ket =
        reading(
            entry, () -> file(entry.allowing("file", "variable", "sheet")).ket(variable(entry)));
    replace(entry, () -> Node.of(ket.real(), ket.imaginary()));
    return ket;
  }

  public static <T> T reading(Entry entry, Input<T> input) {
    try {
      return input.get();
    } catch (IOException unreadable) {
      throw entry.error(IoErrors.describe(unreadable));
    }
  }

  public synchronized void replace(Entry entry, Supplier<Node> withoutFile) {
    replacements.put(entry.node(), withoutFile);
  }

  /** A node that gives the same bits without any file. */
  public synchronized Node inlined(Node node) {
    Supplier<Node> replacement = replacements.get(node);
    if (replacement != null) {
      return replacement.get();
    }
    if (node instanceof Node.Items list) {
      return new Node.Items(0, list.items().stream().map(this::inlined).toList());
    }
    if (node instanceof Node.Mapping mapping) {
      Map<String, Node> fields = new LinkedHashMap<>();
      mapping.fields().forEach((key, field) -> fields.put(key, inlined(field.value())));
      return Node.of(fields);
    }
    return node;
  }
}
