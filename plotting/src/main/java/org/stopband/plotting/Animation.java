package org.stopband.plotting;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.plotting.internal.export.AnimationFrames;
import org.stopband.plotting.internal.export.Gif;
import org.stopband.plotting.internal.export.GraphicsSupport;

/**
 * Figures of one size, shown in turn. Frames are drawn one at a time as they are saved, so memory
 * does not grow with their number. The time per frame is that of the clock, whatever the units of
 * the figures. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * sphere.animation(60).withEachFrame(frame -> frame.withTimeUnit("ns")).save(Path.of("flip.gif"));
 * }</pre>
 */
public final class Animation {
  /** Browsers slow a faster GIF down. */
  private static final Duration SHORTEST_FRAME = Duration.ofMillis(20);

  private static final Duration LONGEST_FRAME = Duration.ofMinutes(10);

  private final List<Figure> frames;
  private final Duration frameTime;

  private Animation(List<Figure> frames, Duration frameTime) {
    this.frames = List.copyOf(frames);
    this.frameTime = frameTime;
  }

  /** These frames, of which there must be at least one, for 50 ms each. */
  public static Animation of(List<Figure> frames) {
    if (frames.isEmpty()) {
      throw new IllegalArgumentException("an animation needs at least one frame, but has none");
    }
    return new Animation(frames, Duration.ofMillis(50));
  }

  /** The frames, in order. */
  public List<Figure> frames() {
    return frames;
  }

  /** This animation with a change to every frame, such as a title, a size or a time unit. */
  public Animation withEachFrame(UnaryOperator<Figure> change) {
    return new Animation(frames.stream().map(change).toList(), frameTime);
  }

  /** This animation with another time per frame, from 20 ms to 10 min. GIF rounds it to 10 ms. */
  public Animation withFrameTime(Duration time) {
    if (time.compareTo(SHORTEST_FRAME) < 0 || time.compareTo(LONGEST_FRAME) > 0) {
      throw new IllegalArgumentException(
          "the time per frame must be from 20 ms to 10 min, but is %s s"
              .formatted(time.getSeconds() + time.getNano() / 1e9));
    }
    return new Animation(frames, time);
  }

  /**
   * Creates or replaces a GIF that loops for ever, at half the resolution of {@link Figure#image}.
   * A failure leaves an earlier file intact.
   *
   * @throws IllegalArgumentException if the name does not end in .gif, or the frames differ in size
   */
  public void save(Path file) throws IOException {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".gif")) {
      throw new IllegalArgumentException(
          "an animation's file name must end in .gif, but is '" + file + "'");
    }
    GraphicsSupport.require();
    int hundredths = (int) Math.round(frameTime.toMillis() / 10.0);
    AtomicFiles.write(file, out -> Gif.write(sizedFrames(), hundredths, out));
  }

  /**
   * Writes frame-0000.png, frame-0001.png and so on into a folder, which it creates. These replace
   * all earlier files with such names, but only once every frame is drawn.
   *
   * @throws IllegalArgumentException if the frames differ in size
   */
  public void saveFrames(Path folder) throws IOException {
    GraphicsSupport.require();
    sizedFrames().writeInto(folder);
  }

  private AnimationFrames sizedFrames() {
    return new AnimationFrames(frames.size(), k -> frames.get(k).sized());
  }
}
