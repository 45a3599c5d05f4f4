package org.stopband.plotting.internal.export;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Reduces an image to 255 of its own colours. Each next one is the colour that is worst served so
 * far, by √count · distance², so flat areas stay exact and a rare hue still gets an entry.
 */
final class GifPalette {
  /** A pixel that lets the last frame show, and its entry in the palette. */
  static final int CLEAR = -1;

  static final int CLEAR_INDEX = 255;

  private GifPalette() {}

  /** The pixels are 0xrrggbb or {@link #CLEAR}, by rows. */
  static BufferedImage indexed(int[] pixels, int width) {
    int[] sorted = Arrays.stream(pixels).filter(pixel -> pixel != CLEAR).sorted().toArray();
    int[] starts =
        IntStream.rangeClosed(0, sorted.length)
            .filter(k -> k == 0 || k == sorted.length || sorted[k] != sorted[k - 1])
            .toArray();
    int[] colours = new int[starts.length - 1];
    Arrays.setAll(colours, k -> sorted[starts[k]]);
    double[] weights = new double[colours.length];
    Arrays.setAll(weights, k -> Math.sqrt(starts[k + 1] - starts[k]));

    int[] palette = new int[CLEAR_INDEX + 1];
    byte[] entries = choose(colours, weights, palette);
    byte[] indices = new byte[pixels.length];
    for (int k = 0; k < pixels.length; k++) {
      indices[k] =
          pixels[k] == CLEAR
              ? (byte) CLEAR_INDEX
              : entries[Arrays.binarySearch(colours, pixels[k])];
    }
    var model = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    int height = pixels.length / width;
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
    image.getRaster().setDataElements(0, 0, width, height, indices);
    return image;
  }

  /** Fills the palette, and returns the nearest entry to each colour. */
  private static byte[] choose(int[] colours, double[] weights, int[] palette) {
    byte[] entries = new byte[colours.length];
    int[] errors = new int[colours.length];
    Arrays.fill(errors, Integer.MAX_VALUE);
    for (int entry = 0; entry < Math.min(CLEAR_INDEX, colours.length); entry++) {
      int worst = 0;
      for (int k = 1; k < colours.length; k++) {
        worst = weights[k] * errors[k] > weights[worst] * errors[worst] ? k : worst;
      }
      palette[entry] = colours[worst];
      for (int k = 0; k < colours.length; k++) {
        int error = squaredDistance(colours[k], palette[entry]);
        if (error < errors[k]) {
          errors[k] = error;
          entries[k] = (byte) entry;
        }
      }
    }
    return entries;
  }

  private static int squaredDistance(int first, int second) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int difference = ((first >> shift) & 0xFF) - ((second >> shift) & 0xFF);
      sum += difference * difference;
    }
    return sum;
  }
}
