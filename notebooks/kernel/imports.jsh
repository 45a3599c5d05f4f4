import java.nio.file.*;
import java.util.function.*;
import java.util.stream.*;
import static java.lang.Math.*;
import static org.stopband.notebooks.Checks.*;
import static org.stopband.quantum.Pauli.*;
