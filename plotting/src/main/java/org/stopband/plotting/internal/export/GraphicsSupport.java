package org.stopband.plotting.internal.export;

import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** Starts Java's graphics once, before any other use of AWT, and explains a failure. */
public final class GraphicsSupport {
  // Kept, because a second attempt would report only a class that failed to load.
  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final @Nullable Throwable FAILURE = start();

  private GraphicsSupport() {}

  /** Throws an {@link IllegalStateException} if this JVM cannot draw. */
  public static void require() {
    if (FAILURE == null) {
      return;
    }
    Throwable cause = FAILURE;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String remedy =
        cause instanceof AWTError
            ? "Java cannot open the display; unset DISPLAY or pass -Djava.awt.headless=true"
            : "Java cannot draw text; it needs FreeType, fontconfig and a font"
                + " (on Debian: apt install libfreetype6 libharfbuzz0b fontconfig fonts-liberation)";
    throw new IllegalStateException(
        "cannot render a figure, because " + remedy + ". The cause: " + cause, FAILURE);
  }

  private static @Nullable Throwable start() {
    // Even an image in memory makes AWT connect to DISPLAY, and a JVM gets only one attempt.
    if (System.getProperty("java.awt.headless") == null && DisplayProbe.findsDeadDisplay()) {
      System.setProperty("java.awt.headless", "true");
    }
    try {
      Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      graphics.drawString("ω", 0, 0);
      graphics.dispose();
      return null;
    } catch (LinkageError | InternalError | AWTError | RuntimeException failure) {
      return failure;
    }
  }
}
