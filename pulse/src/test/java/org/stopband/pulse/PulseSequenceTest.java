package org.stopband.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.SequenceEvaluator;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

class PulseSequenceTest {
  private final PulseSequence first =
      PulseSequence.builder()
          .durations(1, 2)
          .control("y", Y, 3, 4)
          .noise("power", Y, Sensitivity.proportionalTo("y"))
          .build();
  private final PulseSequence second =
      PulseSequence.builder().duration(1).control("x", X, 5).noise("z", Z, 7).build();

  @Test
  void aShapeIsTakenAtTheMidpoints() {
    var pulse =
        PulseSequence.builder().control("x", X, time -> 10 * time).durations(1, 0, 3).build();
    assertThat(pulse.amplitudes("x")).containsExactly(5, 10, 25);
    assertThat(pulse.times()).containsExactly(0, 1, 1, 4);
  }

  @Test
  void concatenationMatchesByNameAndKeepsTheCallersOrder() {
    PulseSequence joined = first.then(second.repeat(2));
    assertThat(joined.controls()).containsExactly("y", "x");
    assertThat(joined.durations()).containsExactly(1, 2, 1, 1);
    assertThat(joined.amplitudes("x")).containsExactly(0, 0, 5, 5);
    assertThat(joined.sensitivities("power")).containsExactly(3, 4, 0, 0);
    assertThat(joined.sensitivities("z")).containsExactly(0, 0, 7, 7);
    assertThat(joined.withAmplitudes("y", 9).sensitivities("power")).containsExactly(9, 9, 0, 0);
  }

  @Test
  void remembersItsParts() {
    PulseSequence pair = PulseSequence.concatenate(List.of(first, second));
    assertThat(first.then(second).then(first).parts()).containsExactly(first, second, first);
    assertThat(pair.then(pair).parts()).containsExactly(pair, pair);
    assertThat(pair.flattened().parts()).isEmpty();
    PulseSequence repeated = pair.repeat(1_000_000_000_000L);
    assertThat(repeated.parts()).containsExactly(pair);
    assertThat(repeated.repeats()).isEqualTo(1_000_000_000_000L);
    assertThat(repeated.duration()).isEqualTo(4e12);
    assertThat(repeated.segmentCount()).isEqualTo(3_000_000_000_000L);
  }

  @Test
  void aSharedPartIsEvaluatedOnceAtAnyDepth() {
    PulseSequence sequence = first;
    for (int k = 0; k < 20_000; k++) {
      sequence = k % 2 == 0 ? sequence.then(second) : first.then(sequence);
    }
    sequence = sequence.then(sequence).repeat(1_000_003);
    var evaluations = new AtomicInteger();
    long counted =
        new SequenceEvaluator<Long>() {
          @Override
          protected Long evaluateSegments(Segments segments) {
            evaluations.incrementAndGet();
            return (long) segments.count();
          }

          @Override
          protected Long place(Structure.SideBySide beside, List<Long> parts) {
            return parts.stream().mapToLong(Long::longValue).sum();
          }

          @Override
          protected Chain<Long> newChain(Terms terms) {
            return new Chain<>() {
              private long sum;

              @Override
              public void append(Long next) {
                sum += next;
              }

              @Override
              public Long finish() {
                return sum;
              }
            };
          }
        }.evaluate(sequence);
    assertThat(counted).isEqualTo(30_002L * 2 * 1_000_003);
    assertThat(evaluations).hasValue(2);
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    double[] values = {1, 2};
    PulseBuilder builder = PulseSequence.builder().durations(values).control("x", X, values);
    values[0] = 9;
    PulseSequence pulse = builder.build();
    pulse.amplitudes("x")[1] = 9;
    pulse.durations()[1] = 9;
    assertThat(pulse.amplitudes("x")).containsExactly(1, 2);
    assertThat(pulse.durations()).containsExactly(1, 2);
  }

  @Test
  void refusalsNameTheirCause() {
    refuses(() -> PulseSequence.builder().durations(1, -1), "segment 1", "-1");
    refuses(
        () -> PulseSequence.builder().control("drive", Ladder.annihilation(2).times(1e-20)),
        "drive",
        "Hermitian");
    refuses(
        () -> PulseSequence.builder().control("x", X).noise("bath", Pauli.of("ZZ")),
        "bath",
        "[2]",
        "[2, 2]");
    refuses(() -> PulseSequence.builder().control("x", X).control("x", Y), "already", "'x'");
    refuses(
        () -> PulseSequence.builder().durations(1, 1).control("x", X, 1, 2, 3).build(),
        "'x'",
        "2 segments",
        "has 3");
    refuses(
        () -> PulseSequence.builder().durations(1, 1).control("x", X, 1, Double.NaN).build(),
        "'x'",
        "NaN",
        "segment 1");
    refuses(() -> PulseSequence.builder().durations(1).segments(2).drift(Z).build(), "not by both");
    refuses(
        () -> PulseSequence.builder().durations(1).drift(Z).subspace(0, 2).build(),
        "subspace",
        "2");
    refuses(
        () ->
            PulseSequence.builder()
                .durations(1)
                .noise("p", X, Sensitivity.proportionalTo("q"))
                .build(),
        "'p'",
        "no control 'q'");
    refuses(
        () -> first.then(PulseSequence.builder().durations(1).control("y", X).build()),
        "'y'",
        "another operator");
    refuses(
        () ->
            PulseSequence.concatenate(
                List.of(
                    first,
                    first,
                    PulseSequence.builder().durations(1).drift(Operator.identity(3)).build())),
        "part 2",
        "[3]");
    refuses(() -> first.repeat(0), "at least 1");
    refuses(() -> first.repeat(1L << 40).repeat(1L << 40), "segments");
    refuses(() -> first.repeat(1L << 40).durations(), "listed");
    refuses(() -> first.amplitudes("q"), "'q'", "there are: y");
  }

  static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }
}
