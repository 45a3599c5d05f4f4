package org.stopband.plotting;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.stopband.plotting.BlochItemTest.aboutX;
import static org.stopband.plotting.BlochItemTest.refuses;
import static org.stopband.plotting.BlochPicture.pixels;
import static org.stopband.plotting.Formats.distance;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.quantum.Ket;

class AnimationTest {
  private final BlochSphere sphere =
      BlochSphere.of(BlochItem.trajectory(aboutX(PI, 2), Ket.of("0"))).withView(0, 0);
  private final Figure small = sphere.figure().withSize(200, 150);

  @TempDir Path folder;

  private static IIOMetadataNode node(ImageReader reader, int frame, String name) throws Exception {
    var root =
        (IIOMetadataNode) reader.getImageMetadata(frame).getAsTree("javax_imageio_gif_image_1.0");
    return (IIOMetadataNode) root.getElementsByTagName(name).item(0);
  }

  private static void drawOn(BufferedImage screen, BufferedImage image) {
    Graphics2D graphics = screen.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(image, 0, 0, screen.getWidth(), screen.getHeight(), null);
    graphics.dispose();
  }

  @Test
  void theGifLoopsAndShowsEachFrameInItsColours() throws Exception {
    List<Figure> moving = sphere.animation(3).frames();
    Animation animation =
        Animation.of(
                List.of(
                    moving.get(0),
                    moving.get(1),
                    moving.get(2),
                    moving.get(2),
                    Plots.pulse(Examples.hadamard())))
            .withEachFrame(frame -> frame.withSize(200, 150))
            .withFrameTime(Duration.ofMillis(118));
    Path file = folder.resolve("new/flip.GIF");
    animation.save(file);

    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (var stream = ImageIO.createImageInputStream(file.toFile())) {
      reader.setInput(stream);
      assertThat(reader.getNumImages(true)).isEqualTo(5);
      assertThat((byte[]) node(reader, 0, "ApplicationExtension").getUserObject())
          .containsExactly(1, 0, 0);
      var screen = new BufferedImage(400, 300, BufferedImage.TYPE_INT_RGB);
      var truth = new BufferedImage(400, 300, BufferedImage.TYPE_INT_RGB);
      for (int k = 0; k < 5; k++) {
        IIOMetadataNode control = node(reader, k, "GraphicControlExtension");
        assertThat(control.getAttribute("delayTime")).isEqualTo("12");
        assertThat(control.getAttribute("disposalMethod")).isEqualTo("doNotDispose");
        assertThat(List.of(reader.getWidth(k), reader.getHeight(k))).containsExactly(400, 300);
        drawOn(screen, reader.read(k));
        drawOn(truth, animation.frames().get(k).image());
        int[] shown = pixels(screen);
        int[] wanted = pixels(truth);
        IntSummaryStatistics errors =
            IntStream.range(0, shown.length)
                .map(at -> distance(shown[at], wanted[at]))
                .summaryStatistics();
        assertThat(errors.getMax()).isLessThan(24);
        assertThat(errors.getAverage()).isLessThan(0.5);
      }
    }
  }

  @Test
  void aTrajectoryGrowsUnderAFixedColourScale() {
    var whole = new BlochPicture(sphere.figure());
    List<BlochPicture> frames =
        sphere.animation(4).frames().stream().map(BlochPicture::new).toList();
    assertThat(frames).allMatch(frame -> frame.sphere.equals(whole.sphere));
    for (int k = 1; k < 3; k++) {
      // The arrow has turned by kπ/3, and the curve lies behind it alone.
      double turned = k * PI / 3;
      assertThat(frames.get(k).at(-0.5 * Math.sin(turned), 0.5 * Math.cos(turned)))
          .isEqualTo(0x303030);
      for (double angle : new double[] {0.5, 1.4, 2.6}) {
        int shown = frames.get(k).at(-Math.sin(angle), Math.cos(angle));
        assertThat(shown == whole.at(-Math.sin(angle), Math.cos(angle))).isEqualTo(angle < turned);
      }
    }
  }

  @Test
  void framesAreNumberedAndReplaceALongerRun() throws Exception {
    Files.writeString(folder.resolve("notes.txt"), "kept");
    Animation.of(List.of(small, small, small)).saveFrames(folder);
    Figure titled = small.withTitle("Second");
    Animation.of(List.of(small, titled)).saveFrames(folder);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("frame-0000.png", "frame-0001.png", "notes.txt");
    assertThat(pixels(ImageIO.read(folder.resolve("frame-0001.png").toFile())))
        .isEqualTo(pixels(titled.image()));
  }

  @Test
  void framesOfTwoSizesLeaveEarlierFilesWhole() throws Exception {
    Path gif = Files.writeString(folder.resolve("a.gif"), "earlier");
    Path png = Files.writeString(folder.resolve("frame-0000.png"), "earlier");
    Animation mixed = Animation.of(List.of(small, small.withSize(100, 150)));
    refuses(() -> mixed.save(gif), "800 by 600", "frame 1 has 400 by 600");
    refuses(() -> mixed.saveFrames(folder), "800 by 600", "frame 1 has 400 by 600");
    assertThat(folder.toFile().list()).hasSize(2);
    assertThat(gif).hasContent("earlier");
    assertThat(png).hasContent("earlier");
  }

  @Test
  void refusesBadSettingsByName() {
    refuses(() -> Animation.of(List.of()), "at least one frame");
    refuses(() -> sphere.animation(1), "frames", "from 2");
    refuses(() -> sphere.animation(2).withFrameTime(Duration.ofMillis(5)), "20 ms", "0.005 s");
    refuses(() -> sphere.animation(2).save(folder.resolve("a.mp4")), ".gif", "a.mp4");
    assertThatIllegalStateException()
        .isThrownBy(() -> BlochSphere.of().animation(5))
        .withMessageContaining("trajectory");
  }
}
