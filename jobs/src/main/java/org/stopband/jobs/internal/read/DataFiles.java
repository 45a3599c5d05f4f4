package org.stopband.jobs.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stopband.files.Table;
import org.stopband.jobs.internal.IoErrors;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;

/**
 * The tables that a job refers to. Each is read once, and can be written into the job in its place.
 */
final class DataFiles {
  interface Input<T> {
    T get() throws IOException;
  }

  private final Map<Path, Table> tables = new LinkedHashMap<>();

  /** For each node that named a file, the same without the file. */
  private final IdentityHashMap<Node, Supplier<Node>> replacements = new IdentityHashMap<>();

  private final Set<Path> others = new HashSet<>();

  Set<Path> paths() {
    return Stream.concat(tables.keySet().stream(), others.stream()).collect(Collectors.toSet());
  }

  /** Notes an input that is no table. */
  void alsoReads(Path file) {
    others.add(file);
  }

  /** The path under an entry's key {@code file}. */
  static Path path(Entry entry) {
    Entry file = entry.require("file");
    return file.attempt(() -> entry.file().resolveSibling(file.text("the path of a table")));
  }

  Table table(Entry entry) {
    return tables.computeIfAbsent(path(entry), path -> reading(entry, () -> Table.read(path)));
  }

  /** {@code {file, column}}. A table of one column needs no name for it. */
  double[] column(Entry entry) {
    Table table = table(entry.allowing("file", "column"));
    double[] data =
        table.columnCount() == 1 && entry.get("column").isEmpty()
            ? reading(entry, () -> table.column(0))
            : column(table, entry.require("column"));
    replace(entry, () -> Node.of(data));
    return data;
  }

  static double[] column(Table table, Entry column) {
    String name = column.text("a column's name, or its index from 0");
    int index = name.matches("[0-9]{1,9}") ? Integer.parseInt(name) : -1;
    int namesake = table.header().indexOf(name);
    if (index >= 0 && namesake >= 0 && namesake != index) {
      throw column.error(
          name + " is an index, but also names column " + namesake + "; rename that");
    }
    return reading(column, () -> index < 0 ? table.column(name) : table.column(index));
  }

  static <T> T reading(Entry entry, Input<T> input) {
    try {
      return input.get();
    } catch (IOException unreadable) {
      throw entry.error(IoErrors.describe(unreadable));
    }
  }

  void replace(Entry entry, Supplier<Node> withoutFile) {
    replacements.put(entry.node(), withoutFile);
  }

  /** A node that gives the same bits without any file. */
  Node inlined(Node node) {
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
