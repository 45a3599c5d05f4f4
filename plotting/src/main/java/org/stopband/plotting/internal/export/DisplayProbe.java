package org.stopband.plotting.internal.export;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Tries the X display in a second JVM. A failed attempt in this one would disable AWT for good,
 * while going headless without asking would keep the user's program from opening windows.
 */
final class DisplayProbe {
  private static final int DEAD = 42;
  private static final int PATIENCE_IN_SECONDS = 10;

  private DisplayProbe() {}

  /** The second JVM's program. */
  public static void main(String[] arguments) {
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment();
    } catch (AWTError | LinkageError refused) {
      System.exit(DEAD);
    }
    System.exit(0);
  }

  /** Whether a display is named that refuses or stays silent. False if that cannot be found out. */
  static boolean findsDeadDisplay() {
    String system = System.getProperty("os.name", "");
    if (System.getenv().getOrDefault("DISPLAY", "").isBlank()
        || system.startsWith("Windows")
        || system.startsWith("Mac")) {
      return false;
    }
    try {
      CodeSource code = DisplayProbe.class.getProtectionDomain().getCodeSource();
      return code != null
          && code.getLocation() != null
          && fails(Path.of(code.getLocation().toURI()));
    } catch (IOException | URISyntaxException | RuntimeException cannotAsk) {
      return false;
    }
  }

  private static boolean fails(Path classPath) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command =
        new ProcessBuilder(
                java, "-Xmx32m", "-cp", classPath.toString(), DisplayProbe.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    // Agents and debuggers that are meant for this JVM must not start twice.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(command.environment()::remove);
    Process probe = command.start();
    try {
      return !probe.waitFor(PATIENCE_IN_SECONDS, TimeUnit.SECONDS) || probe.exitValue() == DEAD;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      probe.destroyForcibly();
    }
  }
}
