package org.stopband.benchmarks;

import org.openjdk.jmh.annotations.Fork;

/** Gives the forks of a benchmark the launcher's JVM flags. */
@Fork(
    value = 1,
    jvmArgsPrepend = {
      "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
      "-XX:MaxRAMPercentage=70",
      "-XX:-UsePerfData",
      "-Xlog:disable",
      "-Djava.awt.headless=true",
      "-Dsun.misc.unsafe.memory.access=allow",
      "-XX:+UseParallelGC",
      "-Xmn64m"
    })
abstract class LauncherFlags {}
