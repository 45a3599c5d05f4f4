package org.stopband.notebooks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.rapaio.jupyter.kernel.display.DisplayData;
import org.rapaio.jupyter.kernel.display.DisplayRenderer;
import org.rapaio.jupyter.kernel.display.DisplayTransformer;
import org.rapaio.jupyter.kernel.display.spi.DisplayProvider;
import org.stopband.plotting.Animation;
import org.stopband.plotting.Figure;

/** Tells the kernel how to show the value of a cell: a figure as a picture, an array as numbers. */
public final class Displays implements DisplayProvider {
  /** A GIF has two pixels to the point, and is shown at one and a half. */
  private static final double SHOWN_SCALE = 0.75;

  /** Called by the kernel. */
  public Displays() {}

  @Override
  public List<DisplayRenderer> getDisplayRenderers() {
    return List.of(
        new Renderer<>(Figure.class, Displays::still),
        new Renderer<>(Animation.class, Displays::moving),
        new Renderer<>(double[].class, values -> DisplayData.fromText(Arrays.toString(values))),
        new Renderer<>(double[][].class, Displays::rows),
        new Renderer<>(DisplayData.class, data -> data));
  }

  @Override
  public List<DisplayTransformer> getDisplayTransformers() {
    return List.of(new PlainText());
  }

  private static DisplayData rows(double[][] matrix) {
    return DisplayData.fromText(
        Arrays.stream(matrix).map(Arrays::toString).collect(Collectors.joining("\n")));
  }

  /**
   * PNG, because Jupyter hides SVG in a notebook that the reader has not run. It takes the
   * resolution and the palette of a GIF, which keep a notebook small.
   */
  private static DisplayData still(Figure figure) throws IOException {
    BufferedImage image = decoded(gif(Animation.of(List.of(figure))));
    var png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    return picture("image/png", png.toByteArray(), image.getWidth());
  }

  private static DisplayData moving(Animation animation) throws IOException {
    byte[] gif = gif(animation);
    return picture("image/gif", gif, decoded(gif).getWidth());
  }

  private static byte[] gif(Animation animation) throws IOException {
    Path file = Files.createTempFile("stopband", ".gif");
    try {
      animation.save(file);
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  private static BufferedImage decoded(byte[] bytes) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(bytes));
  }

  private static DisplayData picture(String mime, byte[] bytes, int width) {
    var data = DisplayData.withType(mime, Base64.getEncoder().encodeToString(bytes));
    data.putMetaData(mime, Map.of("width", Math.round(SHOWN_SCALE * width)));
    return data;
  }

  /** The kernel would take our values' text for HTML, and run the rows of an operator together. */
  private static final class PlainText implements DisplayTransformer {
    @Override
    public boolean canTransform(Object value) {
      return value.getClass().getName().startsWith("org.stopband.");
    }

    @Override
    public Class<?> transformedClass() {
      return DisplayData.class;
    }

    @Override
    public Object transform(Object value) {
      return DisplayData.fromText(value.toString());
    }
  }

  private interface View<T> {
    DisplayData of(T value) throws IOException;
  }

  private record Renderer<T>(Class<T> rendererClass, View<T> view) implements DisplayRenderer {
    @Override
    public boolean canRender(String mime) {
      return mime == null;
    }

    @Override
    public DisplayData render(String mime, Object value) {
      try {
        return view.of(rendererClass.cast(value));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
