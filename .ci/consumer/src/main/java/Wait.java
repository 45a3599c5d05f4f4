import org.stopband.filterfunc.FilterFunction;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Pauli;

/** A wait of length 1 under noise on Z/2 has F(ω) = (1 − cos ω)/ω². */
final class Wait {
  private Wait() {}

  public static void main(String[] arguments) {
    var wait = PulseSequence.builder().duration(1).segments(1).noise("z", Pauli.Z.times(0.5));
    double value = FilterFunction.of(wait.build(), Frequencies.of(1, 2)).values("z")[0];
    double expected = 1 - Math.cos(1);
    if (!(Math.abs(value - expected) < 1e-12)) {
      throw new AssertionError("F(1) is " + value + ", not " + expected);
    }
  }
}
