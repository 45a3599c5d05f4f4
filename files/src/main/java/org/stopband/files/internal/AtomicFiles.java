package org.stopband.files.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stopband.files.FileFormatException;

/** Writes files so that a reader sees the earlier content or the new, and never a part. */
public final class AtomicFiles {
  /** What goes into a file. It may close the stream, but need not. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** What writes a file by its path. */
  @FunctionalInterface
  public interface Saver {
    void save(Path file) throws IOException;
  }

  private static final Pattern DRAFT =
      Pattern.compile("\\.\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}(?:\\.\\w{1,8})?");

  private AtomicFiles() {}

  /** A new hidden name. Files.createTempFile would make the result readable by its owner alone. */
  public static Path draftIn(Path folder, String ending) {
    return folder.resolve("." + UUID.randomUUID() + ending);
  }

  /** Deletes the drafts of at least this age that a killed process left, as far as it can. */
  public static void removeDrafts(Path folder, Duration age) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(any -> DRAFT.matcher(String.valueOf(any.getFileName())).matches())
              .toList()) {
        if (Files.isRegularFile(file)
            && (age.isZero()
                || Files.getLastModifiedTime(file)
                    .toInstant()
                    .isBefore(Instant.now().minus(age)))) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException | UncheckedIOException notOurs) {
      // They cost room, and nothing else.
    }
  }

  /**
   * Names the file, and not its draft, with the first cause, such as a full disk, which ImageIO
   * hides.
   */
  public static IOException failure(Path file, IOException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String reason =
        cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
    IOException ofFile =
        cause instanceof AccessDeniedException
            ? new AccessDeniedException(file.toString())
            : new IOException(
                "cannot write "
                    + file
                    + ": "
                    + Objects.requireNonNullElse(reason, "its folder is gone"));
    ofFile.initCause(failure);
    return ofFile;
  }

  /**
   * Waits until a file, or the names in a folder, would outlast a loss of power. An interrupt is
   * kept for later.
   */
  private static void sync(Path path, StandardOpenOption mode) throws IOException {
    try (FileChannel channel = FileChannel.open(path, mode)) {
      channel.force(true);
    } catch (ClosedByInterruptException interrupted) {
      Thread.interrupted();
      try {
        sync(path, mode);
      } finally {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Creates or replaces a file, creating its folders and following a link to an existing file. */
  public static void write(Path file, Content content) throws IOException {
    try (var batch = new Batch()) {
      batch.write(file, content);
      batch.commit();
    }
  }

  /** Files that replace their earlier versions together, once all of them are written. */
  public static final class Batch implements AutoCloseable {
    private final Map<Path, Path> targetByDraft = new LinkedHashMap<>();

    /** The hidden file, with the same ending, to write in place of this one. */
    public Path draftOf(Path file) throws IOException {
      Path target = file.toAbsolutePath();
      if (Files.exists(target)) {
        if (!Files.isRegularFile(target)) {
          throw new FileSystemException(
              file.toString(), null, "this is a folder or a device; expected the name of a file");
        }
        target = target.toRealPath();
      }
      Path folder = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      String ending =
          String.valueOf(file.getFileName()).replaceFirst("(?s)^.*?(\\.\\w{1,8})?$", "$1");

      Path draft = draftIn(folder, ending);
      targetByDraft.put(draft, target);
      return draft;
    }

    public void write(Path file, Content content) throws IOException {
      save(
          file,
          draft -> {
            try (OutputStream out =
                new BufferedOutputStream(
                    Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW))) {
              content.writeTo(out);
            }
          });
    }

    /** The same for a writer that takes a path. */
    public void save(Path file, Saver saver) throws IOException {
      Path draft = draftOf(file);
      try {
        saver.save(draft);
      } catch (FileFormatException ofAnInput) {
        throw ofAnInput;
      } catch (IOException unwritable) {
        throw failure(file, unwritable);
      }
    }

    /** The files that {@link #commit} would create or replace. */
    public List<Path> targets() {
      return List.copyOf(targetByDraft.values());
    }

    /** Moves each draft that was written into its place, once all are on the disk. */
    public void commit() throws IOException {
      targetByDraft.keySet().removeIf(Files::notExists);
      for (Map.Entry<Path, Path> file : targetByDraft.entrySet()) {
        try {
          sync(file.getKey(), StandardOpenOption.WRITE);
        } catch (IOException unwritable) {
          throw failure(file.getValue(), unwritable);
        }
      }
      Set<Path> folders = new HashSet<>();
      for (Map.Entry<Path, Path> file : targetByDraft.entrySet()) {
        Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
        folders.add(file.getValue().getParent());
      }
      targetByDraft.clear();
      for (Path folder : folders) {
        try {
          sync(folder, StandardOpenOption.READ);
        } catch (IOException unsupported) {
          // Windows cannot open a folder. The earlier files or the new ones are whole either way.
        }
      }
    }

    /** Deletes the drafts that are left. */
    @Override
    public void close() throws IOException {
      for (Path draft : targetByDraft.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** A free name under which to keep a file: NAME.old, or else NAME.old.2 and so on. */
  public static Path spareName(Path file) {
    Path spare = file.resolveSibling(file.getFileName() + ".old");
    for (int k = 2; Files.exists(spare, LinkOption.NOFOLLOW_LINKS); k++) {
      spare = file.resolveSibling(file.getFileName() + ".old." + k);
    }
    return spare;
  }

  /** Text, as UTF-8. */
  public static Content text(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
