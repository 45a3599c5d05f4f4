package org.stopband.jobs.internal.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stopband.grape.ProblemBuilder;
import org.stopband.jobs.internal.yaml.Entry;

/** What a job tells a {@link ProblemBuilder}, each with the entry that a refusal names. */
public final class BuilderCalls {
  private record Call(Entry entry, UnaryOperator<ProblemBuilder> call) {}

  private final List<Call> calls = new ArrayList<>();

  public void add(Entry entry, UnaryOperator<ProblemBuilder> call) {
    calls.add(new Call(entry, call));
  }

  boolean isEmpty() {
    return calls.isEmpty();
  }

  public ProblemBuilder applyTo(ProblemBuilder builder) {
    calls.forEach(each -> each.entry.attempt(() -> each.call.apply(builder)));
    return builder;
  }
}
