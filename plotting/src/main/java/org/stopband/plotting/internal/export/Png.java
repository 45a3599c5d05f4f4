package org.stopband.plotting.internal.export;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.stopband.plotting.internal.chart.FigureSize;
import org.stopband.plotting.internal.chart.SizedChart;

/** Renders a chart as pixels. */
public final class Png {
  private static final double POINTS_PER_METRE = 72 / 0.0254;

  private Png() {}

  private static int pixelsPerPoint(FigureSize size) {
    return Math.max(2, Math.min(4, 4000 / Math.max(size.width(), size.height())));
  }

  static FigureSize pixels(FigureSize size) {
    return new FigureSize(
        pixelsPerPoint(size) * size.width(), pixelsPerPoint(size) * size.height());
  }

  public static BufferedImage image(SizedChart sized) {
    int scale = pixelsPerPoint(sized.size());
    FigureSize pixels = pixels(sized.size());
    var image = new BufferedImage(pixels.width(), pixels.height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(scale / sized.zoom(), scale / sized.zoom());
    sized.chart().draw(graphics, sized.canvas());
    graphics.dispose();
    return image;
  }

  /** Writes the resolution too, so that a document shows the figure at its size in points. */
  public static void write(SizedChart sized, OutputStream out) throws IOException {
    BufferedImage image = image(sized);
    String density = Long.toString(Math.round(pixelsPerPoint(sized.size()) * POINTS_PER_METRE));
    var resolution = new IIOMetadataNode("pHYs");
    resolution.setAttribute("pixelsPerUnitXAxis", density);
    resolution.setAttribute("pixelsPerUnitYAxis", density);
    resolution.setAttribute("unitSpecifier", "meter");
    var root = new IIOMetadataNode("javax_imageio_png_1.0");
    root.appendChild(resolution);

    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      metadata.mergeTree(root.getNodeName(), root);
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }
}
