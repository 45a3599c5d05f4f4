package org.stopband.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.kernels.Heap;

/** The one place that turns the bytes of a file into text. */
public final class TextFiles {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001a";
  private static final int BLOCK = 8192;

  private static final Pattern UTF_8_SEQUENCE =
      Pattern.compile("[\\xc2-\\xcf][\\x80-\\xbf]|\\xe2[\\x80-\\xbf]{2}");

  /** The line above or below a block that was copied from Markdown. */
  public static final Pattern FENCE = Pattern.compile("(?m)^```\\w*+ *+$");

  /** Formats by their first bytes, read as ISO 8859-1. */
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "PK\3\4", "a workbook (.xlsx, .ods) or another ZIP archive",
          "\320\317\21\340", "an Excel workbook (.xls) or another Office document",
          "\223NUMPY", "a NumPy array (.npy)",
          "MATLAB 5.0 MAT-file", "a MATLAB file (.mat)",
          "MATLAB 7.3 MAT-file", "a MATLAB file (.mat)",
          "\211HDF", "an HDF5 file",
          "\37\213", "a gzip archive",
          "%PDF-", "a PDF document",
          "{\\rtf", "a rich text document (.rtf)");

  private TextFiles() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as
   * windows-1252. Every line end becomes {@code \n}.
   *
   * @throws FileFormatException if this is no regular file, is binary, or is too large for the heap
   */
  public static String read(Path file) throws IOException {
    return withinHeap(file, () -> readChunks(file).toString());
  }

  /** Empties the lines that Markdown puts around a block. */
  public static String withoutFences(String text) {
    return FENCE.matcher(text).replaceAll("");
  }

  /** The first bytes of a regular file, as ISO 8859-1. */
  public static String start(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      String kind = attributes.isDirectory() ? "a folder" : "a device or a pipe";
      throw new FileFormatException(file, "this is " + kind + "; expected a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(BLOCK), ISO_8859_1);
    }
  }

  public static ChunkedText readChunks(Path file) throws IOException {
    String start = start(file);
    requireRoom(file, (double) Files.size(file));
    Charset declared = declaredCharset(file, start);
    try {
      return decode(file, (declared == null ? UTF_8 : declared).newDecoder());
    } catch (CharacterCodingException e) {
      if (declared != null) {
        throw new FileFormatException(
            file,
            "this starts as " + declared + " but is binary or damaged; save it as UTF-8 text");
      }
      // A code page seldom spells a UTF-8 sequence by chance, so beside one the bad byte is a
      // stray.
      Charset likely = UTF_8_SEQUENCE.matcher(start).find() ? UTF_8 : WINDOWS_1252;
      return decode(
          file,
          likely
              .newDecoder()
              .onMalformedInput(CodingErrorAction.REPLACE)
              .onUnmappableCharacter(CodingErrorAction.REPLACE));
    }
  }

  /** What reads a file, and may run out of memory. */
  public interface Reading<T> {
    T read() throws IOException;
  }

  /** Refuses a file that turns out to fill the heap. */
  public static <T> T withinHeap(Path file, Reading<T> reading) throws IOException {
    try {
      return reading.read();
    } catch (OutOfMemoryError e) {
      throw tooLarge(file, Heap.capacity() + 1);
    }
  }

  private static FileFormatException tooLarge(Path file, double heap) {
    return new FileFormatException(
        file, "the file is too large: " + Heap.shortfall("reading it", heap, "shorten it"));
  }

  /** Content is held twice while it is joined or copied, and its reader needs room too. */
  public static void requireRoom(Path file, double bytes) throws FileFormatException {
    if (bytes > 0x1p30) {
      throw new FileFormatException(
          file, "the file is too large: at most 1 GB is read; shorten it");
    }
    if (!Heap.holds(3 * bytes)) {
      throw tooLarge(file, 3 * bytes);
    }
  }

  /** Returns the encoding that the first bytes show, if they show one. */
  private static @Nullable Charset declaredCharset(Path file, String start)
      throws FileFormatException {
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (start.startsWith(signature.getKey())) {
        throw new FileFormatException(
            file, "this is " + signature.getValue() + "; save it as plain text, such as CSV");
      }
    }
    // The mark of UTF-32LE starts with that of UTF-16LE, so the order matters.
    for (Charset charset : List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE, UTF_8)) {
      if (start.startsWith(new String(BYTE_ORDER_MARK.getBytes(charset), ISO_8859_1))) {
        return charset;
      }
    }
    return wideCharset(start);
  }

  /** Digits, delimiters and line ends have zero high bytes, whose places tell the encoding. */
  private static @Nullable Charset wideCharset(String start) {
    int[] zeros = new int[4];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 4] += start.charAt(i) == 0 ? 1 : 0;
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (even == odd || 8 * Math.abs(even - odd) < start.length()) {
      return null;
    }
    boolean fourBytes = 8 * Math.min(zeros[1], zeros[2]) > start.length();
    if (odd > even) {
      return fourBytes ? UTF_32LE : UTF_16LE;
    }
    return fourBytes ? UTF_32BE : UTF_16BE;
  }

  private static ChunkedText decode(Path file, CharsetDecoder decoder) throws IOException {
    ChunkedText text = new ChunkedText();
    try (InputStream in = Files.newInputStream(file);
        Reader reader = new InputStreamReader(in, decoder)) {
      char[] buffer = new char[BLOCK];
      boolean afterReturn = false;
      for (int count = reader.read(buffer); count > 0; count = reader.read(buffer)) {
        String block = new String(buffer, 0, count);
        int start = afterReturn && block.startsWith("\n") ? 1 : 0;
        while (text.length() == 0 && block.startsWith(BYTE_ORDER_MARK, start)) {
          start++;
        }
        afterReturn = block.endsWith("\r");
        int end = block.endsWith(DOS_END_OF_FILE) && !reader.ready() ? count - 1 : count;
        int checked = text.length();
        text.append(block.substring(start, end).replace("\r\n", "\n").replace('\r', '\n'));
        requireText(file, text, checked);
      }
    }
    return text;
  }

  /** Some analysers leave the one NUL that ends a string in C. It then counts as space. */
  private static boolean endsCString(ChunkedText text, int index) {
    return text.charAt(index) == 0
        && index > 0
        && text.charAt(index - 1) != 0
        && (index + 1 == text.length() || ", \n".indexOf(text.charAt(index + 1)) >= 0);
  }

  private static void requireText(Path file, ChunkedText text, int from)
      throws FileFormatException {
    requireRoom(file, text.length());
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' && c != '\n' && c != '\t' && c != '\f' && !endsCString(text, i)) {
        int line = 1 + (int) IntStream.range(0, i).filter(k -> text.charAt(k) == '\n').count();
        String code = String.format(Locale.ROOT, "U+%04X", (int) c);
        throw new FileFormatException(
            file, line, "binary content (the control character " + code + "); expected plain text");
      }
    }
  }
}
