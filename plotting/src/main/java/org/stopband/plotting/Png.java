package org.stopband.plotting;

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

/** Renders a page as pixels. */
final class Png {
  private static final double POINTS_PER_METRE = 72 / 0.0254;

  private Png() {}

  private static int pixelsPerPoint(Size size) {
    return Math.max(2, Math.min(4, 4000 / Math.max(size.width(), size.height())));
  }

  static BufferedImage image(Page page) {
    int scale = pixelsPerPoint(page.size());
    var image =
        new BufferedImage(
            scale * page.size().width(), scale * page.size().height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(scale / page.zoom(), scale / page.zoom());
    page.chart().draw(graphics, page.canvas());
    graphics.dispose();
    return image;
  }

  /** Writes the resolution too, so that a document shows the figure at its size in points. */
  static void write(Page page, OutputStream out) throws IOException {
    BufferedImage image = image(page);
    String density = Long.toString(Math.round(pixelsPerPoint(page.size()) * POINTS_PER_METRE));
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
