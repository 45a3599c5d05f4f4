package org.stopband.plotting.internal.export;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Writes a looping GIF. A frame holds only the pixels that changed, in a palette of its own, so
 * what stands still neither flickers nor takes room.
 */
public final class Gif {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";

  private Gif() {}

  public static void write(AnimationFrames frames, int hundredths, OutputStream out)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      settings.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);

      int[] shown = new int[0];
      for (int k = 0; k < frames.count; k++) {
        BufferedImage image = Png.image(frames.get(k));
        int[] pixels = halved(image);
        BufferedImage change = GifPalette.indexed(changes(shown, pixels), image.getWidth() / 2);
        IIOMetadata metadata =
            writer.getDefaultImageMetadata(new ImageTypeSpecifier(change), settings);
        metadata.mergeTree(FORMAT, timing(hundredths, k == 0));
        writer.writeToSequence(new IIOImage(change, null, metadata), settings);
        stream.flush();
        shown = pixels;
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
  }

  /** The mean of each square of four pixels. */
  private static int[] halved(BufferedImage image) {
    int width = image.getWidth() / 2;
    int[] pixels = new int[width * (image.getHeight() / 2)];
    int[] rows = new int[4 * width];
    for (int y = 0; y < image.getHeight() / 2; y++) {
      image.getRaster().getDataElements(0, 2 * y, 2 * width, 2, rows);
      for (int x = 0; x < width; x++) {
        int redAndBlue = 0x020002;
        int green = 0x000200;
        for (int corner = 0; corner < 4; corner++) {
          int pixel = rows[2 * width * (corner / 2) + 2 * x + corner % 2];
          redAndBlue += pixel & 0xFF00FF;
          green += pixel & 0x00FF00;
        }
        pixels[y * width + x] = ((redAndBlue >> 2) & 0xFF00FF) | ((green >> 2) & 0x00FF00);
      }
    }
    return pixels;
  }

  private static int[] changes(int[] shown, int[] pixels) {
    int[] changes = pixels.clone();
    for (int k = 0; k < shown.length; k++) {
      if (shown[k] == pixels[k]) {
        changes[k] = GifPalette.CLEAR;
      }
    }
    return changes;
  }

  private static IIOMetadataNode timing(int hundredths, boolean first) {
    var control = new IIOMetadataNode("GraphicControlExtension");
    control.setAttribute("disposalMethod", "doNotDispose");
    control.setAttribute("userInputFlag", "FALSE");
    control.setAttribute("delayTime", Integer.toString(hundredths));
    control.setAttribute("transparentColorFlag", first ? "FALSE" : "TRUE");
    control.setAttribute("transparentColorIndex", Integer.toString(GifPalette.CLEAR_INDEX));
    var root = new IIOMetadataNode(FORMAT);
    root.appendChild(control);
    if (first) {
      var loop = new IIOMetadataNode("ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      // Block 1 is the number of loops, where 0 is for ever.
      loop.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
    }
    return root;
  }
}
