package org.stopband.plotting;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;

/** Writes frames as numbered PNG files. They gather in a hidden folder until all are drawn. */
final class AnimationFolder {
  /** Where a PNG file states its width and height. */
  private static final int SIZE_OFFSET = 16;

  private AnimationFolder() {}

  static void write(List<Figure> frames, Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.exists(folder)) {
        throw new FileSystemException(
            folder.toString(), null, "this is a file; expected a folder for the frames");
      }
      Files.createDirectories(folder);
    }
    Path draft = Files.createTempDirectory(folder, ".frames");
    try {
      for (int k = 0; k < frames.size(); k++) {
        frames.get(k).save(frame(draft, k));
        Animation.requireOneSize(size(frame(draft, 0)), size(frame(draft, k)), k);
      }
      for (int k = 0; k < frames.size(); k++) {
        Files.move(frame(draft, k), frame(folder, k), StandardCopyOption.ATOMIC_MOVE);
      }
      // The rest of a longer animation would play on after this one.
      for (int k = frames.size(); Files.isRegularFile(frame(folder, k)); k++) {
        Files.delete(frame(folder, k));
      }
    } finally {
      for (int k = 0; k < frames.size(); k++) {
        Files.deleteIfExists(frame(draft, k));
      }
      Files.delete(draft);
    }
  }

  private static Path frame(Path folder, int index) {
    return folder.resolve(String.format(Locale.ROOT, "frame-%04d.png", index));
  }

  private static Size size(Path png) throws IOException {
    try (var in = new DataInputStream(Files.newInputStream(png))) {
      in.skipNBytes(SIZE_OFFSET);
      return new Size(in.readInt(), in.readInt());
    }
  }
}
