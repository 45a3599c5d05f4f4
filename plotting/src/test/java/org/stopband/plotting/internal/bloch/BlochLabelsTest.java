package org.stopband.plotting.internal.bloch;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stopband.plotting.internal.text.Fonts;

class BlochLabelsTest {
  @Test
  void labelsNeverCollide() {
    var random = new Random(2);
    var pole = List.of(new BlochVector(0, 0, 1));
    var note = new SphereItem(SphereItem.Kind.TEXT, pole, new double[0], "note", "", null);
    var area = new Rectangle2D.Double(-125, -125, 250, 250);
    for (int trial = 0; trial < 30; trial++) {
      var scene =
          new BlochScene(
              Collections.nCopies(4, note),
              Camera.of(45 * random.nextInt(8), 15 * random.nextInt(-6, 7)),
              List.of("|+⟩", "|−⟩", "|+i⟩", "|−i⟩", "|0⟩", "|1⟩"),
              Double.POSITIVE_INFINITY);
      List<Rectangle2D> boxes =
          new BlochLabels(BlochPainter.canvas(scene, 100), area).draw(Fonts.ruler(), scene);
      assertThat(boxes).hasSizeBetween(9, 10);
      for (Rectangle2D box : boxes) {
        assertThat(boxes).filteredOn(box::intersects).hasSize(1);
      }
    }
  }
}
