package org.stopband.cli;

import java.io.PrintStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Ctrl-C, and the SIGTERM of a batch scheduler. The first cancels the running computation, which
 * then writes what it has. A second Ctrl-C, or either with nothing to cancel, ends the process. A
 * shutdown hook could not write, since AWT cannot start during shutdown.
 */
final class Interrupts {
  private static final int INTERRUPTED = 130;
  private static final int TERMINATED = 143;

  /** Where to answer, once this process may take over the signals and until it has. */
  private static final AtomicReference<@Nullable PrintStream> PENDING = new AtomicReference<>();

  private static volatile @Nullable Runnable cancel;
  private static volatile boolean finished;

  /** The exit status for the first signal, or 0. */
  private static final AtomicInteger RECEIVED = new AtomicInteger();

  private Interrupts() {}

  /**
   * Lets this process take over the signals. That is slow, so it waits until there is something to
   * cancel.
   */
  static void enable(PrintStream err) {
    PENDING.set(err);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (!finished) {
                    err.println(
                        ProgressLine.fresh()
                            + "stopband: stopped by a signal, before this run had written its results");
                  }
                }));
  }

  static void exit(int status) {
    finished = true;
    // A run that a signal left without results ends as one that it killed.
    System.exit(status == Main.FAILED && RECEIVED.get() != 0 ? RECEIVED.get() : status);
  }

  /** Sets what a signal cancels. */
  static void onInterrupt(Runnable action) {
    cancel = action;
    PrintStream err = PENDING.getAndSet(null);
    if (err != null) {
      install("INT", err);
      install("TERM", err);
    }
  }

  /**
   * Through reflection, because the compiler warns of sun.misc.Signal, though the JDK supports it.
   */
  private static void install(String name, PrintStream err) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle action =
          MethodHandles.lookup()
              .findStatic(
                  Interrupts.class,
                  "interrupt",
                  MethodType.methodType(void.class, String.class, PrintStream.class));
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              MethodHandleProxies.asInterfaceInstance(
                  handler,
                  MethodHandles.dropArguments(
                      MethodHandles.insertArguments(action, 0, name, err), 0, signal)));
    } catch (ReflectiveOperationException unsupported) {
      // The signal then ends the process, as usual.
    }
  }

  /**
   * SIGTERM may come twice, to the process and to its group, and its sender kills what takes too
   * long.
   */
  static void interrupt(String name, PrintStream err) {
    if (RECEIVED.compareAndSet(0, name.equals("INT") ? INTERRUPTED : TERMINATED)) {
      err.println(
          ProgressLine.fresh()
              + "Stopping on SIG"
              + name
              + ", and saving any partial result. Ctrl-C now quits at once.");
      Objects.requireNonNull(cancel).run();
    } else if (name.equals("INT")) {
      System.exit(INTERRUPTED);
    }
  }
}
