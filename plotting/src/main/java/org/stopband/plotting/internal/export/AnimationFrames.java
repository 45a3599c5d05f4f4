package org.stopband.plotting.internal.export;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.plotting.internal.chart.FigureSize;
import org.stopband.plotting.internal.chart.SizedChart;

/** The frames of one animation that is being written, laid out one at a time. */
public final class AnimationFrames {
  final int count;
  private final IntFunction<SizedChart> layOut;
  private @Nullable FigureSize first;

  public AnimationFrames(int count, IntFunction<SizedChart> layOut) {
    this.count = count;
    this.layOut = layOut;
  }

  /** Refuses a frame with other sides, in pixels, than the first. */
  SizedChart get(int index) {
    SizedChart sized = layOut.apply(index);
    FigureSize other = Png.pixels(sized.size());
    first = first == null ? other : first;
    if (!other.equals(first)) {
      throw new IllegalArgumentException(
          "all frames must have one size, but frame 0 has %s by %s pixels and frame %s has %s by %s; set one with withSize"
              .formatted(first.width(), first.height(), index, other.width(), other.height()));
    }
    return sized;
  }

  /** Writes numbered PNG files. They gather in a hidden folder until all are drawn. */
  public void writeInto(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.exists(folder)) {
        throw new FileSystemException(
            folder.toString(), null, "this is a file; expected a folder for the frames");
      }
      Files.createDirectories(folder);
    }
    Path draft = Files.createTempDirectory(folder, ".frames");
    try {
      for (int k = 0; k < count; k++) {
        SizedChart sized = get(k);
        AtomicFiles.write(frame(draft, k), out -> Png.write(sized, out));
      }
      for (int k = 0; k < count; k++) {
        Files.move(frame(draft, k), frame(folder, k), StandardCopyOption.ATOMIC_MOVE);
      }
      // The rest of a longer animation would play on after this one.
      for (int k = count; Files.isRegularFile(frame(folder, k)); k++) {
        Files.delete(frame(folder, k));
      }
    } finally {
      for (int k = 0; k < count; k++) {
        Files.deleteIfExists(frame(draft, k));
      }
      Files.delete(draft);
    }
  }

  private static Path frame(Path folder, int index) {
    return folder.resolve(String.format(Locale.ROOT, "frame-%04d.png", index));
  }
}
