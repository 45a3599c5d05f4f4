package org.stopband.pulse.internal.register;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.pulse.PulseSequence;

/** The segments that result when pulses on one space start together and are cut at every edge. */
public final class CommonSteps {
  public final double[] durations;
  private final int[][] running;

  public CommonSteps(List<PulseSequence> parts) {
    int[] dims = parts.get(0).dims();
    var everywhere = new Embedding(dims, IntStream.range(0, dims.length).toArray());
    var overlay =
        new Overlay(
            parts.stream()
                .map(part -> new Placement(part, everywhere, Map.of(), Map.of()))
                .toList());
    durations = overlay.durations;
    running = overlay.running;
  }

  /** The segment of a part that runs during a common one, or −1 after the part's end. */
  public int segmentOf(int part, int common) {
    return running[part][common];
  }
}
