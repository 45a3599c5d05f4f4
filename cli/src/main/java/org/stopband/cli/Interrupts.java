package org.stopband.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Ctrl-C. The first cancels the running computation, which then reports what it has. A second one,
 * or one with nothing to cancel, ends the process. A shutdown hook would not do, since AWT cannot
 * start during shutdown.
 */
final class Interrupts {
  private static final int INTERRUPTED = 130;
  private static final AtomicBoolean USED = new AtomicBoolean();
  private static final AtomicBoolean PENDING = new AtomicBoolean();

  private static volatile @Nullable Runnable cancel;

  private Interrupts() {}

  /**
   * Lets this process take over Ctrl-C. That is slow, so it waits until there is something to
   * cancel.
   */
  static void enable() {
    PENDING.set(true);
  }

  /** Sets what Ctrl-C cancels, or with null that there is nothing. */
  static void onInterrupt(@Nullable Runnable action) {
    cancel = action;
    if (action != null && PENDING.getAndSet(false)) {
      install();
    }
  }

  /**
   * Through reflection, because the compiler warns of sun.misc.Signal, though the JDK supports it.
   */
  private static void install() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle action =
          MethodHandles.lookup()
              .findStatic(Interrupts.class, "interrupt", MethodType.methodType(void.class));
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(action, 0, signal)));
    } catch (ReflectiveOperationException unsupported) {
      // Ctrl-C then ends the process, as usual.
    }
  }

  static void interrupt() {
    Runnable action = cancel;
    if (action == null || USED.getAndSet(true)) {
      System.exit(INTERRUPTED);
    } else {
      action.run();
    }
  }
}
