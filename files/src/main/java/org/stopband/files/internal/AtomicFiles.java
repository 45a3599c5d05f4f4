package org.stopband.files.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.stopband.files.FileFormatException;

/** Writes files so that a reader sees the earlier content or the new, and never a part. */
public final class AtomicFiles {
  /** What goes into a file. It may close the stream, but need not. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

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
      // Files.createTempFile would make the result readable by its owner alone.
      Path draft = folder.resolve("." + UUID.randomUUID() + ending);
      targetByDraft.put(draft, target);
      return draft;
    }

    public void write(Path file, Content content) throws IOException {
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(draftOf(file), StandardOpenOption.CREATE_NEW))) {
        content.writeTo(out);
      } catch (FileSystemException | FileFormatException named) {
        throw named;
      } catch (IOException unnamed) {
        // ImageIO hides the cause, such as a full disk, behind a message of its own.
        Throwable cause = Objects.requireNonNullElse(unnamed.getCause(), unnamed);
        throw new IOException(
            "cannot write in " + file.toAbsolutePath().getParent() + ": " + cause.getMessage(),
            unnamed);
      }
    }

    /** The files that {@link #commit} would create or replace. */
    public List<Path> targets() {
      return List.copyOf(targetByDraft.values());
    }

    /** Moves each draft that was written into its place. */
    public void commit() throws IOException {
      for (Map.Entry<Path, Path> file : targetByDraft.entrySet()) {
        if (Files.exists(file.getKey())) {
          Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
      }
      targetByDraft.clear();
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
