package org.stopband.jobs.internal.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stopband.grape.ProblemBuilder;
import org.stopband.jobs.internal.yaml.Entry;

/** What a job tells a {@link ProblemBuilder}, each with the entry that a refusal names. */
public final class BuilderCalls {
  private record Step(Entry entry, UnaryOperator<ProblemBuilder> call) {}

  private final List<Step> steps = new ArrayList<>();

  public void add(Entry entry, UnaryOperator<ProblemBuilder> call) {
    steps.add(new Step(entry, call));
  }

  boolean isEmpty() {
    return steps.isEmpty();
  }

  public ProblemBuilder applyTo(ProblemBuilder builder) {
    steps.forEach(step -> step.entry.attempt(() -> step.call.apply(builder)));
    return builder;
  }
}
