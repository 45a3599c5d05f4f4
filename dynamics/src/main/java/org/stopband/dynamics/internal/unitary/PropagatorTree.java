package org.stopband.dynamics.internal.unitary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.SequenceEvaluator;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;

/** The propagators of a sequence and of its parts, in a tree that finds any time in few steps. */
public abstract class PropagatorTree {
  /** Where each segment or part begins, and where the last one ends. */
  private final double[] edges;

  public final ComplexMatrix propagator;

  private PropagatorTree(double[] edges, ComplexMatrix propagator) {
    this.edges = edges;
    this.propagator = propagator;
  }

  public static PropagatorTree of(PulseSequence pulse) {
    return new SequenceEvaluator<PropagatorTree>() {
      @Override
      protected PropagatorTree evaluateSegments(Segments segments) {
        return SeriesPropagator.suits(segments)
            ? new Leaf(segments)
            : new Leaf(new Eigenframes(segments));
      }

      @Override
      protected PropagatorTree place(Structure.SideBySide beside, List<PropagatorTree> parts) {
        return new Beside(beside, List.copyOf(parts));
      }

      @Override
      protected Chain<PropagatorTree> newChain(Terms terms) {
        return new Joiner(terms.dimension);
      }
    }.evaluate(pulse);
  }

  /** U(t), for a time from 0 to the duration. */
  public ComplexMatrix propagatorAt(double time) {
    if (time >= duration() - 4 * Math.ulp(time)) {
      return propagator;
    }
    // A time that is meant to be an edge may fall short of it by rounding.
    double slack = 4 * Math.ulp(time);
    PropagatorTree node = this;
    double remaining = time;
    ComplexMatrix earlier = ComplexMatrix.identity(propagator.rows);
    while (node instanceof Branch branch) {
      int part = node.indexAt(remaining + slack);
      remaining -= node.edges[part];
      earlier = branch.before.get(part).times(earlier);
      node = branch.parts.get(part);
    }
    if (node instanceof Beside beside) {
      double within = Math.max(0, remaining + slack);
      return product(beside.structure, beside.parts, part -> part.propagatorAt(within))
          .times(earlier);
    }
    Eigenframes frames = ((Leaf) node).frames();
    return frames.propagatorAt(node.indexAt(remaining + slack), remaining).times(earlier);
  }

  /** The tensor product of one unitary for each part. */
  public static <T> ComplexMatrix product(
      Structure.SideBySide beside, List<T> parts, Function<T, ComplexMatrix> unitary) {
    return IntStream.range(0, parts.size())
        .mapToObj(k -> beside.placements().get(k).embedding().embedded(unitary.apply(parts.get(k))))
        .reduce(ComplexMatrix::times)
        .orElseThrow();
  }

  /** The last segment or part that begins at or before the time. */
  private int indexAt(double time) {
    int low = 0;
    for (int high = edges.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (edges[middle] <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double duration() {
    return edges[edges.length - 1];
  }

  private static final class Leaf extends PropagatorTree {
    private final Segments segments;
    private @Nullable Eigenframes frames;

    Leaf(Eigenframes frames) {
      super(frames.times, frames.propagator);
      segments = frames.segments;
      this.frames = frames;
    }

    /** By a series, which leaves the frames until a time within it is asked for. */
    Leaf(Segments segments) {
      super(RunningSum.partialSums(segments.durations), SeriesPropagator.of(segments));
      this.segments = segments;
    }

    synchronized Eigenframes frames() {
      if (frames == null) {
        frames = new Eigenframes(segments);
      }
      return frames;
    }
  }

  private static final class Beside extends PropagatorTree {
    final Structure.SideBySide structure;
    final List<PropagatorTree> parts;

    Beside(Structure.SideBySide structure, List<PropagatorTree> parts) {
      super(
          new double[] {
            0, parts.stream().mapToDouble(PropagatorTree::duration).max().orElseThrow()
          },
          product(structure, parts, part -> part.propagator));
      this.structure = structure;
      this.parts = parts;
    }
  }

  private static final class Branch extends PropagatorTree {
    final List<PropagatorTree> parts;

    /** The propagator up to each part, and then that of the whole. */
    final List<ComplexMatrix> before;

    Branch(List<PropagatorTree> parts, List<ComplexMatrix> before) {
      super(
          RunningSum.partialSums(parts.stream().mapToDouble(PropagatorTree::duration).toArray()),
          before.get(parts.size()));
      this.parts = parts;
      this.before = before;
    }
  }

  private static final class Joiner implements SequenceEvaluator.Chain<PropagatorTree> {
    private final List<PropagatorTree> parts = new ArrayList<>();
    private final List<ComplexMatrix> before = new ArrayList<>();

    Joiner(int dimension) {
      before.add(ComplexMatrix.identity(dimension));
    }

    @Override
    public void append(PropagatorTree next) {
      before.add(MatrixFunctions.unitaryProduct(next.propagator, before.get(parts.size())));
      parts.add(next);
    }

    @Override
    public PropagatorTree finish() {
      return new Branch(parts, before);
    }
  }
}
