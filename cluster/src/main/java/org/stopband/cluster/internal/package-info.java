/** Sweeps on Apache Spark, which {@code Sweep.withMaster} finds on the class path. */
@NullMarked
package org.stopband.cluster.internal;

import org.jspecify.annotations.NullMarked;
