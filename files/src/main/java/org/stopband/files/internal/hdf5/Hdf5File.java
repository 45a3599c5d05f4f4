package org.stopband.files.internal.hdf5;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.LibraryLogs;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.array.ArrayTable;
import org.stopband.files.internal.array.ArrayTable.Block;
import org.stopband.files.internal.array.ArrayTable.Extent;
import org.stopband.files.internal.array.VariableFile;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;

/**
 * The datasets of an HDF5 file by their paths, or the variables of a MAT file of version 7.3. The
 * file is open only during a call.
 */
public final class Hdf5File implements VariableFile {
  static {
    LibraryLogs.keepQuiet();
  }

  /** More than a message lists. Any other dataset is still found by its path. */
  private static final int MOST_NAMES = 100;

  private interface Query<T> {
    T of(Groups groups) throws IOException;
  }

  private final Path file;
  private final boolean isMat;
  private final List<String> names;

  /** Opens a file that has the {@link Hdf5Signature}, and starts like this in ISO 8859-1. */
  public Hdf5File(Path file, String start) throws IOException {
    this.file = file;
    isMat = start.startsWith("MATLAB 7.3");
    names = ask(null, groups -> isMat ? members(groups, groups.root) : datasets(groups));
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean has(String name) {
    List<String> steps = steps(name);
    try {
      return !steps.isEmpty()
          && ask(name, groups -> groups.links(groups.root).containsKey(steps.get(0)));
    } catch (IOException failure) {
      // Reading will report it.
      return true;
    }
  }

  @Override
  public Columns read(String name) throws IOException {
    return ask(name, groups -> table(groups, name));
  }

  private List<String> steps(String name) {
    return Groups.steps(isMat ? name.replace('.', '/') : name);
  }

  private <T> T ask(@Nullable String variable, Query<T> query) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return TextFiles.withinHeap(file, () -> query.of(new Groups(new Storage(file, channel))));
    } catch (Unreadable refused) {
      throw Columns.refusal(file, variable, String.valueOf(refused.getMessage()));
    } catch (FileFormatException refused) {
      // A lack of room is reported for the file as a whole.
      String problem = String.valueOf(refused.getMessage()).substring((file + ": ").length());
      throw problem.startsWith("variable ") ? refused : Columns.refusal(file, variable, problem);
    } catch (RuntimeException | StackOverflowError broken) {
      // jHDF recurses into a tree whose damaged node points to itself.
      for (Throwable cause = broken; cause != null; cause = cause.getCause()) {
        if (cause instanceof UncheckedIOException failure) {
          throw Objects.requireNonNull(failure.getCause());
        }
      }
      throw Columns.refusal(
          file,
          variable,
          "this HDF5 file is damaged, or uses a rare feature that is not read; copy it again, or save the numbers to a new file");
    }
  }

  private static List<String> members(Groups groups, Header group) {
    return groups.links(group).keySet().stream().filter(name -> !Matlab.isHidden(name)).toList();
  }

  /** One path to each dataset, the shortest first. */
  private static List<String> datasets(Groups groups) {
    record Visit(String path, Groups.Link link) {}
    List<String> paths = new ArrayList<>();
    Set<Groups.Link> seen = new HashSet<>(Set.of(new Groups.Hard(groups.root.address)));
    Deque<Visit> queue = new ArrayDeque<>();
    groups.links(groups.root).forEach((name, link) -> queue.add(new Visit(name, link)));
    while (!queue.isEmpty() && paths.size() < MOST_NAMES) {
      Visit visit = queue.remove();
      if (visit.link instanceof Groups.External) {
        paths.add(visit.path);
      } else if (visit.link instanceof Groups.Hard hard && seen.add(hard)) {
        try {
          var header = new Header(groups.root.storage, hard.address());
          groups
              .links(header)
              .forEach((name, link) -> queue.add(new Visit(visit.path + "/" + name, link)));
          if (header.has(Header.LAYOUT) && !NetCdf.isBareDimension(new Attributes(header))) {
            paths.add(visit.path);
          }
        } catch (RuntimeException broken) {
          // It is refused if it is asked for, and the others can still be read.
          paths.add(visit.path);
        }
      }
    }
    return List.copyOf(paths);
  }

  private Columns table(Groups groups, String name) throws FileFormatException {
    Header header = groups.root;
    String prefix = "";
    for (String step : steps(name)) {
      Header member = groups.member(header, step);
      if (member == null) {
        throw new Unreadable(
            "there is no %s %s in %s"
                .formatted(
                    isMat ? "field" : "member",
                    CellText.show(step),
                    describe(groups, header, prefix)));
      }
      header = member;
      prefix += step + (isMat ? "." : "/");
      if (header.isGroup() && new Attributes(header).has("OCTAVE_NEW_FORMAT")) {
        throw new Unreadable(
            "this is in Octave's own HDF5 format; save it again with save('-v7', name)");
      }
    }
    var attributes = new Attributes(header);
    if (attributes.has(Matlab.SPARSE)) {
      return Matlab.sparse(groups, header, attributes, name);
    }
    if (!header.has(Header.LAYOUT)) {
      throw new Unreadable("expected numbers, but this is " + describe(groups, header, prefix));
    }
    return table(new Dataset(header), attributes, name);
  }

  private String describe(Groups groups, Header header, String prefix) {
    if (!header.isGroup()) {
      return header.has(Header.LAYOUT)
          ? "an array; end the path there"
          : "a named type; give a dataset's path";
    }
    List<String> paths = members(groups, header).stream().map(name -> prefix + name).toList();
    return (isMat ? "a struct with " : "a group with ")
        + (paths.isEmpty() ? "nothing in it" : Columns.listed(paths));
  }

  private Columns table(Dataset dataset, Attributes attributes, String name)
      throws FileFormatException {
    // MATLAB's first index runs fastest, so it stores the axes in reverse.
    boolean byColumn = attributes.has(Matlab.CLASS);
    if (byColumn || (isMat && dataset.footprint() == 0)) {
      Matlab.requireNumbers(attributes);
    }
    if (NetCdf.isBareDimension(attributes)) {
      throw new Unreadable("this is a netCDF dimension without values; give it coordinates");
    }
    int rank = dataset.shape.length;
    long[] shape =
        IntStream.range(0, rank)
            .mapToLong(k -> dataset.shape[byColumn ? rank - 1 - k : k])
            .toArray();
    Extent extent = Extent.of(file, name, shape, dataset.footprint());
    boolean records = Field.areRecords(dataset.type);
    if (records && extent.columns() > 1) {
      throw new Unreadable(
          "the records have the shape " + Arrays.toString(shape) + "; expected a vector");
    }
    List<Block> blocks = dataset.blocks();
    blocks.forEach(block -> NetCdf.decode(attributes, block));
    List<String> fields = records ? dataset.fields.stream().map(Field::name).toList() : List.of();
    return new ArrayTable(
        file,
        name,
        extent,
        byColumn,
        fields,
        blocks,
        attributes.texts(
            Stream.of("units", "Units", "UNITS", "Unit")
                .filter(attributes::has)
                .findFirst()
                .orElse("unit")));
  }
}
