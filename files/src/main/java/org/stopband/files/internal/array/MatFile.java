package org.stopband.files.internal.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.table.Columns;

/** Finds the variables in a MAT file of level 5, as MATLAB's -v6 and -v7 and SciPy write it. */
public final class MatFile implements VariableFile {
  public static final String SAVE_A_MATRIX =
      "save a plain matrix, as cell2mat or table2array makes it";

  static final int HEADER = 128;

  /** Enough of a variable to hold its name. */
  private static final int START = 4096;

  /** Where the content of a variable's tag lies. */
  private record Place(long offset, long size, boolean compressed) {}

  private final Path file;
  private final ByteOrder order;
  private final Map<String, Place> places = new LinkedHashMap<>();

  private MatFile(Path file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  /** Whether a file that starts like this, in ISO 8859-1, is a MAT file of any version. */
  public static boolean recognises(String start) {
    return start.matches("(?s)MATLAB \\d\\.\\d MAT-file.*") || isLevel5(start) || isVersion4(start);
  }

  private static boolean isLevel5(String start) {
    return start.startsWith("\0\1IM", HEADER - 4) || start.startsWith("\1\0MI", HEADER - 4);
  }

  /** It has no signature, but five integers: type, rows, columns, complex or not, name length. */
  private static boolean isVersion4(String start) {
    return start.matches("(?s).\0\0\0.{8}[\0\1]\0\0\0[^\0]\0\0\0[a-zA-Z].*")
        || start.matches("(?s)\0\0[\3\4].{9}\0\0\0[\0\1]\0\0\0[^\0][a-zA-Z].*");
  }

  public static MatFile open(Path file, String start) throws IOException {
    if (!isLevel5(start)) {
      throw isVersion4(start) ? otherVersion(file, "version 4") : damaged(file);
    }
    boolean little = start.charAt(HEADER - 1) == 'M';
    var mat = new MatFile(file, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    try {
      mat.findVariables();
    } catch (ZipException | EOFException | RuntimeException broken) {
      throw damaged(file);
    }
    return mat;
  }

  private void findVariables() throws IOException {
    long end = Files.size(file);
    for (long offset = HEADER; offset < end; ) {
      ByteBuffer tag;
      try (InputStream in = open(new Place(offset, MatElement.TAG, false))) {
        tag = take(in, MatElement.TAG);
      }
      int type = tag.getInt();
      long size = Integer.toUnsignedLong(tag.getInt());
      boolean compressed = type == MatElement.COMPRESSED;
      var place = new Place(offset + (compressed ? MatElement.TAG : 0), size, compressed);
      offset += MatElement.TAG + size;
      MatElement.require(offset <= end);
      try (InputStream in = open(place)) {
        String name = MatElement.name(take(in, (int) Math.min(contentSize(in, place), START)));
        // What MATLAB's objects share is a variable without a name.
        if (!name.isEmpty()) {
          places.put(name, place);
        }
      }
    }
  }

  @Override
  public List<String> names() {
    return List.copyOf(places.keySet());
  }

  @Override
  public boolean has(String name) {
    return places.containsKey(variableOf(name));
  }

  private String variableOf(String name) {
    return places.containsKey(name) ? name : name.split("\\.", -1)[0];
  }

  @Override
  public Columns read(String name) throws IOException {
    String variable = variableOf(name);
    try {
      return MatVariable.read(
          file, alone(Objects.requireNonNull(places.get(variable))), variable, name);
    } catch (ZipException | EOFException | RuntimeException broken) {
      throw damaged(file);
    }
  }

  /** A variable, unpacked and checked, with room for a header before it. */
  private MatElement alone(Place place) throws IOException {
    try (InputStream in = open(place)) {
      long size = contentSize(in, place);
      // The library copies these bytes, and the numbers are copied out of that.
      TextFiles.requireRoom(file, 1.5 * (double) size);
      var content =
          ByteBuffer.allocate(HEADER + MatElement.TAG + (int) size)
              .position(HEADER + MatElement.TAG);
      MatElement.require(in.readNBytes(content.array(), content.position(), (int) size) == size);
      // The checksum is tested at the end of the compressed stream.
      MatElement.require(!place.compressed() || in.read() < 0);
      var matrix = new MatElement(MatElement.MATRIX, content.slice().order(order));
      matrix.check(0);
      return matrix;
    }
  }

  /** Passes the tag of a matrix, whose claim the file must be able to hold. */
  private long contentSize(InputStream in, Place place) throws IOException {
    ByteBuffer tag = take(in, MatElement.TAG);
    MatElement.require(tag.getInt() == MatElement.MATRIX);
    long size = Integer.toUnsignedLong(tag.getInt());
    MatElement.require((double) size <= DENSEST * (double) place.size());
    return size;
  }

  private InputStream open(Place place) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      in.skipNBytes(place.offset());
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
    return place.compressed() ? new InflaterInputStream(in) : in;
  }

  private ByteBuffer take(InputStream in, int count) throws IOException {
    return ByteBuffer.wrap(in.readNBytes(count)).order(order);
  }

  public static FileFormatException otherVersion(Path file, String version) {
    return new FileFormatException(
        file,
        "this is a MAT file in %s; load it in MATLAB or Octave, and save it again with save('-v7', name)"
            .formatted(version));
  }

  static FileFormatException damaged(Path file) {
    return new FileFormatException(
        file, "this MAT file is damaged or cut short; save or copy it again");
  }
}
