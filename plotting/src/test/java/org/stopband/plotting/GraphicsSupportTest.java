package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.fixtures.ChildJvm;

/** Each case needs a JVM of its own, started without flags. */
@EnabledOnOs(OS.LINUX)
class GraphicsSupportTest {
  private static final int FIRST_X_PORT = 6000;

  @TempDir Path folder;

  public static void main(String[] arguments) {
    Figure figure = Plots.pulse(Examples.hadamard());
    for (int attempt = 0; attempt < 2; attempt++) {
      try {
        System.out.println(
            "drew " + figure.image().getWidth() + " " + figure.svg().substring(0, 4));
      } catch (IllegalStateException refused) {
        System.out.println(refused.getMessage());
      }
    }
  }

  private List<String> run(Map<String, String> environment) throws Exception {
    var command = ChildJvm.command("-Duser.home=" + folder, getClass().getName());
    command.environment().remove("DISPLAY");
    command.environment().putAll(environment);
    return ChildJvm.run(command).lines().toList();
  }

  @Test
  void drawsWithoutADisplay() throws Exception {
    assertThat(run(Map.of())).containsExactly("drew 1280 <svg", "drew 1280 <svg");
  }

  @Test
  void drawsWhenTheDisplayHangsUp() throws Exception {
    try (var display = new ServerSocket(0, 10, InetAddress.getByName("127.0.0.1"))) {
      new Thread(() -> hangUpOnEveryone(display)).start();
      assertThat(run(Map.of("DISPLAY", "127.0.0.1:" + (display.getLocalPort() - FIRST_X_PORT))))
          .containsExactly("drew 1280 <svg", "drew 1280 <svg");
    }
  }

  private static void hangUpOnEveryone(ServerSocket display) {
    while (true) {
      try {
        display.accept().close();
      } catch (IOException closed) {
        return;
      }
    }
  }

  @Test
  void namesTheCauseEachTimeWhenThereAreNoFonts() throws Exception {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    assertThat(run(Map.of("FONTCONFIG_FILE", noFonts.toString())))
        .hasSize(2)
        .allSatisfy(
            line -> assertThat(line).contains("cannot draw text", "fontconfig", "The cause: "));
  }
}
