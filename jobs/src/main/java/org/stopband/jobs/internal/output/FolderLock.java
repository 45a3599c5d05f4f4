package org.stopband.jobs.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.JobException;

/**
 * Keeps a second run out of a folder. The system frees the lock when a process dies, so a file that
 * is left behind stops nobody.
 */
final class FolderLock implements Closeable {
  private static final String NAME = ".stopband.lock";

  /**
   * On POSIX, closing any channel to a file frees this process's lock on it, so none may open it
   * twice.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  /** False on a file system without locks, as some network mounts are. */
  final boolean isExclusive;

  private FolderLock(Path file, FileChannel channel, boolean isExclusive) {
    this.file = file;
    this.channel = channel;
    this.isExclusive = isExclusive;
  }

  static FolderLock of(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve(NAME);
    if (!HELD.add(file)) {
      throw taken(folder);
    }
    try {
      FolderLock lock = null;
      while (lock == null) {
        lock = attempt(folder, file);
      }
      return lock;
    } catch (IOException | RuntimeException failure) {
      HELD.remove(file);
      throw failure;
    }
  }

  /** Null if the run before this one deleted the file meanwhile. */
  private static @Nullable FolderLock attempt(Path folder, Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    Object opened = identity(file);
    try {
      if (channel.tryLock() == null) {
        channel.close();
        throw taken(folder);
      }
    } catch (IOException unsupported) {
      return new FolderLock(file, channel, false);
    }
    if (opened != null && opened.equals(identity(file))) {
      return new FolderLock(file, channel, true);
    }
    channel.close();
    return null;
  }

  private static @Nullable Object identity(Path file) throws IOException {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
    } catch (NoSuchFileException deleted) {
      return null;
    }
  }

  private static JobException taken(Path folder) {
    return new JobException(
        folder
            + ": another sweep or run is writing here; wait for it, or choose another folder with --out");
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
    } finally {
      HELD.remove(file);
    }
  }
}
