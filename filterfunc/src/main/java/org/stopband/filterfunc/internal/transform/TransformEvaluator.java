package org.stopband.filterfunc.internal.transform;

import java.util.List;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.dynamics.internal.unitary.PropagatorTree;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.SequenceEvaluator;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.register.Embedding;
import org.stopband.pulse.internal.register.Placement;

/** The transform of a sequence from those of its parts. */
public final class TransformEvaluator extends SequenceEvaluator<Transform> {
  private final FrequencyBlocks blocks;

  public TransformEvaluator(FrequencyBlocks blocks) {
    this.blocks = blocks;
  }

  /** The transform of a pulse at ascending frequencies. */
  public static Transform of(PulseSequence pulse, double[] omega) {
    return new TransformEvaluator(new FrequencyBlocks(omega)).evaluate(pulse);
  }

  /** The same for a user's grid, on which close frequencies may share their work. */
  public static Transform onGrid(PulseSequence pulse, double[] omega) {
    var shared =
        new SharedFrequencies(
            new FrequencyBlocks(omega), pulse.duration(), (double) PulseAccess.segmentBound(pulse));
    return shared.expand(new TransformEvaluator(shared.nodes).evaluate(pulse));
  }

  @Override
  protected Transform evaluateSegments(Segments segments) {
    return ForwardTransform.of(TogglingFrame.cheapest(new Eigenframes(segments), blocks));
  }

  /**
   * A source of one part feels only that part's propagator, so its transform is the small one ⊗ 1.
   */
  @Override
  public Transform place(Structure.SideBySide beside, List<Transform> parts) {
    Terms terms = beside.terms();
    int area = terms.dimension * terms.dimension;
    double[][] tiles = blocks.newTiles(terms.sources.size() * area);
    for (int k = 0; k < parts.size(); k++) {
      Placement placement = beside.placements().get(k);
      Embedding embedding = placement.embedding();
      Transform part = parts.get(k);
      int ownArea = embedding.size * embedding.size;
      for (int row = 0; row < part.terms().sources.size() * ownArea; row++) {
        int first =
            terms.source(placement.source(part.terms().sourceNames.get(row / ownArea))) * area;
        for (int rest = 0; rest < embedding.rest; rest++) {
          int target = first + embedding.entry(row % ownArea, rest);
          for (int block = 0; block < tiles.length; block++) {
            int length = 2 * blocks.width(block);
            System.arraycopy(
                part.tiles()[block], row * length, tiles[block], target * length, length);
          }
        }
      }
    }
    double duration = parts.stream().mapToDouble(part -> part.duration()).max().orElseThrow();
    return new Transform(
        terms,
        blocks,
        tiles,
        PropagatorTree.product(beside, parts, part -> part.propagator()),
        duration);
  }

  @Override
  protected Chain<Transform> newChain(Terms terms) {
    return new TransformChain(terms, blocks);
  }
}
